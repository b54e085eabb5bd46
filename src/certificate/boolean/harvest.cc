#include "certificate/boolean/harvest.h"

#include <z3++.h>

#include <algorithm>
#include <cstdlib>
#include <unordered_map>
#include <unordered_set>

#include "certificate/boolean/cases.h"
#include "certificate/conjunction/linear.h"
#include "tuning/tuning.h"

namespace smtlink::certificate {
namespace {

// Gives Z3 nothing but clauses over inequalities, so that its lemmas are about our own atoms.
class Harvester {
 public:
  Harvester(Context& context, Problem& problem, z3::context& z3)
      : context_(context), problem_(problem), z3_(z3) {}

  std::vector<Lemma> run(std::vector<Clause> clauses) && {
    name_inequalities();
    for (const Lemma& lemma : lemmas_) clauses.push_back(lemma.clause);
    if (!refute_cases(clauses) && refute(clauses, tuning::kHarvestWork) != z3::unsat) return {};
    return std::move(lemmas_);
  }

 private:
  z3::check_result refute(const std::vector<Clause>& clauses, unsigned work) {
    z3::solver solver(z3_, z3::solver::simple());
    z3::params params(z3_);
    params.set("rlimit", work);
    params.set("auto_config", false);
    params.set("relevancy", 0U);
    params.set("arith.solver", 2U);
    params.set("arith.propagate_eqs", false);
    params.set("ctrl_c", false);
    solver.set(params);
    for (const Clause& clause : clauses) {
      z3::expr_vector literals(z3_);
      for (const int literal : clause) literals.push_back(expression(literal));
      solver.add(z3::mk_or(literals));
    }
    const z3::check_result result = solver.check();
    if (result == z3::unsat) collect(solver.proof());
    return result;
  }

  // Each conflict costs Z3 as much as the whole formula is long, so a case is first tried among its
  // neighbours. CLAUSES gains the denial of those that the lemmas now refute. Says if that is all.
  bool refute_cases(std::vector<Clause>& clauses) {
    const Cases cases(problem_.formula());
    const std::vector<Clause> groups = cases.groups();
    int refuted = 0;
    int open = 0;
    int radius = 1;  // What one group needs, the next is likely to need too.
    for (const Clause& group : groups) {
      z3::check_result result = z3::sat;
      for (int wider = radius; result == z3::sat; ++wider) {
        const auto near = cases.near(group, wider);
        result = near ? refute(part(clauses, group, *near), tuning::kCaseWork) : z3::unknown;
        if (result == z3::unsat) radius = wider;
      }
      if (result == z3::unsat) {
        ++refuted;
        for (const int literal : group) clauses.push_back({-literal});
      } else if (++open >= refuted + tuning::kUnrefutedCases) {
        return false;
      }
    }
    return refuted > 0 && open == 0;
  }

  // GROUP, the NEAR literals, and those of CLAUSES that speak only of what is under these.
  std::vector<Clause> part(const std::vector<Clause>& clauses, const Clause& group,
                           const std::vector<int>& near) {
    std::vector<int> literals = near;
    literals.insert(literals.end(), group.begin(), group.end());
    std::vector<bool> under(problem_.formula().nodes.size());
    for (const core::Id id : nodes_under(problem_.formula(), literals)) under[id] = true;
    const auto is_under = [&](int literal) {
      return std::ranges::all_of(subjects(std::abs(literal)), [&](auto id) { return under[id]; });
    };
    std::vector<Clause> result{group};
    for (const Clause& clause : clauses) {
      if (std::ranges::all_of(clause, is_under)) result.push_back(clause);
    }
    for (const int literal : near) result.push_back({literal});
    return result;
  }

  const std::set<Variable>& subjects(int atom) {
    const auto [place, fresh] = subjects_.try_emplace(atom);
    if (fresh) {
      place->second = problem_.is_comparison(atom) ? problem_.stated(atom)->polynomial.variables()
                                                   : std::set{static_cast<Variable>(atom)};
    }
    return place->second;
  }

  // A polynomial with leading coefficient 1, which is not negative, or is positive.
  using Inequality = std::pair<Polynomial, Signs>;

  // FACT as an inequality, and 1, or as the negation of one, and -1.
  static std::pair<Inequality, int> canonical(const Fact& fact) {
    const Fact monic = scaled(1 / fact->polynomial.leading_coefficient(), fact);
    const bool negated = (monic->signs & kNegative) != 0;
    return {{monic->polynomial, negated ? complement(monic->signs) : monic->signs},
            negated ? -1 : 1};
  }

  int literal_for(const Polynomial& polynomial, Signs signs) {
    const auto [inequality, sign] = canonical(node_fact(0, 0, polynomial, signs));
    const auto [place, fresh] = literals_.try_emplace(inequality);
    if (fresh) place->second = problem_.define(inequality.first, inequality.second);
    return sign * place->second;
  }

  void note(const Fact& absurd) {
    if (is_absurd(absurd)) lemmas_.push_back(lemma_from(absurd));
  }

  // Returns the literals for its two sides.
  std::array<int, 2> split_equation(const Fact& equation) {
    const std::array sides{literal_for(equation->polynomial, kNonNegative),
                           literal_for(equation->polynomial, kNonPositive)};
    for (const int side : sides) note(clash(equation, problem_.stated(-side)));
    return sides;
  }

  static Fact scaled_like(const Fact& fact, const Fact& model) {
    return scaled(model->polynomial.leading_coefficient() / fact->polynomial.leading_coefficient(),
                  fact);
  }

  void name_inequalities() {
    std::vector<int> equations;
    for (int atom = 1; atom < problem_.atom_count(); ++atom) {
      if (!problem_.is_comparison(atom)) continue;
      if (atom < problem_.node_count() && !problem_.is_live(atom)) continue;
      const Fact fact = problem_.stated(atom);
      if (fact->polynomial.is_constant()) continue;
      if (fact->signs == kZero || fact->signs == kNonZero) {
        equations.push_back(fact->signs == kZero ? atom : -atom);
        continue;
      }
      const auto [inequality, sign] = canonical(fact);
      const int first = sign * literals_.try_emplace(inequality, sign * atom).first->second;
      if (first == atom) continue;
      for (const int way : {1, -1})
        note(clash(problem_.stated(way * atom), problem_.stated(-way * first)));
    }
    for (const int literal : equations) {
      const Fact unequal = problem_.stated(-literal);
      const auto [above, below] = split_equation(problem_.stated(literal));
      note(both(both(unequal, scaled_like(problem_.stated(above), unequal)),
                scaled_like(problem_.stated(below), unequal)));
    }
    for (core::Id id = 0; id < problem_.formula().nodes.size(); ++id) {
      if (!problem_.is_live(id) || problem_.is_boolean(id) ||
          problem_.node(id).op != core::Op::kIf) {
        continue;
      }
      for (const bool taken : {true, false}) {
        if (const Fact& branch = problem_.branch(id, taken);
            branch->signs == kZero && !is_absurd(branch)) {
          split_equation(branch);
        }
      }
    }
    for (const auto& [inequality, literal] : literals_) {
      const z3::expr said = expression(inequality);
      expressions_.emplace(std::abs(literal), literal > 0 ? said : !said);
    }
  }

  z3::expr number(const mpq_class& q) { return z3_.real_val(q.get_str().c_str()); }

  z3::expr expression(const Inequality& inequality) {
    z3::expr_vector terms(z3_);
    for (const auto& [monomial, factor] : inequality.first.terms()) {
      if (monomial.empty()) continue;
      const auto [place, fresh] = columns_.try_emplace(monomial, columns_.size());
      if (fresh) monomials_.push_back(monomial);
      const z3::expr column = z3_.constant(z3_.int_symbol(place->second), z3_.real_sort());
      terms.push_back(factor == 1 ? column : number(factor) * column);
    }
    const z3::expr left = terms.size() == 1 ? terms[0] : z3::sum(terms);
    const z3::expr right = number(-inequality.first.constant());
    return inequality.second == kPositive ? !(left <= right) : left >= right;
  }

  z3::expr expression(int literal) {
    const int atom = std::abs(literal);
    const auto known = expressions_.find(atom);
    const z3::expr said = known != expressions_.end()
                              ? known->second
                              : z3_.constant(z3_.int_symbol(atom), z3_.bool_sort());
    return literal > 0 ? said : !said;
  }

  Polynomial polynomial_of(const z3::expr& term) {
    if (term.is_numeral()) return Polynomial(mpq_class(Z3_get_numeral_string(z3_, term)));
    if (term.is_const()) return {monomials_.at(term.decl().name().to_int()), 1};
    const bool is_product = term.decl().decl_kind() == Z3_OP_MUL;
    Polynomial result = polynomial_of(term.arg(0));
    for (unsigned i = 1; i < term.num_args(); ++i) {
      result =
          is_product ? result * polynomial_of(term.arg(i)) : result + polynomial_of(term.arg(i));
    }
    return result;
  }

  // 0 for anything but an inequality.
  int literal_of(const z3::expr& said) {
    if (said.is_not()) return -literal_of(said.arg(0));
    const Z3_decl_kind kind = said.decl().decl_kind();
    if (kind != Z3_OP_LE && kind != Z3_OP_GE) return 0;
    const auto [place, fresh] = read_.try_emplace(said.id());
    if (!fresh) return place->second;
    const Polynomial gap = polynomial_of(said.arg(0)) - polynomial_of(said.arg(1));
    if (gap.is_constant()) return 0;
    return place->second = literal_for(gap, kind == Z3_OP_GE ? kNonNegative : kNonPositive);
  }

  static z3::expr conclusion_of(const z3::expr& proof) { return proof.arg(proof.num_args() - 1); }

  void prove_again(const z3::expr& step) {
    std::set<int> conflict;
    for (unsigned i = 0; i + 1 < step.num_args(); ++i) {
      conflict.insert(literal_of(conclusion_of(step.arg(i))));
    }
    const z3::expr conclusion = conclusion_of(step);
    for (unsigned i = 0; conclusion.is_or() && i < conclusion.num_args(); ++i) {
      conflict.insert(-literal_of(conclusion.arg(i)));
    }
    if (!conclusion.is_or() && !conclusion.is_false()) conflict.insert(-literal_of(conclusion));
    if (conflict.contains(0) || !conflicts_.insert(conflict).second) return;
    Facts facts;
    for (const int literal : conflict) facts.push_back(problem_.comparison(literal));
    note(combine_core(context_, facts));
  }

  void collect(const z3::expr& proof) {
    read_.clear();  // Z3 gives out the numbers of an earlier proof again.
    std::unordered_set<unsigned> seen;
    for (std::vector<z3::expr> pending{proof}; !pending.empty();) {
      const z3::expr step = pending.back();
      pending.pop_back();
      if (!step.is_app() || !seen.insert(step.id()).second) continue;
      if (step.decl().decl_kind() == Z3_OP_PR_TH_LEMMA) prove_again(step);
      for (unsigned i = 0; i + 1 < step.num_args(); ++i) pending.push_back(step.arg(i));
    }
  }

  Context& context_;
  Problem& problem_;
  z3::context& z3_;
  std::map<Inequality, int> literals_;
  std::unordered_map<int, z3::expr> expressions_;  // By atom.
  std::unordered_map<unsigned, int> read_;         // Literals, by Z3's own numbers.
  std::unordered_map<int, std::set<Variable>> subjects_;
  std::map<Monomial, int> columns_;
  std::vector<Monomial> monomials_;
  std::set<std::set<int>> conflicts_;
  std::vector<Lemma> lemmas_;
};

}  // namespace

std::vector<Lemma> harvest_lemmas(Context& context, Problem& problem, std::vector<Clause> clauses) {
  z3::config config;
  config.set("proof", true);
  z3::context z3(config);
  return Harvester(context, problem, z3).run(std::move(clauses));
}

}  // namespace smtlink::certificate
