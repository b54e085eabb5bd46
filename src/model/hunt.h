// Looks for a counterexample by evaluation alone: at ever larger points, and on climbs from the
// point of each size that comes nearest to failing.
#pragma once

#include "model/margin.h"
#include "model/values/generator.h"
#include "work/budget.h"

namespace smtlink::model {

class Hunt {
 public:
  // LITERALS hold if the goal is false. The last is the conclusion's.
  Hunt(building::World& world, const std::vector<Literal>& literals);

  // Goes on from where it stopped, for at most that many more ROUNDS.
  std::optional<Environment> resume(Budget budget, int rounds);
  // Whether it has met points for the hypotheses, and could afford the conclusion at none of them.
  [[nodiscard]] bool is_too_costly() const {
    return has_given_up_ && !has_evaluated_ && margin_.undefined_function().is_nil();
  }

 private:
  std::optional<Environment> try_size(int size, Budget budget);
  // Nothing unless the hypotheses hold.
  std::optional<double> margin_at(const Environment& point);
  bool fails_at(const Environment& point, double margin);

  Value claim_;
  Sampler hypotheses_;
  Generator generator_;
  Margin margin_;
  int round_ = 0;
  bool has_evaluated_ = false;
  bool has_given_up_ = false;
};

}  // namespace smtlink::model
