#include "certificate/words/hints.h"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <unordered_map>

#include "certificate/boolean/cadical.h"

namespace smtlink::words {
namespace {

using certificate::Clause;
using certificate::Propagator;

constexpr std::size_t kLongestProofText = std::size_t{1} << 27U;
constexpr std::size_t kMostClauses = std::size_t{1} << 24U;
constexpr std::size_t kNoStep = std::numeric_limits<std::size_t>::max();

Clause take_clause(std::string_view& trace, Signal last_gate) {
  for (Clause clause;;) {
    std::uint64_t code = 0;
    for (unsigned shift = 0; !trace.empty() && shift < 40; shift += 7) {
      const auto byte = static_cast<unsigned char>(trace.front());
      trace.remove_prefix(1);
      code |= std::uint64_t{byte & 127U} << shift;
      if (byte < 128) break;
    }
    if (code == 0) return clause;
    if (code < 2 || code / 2 > gate_of(last_gate)) throw certificate::UncheckableProof();
    clause.push_back(static_cast<int>(code / 2) * (code % 2 == 0 ? 1 : -1));
  }
}

// It does not depend on the order of the literals.
std::uint64_t fingerprint(const Clause& clause) {
  std::uint64_t sum = 0;
  for (const int literal : clause) {
    const std::uint64_t mixed = static_cast<std::uint64_t>(literal) * 0x9e3779b97f4a7c15U;
    sum += (mixed ^ (mixed >> 29U)) * 0xbf58476d1ce4e5b9U ^ (mixed >> 17U);
  }
  return sum;
}

// Four characters, whose low six bits are the digits.
void append_number(std::string& text, std::size_t n) {
  for (const unsigned shift : {18U, 12U, 6U, 0U}) {
    const std::size_t digit = n >> shift & 63U;
    text += static_cast<char>(digit == 63 ? digit : 64 + digit);
  }
}

class Hinter {
 public:
  explicit Hinter(Signal last_gate)
      : propagator_(last_gate + 1),
        first_number_(kClausesOfAGate * (gate_of(last_gate) + 1)),
        unit_steps_(gate_of(last_gate) + 1, kNoStep) {}

  [[nodiscard]] bool finished() const { return propagator_.conflict().has_value(); }

  void give(const GivenClause& given) { add(given.clause, {given.number, kNoStep}); }

  bool learn(const Clause& clause) {
    if (std::any_of(clause.begin(), clause.end(), [&](int s) { return propagator_.holds(s); })) {
      return true;
    }
    const auto chain = propagator_.explain(clause);
    if (!chain) return false;
    steps_.push_back({clause, {chain->begin(), chain->end()}});
    add(clause, {0, steps_.size() - 1});
    return true;
  }

  void forget(const Clause& clause) {
    const auto found = active_.find(fingerprint(clause));
    if (found == active_.end()) return;
    propagator_.remove(found->second);
    active_.erase(found);
  }

  Verdict write() {
    steps_.push_back({{}, {static_cast<std::uint32_t>(propagator_.conflict().value_or(0))}});
    mark_needed();
    ClauseProof proof{"", 0};
    for (Step& step : steps_) {
      if (!step.needed) continue;
      step.number = first_number_ + proof.steps++;
      if (step.number + 1 >= kMostClauses || proof.text.size() > kLongestProofText) return {};
      for (const Signal s : step.clause)
        append_number(proof.text, 2 * gate_of(s) + (s < 0 ? 1 : 0));
      append_number(proof.text, 0);
      for (const std::uint32_t index : step.chain) {
        const Origin& origin = origins_[index];
        append_number(proof.text,
                      origin.step == kNoStep ? origin.number : steps_[origin.step].number);
      }
    }
    return proof;
  }

 private:
  struct Origin {
    std::size_t number;
    std::size_t step;
  };
  struct Step {
    Clause clause;
    std::vector<std::uint32_t> chain;
    bool needed = false;
    std::size_t number = 0;
  };

  // Each literal that comes to be fixed gets a step of its own, and then needs no more hints.
  void add(const Clause& clause, Origin origin) {
    const std::size_t fixed = propagator_.trail().size();
    origins_.push_back(origin);
    active_.emplace(fingerprint(clause), propagator_.add(clause));
    for (std::size_t i = fixed; i < propagator_.trail().size(); ++i) {
      const Signal s = propagator_.trail()[i];
      unit_steps_[gate_of(s)] = steps_.size();
      steps_.push_back({{s}, {static_cast<std::uint32_t>(propagator_.reason(s))}});
    }
  }

  void mark_needed() {
    steps_.back().needed = true;
    for (std::size_t i = steps_.size(); i-- > 0;) {
      if (!steps_[i].needed) continue;
      for (const std::uint32_t index : steps_[i].chain) {
        if (origins_[index].step != kNoStep) steps_[origins_[index].step].needed = true;
        for (const Signal s : propagator_.clause(index)) {
          if (unit_steps_[gate_of(s)] < i) steps_[unit_steps_[gate_of(s)]].needed = true;
        }
      }
    }
  }

  Propagator propagator_;
  std::size_t first_number_;
  std::vector<Origin> origins_;  // By the propagator's index.
  std::vector<Step> steps_;
  std::vector<std::size_t> unit_steps_;  // By gate.
  std::unordered_multimap<std::uint64_t, Propagator::Index> active_;
};

}  // namespace

Verdict hinted_proof(Signal last_gate, const std::vector<GivenClause>& given,
                     std::string_view trace, const Stop& stop) {
  Hinter hinter(last_gate);
  for (const GivenClause& clause : given) hinter.give(clause);
  while (!trace.empty() && !hinter.finished() && !stop) {
    const bool deletion = trace.front() == 'd';
    trace.remove_prefix(1);
    const Clause clause = take_clause(trace, last_gate);
    if (deletion) {
      hinter.forget(clause);
    } else if (!hinter.learn(clause)) {
      throw certificate::UncheckableProof();
    }
  }
  if (stop) return {};
  if (!hinter.finished()) throw certificate::UncheckableProof();
  return hinter.write();
}

}  // namespace smtlink::words
