// The user's goal, and how far each strategy has got with it.
#pragma once

#include "induction/algorithms/depth.h"
#include "induction/search.h"
#include "library/trials.h"
#include "model/hunt.h"
#include "planner/readings.h"

namespace smtlink::strategy {

using building::Options;
using planner::Answer;

class Attempt {
 public:
  Attempt(const Value& literals, const Options& options, const planner::Tools& tools,
          library::Index& index, Budget ceiling);

  // Whether each strategy has something left to do.
  [[nodiscard]] bool is_unread() const { return !is_read_; }
  [[nodiscard]] bool cannot_unroll();
  [[nodiscard]] bool has_brief_depth();
  [[nodiscard]] bool has_any_depth();
  [[nodiscard]] bool are_detours_due();
  [[nodiscard]] bool has_first_look();
  [[nodiscard]] bool has_late_samples();
  [[nodiscard]] bool has_second_look();
  [[nodiscard]] bool has_last_look();
  [[nodiscard]] bool has_acl2();
  [[nodiscard]] bool has_hinted_induction() const;
  [[nodiscard]] bool is_refining() { return !readings_.refinement().is_over(); }
  [[nodiscard]] bool has_quick_induction();
  [[nodiscard]] bool has_first_trials();
  [[nodiscard]] bool has_later_trials();
  [[nodiscard]] bool has_plain_induction();
  [[nodiscard]] bool has_induction();
  [[nodiscard]] bool has_only_circuit();

  [[nodiscard]] bool was_refused() { return readings_.refinement().was_refused(); }
  [[nodiscard]] bool is_left_to_acl2() const { return is_left_to_acl2_; }
  // Whether the goal is one for the search for an induction.
  [[nodiscard]] bool inducts();

  // The strategies. Each gives a proof, a confirmed counterexample, or no answer yet.
  Answer read(Budget budget);
  Answer look_for_bug(Budget budget);
  Answer sample(Budget budget);
  Answer generalise_briefly(Budget budget);
  Answer generalise_depth(Budget budget);
  Answer rule_out_overflow(Budget budget);
  Answer cut_chain(Budget budget);
  Answer refine_briefly(Budget budget);
  Answer ask_acl2(Budget budget);
  Answer induct_as_hinted(Budget budget);
  Answer refine(Budget budget);
  Answer induct_quickly(Budget budget);
  Answer try_few_lemmas(Budget budget);
  Answer induct_as_stated(Budget budget);
  Answer induct(Budget budget);
  Answer try_more_lemmas(Budget budget);
  Answer wait_for_circuit(Budget budget);

  // Makes the last strategy's ANSWER into the goal's.
  Answer conclude(Answer answer);

 private:
  [[nodiscard]] const building::Builder& builder() {
    return readings_.refinement().goal().builder();
  }
  [[nodiscard]] bool searches();
  [[nodiscard]] bool has_lemmas();
  [[nodiscard]] bool has_costly_constant();
  [[nodiscard]] bool may_induct();
  [[nodiscard]] bool may_search_for_lemmas() const;
  [[nodiscard]] Work until_quick_induction();
  [[nodiscard]] bool has_detours() const;
  [[nodiscard]] Work until_detours();
  const induction::Depth& depth();
  library::Trials& trials();
  Answer resume_any_depth(Budget budget);
  Answer searched(Answer answer);

  const Value& literals_;
  const Options& options_;
  const planner::Tools& tools_;
  library::Index& index_;
  planner::Readings readings_;
  Work began_ = work::spent();
  bool is_read_ = false;
  bool has_asked_acl2_ = false;
  bool is_left_to_acl2_ = false;
  int looks_ = 0;
  std::optional<model::Hunt> hunt_;
  bool had_quick_induction_ = false;
  bool is_slow_ = false;  // Refinement has given way to the searches.
  std::optional<bool> is_recursive_;
  std::optional<induction::Depth> depth_;
  bool had_any_depth_ = false;
  bool had_chain_ = false;
  std::optional<library::Trials> trials_;
  std::unique_ptr<induction::Search> any_depth_;
  std::unique_ptr<induction::Search> plain_induction_;
  std::unique_ptr<induction::Search> induction_;
};

}  // namespace smtlink::strategy
