#include "certificate/boolean/search.h"

#include <algorithm>
#include <cadical.hpp>
#include <cstdlib>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "certificate/boolean/bounds.h"
#include "certificate/boolean/cadical.h"
#include "certificate/boolean/diagrams.h"
#include "certificate/boolean/harvest.h"
#include "certificate/boolean/monomial_signs.h"
#include "certificate/boolean/problem.h"
#include "certificate/boolean/propagator.h"
#include "certificate/boolean/reach.h"
#include "certificate/conjunction/context.h"
#include "certificate/conjunction/elimination.h"
#include "certificate/conjunction/linear.h"
#include "certificate/conjunction/refute.h"
#include "tuning/tuning.h"

namespace smtlink::certificate {
namespace {

using core::Op;

class Listener : public CaDiCaL::Learner {
 public:
  bool learning(int /*size*/) override {
    work::charge(tuning::kConflict);
    return true;
  }
  void learn(int literal) override {
    if (literal == 0) {
      learned_.push_back(std::exchange(clause_, {}));
    } else {
      clause_.push_back(literal);
    }
  }
  [[nodiscard]] const std::vector<Clause>& learned() const { return learned_; }

 private:
  Clause clause_;
  std::vector<Clause> learned_;
};

class Search {
 public:
  // With STATES, the search goes by the steps of a loop.
  Search(Context& context, const core::Formula& formula, const std::vector<bool>& states)
      : context_(context), problem_(context_, formula, states), given_(node_clauses(problem_)) {
    // Without inprocessing, every learned clause follows by unit propagation.
    sat_.configure("plain");
    keep_steps_checkable(sat_);
    sat_.set("lucky", 0);
    sat_.connect_learner(&listener_);
    declare_variables_up_to(sat_, problem_.atom_count());
    for (const NodeClause& given : given_) add_clause(given.clause);
    if (states.empty()) {
      const std::vector<int> asserted = asserted_comparisons();
      for (int atom = 1; atom < problem_.node_count(); ++atom) {
        if (problem_.is_comparison(atom) && problem_.is_live(atom)) ++choices_left_;
      }
      choices_left_ -= std::ssize(asserted);
      choices_ = bound_choices(context_, problem_, asserted);
      bits_ = find_bits(context_, problem_, asserted);
    } else {
      reach_.emplace(context_, problem_);
    }
    adopt({std::move(choices_.lemmas), {}});
    adopt({order_comparisons(problem_), {}});
  }

  // If BRIEF, it stops after some linear lemmas and before any other. It can then be run again.
  std::optional<Refutation> run(bool brief) {
    int status = 0;
    for (int round = 0; (status = sat_.solve()) == kSatisfiable; ++round) {
      if ((brief && round == tuning::kBriefRounds) || !exclude_assignment(brief))
        return std::nullopt;
    }
    if (status != kUnsatisfiable) return std::nullopt;
    return Refutation{std::move(problem_), std::move(given_), std::move(lemmas_),
                      listener_.learned()};
  }

 private:
  void add_clause(const Clause& clause) {
    for (const int literal : clause) sat_.add(literal);
    sat_.add(0);
  }

  void add_lemma(Lemma lemma) {
    add_clause(lemma.clause);
    lemmas_.push_back(std::move(lemma));
  }

  void adopt(Generalization more) {
    for (Lemma& lemma : more.lemmas) add_lemma(std::move(lemma));
    for (const auto& split : more.splits) {
      if (!splits_.contains(split)) splits_[split] = problem_.define(split.first, split.second);
    }
    declare_variables_up_to(sat_, problem_.atom_count());
  }

  std::vector<int> asserted_comparisons() {
    Propagator propagator(problem_.atom_count());
    for (const NodeClause& given : given_) propagator.add(given.clause);
    std::vector<int> literals = propagator.trail();
    std::erase_if(literals,
                  [&](int literal) { return !problem_.is_comparison(std::abs(literal)); });
    return literals;
  }

  bool is_true(core::Id id) { return is_satisfied(sat_, static_cast<int>(id)); }

  [[nodiscard]] bool is_constant(core::Id id) const {
    return problem_.node(id).op == Op::kTrue || problem_.node(id).op == Op::kFalse;
  }

  // The fact that node ID states under the assignment, if any. The Boolean nodes that its value
  // depends on join PENDING.
  Fact justify(core::Id id, std::vector<core::Id>& pending) {
    const core::Node& node = problem_.node(id);
    if (node.op == Op::kAdd || node.op == Op::kMultiply) return problem_.expansion(id);
    if (node.op == Op::kLess || node.op == Op::kEqual) {
      return problem_.comparison(is_true(id) ? static_cast<int>(id) : -static_cast<int>(id));
    }
    if (node.op != Op::kIf) return nullptr;
    const auto& [test, yes, no] = node.args;
    const bool taken = is_true(test);
    if (!problem_.is_boolean(id)) {
      pending.push_back(test);
      return problem_.branch(id, taken);
    }
    pending.push_back(taken ? yes : no);
    if (!is_constant(taken ? no : yes) || is_true(yes) != is_true(no)) pending.push_back(test);
    return nullptr;
  }

  bool learn(const Fact& refutation) {
    if (refutation) add_lemma(lemma_from(refutation));
    return refutation != nullptr;
  }

  // What the assignment says, as far as the assertions depend on it. IMPLIED gets what the defined
  // atoms say of the same variables.
  Facts stated_facts(Facts& implied) {
    std::map<core::Id, Fact> stated;
    std::vector<bool> seen(problem_.formula().nodes.size());
    std::vector<core::Id> pending = problem_.formula().assertions;
    for (std::size_t next = 0; next < pending.size(); ++next) {
      const core::Id id = pending[next];
      if (seen[id]) continue;
      seen[id] = true;
      if (const Fact fact = justify(id, pending)) {
        stated.emplace(id, fact);
        for (const auto& term : fact->polynomial.terms()) {
          pending.insert(pending.end(), term.first.begin(), term.first.end());
        }
      }
      if (const auto found = choices_.atoms.find(id); found != choices_.atoms.end()) {
        for (const int atom : found->second) {
          if (is_satisfied(sat_, atom)) implied.push_back(problem_.comparison(atom));
        }
      }
    }
    Facts facts;
    for (const auto& entry : stated) facts.push_back(entry.second);
    return facts;
  }

  // Adds lemmas that rule the assignment out, or atoms that it must decide too.
  bool exclude_assignment(bool brief) {
    Facts implied;
    const Facts facts = stated_facts(implied);
    implied.insert(implied.end(), facts.begin(), facts.end());
    for (const auto& entry : splits_) {
      implied.push_back(
          problem_.comparison(is_satisfied(sat_, entry.second) ? entry.second : -entry.second));
    }
    if (reach_) {
      std::optional<Generalization> news = reach_->advance(implied);
      if (news) adopt(std::move(*news));
      return news.has_value();
    }
    if (Fact absurd = refute_linear(context_, relaxation_, implied, tuning::kFirstBranches)) {
      absurd = without_extremes(std::move(absurd), implied);
      Generalization diagram = generalize(problem_, bits_, absurd);
      if (diagram.lemmas.empty()) facts_checked_ += implied.size();
      if (facts_checked_ > tuning::kLazyFacts && !std::exchange(harvested_, true)) harvest();
      adopt(std::move(diagram));
      return learn(absurd);
    }
    if (brief) return false;
    if (choices_left_ >= tuning::kManyChoices && has_many_products(facts) &&
        use_signs(facts, implied)) {
      return true;
    }
    return (++hard_rounds_ > tuning::kHardRounds && learn(refute_prefix(facts))) ||
           learn(refute(context_, facts));
  }

  void harvest() {
    std::vector<Clause> clauses;
    for (const NodeClause& given : given_) clauses.push_back(given.clause);
    for (const Lemma& lemma : lemmas_) clauses.push_back(lemma.clause);
    adopt({harvest_lemmas(context_, problem_, std::move(clauses)), {}});
  }

  bool use_signs(const Facts& facts, const Facts& implied) {
    if (std::vector<Lemma> lemmas = signs_.define(facts); !lemmas.empty()) {
      adopt({std::move(lemmas), {}});
      adopt({order_comparisons(problem_), {}});
      return true;
    }
    const auto holds = [&](int atom) { return is_satisfied(sat_, atom); };
    if (learn(refute_linear(context_, relaxation_, signs_.with_all(implied, holds), 0)))
      return true;
    const Facts decided = signs_.with_zeros(facts, holds);
    return learn(refute_by_elimination(context_, decided, tuning::kSignEliminations)) ||
           learn(refute_briefly(context_, decided));
  }

  // A lemma that takes sides on each of many absolute values leaves all the other sides to refute.
  // This tries to do without each one's test and equation.
  Fact without_extremes(Fact absurd, Facts facts) {
    const std::set<int> used = literals_of(absurd);
    const auto is_used = [&](const auto& extreme) {
      const auto choice = static_cast<int>(problem_.node(extreme.first).args[0]);
      return used.contains(choice) || used.contains(-choice);
    };
    if (std::count_if(choices_.extremes.begin(), choices_.extremes.end(), is_used) <
        tuning::kManyExtremes) {
      return absurd;
    }
    bool fewer = false;
    for (const auto& [id, test] : choices_.extremes) {
      const Facts sides{problem_.branch(id, true), problem_.branch(id, false),
                        problem_.comparison(test), problem_.comparison(-test)};
      Facts rest = facts;
      std::erase_if(rest, [&](const Fact& fact) {
        return std::find(sides.begin(), sides.end(), fact) != sides.end();
      });
      if (rest.size() == facts.size() || relaxation_.check(rest) != Verdict::kInfeasible) continue;
      facts = std::move(rest);
      fewer = true;
    }
    const Fact better = fewer ? refute_linear(context_, relaxation_, facts, 0) : nullptr;
    return better ? better : absurd;
  }

  // In an unrolled loop, a lemma about the first impossible step rules out every path through it.
  // So this tries the facts about the variables before each numeric `if` in turn, but never the
  // same ones twice.
  Fact refute_prefix(const Facts& facts) {
    std::map<Variable, Facts> by_newest;
    for (const Fact& fact : facts) {
      const std::set<Variable> variables = fact->polynomial.variables();
      if (!variables.empty()) by_newest[*variables.rbegin()].push_back(fact);
    }
    Facts prefix;
    for (const auto& [x, newest] : by_newest) {
      if (problem_.node(x).op == Op::kIf && degree_of(prefix) > 1 && tried_.insert(prefix).second) {
        if (Fact absurd = refute_briefly(context_, prefix)) return absurd;
      }
      prefix.insert(prefix.end(), newest.begin(), newest.end());
    }
    return nullptr;
  }

  Context& context_;
  Problem problem_;
  std::vector<NodeClause> given_;
  Listener listener_;
  CaDiCaL::Solver sat_;
  ChoiceBounds choices_;
  Bits bits_;
  std::optional<Reach> reach_;
  MonomialSigns signs_{problem_};
  std::vector<Lemma> lemmas_;
  Relaxation relaxation_{context_.oracle()};
  std::map<std::pair<Polynomial, Signs>, int> splits_;
  std::ptrdiff_t choices_left_ = 0;  // Comparisons that the assertions alone do not decide.
  std::size_t facts_checked_ = 0;
  bool harvested_ = false;
  int hard_rounds_ = 0;
  std::set<Facts> tried_;
};

}  // namespace

// A few linear lemmas settle many loops, and some others yield only to their paths.
std::optional<Refutation> refute_formula(Context& context, const core::Formula& formula) {
  Search plain(context, formula, {});
  if (const std::vector<bool> states = state_nodes(formula); !states.empty()) {
    if (std::optional<Refutation> found = plain.run(true)) return found;
    if (std::optional<Refutation> found = Search(context, formula, states).run(false)) return found;
  }
  return plain.run(false);
}

}  // namespace smtlink::certificate
