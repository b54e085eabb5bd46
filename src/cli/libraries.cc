#include "cli/libraries.h"

#include <flint/flint.h>
#include <fmt/format.h>
#include <mpfr.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstring>
#include <stdexcept>

#include "certificate/algebra/semidefinite_solver.h"
#include "certificate/boolean/cadical.h"
#include "certificate/boolean/harvest.h"
#include "certificate/conjunction/projection.h"
#include "certificate/conjunction/squares.h"
#include "certificate/words/bus.h"
#include "certificate/words/sat.h"
#include "certificate/writing/find.h"
#include "induction/guesses/span.h"
#include "numbers/enclosure.h"
#include "server/memory.h"
#include "server/serve.h"
#include "trusted/reader.h"
#include "trusted/translation.h"

namespace smtlink::cli {
namespace {

using namespace certificate;  // NOLINT(google-build-using-namespace)

constexpr unsigned kZ3Work = 1'000'000;
constexpr std::size_t kTrialMegabytes = 500;
constexpr unsigned kTrialSeconds = 120;  // Each takes less than one.

// Facts about the reals x and y.
struct Plane {
  z3::context z3;
  Context context{z3, std::vector<bool>(3)};
  Polynomial x = Polynomial::variable(1);
  Polynomial y = Polynomial::variable(2);
  Facts facts;

  void suppose(const Polynomial& p, Signs signs) {
    facts.push_back(normalized(node_fact(1, static_cast<int>(facts.size()) + 1, p, signs)));
  }
};

Polynomial number(int n) { return Polynomial(n); }

bool by_simplex(bool is_true) {
  Plane plane;
  plane.suppose(plane.x - plane.y, kPositive);
  plane.suppose(plane.y - number(1), kPositive);
  plane.suppose(plane.x - number(is_true ? 1 : 2), kNegative);
  return Relaxation(plane.context.oracle()).check(plane.facts) == Verdict::kInfeasible &&
         is_absurd(plane.context.oracle().combine(plane.facts, kZ3Work));
}

bool by_nlsat(bool is_true) {
  Plane plane;
  plane.suppose(plane.x * plane.x + plane.y * plane.y - number(is_true ? 2 : 3), kNegative);
  plane.suppose(plane.x, kPositive);
  plane.suppose(plane.x * (plane.x * plane.y - number(1)), kNonNegative);
  plane.context.oracle().set_doubts(1);
  return plane.context.oracle().decide(plane.facts, kZ3Work).verdict == Verdict::kInfeasible;
}

// x * x < 0, or < 1. Each run must give the right answer, and "unknown" is none.
bool by_every_run(bool is_true) {
  const core::Formula formula =
      trusted::read_formula(fmt::format("((:REAL {} (:* 0 0) (:< 2 1)) (3))", is_true ? 0 : 1));
  z3::context z3;
  for (const trusted::Run& run : {trusted::Run{"smt"}, {"nlsat"}, {"nlsat", 1}, {"default"}}) {
    if (trusted::ask(z3, formula, true, run).result != (is_true ? z3::unsat : z3::sat))
      return !is_true;
  }
  return is_true;
}

// x < y, y < z, and z < x or x < z.
bool by_lemmas_of_z3(bool is_true) {
  const core::Formula formula = trusted::read_formula(fmt::format(
      "((:REAL :REAL :REAL (:< 0 1) (:< 1 2) (:< {})) (3 4 5))", is_true ? "2 0" : "0 2"));
  z3::context z3;
  Context context(z3, integer_nodes(formula));
  Problem problem(context, formula, {});
  return !harvest_lemmas(context, problem, {{3}, {4}, {5}}).empty();
}

// Seven pigeons in six holes, or in seven.
bool by_resolution(bool is_true) {
  constexpr core::Id kPigeons = 7;
  const core::Id holes = is_true ? kPigeons - 1 : kPigeons;
  core::Formula formula;
  const auto node = [&](core::Op op, core::Id a = 0, core::Id b = 0, core::Id c = 0) {
    formula.nodes.push_back({op, {a, b, c}, 0});
    return static_cast<core::Id>(formula.nodes.size() - 1);
  };
  node(core::Op::kNumber);
  const core::Id yes = node(core::Op::kTrue);
  const core::Id no = node(core::Op::kFalse);
  std::vector<std::vector<core::Id>> sitters(holes);
  for (core::Id pigeon = 0; pigeon < kPigeons; ++pigeon) {
    core::Id somewhere = no;
    for (std::vector<core::Id>& earlier : sitters) {
      const core::Id here = node(core::Op::kBool);
      const core::Id elsewhere = node(core::Op::kIf, here, no, yes);
      for (const core::Id other : earlier)
        formula.assertions.push_back(node(core::Op::kIf, other, elsewhere, yes));
      earlier.push_back(here);
      somewhere = node(core::Op::kIf, here, yes, somewhere);
    }
    formula.assertions.push_back(somewhere);
  }
  z3::context z3;
  return !find_certificate(z3, formula).certificate.is_nil();
}

// a b = b a, or a a. It takes enough conflicts for CaDiCaL to start simplifying.
bool by_circuit(bool is_true) {
  constexpr int kLargest = 63;
  words::Circuit circuit;
  const words::Bus a = words::input_bus(circuit, 0, 0, kLargest);
  const words::Bus b = words::input_bus(circuit, 1, 0, kLargest);
  const words::Bus left = words::product(circuit, a, b);
  const words::Bus right = words::product(circuit, is_true ? b : a, a);
  const words::Signal differ = -words::equal(circuit, left, right);
  const words::Stop stop = false;
  return std::holds_alternative<words::ClauseProof>(words::Sat(circuit, differ, stop).decide(-1));
}

// (x^2 - y)^2 + (x - 1)^2 + (x y - 1)^2 is zero at one point, so the program has no interior.
bool by_squares(bool is_true) {
  Plane plane;
  Polynomial total = number(is_true ? 0 : -1);
  for (const Polynomial& root :
       {plane.x * plane.x - plane.y, plane.x - number(1), plane.x * plane.y - number(1)}) {
    total += root * root;
  }
  plane.suppose(total, kNegative);
  const Facts found = consequences_of_squares(plane.facts, {4, 1, 100});
  return !found.empty() && is_absurd(found[0]);
}

// Both are tight at the root of 2.
bool by_factors(bool is_true) {
  Plane plane;
  const Polynomial gap = plane.x * plane.x - number(2);
  plane.suppose(gap * (plane.x * plane.x + plane.x + number(1)), kPositive);
  plane.suppose(gap * (plane.x * plane.x + number(3)), is_true ? kNonPositive : kNonNegative);
  return is_absurd(refute_by_projection(plane.context, plane.facts, {300, 300'000, 400}));
}

// The sums 1 + ... + n are (n^2 + n) / 2, unless one is wrong.
bool by_relations(bool is_true) {
  std::vector<induction::Column> columns(2);
  for (int n = 0, total = 0; n < 20; total += ++n) {
    columns[0].push_back(induction::residue(n));
    columns[1].push_back(induction::residue(is_true || n != 7 ? total : 0));
  }
  induction::Span span(columns);
  for (const Monomial& monomial : {Monomial{}, {0}, {0, 0}}) span.relation(monomial, true);
  const Polynomial n = Polynomial::variable(0);
  return span.relation({1}, false) == Polynomial::variable(1) - mpq_class(1, 2) * (n * n + n);
}

// e is below 2.7183, and not below 2.7182.
bool by_enclosure(bool is_true) {
  const std::optional<Enclosure> e = enclose(Elementary::kExp, Enclosure::of(1));
  return e && e->high * 10'000 < (is_true ? 27'183 : 27'182);
}

enum Outcome : std::uint8_t { kWorks, kTrueGoalLost, kFalseGoalProved, kThrew };

Outcome outcome_of(const LibraryTrial& trial) {
  try {
    return !trial.proves(true) ? kTrueGoalLost : trial.proves(false) ? kFalseGoalProved : kWorks;
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return kThrew;
  }
}

}  // namespace

std::vector<LibraryTrial> library_trials() {
  const std::string z3 = server::z3_version();
  const std::string flint = static_cast<const char*>(flint_version);
  return {{"Z3", z3, "linear combinations", by_simplex},
          {"Z3", z3, "nonlinear conjunctions", by_nlsat},
          {"Z3", z3, "whole formulas, by each tactic", by_every_run},
          {"Z3", z3, "lemmas from its proofs", by_lemmas_of_z3},
          {"CaDiCaL", cadical_version(), "Boolean certificates", by_resolution},
          {"CaDiCaL", cadical_version(), "machine words", by_circuit},
          {std::string(kSemidefiniteSolver.name), "", "sums of squares", by_squares},
          {"FLINT", flint, "factors and resultants", by_factors},
          {"FLINT", flint, "equations for invariants", by_relations},
          {"MPFR", mpfr_get_version(), "bounds on elementary functions", by_enclosure}};
}

void run_trial(const LibraryTrial& trial) {
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    server::note_memory_of_libraries();
    server::cap_memory_of_process(kTrialMegabytes);
    alarm(kTrialSeconds);
    _exit(outcome_of(trial));
  }
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) < 0) throw std::runtime_error("cannot be tried");
  if (WIFSIGNALED(status))
    throw std::runtime_error(fmt::format("died ({})", strsignal(WTERMSIG(status))));
  if (WEXITSTATUS(status) == kTrueGoalLost) throw std::runtime_error("did not prove a true goal");
  if (WEXITSTATUS(status) == kFalseGoalProved) throw std::runtime_error("proved a false goal");
  if (WEXITSTATUS(status) != kWorks) throw std::runtime_error("stopped with the error above");
}

}  // namespace smtlink::cli
