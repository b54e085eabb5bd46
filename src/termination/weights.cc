// Each part of each definition's measure is a sum with unknown weights. That the samples go down is
// a linear condition on the weights, and a counterexample to its denial gives them.
#include "induction/terms/atoms.h"
#include "termination/proposals.h"

namespace smtlink::termination {
namespace {

constexpr std::size_t kWeighedPoints =
    7;  // Of each end of a transition's, since new ones come last.
constexpr int kLargestOffset = 100'000;

class Weights {
 public:
  Weights(const Recursion& recursion, Samples& samples, Prover& prover)
      : recursion_(recursion), samples_(samples), prover_(prover) {
    for (std::size_t i = 0; i < recursion.definitions.size(); ++i)
      sizes_.push_back(joined({constant(1)}, sizes_of(recursion, i, samples)));
  }

  std::optional<Ranking> find(std::size_t parts, int largest) {
    Terms conditions;
    for (std::size_t definition = 0; definition < sizes_.size(); ++definition) {
      for (std::size_t part = 0; part < parts; ++part) {
        for (std::size_t i = 0; i < sizes_[definition].size(); ++i) {
          const Value w = weight(definition, part, i);
          const int limit = i > 0 || largest == 1 ? largest + (i == 0 ? 2 : 0) : kLargestOffset;
          const bool is_count = is_call(sizes_[definition][i]);
          add_all(conditions, {call<"INTEGERP">(w), at_most(constant(is_count ? 0 : -limit), w),
                               at_most(w, constant(limit))});
        }
      }
    }
    for (const Transition& transition : recursion_.transitions) {
      const std::size_t count = transition.points.size();
      for (std::size_t i = 0; i < count; ++i) {
        if (i < kWeighedPoints || i + 2 * kWeighedPoints >= count)
          conditions.push_back(goes_down(transition, transition.points[i], parts));
      }
    }
    const Answer answer = prover_.decide(conditions, truth(false));
    return answer.refuted() ? std::optional(read(answer.counterexample, parts)) : std::nullopt;
  }

 private:
  static Value weight(std::size_t definition, std::size_t part, std::size_t size) {
    return Value::symbol("W" + std::to_string(definition) + "-" + std::to_string(part) + "-" +
                         std::to_string(size));
  }

  Value total(const Transition& transition, const Environment& point, std::size_t part,
              bool is_after) {
    const std::size_t definition = is_after ? transition.to : transition.from;
    Value all = constant(0);
    for (std::size_t i = 0; i < sizes_[definition].size(); ++i) {
      const Value& size = sizes_[definition][i];
      const mpq_class value =
          samples_.value(is_after ? recursion_.after(transition, size) : size, point)
              .value_or(Value())
              .real();
      all = sum(product(constant(value), weight(definition, part, i)), all);
    }
    return all;
  }

  Value goes_down(const Transition& transition, const Environment& point, std::size_t parts) {
    Value rest = truth(false);
    for (std::size_t part = parts; part-- > 0;) {
      const Value before = total(transition, point, part, false);
      const Value after = total(transition, point, part, true);
      const Value stays =
          call<"IF">(at_most(after, before), truth(true), at_most(after, constant(0)));
      rest =
          call<"IF">(conjunction({at_most(constant(1), before), at_most(plus(1, after), before)}),
                     truth(true), conjunction({stays, rest}));
    }
    return rest;
  }

  Ranking read(const Environment& weights, std::size_t parts) {
    Ranking ranking(sizes_.size());
    for (std::size_t definition = 0; definition < sizes_.size(); ++definition) {
      for (std::size_t part = 0; part < parts; ++part) {
        Atoms atoms;
        Polynomial p;
        for (std::size_t i = 0; i < sizes_[definition].size(); ++i)
          p += lookup_or(weights, weight(definition, part, i), {}).real() *
               atoms.polynomial(sizes_[definition][i]);
        ranking[definition].push_back(
            p.is_constant() ? constant(std::max(p.constant(), mpq_class(0))) : atoms.term(p));
      }
    }
    for (std::size_t part = 0; part < parts; ++part) {
      const bool is_whole =
          std::ranges::all_of(recursion_.transitions, [&](const Transition& each) {
            return each.points.empty() ||
                   samples_.verdict(call<"INTEGERP">(ranking[each.from][part]), each.points) ==
                       true;
          });
      for (Terms& measure : ranking) {
        Value& term = measure[part];
        if (!term::is_quoted(term))
          term = is_whole ? call<"NFIX">(term) : call<"SMTLINK-STEPS">(term, constant(1));
      }
    }
    return ranking;
  }

  const Recursion& recursion_;
  Samples& samples_;
  Prover& prover_;
  std::vector<Terms> sizes_;
};

}  // namespace

std::optional<Ranking> ranking_by_weights(const Recursion& recursion, Samples& samples,
                                          Prover& prover) {
  Weights weights(recursion, samples, prover);
  for (const int largest : {1, 4, 64}) {
    for (std::size_t parts = 1; parts <= 3; ++parts) {
      if (auto found = weights.find(parts, largest)) return found;
    }
  }
  return std::nullopt;
}

}  // namespace smtlink::termination
