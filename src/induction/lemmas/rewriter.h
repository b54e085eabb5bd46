// Rewrites a case with definitions and lemmas, to see which instances it needs and where it is
// stuck. Sample points decide the tests. That is only a guess, which the planner then checks.
#pragma once

#include "induction/lemmas/samples.h"
#include "induction/terms/atoms.h"
#include "induction/terms/unfolder.h"

namespace smtlink::induction {

struct RewriteRule {
  const kernel::Source* source;
  Terms hypotheses;
  Value left;
  Value right;
};
// If the lemma is an equation that rewriting can use without going round in a circle.
std::optional<RewriteRule> as_rule(const kernel::Source& lemma);
// The calls that ask whether a list or a count has ended.
Terms structural_tests(const Value& term);
bool has_instance(const Value& term, const Value& pattern);

// What rewriting has used, over all the parts of a case.
struct Trail {
  std::vector<building::Instance> instances;
  Terms seen;
  Atoms atoms;  // They give each sum one order.
  void add(const kernel::Source& source, const Terms& terms);
};

class Rewriter {
 public:
  Rewriter(building::World& world, Unfolder& unfolder, Samples& samples,
           const std::vector<RewriteRule>& rules, const Points& points, Trail& trail)
      : world_(world),
        unfolder_(unfolder),
        samples_(samples),
        rules_(rules),
        points_(points),
        trail_(trail) {}

  Value normal(const Value& term);
  // From now on, FROM becomes TO.
  void assume(const Value& from, const Value& to);

  Terms tests;                     // The structural tests among the conditions of the case.
  std::optional<Value> undecided;  // The first test on which the points differ.
  Terms obligations;               // The hypotheses of the lemmas that it used.

 private:
  Value normal_choice(const Value& choice);
  Value normal_call(const Value& call);
  void oblige_fields(const Value& call);
  std::optional<Value> by_lemma(const Value& call);
  std::optional<Value> by_definition(const Value& call);

  building::World& world_;
  Unfolder& unfolder_;
  Samples& samples_;
  const std::vector<RewriteRule>& rules_;
  const Points& points_;
  Trail& trail_;
  Substitution assumed_;
  std::unordered_map<Value, Value> done_;
  int steps_ = 0;
};

}  // namespace smtlink::induction
