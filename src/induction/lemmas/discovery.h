// Finds the lemmas that a stuck case needs: it rewrites the case, makes conjectures about what is
// left, tests them on samples, and has the prover induct on those that pass.
#pragma once

#include "induction/lemmas/patterns.h"
#include "induction/prover.h"

namespace smtlink::induction {

class Discovery : public Tutor {
 public:
  // GOAL gives the functions that lemmas may speak of.
  Discovery(building::World& world, Unfolder& unfolder, Prover& prover, const Value& goal);

  Lesson study(const Case& stuck) override;
  bool discover(const Case& stuck) override;

  bool conjectures = true;  // Otherwise it only chooses instances.
  Terms discovered;

 private:
  struct Study {
    const Case& stuck;
    std::vector<RewriteRule> rules;
    std::vector<Substitution> descents;
    Trail trail{};
    std::vector<Residue> residues{};
  };

  Study work_through(const Case& stuck);
  void explore(Study& study, const Points& points, int splits);
  void add_descents(Study& study, Rewriter& rewriter, const Value& claim);
  bool prove(const Conjecture& conjecture);
  bool try_pattern(const Pattern& pattern, const std::vector<RewriteRule>& rules);

  building::World& world_;
  Unfolder& unfolder_;
  Prover& prover_;
  Samples samples_;
  Generaliser generaliser_;
  std::unordered_map<Value, int> visits_;  // Of each pattern.
  Terms tried_;
  Terms pending_;  // The claims that are being proved, outermost first.
};

}  // namespace smtlink::induction
