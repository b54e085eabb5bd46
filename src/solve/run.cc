#include "solve/run.h"

#include "solve/messages.h"
#include "trusted/channel.h"
#include "trusted/translation.h"
#include "work/meter.h"

namespace smtlink::solve {

std::string describe_model(const z3::model& model, const core::Formula& formula,
                           const std::vector<z3::expr>& terms) {
  std::string reply = "sat";
  for (std::size_t id = 0; id < terms.size(); ++id) {
    if (!is_variable(formula.nodes[id].op)) continue;
    z3::expr value = model.eval(terms[id], true);
    reply += value.is_algebraic() ? " ~" : " ";
    if (value.is_algebraic()) {
      for (const z3::expr& coefficient : value.algebraic_poly())
        reply.append(Z3_get_numeral_string(value.ctx(), coefficient)).push_back(':');
    }
    if (value.is_algebraic()) value = value.algebraic_lower(30);
    if (value.is_bool()) value = value.ctx().int_val(value.is_true() ? 1 : 0);
    reply += Z3_get_numeral_string(value.ctx(), value);
  }
  return reply;
}

namespace {

constexpr unsigned kWidestProduct = 64;

// It bounds the variables, so finding no model shows nothing.
std::string search_small_models(z3::context& context, const core::Formula& formula) {
  const std::vector<z3::expr> terms = trusted::translate(context, formula, /*exact=*/true);
  z3::params wide(context);
  wide.set("nla2bv_max_bv_size", kWidestProduct);
  z3::tactic steps(context, "simplify");
  for (const char* name : {"propagate-values", "solve-eqs", "elim-term-ite", "simplify"})
    steps = steps & z3::tactic(context, name);
  steps = steps & z3::with(z3::tactic(context, "nla2bv"), wide);
  for (const char* name : {"simplify", "bit-blast", "sat"})
    steps = steps & z3::tactic(context, name);
  z3::solver solver = steps.mk_solver();
  for (const core::Id id : formula.assertions) solver.add(terms.at(id));
  if (solver.check() != z3::sat) return "unknown no small model was found";
  return describe_model(solver.get_model(), formula, terms);
}

}  // namespace

RunLimit::RunLimit(z3::context& context, int resources) : context_(context) {
  context.set("rlimit", resources);
}

RunLimit::~RunLimit() { context_.set("rlimit", 0); }

std::string run_z3(z3::context& context, std::string_view strategy, const core::Formula& formula) {
  const bool exact = trusted::take_word(strategy) == "exact";
  trusted::Run run{trusted::take_word(strategy)};
  run.variant = std::stoul(std::string(strategy));
  const work::Pricing pricing(run.method == "nlsat" ? work::kZ3Nlsat : work::kZ3Core);
  if (run.method == "bits") return search_small_models(context, formula);
  const trusted::Answer answer = trusted::ask(context, formula, exact, run);
  if (answer.result == z3::unsat) return "unsat";
  if (answer.result == z3::unknown) return "unknown " + answer.solver.reason_unknown();
  return describe_model(answer.simplified.convert_model(answer.solver.get_model()), formula,
                        trusted::translate(context, formula, exact));
}

}  // namespace smtlink::solve
