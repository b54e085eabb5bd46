// An exact copy of books/kernel that writes the plan down as it goes. The planner builds terms only
// through these steps, so whatever it does, ACL2 can repeat. books/kernel defines each
// step.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "kernel/graph.h"

namespace smtlink::kernel {

using Bindings = std::vector<std::pair<Value, Id>>;
std::optional<Id> lookup(const Bindings& bindings, const Value& variable);

// A formula that steps instantiate.
struct Source {
  Value entry;  // As it stands in the plan.
  Value formula;
  std::vector<Value> variables;
  std::string name;  // For explanations.

  static Source theorem(const Value& name, const Value& formula);
  static Source congruence(const Value& function, std::size_t arity);
  static Source lemma(const Value& formula, const Value& mark);
  static Source claim(const Value& formula, const Value& mark);
  [[nodiscard]] bool is_claim() const { return entry.car().is_keyword("CLAIM"); }
};

// The parts of a formula that a :rewrite step can use.
struct Equation {
  std::optional<Value> hypothesis;
  Value left;
  Value right;
  static std::optional<Equation> of(const Value& formula);
};

struct Fact {
  Id node;
  bool truth;
};

class Kernel {
 public:
  // How much of the plan has been written. The steps up to any point are a plan too.
  struct Extent {
    std::size_t sources = 0;
    std::size_t steps = 0;
  };

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const std::vector<Fact>& facts() const { return facts_; }
  [[nodiscard]] const Bindings& goal_variables() const { return goal_variables_; }
  [[nodiscard]] std::optional<Id> find(const Key& key) const;
  [[nodiscard]] bool has_constant(const Value& value) const { return constants_.contains(value); }
  [[nodiscard]] Extent extent() const { return {sources_.size(), steps_.size()}; }
  [[nodiscard]] Value plan(Extent extent, const std::vector<Id>& live,
                           const std::vector<Id>& words = {}) const;

  Id variable(const Value& name);
  Id constant(const Value& value);
  Id node(const Key& key);
  bool retype(Id id);
  Id evaluate(const Key& key, const Value& result);
  // The constant, if types decide the key.
  std::optional<Id> settle(const Key& key);

  // These fail, and change nothing, if a walk misses. A source must outlive the kernel.
  bool rewrite(const Source& source, const Bindings& bindings);
  bool fact(const Source& source, const Bindings& bindings);
  bool literal(std::size_t index, const Value& term, bool truth);

 private:
  [[nodiscard]] std::optional<Id> walk(const Value& term, const Bindings& bindings) const;
  [[nodiscard]] std::optional<Key> walk_arguments(const Value& call,
                                                  const Bindings& bindings) const;
  void log_instance(const Value& step, const Source& source, const Bindings& bindings);
  void add_fact(Id node, bool truth);

  Graph graph_;
  Bindings goal_variables_;
  std::unordered_map<Key, Id, KeyHash> memo_;
  std::unordered_map<Value, Id> constants_;
  std::vector<Fact> facts_;
  std::vector<Value> sources_;
  std::unordered_map<const Source*, std::size_t> source_numbers_;
  std::vector<Value> steps_;
};

}  // namespace smtlink::kernel
