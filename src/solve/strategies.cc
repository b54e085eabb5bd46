#include "solve/strategies.h"

#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "solve/shape.h"
#include "wire/text.h"

namespace smtlink::solve {
namespace {

using core::Id;
using std::chrono::milliseconds;

// The facts that steer nlsat grow in degree with each variable that they place.
constexpr std::size_t kOrderedVariables = 24;
constexpr int kShuffledOrders = 3;
constexpr double kCertainShare = 100;  // For an entrant that is known to succeed.

Entrant z3_entrant(std::string_view method, bool exact, std::string description, double share,
                   int delay) {
  return {Role::kRefuter,
          fmt::format("{} {}", method, exact ? "exact" : "real"),
          std::move(description),
          !exact,
          share,
          milliseconds(delay)};
}

void add_orders(std::vector<Id> order, std::vector<Entrant>& entrants) {
  std::vector<std::vector<Id>> tried;
  const auto add = [&](double share, int delay) {
    if (order.size() < 2 || std::ranges::find(tried, order) != tried.end()) return;
    tried.push_back(order);
    Entrant entrant = z3_entrant("ordered", false, "other variable orders", share, delay);
    const auto placed = static_cast<std::ptrdiff_t>(std::min(order.size(), kOrderedVariables));
    entrant.strategy += fmt::format(" {}", fmt::join(order.end() - placed, order.end(), " "));
    entrants.push_back(std::move(entrant));
  };
  // The last in the list comes first. Later nodes tend to be defined by earlier ones.
  std::ranges::reverse(order);
  add(1, 30);
  std::ranges::reverse(order);
  add(0.5, 150);
  std::mt19937 random(1);
  for (int i = 1; i <= kShuffledOrders; ++i) {
    std::ranges::shuffle(order, random);
    add(0.3, 300 * i);
  }
}

}  // namespace

Entrant certifying_entrant(Clock::duration limit) {
  return {Role::kHelper,
          fmt::format("certify {}", std::chrono::duration_cast<milliseconds>(limit).count()),
          "certificate search"};
}

std::vector<Entrant> deciding_entrants(const core::Formula& formula, Clock::duration limit) {
  const Shape shape(formula);
  std::vector<Entrant> entrants;
  Entrant certifying = certifying_entrant(limit);
  if (shape.nonlinear()) {
    entrants.push_back(z3_entrant("nlsat", false, "nlsat", 2, 0));
    entrants.push_back(z3_entrant("smt", shape.has_integers(), "linearisation",
                                  shape.has_integers() ? 1 : 0.5, 8));
    if (shape.has_integers())
      entrants.push_back(z3_entrant("default", true, "integer search", 0.5, 50));
    certifying.delay = milliseconds(20);
    certifying.share = 3;
    entrants.push_back(certifying);
    if (!shape.conditionals_in_products().empty() || !shape.integers_in_products().empty()) {
      entrants.push_back({Role::kHelper, "split", "case splitting", false, 4, milliseconds(40)});
    }
    add_orders(shape.variables(), entrants);
  } else {
    entrants.push_back(z3_entrant("smt", shape.has_integers(), "linear arithmetic", 2, 0));
    entrants.push_back(z3_entrant("default", shape.has_integers(), "Z3's own portfolio", 1, 100));
    if (shape.has_integers())
      entrants.push_back(z3_entrant("smt", false, "the real relaxation", 1, 15));
    certifying.delay = milliseconds(500);
    entrants.push_back(certifying);
  }
  for (Entrant& entrant : entrants) entrant.relaxed &= shape.has_integers();
  return entrants;
}

Entrant cases_entrant(const std::string& script) {
  return {Role::kRefuter, "cases " + script, "checking the cases", false, kCertainShare};
}

Entrant custom_entrant(const Value& configuration, const std::string& comments) {
  std::string strategy;
  // A bar would end the strategy in a request.
  for (const char c : wire::print(Value::list({configuration, Value::string(comments)}))) {
    strategy += c == '|' ? "%7C" : std::string(1, c);
  }
  return {Role::kRefuter, strategy, "the custom solver"};
}

std::vector<Entrant> trimming_entrants(const core::Formula& formula) {
  const Shape shape(formula);
  std::vector<Entrant> entrants{{Role::kHelper,
                                 shape.has_integers() ? "trim smt exact" : "trim smt real",
                                 "an unsatisfiable core"}};
  if (shape.nonlinear())
    entrants.push_back({Role::kHelper, "trim nlsat real", "an unsatisfiable core"});
  return entrants;
}

}  // namespace smtlink::solve
