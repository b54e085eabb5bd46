#include "certificate/boolean/bounds.h"

#include <algorithm>
#include <array>
#include <utility>

#include "certificate/conjunction/intervals.h"

namespace smtlink::certificate {
namespace {

using core::Op;

constexpr std::size_t kNeighbours = 8;

// The literal of a comparison that a Boolean node stands for, through any negations, or 0.
int comparison_under(const Problem& problem, core::Id id) {
  int sign = 1;
  while (problem.node(id).op == Op::kIf) {
    const auto& [test, yes, no] = problem.node(id).args;
    if (problem.node(yes).op != Op::kFalse || problem.node(no).op != Op::kTrue) return 0;
    sign = -sign;
    id = test;
  }
  return problem.is_comparison(static_cast<int>(id)) ? sign * static_cast<int>(id) : 0;
}

class ChoiceBounder {
 public:
  ChoiceBounder(const Context& context, Problem& problem, const std::vector<int>& asserted)
      : context_(context), problem_(problem) {
    Facts facts;
    for (const int literal : asserted) facts.push_back(problem.comparison(literal));
    for (const Fact& bound : Intervals(context, facts).variable_bounds()) {
      known_[bound->polynomial.leading()[0]].push_back(bound);
    }
  }

  // Bounds the `if`, and also the variables of its branches, as a bound on |x| bounds x.
  void bound(core::Id id) {
    const int test = comparison_under(problem_, problem_.node(id).args[0]);
    std::vector<Intervals> cases;
    for (const bool taken : {true, false}) {
      Facts facts{problem_.branch(id, taken)};
      if (test != 0) facts.push_back(problem_.comparison(taken ? test : -test));
      if (std::optional<Intervals> found = propagate(facts)) cases.push_back(std::move(*found));
    }
    for (const Variable x : problem_.branch(id, true)->polynomial.variables()) {
      Facts lowers;
      Facts uppers;
      for (const Intervals& intervals : cases) {
        lowers.push_back(intervals.of({x}).lower);
        uppers.push_back(intervals.of({x}).upper);
      }
      join(x, lowers);
      join(x, uppers);
    }
  }

  void compare_with_branches(core::Id id) {
    const int test = comparison_under(problem_, problem_.node(id).args[0]);
    if (test == 0) return;
    std::array<Fact, 2> equations{problem_.branch(id, true), problem_.branch(id, false)};
    for (Fact& equation : equations) {
      if (equation->signs != kZero || equation->polynomial.degree_in(id) != 1) return;
      equation = scaled(1 / equation->polynomial.terms().at({id}), equation);
    }
    // The first branch less the second, if the test decides its sign.
    const Polynomial lead = equations[1]->polynomial - equations[0]->polynomial;
    const Polynomial& tested = problem_.comparison(test)->polynomial;
    if (lead.is_constant() || tested.is_constant()) return;
    const int side = sgn(lead.leading_coefficient() / tested.leading_coefficient());
    std::array<Fact, 2> others;
    for (const int i : {0, 1}) {
      const Fact& known = problem_.comparison(i == 0 ? test : -test);
      const mpq_class ratio = lead.leading_coefficient() / known->polynomial.leading_coefficient();
      const Polynomial slack =
          mpq_class(i == 0 ? side : -side) * (lead - ratio * known->polynomial);
      if ((known->signs & kNonZero) != kPositive || !slack.is_constant() || slack.constant() < 0) {
        return;
      }
      others.at(i) = sum({scaled(side, equations.at(i)), scaled(abs(ratio), known)});
    }
    for (const int i : {0, 1}) {
      const Fact own = scaled(side, equations.at(i));
      const int atom = problem_.define(own->polynomial, kNonNegative);
      for (const Fact& reason : {own, others.at(1 - i)}) {
        if (const Fact absurd = clash(reason, problem_.comparison(-atom))) {
          result_.lemmas.push_back(lemma_from(absurd));
        }
      }
      result_.atoms[id].push_back(atom);
    }
    result_.extremes[id] = test;
  }

  // Nothing, and a new lemma, if FACTS contradict the bounds so far.
  std::optional<Intervals> propagate(Facts facts) {
    for (const Variable x : variables_of(facts)) {
      facts.insert(facts.end(), known_[x].begin(), known_[x].end());
    }
    Intervals intervals(context_, facts);
    if (!intervals.contradiction()) return intervals;
    result_.lemmas.push_back(lemma_from(intervals.contradiction()));
    return std::nullopt;
  }

  ChoiceBounds take() { return std::move(result_); }

 private:
  // Defines an atom for the weakest of the branches' bounds, unless that is no news.
  void join(Variable x, const Facts& bounds) {
    if (bounds.empty() || std::count(bounds.begin(), bounds.end(), nullptr) != 0) return;
    const auto slack = [](const Fact& fact) {
      return std::pair(fact->polynomial.constant(), fact->signs != kPositive);
    };
    const Fact& weakest = slack(bounds.front()) < slack(bounds.back()) ? bounds.back() : bounds[0];
    for (const Fact& old : known_[x]) {
      if (old->polynomial.leading_coefficient() == weakest->polynomial.leading_coefficient() &&
          slack(old) <= slack(weakest)) {
        return;
      }
    }
    const int atom = problem_.define(weakest->polynomial,
                                     weakest->signs == kPositive ? kPositive : kNonNegative);
    for (const Fact& bound : bounds) {
      if (const Fact absurd = clash(bound, problem_.comparison(-atom))) {
        result_.lemmas.push_back(lemma_from(absurd));
      }
    }
    known_[x].push_back(problem_.comparison(atom));
    result_.atoms[x].push_back(atom);
  }

  const Context& context_;
  Problem& problem_;
  std::map<Variable, Facts> known_;
  ChoiceBounds result_;
};

}  // namespace

ChoiceBounds bound_choices(const Context& context, Problem& problem,
                           const std::vector<int>& asserted) {
  std::vector<core::Id> choices;
  for (core::Id id = 0; id < problem.formula().nodes.size(); ++id) {
    if (problem.is_live(id) && !problem.is_boolean(id) && problem.node(id).op == Op::kIf) {
      choices.push_back(id);
    }
  }
  if (choices.size() < 2) return {};
  ChoiceBounder bounder(context, problem, asserted);
  for (const core::Id id : choices) {
    bounder.bound(id);
    bounder.compare_with_branches(id);
  }
  for (int atom = 1; atom < problem.node_count(); ++atom) {
    if (!problem.is_comparison(atom) || !problem.is_live(static_cast<core::Id>(atom))) continue;
    for (const int literal : {atom, -atom}) bounder.propagate({problem.comparison(literal)});
  }
  return bounder.take();
}

std::vector<Lemma> order_comparisons(Problem& problem) {
  std::vector<Lemma> lemmas;
  std::map<Polynomial, std::vector<std::pair<mpq_class, int>>> groups;
  for (int atom = 1; atom < problem.atom_count(); ++atom) {
    if (!problem.is_comparison(atom)) continue;
    if (atom < problem.node_count() && !problem.is_live(static_cast<core::Id>(atom))) continue;
    bool decided = false;
    for (const int literal : {atom, -atom}) {
      if (!is_absurd(problem.comparison(literal))) continue;
      lemmas.push_back(lemma_from(problem.comparison(literal)));
      decided = true;
    }
    if (decided) continue;
    const Polynomial& p = problem.comparison(atom)->polynomial;
    const Polynomial monic = mpq_class(1 / p.leading_coefficient()) * p;
    groups[monic.without_constant()].emplace_back(monic.constant(), atom);
  }
  for (auto& entry : groups) {
    auto& atoms = entry.second;
    std::sort(atoms.begin(), atoms.end());
    for (std::size_t i = 0; i < atoms.size(); ++i) {
      for (std::size_t j = i + 1; j < std::min(atoms.size(), i + 1 + kNeighbours); ++j) {
        const int a = atoms[i].second;
        const int b = atoms[j].second;
        for (const auto& [p, q] : {std::pair(a, b), {a, -b}, {-a, b}, {-a, -b}}) {
          if (const Fact absurd = clash(problem.comparison(p), problem.comparison(q))) {
            lemmas.push_back({{-p, -q}, absurd});
          }
        }
      }
    }
  }
  return lemmas;
}

}  // namespace smtlink::certificate
