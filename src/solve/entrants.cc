#include "solve/entrants.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "solve/shape.h"
#include "trusted/survey.h"
#include "tuning/tuning.h"
#include "wire/text.h"

namespace smtlink::solve {
namespace {

using namespace tuning;  // NOLINT(google-build-using-namespace)

Entrant z3_entrant(std::string_view method, std::size_t variant, bool exact,
                   std::string description, Turn turn) {
  return {Task::kRun,
          fmt::format("run {} {} {}", exact ? "exact" : "real", method, variant),
          std::move(description),
          !exact,
          turn.share,
          turn.delay};
}

}  // namespace

std::vector<Entrant> deciding_entrants(const core::Formula& formula, Expectation expected) {
  const Shape shape(formula);
  const bool integers = shape.has_integers();
  std::vector<Entrant> entrants;
  if (shape.nonlinear()) {
    entrants.push_back(z3_entrant("nlsat", 0, false, "nlsat", kNlsat));
    entrants.push_back(z3_entrant("smt", 0, integers, "linearisation",
                                  integers ? kIntegerProducts : kLinearisation));
    if (integers) entrants.push_back(z3_entrant("bits", 0, true, "integer search", kIntegerSearch));
    if (!shape.conditionals_in_products().empty() || !shape.integers_in_products().empty()) {
      entrants.push_back({Task::kSplit, "split", "case splitting", false, kCaseSplitting.share,
                          kCaseSplitting.delay});
    }
    const std::size_t orders = trusted::variable_orders(formula).size();
    for (std::size_t i = 0; orders > 1 && i < std::min(orders, kOrders.size()); ++i) {
      entrants.push_back(z3_entrant("nlsat", i + 1, false, "other variable orders", kOrders.at(i)));
    }
  } else {
    entrants.push_back(z3_entrant("smt", 0, integers, "linear arithmetic", kLinear));
    // For integers, Z3's "default" chooses its methods by the clock.
    entrants.push_back(integers
                           ? z3_entrant("smt", 1, true, "another seed", kSecondLinear)
                           : z3_entrant("default", 0, false, "Z3's own choice", kSecondLinear));
    if (integers) {
      entrants.push_back(z3_entrant("smt", 0, false, "the real relaxation", kRelaxation));
      entrants.push_back(z3_entrant("bits", 0, true, "integer search", kLinearIntegerSearch));
    }
  }
  for (Entrant& entrant : entrants) {
    entrant.relaxed &= integers;
    if (expected == Expectation::kCertificate) entrant.delay += kCertificateHeadStart;
  }
  const Work head_start = shape.nonlinear() ? kNonlinearHeadStart : kLinearHeadStart;
  entrants.insert(entrants.begin() + 1, {Task::kCertify, "certify", "certificate search", false, 1,
                                         expected == Expectation::kModel ? head_start : 0});
  return entrants;
}

std::vector<Entrant> doubting_entrants(const core::Formula& formula) {
  if (!trusted::is_nonlinear(formula)) return {};
  std::vector<Entrant> entrants{
      {Task::kProbe, "probe", "fixing variables", false, kDoubt.share, kDoubt.delay}};
  // Only smt knows integers well, so it must agree with itself under other seeds.
  for (std::size_t seed = 1; seed <= 2 && Shape(formula).has_integers(); ++seed) {
    entrants.push_back(z3_entrant("smt", seed, true, "linearisation", kDoubt));
  }
  return entrants;
}

Entrant dissenting_entrant(const std::string& strategy) {
  return {Task::kRun, "run " + strategy, "a run that disagrees", false, kCertainShare};
}

Entrant examining_entrant(const std::string& request) {
  return {Task::kExamine, request, "cross-examining Z3"};
}

Entrant custom_entrant(const Value& configuration, const std::string& comments) {
  std::string strategy;
  // A bar would end the strategy in a request.
  for (const char c : wire::print(Value::list({configuration, Value::string(comments)}))) {
    strategy += c == '|' ? "%7C" : std::string(1, c);
  }
  return {Task::kCustom, strategy, "the custom solver"};
}

std::vector<Entrant> trimming_entrants(const core::Formula& formula) {
  const Shape shape(formula);
  std::vector<Entrant> entrants{{Task::kTrim,
                                 shape.has_integers() ? "trim smt exact" : "trim smt real",
                                 "an unsatisfiable core"}};
  if (shape.nonlinear())
    entrants.push_back({Task::kTrim, "trim nlsat real", "an unsatisfiable core"});
  return entrants;
}

}  // namespace smtlink::solve
