// Generalises what is left of a case, by putting typed variables in place of its subterms.
#pragma once

#include "induction/lemmas/conjectures.h"

namespace smtlink::induction {

// What rewriting leaves of a case, at some of its points.
struct Residue {
  Points points;
  Terms facts;  // The hypotheses, the conditions, and the claims under the descents.
  Value claim;
  Terms obligations;  // What rewriting took for true.
  Terms stuck;        // These and the claim may hold a term that needs a lemma.
};

class Generaliser {
 public:
  // GOAL gives the functions that conjectures may use, and the recognizers.
  Generaliser(building::World& world, Unfolder& unfolder, Samples& samples, const Value& goal);

  // A function on another's result, or on an accumulator. Mostly the innermost come first.
  std::vector<Pattern> patterns_in(const Residue& residue);
  // The residue itself, with variables for the calls that it repeats. All have passed their tests.
  std::vector<Conjecture> generalisations_of(const Residue& residue);
  // Of the pattern's functions, and then of the goal's.
  std::vector<Signature> signatures_for(const Pattern& pattern);
  // That each variable which TERM uses as a list is one.
  Terms implied_types(const Value& term);

 private:
  Sort sort_of_formal(const Value& name, std::size_t position, int depth = 0);
  bool is_walked(const Value& name, std::size_t position);
  bool descends_both_ways(const Value& name, std::size_t position);
  bool accumulates(const Value& name);
  Value outline(const Value& term, int depth, bool exactly, Substitution& parts);
  Terms types_of(const Substitution& parts, const Points& points, Points& values);

  building::World& world_;
  Unfolder& unfolder_;
  Samples& samples_;
  Terms functions_;
  Terms recognisers_;
};

}  // namespace smtlink::induction
