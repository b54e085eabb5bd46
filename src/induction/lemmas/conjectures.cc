#include "induction/lemmas/conjectures.h"

#include <bitset>

#include "work/meter.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kGeneralPoints = 110;
constexpr std::size_t kMostInstancePoints = 3;
constexpr int kLongestSampled = 5;
constexpr std::size_t kLeastCover = 9;
constexpr std::size_t kMostPieces = 300;
constexpr std::size_t kMostPiecesTested = 12;
constexpr Work kWorkToNarrow = 100;
constexpr std::size_t kMostConditions = 24;

using PointSet = std::bitset<kGeneralPoints + kMostInstancePoints>;

std::size_t weight_of(const Environment& point) {
  std::size_t weight = 0;
  for (const auto& entry : point)
    weight += entry.second.is_cons()    ? std::min<std::size_t>(entry.second.length(), 3)
              : entry.second.real() > 0 ? 2
                                        : 0;
  return weight;
}

// The general points, those that tell most first, and then a few of the instances.
Points points_for(const Pattern& pattern, Samples& samples, std::size_t& general) {
  const auto by_weight = [](Points points) {
    std::ranges::stable_sort(points, std::greater(), weight_of);
    return points;
  };
  Points points = by_weight(
      samples.of(pattern.types, variables_of({pattern.term}), kGeneralPoints, kLongestSampled));
  // Terms that differ only on empty lists must not be taken for the same.
  for (std::size_t i = 3; 2 * i < points.size() && i < 16; i += 3)
    std::swap(points[i], points[points.size() - 2 * i]);
  general = points.size();
  const Points instances = by_weight(pattern.instances);
  for (std::size_t i = 0; i < std::min(instances.size(), kMostInstancePoints); ++i)
    points.push_back(instances[i * instances.size() / (2 * kMostInstancePoints)]);
  return points;
}

class Conjecturer {
 public:
  Conjecturer(const Pattern& pattern, Samples& samples, const std::vector<Signature>& signatures,
              const std::vector<RewriteRule>& rules)
      : pattern_(pattern),
        samples_(samples),
        rules_(rules),
        points_(points_for(pattern, samples, general_)),
        bank_(samples, points_, variables_of({pattern.term}), signatures),
        target_(bank_.of_term(pattern.term, 1)) {}

  std::vector<Conjecture> run() && {
    if (general_ < kLeastCover) return {};
    const Sort sort = bank_.sort_of(target_);
    const Bank::Entries candidates = bank_.candidates(sort, pattern_.term.car() != sym<"NTH">());
    for (Bank::Entry* candidate : candidates) {
      std::size_t i = 0;
      while (i < general_ && agrees(*candidate, i)) ++i;
      if (i == general_ && is_simpler(candidate->term) && offer({}, equation(candidate->term)))
        return std::move(found_);
    }
    for (std::size_t at = general_; at < points_.size(); ++at) offer_piece(candidates, at);
    if (pattern_.may_be_bounded) offer_bounds(sort);
    return std::move(found_);
  }

 private:
  bool agrees(Bank::Entry& entry, std::size_t point) {
    return bank_.value(entry, point) == bank_.value(target_, point);
  }

  [[nodiscard]] Value equation(const Value& right) const {
    return right == truth(true) ? pattern_.term : call<"EQUAL">(pattern_.term, right);
  }

  [[nodiscard]] bool is_simpler(const Value& right) const {
    const Value& left = pattern_.term;
    const bool is_lone_call = std::ranges::none_of(left.cdr().items(), is_call);
    if (is_lone_call &&
        !subterms(right, [&](const Value& part) { return part.car() == left.car(); }).empty())
      return false;
    const auto calls_in = [](const Value& term) {
      return subterms(term,
                      [](const Value& part) {
                        return is_call(part) && term::op_of(part.car()) == term::Op::kOther &&
                               part.car() != sym<"CONS">();
                      })
          .size();
    };
    if (right.car() == left.car() && calls_in(right) > calls_in(left)) return false;
    return !has_instance(right, left) && std::ranges::none_of(rules_, [&](const RewriteRule& rule) {
      const auto is_type = [](const Value& each) {
        return each.length() == 2 && each.car() != sym<"NOT">() && each.car() != sym<"CONSP">();
      };
      return std::ranges::all_of(rule.hypotheses, is_type) && has_instance(right, rule.left);
    });
  }

  bool offer(const Terms& conditions, const Value& claim) {
    const Terms hypotheses = joined(pattern_.types, conditions);
    const auto is_same = [&](const Conjecture& other) { return other.claim == claim; };
    if (std::ranges::any_of(found_, is_same) || !samples_.bear_out(hypotheses, claim)) return false;
    found_.push_back({hypotheses, claim});
    return true;
  }

  PointSet where(const std::function<bool(std::size_t)>& test) const {
    PointSet set;
    for (std::size_t i = 0; i < general_; ++i) set[i] = test(i);
    return set;
  }

  // The simple conditions that hold at one point, each with the general points at which it does.
  std::vector<std::pair<Value, PointSet>> conditions_at(std::size_t at) {
    Terms terms;
    const Bank::Entries numbers = bank_.of_sort(Sort::kElement, 2);
    for (const Bank::Entry* a : numbers) {
      for (const Bank::Entry* b : numbers) {
        if (a == b) continue;
        add_all(terms, {at_most(a->term, b->term), call<"<">(a->term, b->term)});
        if (!contains(terms, call<"EQUAL">(b->term, a->term)))
          add_all(terms,
                  {call<"EQUAL">(a->term, b->term), negation(call<"EQUAL">(a->term, b->term))});
      }
    }
    for (const Bank::Entry* list : bank_.of_sort(Sort::kList, 1))
      add(terms, call<"CONSP">(list->term));
    for (const Bank::Entry* test : bank_.of_sort(Sort::kBoolean, 3))
      add_all(terms, {test->term, negation(test->term)});
    std::vector<std::pair<Value, PointSet>> conditions;
    for (const Value& term : terms) {
      if (samples_.value(term, points_[at]) == Value() || has_instance(term, pattern_.term))
        continue;
      const PointSet set =
          where([&](std::size_t i) { return samples_.value(term, points_[i]) != Value(); });
      if (set.count() >= kLeastCover && set.count() < general_) conditions.emplace_back(term, set);
    }
    conditions.resize(std::min(conditions.size(), 2 * kMostConditions));
    return conditions;
  }

  // The equation that holds at an instance, and under the conditions that cover the most points.
  void offer_piece(const Bank::Entries& candidates, std::size_t at) {
    const auto is_covered = [&](const Conjecture& known) {
      return samples_.value(conjunction(known.hypotheses), points_[at]) != Value();
    };
    if (std::ranges::any_of(found_, is_covered)) return;
    const auto conditions = conditions_at(at);
    struct Piece {
      long score;
      Terms conditions;
      Value right;
    };
    std::vector<Piece> pieces;
    std::size_t tried = 0;
    for (Bank::Entry* candidate : candidates) {
      if (!agrees(*candidate, at) || !is_simpler(candidate->term)) continue;
      if (++tried > kMostPieces) break;
      const PointSet wrong = where([&](std::size_t i) { return !agrees(*candidate, i); });
      if (general_ - wrong.count() < kLeastCover) continue;
      Terms chosen;
      const std::function<void(std::size_t, const PointSet&)> narrow = [&](std::size_t first,
                                                                           const PointSet& cover) {
        const long score =
            static_cast<long>(cover.count()) - 2 * std::ssize(chosen) - candidate->size;
        work::charge(kWorkToNarrow);
        if (cover.count() < kLeastCover) return;
        if ((cover & wrong).none()) return pieces.push_back({score, chosen, candidate->term});
        for (std::size_t i = first; i < conditions.size() && chosen.size() < 3; ++i) {
          if ((cover & wrong & ~conditions[i].second).none()) continue;
          chosen.push_back(conditions[i].first);
          narrow(i + 1, cover & conditions[i].second);
          chosen.pop_back();
        }
      };
      narrow(0, where([](std::size_t) { return true; }));
    }
    std::ranges::stable_sort(pieces, std::greater(), &Piece::score);
    for (std::size_t i = 0; i < std::min(pieces.size(), kMostPiecesTested); ++i) {
      if (offer(pieces[i].conditions, equation(pieces[i].right))) return;
    }
  }

  // Only a bound that is sometimes reached is worth having.
  void offer_bounds(Sort sort) {
    if (sort == Sort::kList) return;
    for (const bool above : {true, false}) {
      for (Bank::Entry* entry : bank_.of_sort(sort, 3)) {
        if (!is_call(entry->term) && sort == Sort::kBoolean) continue;
        const Value& low = above ? pattern_.term : entry->term;
        const Value& high = above ? entry->term : pattern_.term;
        if (has_instance(entry->term, pattern_.term) || where([&](std::size_t i) {
                                                          return agrees(*entry, i) &&
                                                                 bank_.value(*entry, i) != Value();
                                                        }).count() < kLeastCover)
          continue;
        if (sort == Sort::kBoolean
                ? samples_.verdict(call<"IMPLIES">(low, high), points_) == true &&
                      offer({low}, high)
                : samples_.verdict(at_most(low, high), points_) == true &&
                      offer({}, at_most(low, high)))
          break;
      }
    }
  }

  const Pattern& pattern_;
  Samples& samples_;
  const std::vector<RewriteRule>& rules_;
  std::size_t general_ = 0;
  Points points_;
  Bank bank_;
  Bank::Entry& target_;
  std::vector<Conjecture> found_;
};

}  // namespace

std::vector<Conjecture> conjectures_about(const Pattern& pattern, Samples& samples,
                                          const std::vector<Signature>& signatures,
                                          const std::vector<RewriteRule>& rules) {
  return Conjecturer(pattern, samples, signatures, rules).run();
}

}  // namespace smtlink::induction
