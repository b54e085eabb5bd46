#include "certificate/conjunction/oracle.h"

#include <z3++.h>

#include <string>
#include <unordered_map>
#include <utility>

#include "work/meter.h"

namespace smtlink::certificate {
namespace {

constexpr unsigned kRelaxationWork = 20'000'000;
constexpr Work kLeastToInterrupt = 100_units;
constexpr Work kDearestResource = 2000;
constexpr unsigned kApproximationDigits = 12;

z3::expr numeral(z3::context& z3, const mpq_class& q) { return z3.real_val(q.get_str().c_str()); }

z3::expr real_variable(z3::context& z3, std::size_t index) {
  return z3.constant(z3.int_symbol(static_cast<int>(index)), z3.real_sort());
}

mpq_class rational(z3::expr value) {
  if (value.is_algebraic()) value = value.algebraic_lower(kApproximationDigits);
  return mpq_class(Z3_get_numeral_string(value.ctx(), value));
}

z3::expr total(const z3::expr_vector& terms) {
  if (terms.empty()) return terms.ctx().real_val(0);
  return terms.size() == 1 ? terms[0] : z3::sum(terms);
}

z3::expr compared(const z3::expr& left, Signs signs, const z3::expr& right) {
  switch (signs) {
    case kNegative:
      return left < right;
    case kZero:
      return left == right;
    case kNonPositive:
      return left <= right;
    case kPositive:
      return left > right;
    case kNonZero:
      return left != right;
    case kNonNegative:
      return left >= right;
    default:
      return left.ctx().bool_val(signs != 0);
  }
}

using Names = std::map<Variable, z3::expr>;

Names names_of(z3::context& z3, const Facts& facts) {
  Names names;
  for (const Variable x : variables_of(facts)) names.emplace(x, real_variable(z3, names.size()));
  return names;
}

z3::expr stated(z3::context& z3, const Fact& fact, const Names& names) {
  z3::expr_vector terms(z3);
  for (const auto& [monomial, factor] : fact->polynomial.terms()) {
    z3::expr term = numeral(z3, factor);
    for (const Variable x : monomial) term = term * names.at(x);
    terms.push_back(term);
  }
  return compared(total(terms), fact->signs, z3.real_val(0));
}

z3::params limited_to(z3::context& z3, unsigned work) {
  z3::params params(z3);
  params.set("rlimit", work);
  params.set("ctrl_c", false);
  return params;
}

// Z3 counts a step on huge numbers like any other, so our own meter backs its count up.
z3::check_result check_within(z3::solver& solver, unsigned work, const z3::expr_vector& assumed) {
  const work::Alarm alarm(kLeastToInterrupt + work * kDearestResource,
                          [&] { Z3_solver_interrupt(solver.ctx(), solver); });
  return assumed.empty() ? solver.check() : solver.check(assumed);
}

z3::solver simplex_solver(z3::context& z3, unsigned work) {
  z3::solver solver(z3, z3::solver::simple());
  z3::params params = limited_to(z3, work);
  params.set("auto_config", false);
  params.set("arith.solver", 2U);
  params.set("arith.propagate_eqs", false);
  solver.set(params);
  return solver;
}

// Order 0 is nlsat's own, and the others are random.
z3::solver nlsat_solver(z3::context& z3, unsigned work, unsigned order) {
  // Z3 5 simplifies a comparison that has a common factor into cases, and nlsat takes only clauses.
  z3::solver solver =
      (z3::tactic(z3, "simplify") & z3::tactic(z3, "tseitin-cnf") & z3::tactic(z3, "nlsat"))
          .mk_solver();
  z3::params params = limited_to(z3, work);
  if (order > 0) {
    params.set("shuffle_vars", true);
    params.set("seed", order);
  }
  solver.set(params);
  return solver;
}

Verdict verdict_of(z3::check_result result) {
  if (result == z3::unknown) return Verdict::kUnknown;
  return result == z3::sat ? Verdict::kFeasible : Verdict::kInfeasible;
}

}  // namespace

// Farkas' lemma: the weights cancel every monomial, and leave a negative constant or a strict zero.
Fact Oracle::combine(const Facts& facts, unsigned work) {
  z3::context& z3 = z3_;
  z3::solver solver = simplex_solver(z3, work);
  std::map<Monomial, z3::expr_vector> rows;
  z3::expr_vector margin(z3);
  for (std::size_t i = 0; i < facts.size(); ++i) {
    if (facts[i]->signs == kNonZero) continue;
    const z3::expr weight = real_variable(z3, i);
    if (facts[i]->signs != kZero) solver.add(weight >= 0);
    if (facts[i]->signs == kPositive) margin.push_back(weight);
    for (const auto& [monomial, factor] : facts[i]->polynomial.terms()) {
      rows.try_emplace(monomial, z3).first->second.push_back(numeral(z3, factor) * weight);
    }
  }
  for (const auto& [monomial, terms] : rows) {
    solver.add(total(terms) <= 0);
    if (monomial.empty()) {
      margin.push_back(-total(terms));
    } else {
      solver.add(total(terms) >= 0);
    }
  }
  solver.add(total(margin) >= 1);
  if (check_within(solver, work, z3) != z3::sat) return nullptr;

  const z3::model model = solver.get_model();
  Facts terms;
  mpq_class unit = 0;
  for (std::size_t i = 0; i < facts.size(); ++i) {
    const mpq_class weight = rational(model.eval(real_variable(z3, i), true));
    if (weight == 0) continue;
    if (unit == 0) unit = abs(weight);
    terms.push_back(scaled(weight / unit, facts[i]));
  }
  const Fact result = sum(std::move(terms));
  return is_absurd(result) ? result : nullptr;
}

Oracle::Answer Oracle::decide(const Facts& facts, unsigned work) {
  Answer first = ask(facts, work, 0);
  for (unsigned order = 1; order <= doubts_ && first.verdict == Verdict::kInfeasible; ++order) {
    Answer other = ask(facts, work / doubts_, order);
    if (other.verdict == Verdict::kFeasible) return other;
  }
  return first;
}

Oracle::Answer Oracle::ask(const Facts& facts, unsigned work, unsigned order) {
  z3::context& z3 = z3_;
  const work::Pricing pricing(work::kZ3Nlsat);
  z3::solver solver = nlsat_solver(z3, work, order);
  const Names names = names_of(z3, facts);
  for (const Fact& fact : facts) solver.add(stated(z3, fact, names));
  try {
    Answer answer{verdict_of(check_within(solver, work, z3)), {}};
    if (answer.verdict == Verdict::kFeasible) {
      const z3::model model = solver.get_model();
      for (const auto& [x, name] : names) answer.point[x] = rational(model.eval(name, true));
    }
    return answer;
  } catch (const z3::exception&) {  // Some of nlsat's parts report the work limit by throwing.
    return {};
  }
}

struct Relaxation::State {
  explicit State(z3::context& context)
      : z3(context), solver(simplex_solver(context, kRelaxationWork)) {}

  const z3::expr& column(const Monomial& monomial) {
    auto found = columns.find(monomial);
    if (found == columns.end()) {
      found = columns.emplace(monomial, real_variable(z3, columns.size())).first;
    }
    return found->second;
  }

  // A literal that switches FACT on.
  const z3::expr& guard(const Fact& fact) {
    if (const auto found = guards.find(fact.get()); found != guards.end()) return found->second;
    z3::expr_vector terms(z3);
    for (const auto& [monomial, factor] : fact->polynomial.terms()) {
      if (!monomial.empty()) terms.push_back(numeral(z3, factor) * column(monomial));
    }
    const z3::expr name =
        z3.constant(z3.int_symbol(static_cast<int>(guards.size())), z3.bool_sort());
    const z3::expr left = total(terms);
    const z3::expr right = numeral(z3, -fact->polynomial.constant());
    solver.add(z3::implies(name, fact->signs == kZero ? left <= right && left >= right
                                                      : compared(left, fact->signs, right)));
    guarded.emplace(name.id(), fact);
    return guards.emplace(fact.get(), name).first->second;
  }

  z3::context& z3;
  z3::solver solver;
  std::map<Monomial, z3::expr> columns;
  std::unordered_map<const Derivation*, z3::expr> guards;
  std::map<unsigned, Fact> guarded;
  std::optional<z3::model> model;
  std::map<Monomial, mpq_class> values;
};

Relaxation::Relaxation(Oracle& oracle) : z3_(oracle.z3_) {}
Relaxation::~Relaxation() = default;

Verdict Relaxation::check(const Facts& facts) {
  if (!state_) state_ = std::make_unique<State>(z3_);
  state_->model.reset();
  state_->values.clear();
  z3::expr_vector assumptions(state_->z3);
  for (const Fact& fact : facts) {
    if (fact->signs != kNonZero) assumptions.push_back(state_->guard(fact));
  }
  return verdict_of(check_within(state_->solver, kRelaxationWork, assumptions));
}

Facts Relaxation::core() {
  Facts result;
  for (const z3::expr& name : state_->solver.unsat_core()) {
    result.push_back(state_->guarded.at(name.id()));
  }
  return result;
}

mpq_class Relaxation::value(const Polynomial& polynomial) {
  State& state = *state_;
  if (!state.model) state.model = state.solver.get_model();
  mpq_class result = polynomial.constant();
  for (const auto& [monomial, factor] : polynomial.terms()) {
    if (monomial.empty()) continue;
    const auto [place, fresh] = state.values.try_emplace(monomial);
    if (fresh) place->second = rational(state.model->eval(state.column(monomial), true));
    result += factor * place->second;
  }
  return result;
}

}  // namespace smtlink::certificate
