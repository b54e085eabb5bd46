// What the planner has learnt about ACL2's world during one goal. Each question is put once.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "building/host.h"
#include "kernel/kernel.h"

namespace smtlink::building {

using kernel::Source;

// An FTY type. The parts that it lacks are NIL.
struct DataType {
  struct Field {
    Value accessor;
    Value recogniser;
  };
  struct Product {
    Value kind;
    Value constructor;
    std::vector<Field> fields;
  };
  Value recogniser;
  Value fixer;
  Value kind;
  Value element;
  Value key;
  Value value;
  std::vector<Product> products;

  [[nodiscard]] bool is_option() const { return products.size() > 1 && kind.is_nil(); }
};

struct Function {
  const Source* definition = nullptr;  // None for a primitive or constrained function.
  std::vector<Value> formals;
  Value body;
  bool recursive = false;
  bool predefined = false;
  bool of_stobj = false;      // DEFSTOBJ made it.
  bool classical = true;      // ACL2(r) allows no induction on the others.
  std::vector<Value> clique;  // The functions of its recursion.
  Value measure;
  std::vector<Value> measured;
  std::optional<DataType> data_type;
};

// An enabled rule of the user's theory.
struct StoredRule {
  Value rule_class;
  Value trigger;
  const Source* source;
  std::vector<Value> hypotheses;  // Of a rewrite rule.
};

class World {
 public:
  explicit World(Host& host) : host_(host) {}

  const Function& function(const Value& name);
  const Source& theorem(const Value& name);
  // Whether it recurses on what another recursive function makes, as a merge sort does. A cons at
  // the head of its argument then need not bring its end any nearer.
  bool recurses_through_helper(const Value& name);
  // Why the recursion of FUNCTION ends. Null if ACL2 has no such theorem.
  const Source* termination(const Value& function);
  // Asks for many theorems at once.
  void fetch(std::vector<Value> names);
  // A lemma of books/theories.
  const Source& library_lemma(std::string_view name);
  const Source& congruence(const Value& function, std::size_t arity);
  // Type-prescription, compound-recogniser and linear rules.
  const std::vector<StoredRule>& rules(const Value& function);
  const std::vector<StoredRule>& rewrite_rules(const Value& function);
  // Gives the source an address that lasts as long as the goal.
  const Source& keep(Source source) { return sources_.emplace_back(std::move(source)); }

 private:
  Value ask(std::string_view question, const Value& name);
  std::vector<StoredRule> read_rules(const Value& answer);

  Host& host_;
  std::deque<Source> sources_;
  std::unordered_map<Value, Function> functions_;
  std::unordered_map<Value, const Source*> theorems_;
  std::unordered_map<Value, const Source*> congruences_;
  std::unordered_map<Value, const Source*> terminations_;
  std::unordered_map<Value, bool> through_helpers_;
  std::unordered_map<Value, std::vector<StoredRule>> rules_;
  std::unordered_map<Value, std::vector<StoredRule>> rewrite_rules_;
};

}  // namespace smtlink::building
