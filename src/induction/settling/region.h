// A set of states that a loop does not leave, with sample steps from all over it.
#pragma once

#include "induction/settling/funnel.h"
#include "induction/systems/system.h"

namespace smtlink::induction {

class Region {
 public:
  // COUNTER is the variable of the state that says how many steps are left.
  Region(Problem& problem, const System& system, Value counter, Terms bounds);

  [[nodiscard]] const Terms& bounds() const { return bounds_; }
  [[nodiscard]] const std::vector<Environment>& states() const { return states_; }
  // The caller must show that the loop gets there and stays.
  void narrow(const Value& bound);

  // Of HEIGHT, at the samples. Climbs add the worst steps at several levels up to TOP.
  std::vector<Drop> drops_of(const Value& height, const std::optional<mpq_class>& top);
  // Whether each step from where GIVEN holds makes WANTED hold, in which AFTER stands for the
  // height after the step. If one does not, the samples gain it and a step with a greater BADNESS.
  std::optional<bool> steps_give(const Terms& given, const Value& height, const Value& wanted,
                                 const Value& badness);
  // Makes lemmas of those proofs, for the next induction.
  void keep(const Terms& given, const Value& height, const Value& wanted);
  static const Value& after();

  // A proved bound on TERM, near the least. From POINTS, at which CONDITIONS hold.
  std::optional<mpq_class> ceiling(const Value& term, const Terms& conditions,
                                   const std::vector<Environment>& points);

 private:
  [[nodiscard]] Terms premises_of(const Step& step, const Terms& given) const;
  std::optional<Environment> next(const Environment& state);
  void include(const Environment& state);
  void explore(const Environment& start);
  Environment climb(const Environment& start, const Terms& conditions, const Value& objective);

  Problem& problem_;
  const System& system_;
  Value counter_;
  Terms bounds_;
  Terms variables_;
  Terms climbed_;  // The heights whose worst steps are among the samples.
  std::vector<Environment> states_;
};

}  // namespace smtlink::induction
