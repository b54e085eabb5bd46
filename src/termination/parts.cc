// A quantity becomes a natural number by NFIX, or by counting the steps of some size that are left
// in it. Those numbers are then put in order: each must not rise where none before it has fallen.
#include <numeric>

#include "induction/guesses/contraction.h"
#include "induction/terms/atoms.h"
#include "termination/proposals.h"

namespace smtlink::termination {
namespace {

constexpr std::size_t kLongestRanking = 4;
constexpr std::size_t kMostPairs = 60;

using Sample = std::pair<const Transition*, const Environment*>;

class Parts {
 public:
  Parts(const Recursion& recursion, Unfolder& unfolder, Samples& samples)
      : recursion_(recursion),
        formals_(recursion.definitions[0].formals),
        unfolder_(unfolder),
        samples_(samples) {
    for (const Transition& transition : recursion.transitions) {
      for (const Environment& point : transition.points) all_.emplace_back(&transition, &point);
      for (std::size_t i = 0; i < formals_.size(); ++i) {
        if (transition.arguments[i] != formals_[i]) add(changing_, formals_[i]);
      }
    }
  }

  std::optional<Ranking> find(const std::vector<Ranking>& rejected) {
    const Terms simple = quantities();
    for (const Value& quantity : simple) offer(quantity);
    if (auto found = shortest(rejected, 1)) return found;
    std::size_t pairs = 0;
    for (std::size_t i = 0; i < simple.size(); ++i) {
      if (!is_size(simple[i])) offer(call<"ABS">(simple[i]));
      for (std::size_t j = 0; j < i && pairs < kMostPairs; ++j, ++pairs)
        offer(sum(simple[j], simple[i]));
    }
    if (auto found = shortest(rejected, 1)) return found;
    if (const auto form = quadratic()) offer(*form);
    return shortest(rejected, kLongestRanking);
  }

 private:
  struct Part {
    Value term;
    std::vector<int> changes;  // The sign, at each sample.
  };

  static bool is_size(const Value& term) {
    return term.car() == sym<"LEN">() || term.car() == sym<"ACL2-COUNT">();
  }

  mpq_class at(const Value& term, const Sample& sample, bool is_after = false) {
    return samples_.value(is_after ? recursion_.after(*sample.first, term) : term, *sample.second)
        .value_or(Value())
        .real();
  }

  Terms quantities() {
    Terms found;
    Atoms atoms;
    for (const Transition& transition : recursion_.transitions) {
      for (const Value& test : subterms(
               unfolder_.simplified(conjunction(transition.conditions)), [](const Value& part) {
                 return part.car() == sym<"<">() || part.car() == sym<"EQUAL">();
               })) {
        if (!is_about(test, formals_) || !mentions(test, changing_)) continue;
        for (const Value& slack : {minus(test[2], test[1]), minus(test[1], test[2])})
          add(found, atoms.term(atoms.polynomial(slack)));
      }
    }
    const Terms sizes = selected(sizes_of(recursion_, 0, samples_),
                                 [&](const Value& size) { return mentions(size, changing_); });
    // What no sample leaves positive measures nothing.
    return selected(joined(sizes, found), [&](const Value& each) {
      return std::ranges::any_of(all_, [&](const Sample& sample) { return at(each, sample) > 0; });
    });
  }

  std::optional<Value> quadratic() {
    const auto is_number = [&](const Value& formal) {
      return contains(sizes_of(recursion_, 0, samples_), formal);
    };
    std::vector<Step> steps;
    for (const Transition& each : recursion_.transitions)
      steps.push_back({{}, {{}}, paired(formals_, each.arguments)});
    const Terms fixed = selected(formals_, [&](const Value& formal) {
      return !contains(changing_, formal) && is_number(formal);
    });
    return contracting_form(unfolder_, steps, selected(changing_, is_number), fixed,
                            [&](const Value& term) { return at(term, all_[0]); });
  }

  void offer(const Value& quantity) {
    const bool is_whole = std::ranges::all_of(
        all_, [&](const Sample& sample) { return at(quantity, sample).get_den() == 1; });
    if (is_size(quantity)) return add_part(quantity);
    add_part(call<"NFIX">(quantity));
    add_part(call<"NFIX">(plus(1, quantity)));
    if (is_whole) return;
    Terms units{constant(1)};
    for (const Value& formal : formals_) {
      const auto is_positive = [&](const Sample& sample) { return at(formal, sample) > 0; };
      if (!contains(changing_, formal) && std::ranges::all_of(all_, is_positive))
        units.insert(units.begin(), formal);
    }
    for (const Value& unit : units) {
      std::set<mpq_class> gains;
      for (const Sample& sample : all_) {
        const mpq_class gain =
            (at(quantity, sample) - at(quantity, sample, true)) / at(unit, sample);
        if (gain > 0) gains.insert(gain);
      }
      if (gains.empty() || bit_size(*gains.begin()) > 200) continue;
      // Unless the gain is steady, the samples may have missed the least.
      const mpq_class least = gains.size() <= recursion_.transitions.size()
                                  ? *gains.begin()
                                  : 1 / mpq_class(floor_of(2 / *gains.begin()) + 1);
      const Value stride = unit == constant(1) ? constant(least)
                           : least == 1        ? unit
                                               : product(constant(least), unit);
      add_part(call<"SMTLINK-STEPS">(quantity, stride));
      add_part(call<"SMTLINK-STEPS">(sum(stride, quantity), stride));
    }
  }

  void add_part(const Value& term) {
    Part part{term, {}};
    for (const Sample& sample : all_)
      part.changes.push_back(sgn(at(term, sample, true) - at(term, sample)));
    if (std::ranges::count(part.changes, -1) > 0) parts_.push_back(std::move(part));
  }

  bool extend(Terms& ranking, const std::vector<std::size_t>& open, std::size_t room,
              const std::vector<Ranking>& rejected) {
    if (open.empty()) return std::ranges::count(rejected, Ranking{ranking}) == 0;
    if (room == 0) return false;
    for (const Part& part : parts_) {
      if (std::ranges::any_of(open, [&](std::size_t i) { return part.changes[i] > 0; })) continue;
      std::vector<std::size_t> rest;
      std::ranges::copy_if(open, std::back_inserter(rest),
                           [&](std::size_t i) { return part.changes[i] == 0; });
      ranking.push_back(part.term);
      if (rest.size() < open.size() && extend(ranking, rest, room - 1, rejected)) return true;
      ranking.pop_back();
    }
    return false;
  }

  std::optional<Ranking> shortest(const std::vector<Ranking>& rejected, std::size_t longest) {
    std::vector<std::size_t> open(all_.size());
    std::iota(open.begin(), open.end(), 0);
    for (std::size_t length = 1; length <= longest; ++length) {
      if (Terms ranking; extend(ranking, open, length, rejected)) return Ranking{ranking};
    }
    return std::nullopt;
  }

  const Recursion& recursion_;
  const Terms& formals_;
  Unfolder& unfolder_;
  Samples& samples_;
  Terms changing_;
  std::vector<Sample> all_;
  std::vector<Part> parts_;
};

}  // namespace

Terms sizes_of(const Recursion& recursion, std::size_t definition, Samples& samples) {
  Terms sizes;
  const Terms& formals = recursion.definitions[definition].formals;
  for (std::size_t i = 0; i < formals.size(); ++i) {
    const Value& formal = formals[i];
    bool is_number = false;
    bool is_list = false;
    for (const Transition& each : recursion.transitions) {
      if (each.from == definition) {
        is_number = is_number || samples.verdict(call<"RATIONALP">(formal), each.points) == true;
        is_list = is_list || samples.verdict(call<"CONSP">(formal), each.points) == true;
      }
      if (each.to != definition) continue;
      is_number =
          is_number || samples.verdict(call<"RATIONALP">(each.arguments[i]), each.points) == true;
      is_list = is_list || !subterms(each.arguments[i], [](const Value& part) {
                              return part.car() == sym<"CDR">() || part.car() == sym<"CAR">();
                            }).empty();
    }
    if (is_number) sizes.push_back(formal);
    if (is_list && !is_number) add_all(sizes, {call<"LEN">(formal), call<"ACL2-COUNT">(formal)});
  }
  return sizes;
}

std::optional<Ranking> ranking_by_parts(const Recursion& recursion, Unfolder& unfolder,
                                        Samples& samples, const std::vector<Ranking>& rejected) {
  if (recursion.definitions.size() > 1) return std::nullopt;
  return Parts(recursion, unfolder, samples).find(rejected);
}

}  // namespace smtlink::termination
