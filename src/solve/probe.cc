#include "solve/probe.h"

#include <numeric>
#include <random>
#include <set>

#include "solve/messages.h"
#include "solve/run.h"
#include "solve/shape.h"
#include "term/primitives.h"

namespace smtlink::solve {
namespace {

constexpr int kLargestDenominator = 17;
constexpr int kLargestSweep = 3;
constexpr int kSmallNumerator = 12;
constexpr std::size_t kMostSwept = 6;
constexpr int kProbes = 60;
constexpr int kProbeWork = 30'000;  // In Z3's resource units: some milliseconds.
constexpr std::string_view kNothing = "unknown no model was found";

core::Formula pinned(core::Formula formula, core::Id node, const mpq_class& value) {
  const auto number = static_cast<core::Id>(formula.nodes.size());
  formula.nodes.push_back({core::Op::kNumber, {}, value});
  formula.nodes.push_back({core::Op::kEqual, {node, number}});
  formula.assertions.push_back(number + 1);
  return formula;
}

std::vector<std::pair<core::Id, mpq_class>> rational_guesses(const core::Formula& formula,
                                                             const Outcome& model) {
  std::vector<std::pair<core::Id, mpq_class>> guesses;
  const auto guess_near = [&](int denominator) {
    for (const core::Id variable : model.irrational) {
      const mpz_class nearest = floor_of(model.values.at(variable) * denominator);
      for (const int offset : {0, 1, -1, 2, -2, 3}) {
        const mpz_class numerator = nearest + offset;
        if (gcd(numerator, mpz_class(denominator)) != 1) continue;
        guesses.emplace_back(variable, mpq_class(numerator, denominator));
      }
    }
  };
  // Often it is an imaginary part, and the goal is false on the real line too.
  for (const core::Id variable : model.irrational) guesses.emplace_back(variable, 0);
  guess_near(1);
  // A curve may have few rational points, and those small but far from the model.
  const std::vector<core::Id> variables = Shape(formula).variables();
  for (int denominator = 1; denominator <= kLargestDenominator; ++denominator) {
    const bool sweep = denominator <= kLargestSweep && variables.size() <= kMostSwept;
    for (int size = 0; sweep && size <= kSmallNumerator; ++size) {
      if (std::gcd(size, denominator) != 1) continue;
      for (const core::Id variable : variables) {
        guesses.emplace_back(variable, mpq_class(size, denominator));
        if (size > 0) guesses.emplace_back(variable, mpq_class(-size, denominator));
      }
    }
    if (denominator > 1) guess_near(denominator);
  }
  return guesses;
}

class Prober {
 public:
  explicit Prober(z3::context& context) : context_(context), limit_(context, kProbeWork) {}

  std::optional<std::string> model_of(const core::Formula& formula, bool rational) {
    try {
      const std::string reply = run_z3(context_, "real nlsat 0", formula);
      if (!reply.starts_with("sat ")) return std::nullopt;
      const Outcome model = read_model(formula, reply.substr(4));
      if (!model.relaxed && (!rational || model.irrational.empty())) return reply;
    } catch (const z3::exception&) {  // Some of nlsat's parts report the work limit by throwing.
      return std::nullopt;
    }
    return std::nullopt;
  }

 private:
  z3::context& context_;
  RunLimit limit_;
};

}  // namespace

std::string complete_model(z3::context& context, core::Formula formula,
                           const std::map<core::Id, mpq_class>& values) {
  for (const auto& [node, value] : values) formula = pinned(std::move(formula), node, value);
  const std::string reply = run_z3(context, "real nlsat 0", formula);
  return reply.starts_with("sat") ? reply : std::string(kNothing);
}

std::string probe(z3::context& context, const core::Formula& formula) {
  const std::vector<core::Id> variables = Shape(formula).variables();
  Prober prober(context);
  std::mt19937 random(1);
  for (int trial = 0; trial < kProbes && !variables.empty(); ++trial) {
    const int reach = 1 + trial / 6;
    const int value = static_cast<int>(random() % (2 * reach + 1)) - reach;
    const core::Id variable = variables[random() % variables.size()];
    if (const auto reply = prober.model_of(pinned(formula, variable, value), false)) return *reply;
  }
  return std::string(kNothing);
}

std::string rational_model(z3::context& context, const core::Formula& formula,
                           const Outcome& irrational) {
  Prober prober(context);
  std::set<std::pair<core::Id, mpq_class>> tried;
  for (const auto& [variable, value] : rational_guesses(formula, irrational)) {
    if (!tried.emplace(variable, value).second) continue;
    if (const auto reply = prober.model_of(pinned(formula, variable, value), true)) return *reply;
  }
  return std::string(kNothing);
}

}  // namespace smtlink::solve
