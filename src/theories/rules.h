// The generic inference engine: instantiates a theorem wherever its triggers match. Built-in
// theories are mostly tables of such rules, and the user's theorems become more of them.
#pragma once

#include <deque>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "building/builder.h"
#include "building/match.h"

namespace smtlink::theories {

using namespace building;  // NOLINT(google-build-using-namespace)

enum class Use : std::uint8_t {
  kRewrite,        // The trigger is the left side. Applies only if the hypothesis is known.
  kRewriteOrFact,  // Likewise, and is a fact if the hypothesis is not known.
  kType,           // A fact, as soon as the call is built.
  kAlways,         // A fact, once the triggers are in the formula.
  kIfViolated,     // A fact, once a model falsifies it.
  kIfUndecided,    // A fact, unless the model satisfies it without help from new terms.
};

// A match, for a rule's filter to look at.
struct Match {
  const Builder& builder;
  const Bindings& bindings;

  [[nodiscard]] Id operator[](std::string_view name) const;
  [[nodiscard]] bool constant(std::string_view name) const {
    return builder.is_constant((*this)[name]);
  }
  [[nodiscard]] bool is(std::string_view name, kernel::Type type) const {
    return builder.has_type((*this)[name], type);
  }
};

struct Rule {
  static constexpr int kAnyGeneration = 1000;

  std::string_view lemma;  // In books/theories, unless there is a source. If it is empty, the
                           // triggers have the source's own variables.
  std::vector<Value> triggers;
  Use use;
  bool (*filter)(const Match&) = nullptr;
  Effort effort = Effort::kBasic;
  // The latest generation of call that triggers it. This is what stops matching loops.
  int generation = kAnyGeneration;
  Matching matching = Matching::kNodes;
  const Source* source = nullptr;
  // Whether it fires on a call that was rewritten away, whose meaning is known already.
  bool rewritten_too = false;
};

// Reads triggers such as "(EXPT R I) (EXPT R K)". Variables stand for the lemma's, by name.
std::vector<Value> on(std::string_view patterns);

class Rules : public Theory, public std::enable_shared_from_this<Rules> {
 public:
  explicit Rules(Builder& builder) : builder_(builder) {}
  // The rules must outlive this.
  void add(const std::vector<Rule>& rules);
  void add(Rule rule);
  [[nodiscard]] bool gives_type_of(const Value& function) const;

  bool simplify(const Key& key) override;
  void classify(const Call& call) override;
  void activate(const Call& call) override;
  void complete() override;
  void refine(const Round& round) override;

 private:
  struct Instance {
    Bindings bindings;
    Origin origin;
    Id subject;
  };

  void index(const Rule& rule);
  const std::vector<const Rule*>& rules_for(const Value& function) const;
  const Source& source_of(const Rule& rule);
  std::vector<Bindings> matches(const Rule& rule, const Key& key);
  std::vector<Instance> instances(const Rule& rule, const model::Model* model);
  bool accept(const Rule& rule, Bindings& bindings);
  bool instantiate(const Rule& rule, const Instance& instance);

  Builder& builder_;
  std::deque<Rule> owned_;
  std::unordered_map<Value, std::vector<const Rule*>> by_function_;
  std::vector<const Rule*> scanned_;  // Those with several triggers, and those that need a model.
};

}  // namespace smtlink::theories
