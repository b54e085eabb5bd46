// The goal read as arithmetic. Solve; if there is a model, evaluate the real goal under it; if the
// goal is false, that is the counterexample; otherwise add the facts that the model breaks, and
// solve again. It goes a step at a time, so its caller may pause it after any.
#pragma once

#include <memory>
#include <optional>

#include "planner/judge.h"

namespace smtlink::planner {

class Refinement {
 public:
  Refinement(const Value& literals, const Options& options, const Tools& tools,
             const Manner& manner);

  // Builds the goal, or adds facts, or gives the solvers at most BUDGET. The answer is a proof, a
  // counterexample or empty. Recursion is as deep as the unrolling, so call it on a large stack.
  Answer step(Budget budget);
  // Stops the solvers until the next step.
  void pause();
  // What there is to say if it gets no more steps.
  Answer verdict();

  [[nodiscard]] bool is_over() const { return stage_ == Stage::kOver; }
  // The goal or its hint cannot be used at all.
  [[nodiscard]] bool was_refused() const { return is_over() && round_ < 0; }
  // Z3 has found no model, and only the certificate is missing.
  [[nodiscard]] bool is_nearly_done() const { return solving_ && solving_->claimed; }
  // The formula, if there is one yet, is linear and has no integers.
  [[nodiscard]] bool is_sure_to_end() const { return is_sure_to_end_; }
  // The solvers have had a look at the latest facts.
  [[nodiscard]] bool has_tried_its_facts() const;
  [[nodiscard]] const Goal& goal() const { return goal_; }
  [[nodiscard]] Judge& judge() { return judge_; }

 private:
  enum class Stage : std::uint8_t { kUnread, kUnsolved, kSolving, kRefining, kOver };

  // One query's race.
  struct Solving {
    Query query;
    std::optional<kernel::Abstraction> sketch{};  // If so, this is what is being solved.
    std::unique_ptr<solve::Contest> contest{};
    Work allowance = kEndless;  // It has stalled once it has cost this much.
    bool hurried = false;
    bool claimed = false;
  };

  Answer take_step(Budget budget);
  Answer read();
  void begin_round();
  void begin_solving(Query query, Work allowance, bool hurried);
  [[nodiscard]] Work allowance(const Query& query) const;
  Answer solve(Solving& solving, Budget budget);
  void solve_sketch(Solving& solving, const kernel::Abstraction& sketch, Budget budget);
  Answer take_model(Solving& solving, solve::Outcome model);
  Answer take_claim(Solving& solving);
  Answer take_stall(Solving& solving);
  Answer refine(Solving& solving);
  bool add_broken_facts(const model::Model& model);
  bool add_facts_blindly();
  Answer end(Answer answer);

  const Options& options_;
  const Tools& tools_;
  const Manner& manner_;
  Goal goal_;
  Judge judge_;
  Budget patience_;  // Z3's word is not taken before this is spent.
  Budget sketching_;
  Stage stage_ = Stage::kUnread;
  std::unique_ptr<Solving> solving_;
  std::unique_ptr<Solving> stalled_;  // The first that stalled, paused.
  solve::Outcome model_;
  Answer failure_;
  int round_ = -1;
  int stalls_ = 0;
  int blind_trials_ = 0;
  bool insisting_ = false;
  bool is_sure_to_end_ = true;
};

}  // namespace smtlink::planner
