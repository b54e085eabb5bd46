// A recurrence as a transition system, in which its own function no longer appears. So a guess that
// is not invariant has a counterexample that can be evaluated.
#pragma once

#include "induction/problem.h"

namespace smtlink::induction {

// If the conditions hold, and the invariant under each of BEFORE, it must hold under AFTER.
struct Step {
  Terms conditions;
  std::vector<Substitution> before;  // None at the start.
  Substitution after;
};

// The conditions and the invariant must give the claim.
struct Exit {
  Terms conditions;
  Value claim;
};

struct System {
  Terms calls;     // On the system's variables.
  Terms changing;  // Those variables that a step changes.
  Terms context;   // Hypotheses on the others.
  Terms starts;    // Those of the others that only say where it starts.
  std::vector<Step> steps;
  std::vector<Exit> exits;
  std::vector<Environment> points;  // States that it reaches.
  Terms guesses;                    // What the goal itself suggests.
  Terms atoms;                      // Calls that an equation may need.
  // The user's own term for each variable that stands for a call.
  Substitution meaning;
  // The claim that follows from an invariant, or NIL if the invariant is itself the lemma.
  Value claim;

  // The hypotheses that bear on TERMS.
  [[nodiscard]] Terms context_for(const Terms& terms) const;
  // The conditions and new values of every step but the start.
  [[nodiscard]] Terms step_terms() const;
};

// What can be measured in a system's states.
struct Observables {
  Terms counters;  // They count the steps.
  Terms numbers;   // The other numbers that change.
  Terms fixed;
  Terms flags;  // Boolean terms that change.
};
Observables observables_of(Problem& problem, const System& system);

// The invariant that a tail-recursive call, or one that carries a state along, keeps on its way.
class Loop {
 public:
  static std::vector<Loop> of(Problem& problem);
  // The loops of a claim that the goal has come to.
  static std::vector<Loop> of(Problem& problem, const Terms& hypotheses, const Value& claim);
  Loop(Problem& problem, const Terms& calls, const Terms& hypotheses, const Value& claim);

  System system;
  // Whether the calls start from constants, or from terms that induction cannot vary.
  bool needs_generalising = false;

  // The states from the goal's point START on, at most LIMIT of them.
  std::vector<Environment> run(const Environment& start, std::size_t limit, Budget budget);
  void sample();
  // The claim as it would be if the loop stopped in the present state.
  [[nodiscard]] const Value& claim_so_far() const { return claim_so_far_; }
  // That the claim holds a few steps on, for each number up to COUNT.
  Terms lookaheads(int count);
  // The user's term, with the function's formals read as the present state.
  [[nodiscard]] Value in_state(const Value& term) const;

 private:
  void choose_variables(const Terms& calls);
  void add_branch(const Scheme& scheme, const Branch& branch);
  void add_guesses();

  Problem* problem_;
  Substitution start_;    // By variable of the state.
  Substitution formals_;  // The variable of the state for each formal.
  Substitution lifted_;   // The same, for each goal variable that starts one.
  Substitution elapsed_;  // The part of each counter or length that has been used.
  Terms taken_;
  Value claim_so_far_;
};

// The values of CALLS, as they build up from the base case. With no CLAIM, it has no exit.
std::optional<System> results_of(Problem& problem, const Terms& calls, const Value& claim);

}  // namespace smtlink::induction
