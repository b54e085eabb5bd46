#include "induction/lemmas/discovery.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kPointsOfACase = 48;
constexpr int kLongestInACase = 5;
constexpr int kMostSplitsOfACase = 5;
constexpr std::size_t kDeepestLemma = 4;
constexpr std::size_t kMostDescents = 5;
constexpr int kMostVisits = 6;

bool is_same_claim(const Value& a, const Value& b) {
  Substitution there;
  Substitution back;
  return match(a, b, there) && match(b, a, back);
}

// Equal contexts on the two sides of an equation are dropped.
Value cancelled(const Value& claim) {
  if (claim.car() == sym<"IF">() && claim[1] == truth(true)) return cancelled(claim[2]);
  if (claim.car() != sym<"EQUAL">()) return claim;
  if (claim[1] == claim[2]) return truth(true);
  const bool is_alike = claim[1].car() == claim[2].car() && claim[1][1] == claim[2][1] &&
                        contains({sym<"CONS">(), sym<"BINARY-+">()}, claim[1].car());
  return is_alike ? cancelled(call<"EQUAL">(claim[1][2], claim[2][2])) : claim;
}

}  // namespace

Discovery::Discovery(building::World& world, Unfolder& unfolder, Prover& prover, const Value& goal)
    : world_(world),
      unfolder_(unfolder),
      prover_(prover),
      samples_(world),
      generaliser_(world, unfolder, samples_, goal) {}

// The variables that the measure ignores get whatever values make a call of the claim appear.
void Discovery::add_descents(Study& study, Rewriter& rewriter, const Value& claim) {
  const Case& stuck = study.stuck;
  const Terms variables = variables_of(joined(stuck.hypotheses, {stuck.claim}));
  const Terms targets = unfolder_.recurrences(claim);
  for (const Substitution& descent : stuck.descents) {
    Terms taken = variables;
    Substitution loose;
    Substitution fixed;
    for (const Value& variable : variables) {
      const bool is_measured = contains(stuck.measured, variable);
      loose.emplace_back(variable, is_measured ? lookup_or(descent, variable, variable)
                                               : fresh_variable(variable, "-ANY", taken));
      fixed.emplace_back(variable, variable);
    }
    for (const Value& side : stuck.claim.car() == sym<"EQUAL">()
                                 ? stuck.claim.cdr().items()
                                 : unfolder_.recurrences(stuck.claim)) {
      const Value pattern = unfolder_.simplified(replaced(side, loose));
      if (!unfolder_.is_recurrence(pattern) || !mentions(side, stuck.measured)) continue;
      for (const Value& target : targets) {
        Substitution found = fixed;
        if (!match(pattern, target, found)) continue;
        Substitution other;
        bool is_new = false;
        for (const auto& [variable, stand_in] : loose) {
          const Value usual = lookup_or(descent, variable, variable);
          other.emplace_back(variable, contains(stuck.measured, variable)
                                           ? usual
                                           : lookup_or(found, stand_in, usual));
          is_new = is_new || other.back().second != rewriter.normal(usual);
        }
        if (is_new && study.descents.size() < kMostDescents &&
            std::ranges::count(study.descents, other) == 0)
          study.descents.push_back(other);
      }
    }
  }
}

void Discovery::explore(Study& study, const Points& points, int splits) {
  const Case& stuck = study.stuck;
  Rewriter rewriter(world_, unfolder_, samples_, study.rules, points, study.trail);
  rewriter.tests = structural_tests(conjunction(stuck.conditions));
  Residue residue{points, {}, {}, {}, {}};
  for (const Value& fact : joined(stuck.hypotheses, stuck.conditions))
    add_all(residue.facts, conjuncts(rewriter.normal(fact)));
  const Value opened = rewriter.normal(stuck.claim);
  if (!rewriter.undecided) add_descents(study, rewriter, opened);
  Substitution equations;
  for (const Substitution& descent : study.descents) {
    const Terms hypotheses = replaced(stuck.hypotheses, descent);
    const auto applies = samples_.verdict(conjunction(hypotheses), points);
    if (!applies && !rewriter.undecided) rewriter.undecided = conjunction(hypotheses);
    if (applies != true) continue;
    for (const Value& hypothesis : hypotheses) add(residue.stuck, rewriter.normal(hypothesis));
    const Value known = rewriter.normal(replaced(stuck.claim, descent));
    add_all(residue.facts, conjuncts(known));
    if (known.car() != sym<"EQUAL">()) {
      for (const Value& part : conjuncts(known)) equations.emplace_back(part, truth(true));
    } else if (mentions(opened, {known[1]}) && is_call(known[1])) {
      equations.emplace_back(known[1], known[2]);
    } else if (is_call(known[2])) {
      equations.emplace_back(known[2], known[1]);
    }
  }
  if (rewriter.undecided && splits < kMostSplitsOfACase) {
    std::array<Points, 2> halves;
    for (const Environment& point : points)
      halves.at(samples_.value(*rewriter.undecided, point) == Value() ? 0 : 1).push_back(point);
    if (!halves[0].empty() && !halves[1].empty()) {
      for (const Points& half : halves) explore(study, half, splits + 1);
      return;
    }
  }
  for (const auto& [from, to] : equations) {
    if (!mentions(to, {from})) rewriter.assume(from, to);
  }
  residue.claim = cancelled(rewriter.normal(opened));
  if (contains(residue.facts, residue.claim)) residue.claim = truth(true);
  residue.obligations = rewriter.obligations;
  add_all(residue.stuck, rewriter.obligations);
  if (residue.claim != truth(true)) add_all(residue.stuck, joined({opened}, residue.facts));
  study.residues.push_back(std::move(residue));
}

Discovery::Study Discovery::work_through(const Case& stuck) {
  Study study{stuck, {}, stuck.descents};
  for (const kernel::Source* lemma : prover_.general_lemmas()) {
    if (auto rule = as_rule(*lemma)) study.rules.push_back(std::move(*rule));
  }
  const Terms conditions =
      joined(joined(stuck.hypotheses, stuck.conditions),
             generaliser_.implied_types(implication(stuck.hypotheses, stuck.claim)));
  const Points& points = samples_.of(conditions, variables_of(joined(conditions, {stuck.claim})),
                                     kPointsOfACase, kLongestInACase);
  if (!points.empty()) explore(study, points, 0);
  return study;
}

Lesson Discovery::study(const Case& stuck) {
  Study study = work_through(stuck);
  const bool suffices = std::ranges::all_of(study.residues, [&](const Residue& residue) {
    return std::ranges::none_of(
        unfolder_.recurrences(conjunction(joined(residue.obligations, {residue.claim}))),
        [&](const Value& each) {
          return !unfolder_.recurrences(conjunction(each.cdr().items())).empty();
        });
  });
  return {std::move(study.descents), std::move(study.trail.instances), suffices};
}

bool Discovery::prove(const Conjecture& conjecture) {
  const Value statement = implication(conjecture.hypotheses, conjecture.claim);
  const auto is_this = [&](const Value& other) { return is_same_claim(other, conjecture.claim); };
  if (contains(tried_, statement) || std::ranges::any_of(pending_, is_this)) return false;
  const Terms weakest = selected(samples_.weakest(conjecture.hypotheses, conjecture.claim),
                                 [](const Value& each) { return each != as_tree(each[1]); });
  const std::size_t before = prover_.lemma_count();
  const bool is_known = contains(discovered, implication(weakest, conjecture.claim));
  pending_.push_back(conjecture.claim);
  bool proved = false;
  try {
    proved = !is_known && prover_.prove_lemma(weakest, conjecture.claim);
  } catch (...) {
    pending_.pop_back();
    throw;
  }
  pending_.pop_back();
  tried_.push_back(statement);
  if (proved) discovered.push_back(implication(weakest, conjecture.claim));
  return prover_.lemma_count() > before;
}

bool Discovery::try_pattern(const Pattern& pattern, const std::vector<RewriteRule>& rules) {
  const Value key = Value::cons(pattern.term, Value::list(pattern.types));
  if (visits_[key] >= kMostVisits) return false;
  prover_.check_budget();
  const std::vector<Conjecture> found =
      conjectures_about(pattern, samples_, generaliser_.signatures_for(pattern), rules);
  const bool depends_on_the_case = std::ranges::any_of(
      found, [&](const Conjecture& each) { return each.hypotheses.size() > pattern.types.size(); });
  const bool gained =
      std::ranges::any_of(found, [&](const Conjecture& each) { return prove(each); });
  visits_[key] += depends_on_the_case || (gained && found.size() > 1) ? 1 : kMostVisits;
  return gained;
}

bool Discovery::discover(const Case& stuck) {
  if (!conjectures || pending_.size() >= kDeepestLemma) return false;
  const Study study = work_through(stuck);
  const auto generalises = [&](const Residue& residue) {
    return std::ranges::any_of(generaliser_.generalisations_of(residue),
                               [&](const Conjecture& each) {
                                 return !is_same_claim(each.claim, stuck.claim) && prove(each);
                               });
  };
  for (const Residue& residue : study.residues) {
    // That a step keeps a predicate is the lemma itself.
    if (!stuck.descents.empty() && unfolder_.is_recurrence(residue.claim) && generalises(residue))
      return true;
    for (const Pattern& pattern : generaliser_.patterns_in(residue)) {
      if (try_pattern(pattern, study.rules)) return true;
    }
  }
  return std::ranges::any_of(study.residues, generalises);
}

}  // namespace smtlink::induction
