// The quantified variables become free ones. A descent then says how many steps are enough, and
// that number is the witness.
#include "induction/settling/eventually.h"

#include "induction/settling/settling.h"
#include "term/primitives.h"

namespace smtlink::induction {
namespace {

bool is_quantifier(building::World& world, const Value& term) {
  if (!is_call(term) || term::is_primitive(term.car()) ||
      term::op_of(term.car()) != term::Op::kOther)
    return false;
  const building::Function& function = world.function(term.car());
  return function.definition != nullptr && function.definition->entry.car().is_keyword("LEMMA");
}

// DEFUN-SK names the theorem that a witness suffices after the function.
const kernel::Source* sufficiency_of(building::World& world, const Value& claim) {
  if (!is_quantifier(world, claim)) return nullptr;
  const Value& name = claim.car();
  const kernel::Source& theorem =
      world.theorem(Value::symbol(name.text() + "-SUFF", name.package()));
  const bool fits = theorem.formula.car() == sym<"IMPLIES">() && theorem.formula[2].car() == name &&
                    theorem.variables.size() == claim.length();
  return fits ? &theorem : nullptr;
}

// ACL2 keeps a definition with IF in place of IMPLIES and NOT.
Value as_implication(const Value& term) {
  if (term.car() != sym<"IF">()) return term;
  if (term[2] == truth(true) && term[3] == truth(false)) return term[1];
  if (term[2] == truth(false) && term[3] == truth(true)) return negation(term[1]);
  if (term[3] == truth(true)) return call<"IMPLIES">(term[1], as_implication(term[2]));
  if (term[2] == truth(true)) return call<"IMPLIES">(negation(term[1]), as_implication(term[3]));
  if (term[2] == truth(false)) return conjunction({negation(term[1]), as_implication(term[3])});
  return call<"IF">(term[1], as_implication(term[2]), term[3]);
}

// A universal claim holds if it does at its own witness, for which a new variable then stands.
Value opened(building::World& world, const Value& claim, Terms& taken, Substitution& witnesses) {
  if (!is_quantifier(world, claim)) return claim;
  const building::Function& function = world.function(claim.car());
  const Value body = flat(function.body, paired(function.formals, claim.cdr().items()));
  Substitution variables;
  for (const Value& witness : subterms(body, [&](const Value& part) {
         return is_call(part) && part.cdr() == claim.cdr() &&
                part.car().text().ends_with("-WITNESS");
       })) {
    variables.emplace_back(witness, fresh_variable(sym<"LATER">(), "-", taken));
    witnesses.emplace_back(variables.back().second, witness);
  }
  return as_implication(replaced(body, variables));
}

}  // namespace

Answer prove_eventually(Problem& problem, const Value& literals, const building::Options& options,
                        const planner::Tools& tools) {
  const Value last = literals.items().back();
  const Value claim = last.cdr().is_nil() ? flat(last.car()) : Value();
  const kernel::Source* found = sufficiency_of(problem.world, claim);
  if (found == nullptr) return {};
  const kernel::Source& theorem = *found;
  Substitution actuals = paired(theorem.formula[2].cdr().items(), claim.cdr().items());
  Terms taken = problem.variables;
  const Value step = fresh_variable(sym<"STEP">(), "-", taken);
  for (const Value& variable : theorem.variables) {
    if (lookup(actuals, variable) == nullptr) actuals.emplace_back(variable, step);
  }
  Terms hypotheses = joined(problem.hypotheses, {call<"NATP">(step)});
  Substitution witnesses;
  Terms claims;
  for (const Value& part : conjuncts(flat(theorem.formula[1], actuals))) {
    const bool is_about_the_step =
        !is_quantifier(problem.world, part) &&
        problem.unfolder.recurrences(problem.unfolder.exposed(part)).empty();
    if (!is_about_the_step) claims.push_back(opened(problem.world, part, taken, witnesses));
  }
  if (claims.empty()) return {};
  const Value goal = implication(hypotheses, conjunction(claims));
  Problem inner(literals_of({goal}), options, tools);
  inner.prover.allowance = problem.prover.allowance;
  inner.prover.begin_turn(problem.prover.turn());
  for (Loop& loop : Loop::of(inner)) {
    const auto course = Course::of(inner, loop);
    const auto steps = course ? prove_descent(*course) : std::nullopt;
    if (!steps) continue;
    const Substitution witnessed{{step, *steps}};
    const Value shown = replaced(replaced(inner.goal(), witnesses), witnessed);
    Answer answer = inner.prover.finish(
        literals, shown, {{&theorem, replaced(replaced(theorem.variables, actuals), witnessed)}});
    if (!answer.proved()) continue;
    answer.report = {Value::string("Smtlink proved that this many steps are enough:"),
                     Value::list({Value::keyword("TERM"), *steps})};
    return answer;
  }
  return {};
}

}  // namespace smtlink::induction
