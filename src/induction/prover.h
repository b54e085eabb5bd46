// Proves lemmas, by the planner and by induction, and puts their proofs into one certificate.
#pragma once

#include <unordered_map>

#include "induction/terms/scheme.h"
#include "induction/tutor.h"
#include "planner/subgoal.h"

namespace smtlink::induction {

using planner::Answer;

// Unwinds a stage that has to wait for the next turn.
struct OutOfWork {};

class Prover {
 public:
  Prover(const building::Options& options, const planner::Tools& tools, Unfolder& unfolder);

  void begin_turn(Budget budget);

  // Each of these throws OutOfWork once the turn is spent.
  void check_budget() const;
  // Each call that recurses on one of LISTS is opened at once.
  Answer decide(const Terms& hypotheses, const Value& claim, const Terms& lists = {});
  // Likewise, with the tutor's help.
  Answer decide_with_help(const Terms& hypotheses, const Value& claim);
  // If `decide` has proved this, it serves the next lemma, on the same variables.
  void keep(const Terms& hypotheses, const Value& claim);
  // Tries the inductions that it suggests. The lemmas so far serve each proof that follows.
  bool prove_lemma(const Terms& hypotheses, const Value& claim);
  // Likewise with no induction, from the lemmas so far.
  bool prove_corollary(const Terms& hypotheses, const Value& claim);
  // The lemmas from number FIRST to just before END serve no further proof.
  void retire(std::size_t first, std::size_t end);
  // Retires the last lemma, which is then of use only through this instance.
  building::Instance take_newest(const Substitution& values);
  // The answer to the user's own LITERALS, given the lemmas. GOAL is their exposed form.
  Answer finish(const Value& literals, const Value& goal,
                const std::vector<building::Instance>& instances = {});

  // The work for each of the planner's goals.
  Work allowance = 0;
  bool ran_short = false;  // Some goal needed more.
  bool unrolls = false;    // Whether constants drive even the functions that the options hold back.
  bool nest = false;       // Whether a case may have an induction of its own.

  Tutor* tutor = nullptr;

  // Changes one of those during its lifetime.
  template <typename T, T Prover::*kSetting>
  class Changing {
   public:
    Changing(Prover& prover, T value)
        : prover_(prover), saved_(std::exchange(prover.*kSetting, value)) {}
    Changing(const Changing&) = delete;
    Changing& operator=(const Changing&) = delete;
    ~Changing() { prover_.*kSetting = saved_; }

   private:
    Prover& prover_;
    T saved_;
  };
  using Allowing = Changing<Work, &Prover::allowance>;
  using Nesting = Changing<bool, &Prover::nest>;
  using Unrolling = Changing<bool, &Prover::unrolls>;
  using Tutoring = Changing<Tutor*, &Prover::tutor>;
  using Forgetting = Changing<bool, &Prover::ran_short>;

  [[nodiscard]] std::size_t lemma_count() const { return lemmas_.size(); }
  // Those that later proofs may use on any terms.
  [[nodiscard]] std::vector<const kernel::Source*> general_lemmas() const;
  [[nodiscard]] Budget turn() const { return turn_; }
  // The statements behind the last answer of `finish`.
  [[nodiscard]] const Terms& used() const { return used_; }
  // The last case that did not go through, or NIL.
  [[nodiscard]] const Value& stuck_case() const { return stuck_; }

 private:
  struct Lemma {
    const kernel::Source* source;
    Value entry;  // As it stands in a certificate.
    Terms uses;
    bool is_general = true;  // Otherwise it serves only on its own variables.
    bool is_retired = false;
    bool in_use = true;
  };
  struct Induction;

  Answer run(const Value& literals, const Value& goal, building::Options options,
             const Lesson& lesson);
  Answer decide_clause(const Terms& clause, const Terms& opened, int levels,
                       const Lesson& lesson = {});
  Answer tutored(const Case& stuck, const std::function<Answer(const Lesson&)>& attempt);
  Answer decide_decrease(const Induction& induction, const Terms& tests, const Terms& arguments);
  std::vector<building::Instance> instances_for(const Value& goal, bool with_equations);
  Value evidence(const Answer& answer, Terms& uses) const;
  std::optional<Value> prove_cases(Induction& induction, std::span<const Branch> branches,
                                   const Terms& tests);
  std::optional<Value> prove_case(Induction& induction, const Branch& branch, const Terms& tests);
  bool prove_by(const Scheme& scheme, const Terms& hypotheses, const Value& claim);
  void add_lemma(const Value& term, const Value& measure, const Value& proof, const Terms& uses);

  const building::Options& options_;
  const planner::Tools& tools_;
  Unfolder& unfolder_;
  Budget turn_ = Budget::of(0);
  std::vector<Lemma> lemmas_;
  std::unordered_map<Value, Answer> known_;
  std::unordered_map<Value, Work> failures_;  // With how much work each attempt would fail again.
  Terms used_;
  Value stuck_;
};

}  // namespace smtlink::induction
