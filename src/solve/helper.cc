#include "solve/helper.h"

#include <unordered_map>

#include "certificate/writing/find.h"
#include "solve/messages.h"
#include "solve/probe.h"
#include "solve/run.h"
#include "solve/splitter.h"
#include "trusted/translation.h"
#include "wire/text.h"
#include "work/meter.h"

namespace smtlink::solve {
namespace {

std::string certify(z3::context& context, const core::Formula& formula) {
  const certificate::Finding found = certificate::find_certificate(context, formula);
  if (!found.certificate.is_nil()) return "certificate " + wire::print(found.certificate);
  return found.suspect.empty() ? "unknown its methods ran out"
                               : complete_model(context, formula, found.suspect);
}

std::string trim(z3::context& context, const core::Formula& formula, bool nlsat, bool exact) {
  const work::Pricing pricing(nlsat ? work::kZ3Nlsat : work::kZ3Core);
  const std::vector<z3::expr> terms = trusted::translate(context, formula, exact);
  z3::solver solver = nlsat ? z3::tactic(context, "qfnra-nlsat").mk_solver()
                            : z3::solver(context, z3::solver::simple());
  solver.set("unsat_core", true);
  std::unordered_map<unsigned, std::size_t> position_of;
  for (std::size_t i = 0; i < formula.assertions.size(); ++i) {
    const z3::expr label = context.bool_const(("a" + std::to_string(i)).c_str());
    position_of[label.id()] = i;
    solver.add(terms[formula.assertions[i]], label);
  }
  if (solver.check() != z3::unsat) return "unknown no core was found";
  std::string reply = "needed";
  for (const z3::expr& label : solver.unsat_core()) {
    reply += ' ';
    reply += std::to_string(position_of.at(label.id()));
  }
  return reply;
}

}  // namespace

std::string help(z3::context& context, const std::string& strategy, const core::Formula& formula) {
  std::string_view words = strategy;
  const std::string task = trusted::take_word(words);
  if (task == "run") return run_z3(context, words, formula);
  if (task == "split") return search_cases(context, formula);
  if (task == "probe") return probe(context, formula);
  if (task == "rational") return rational_model(context, formula, read_model(formula, words));
  if (task == "certify") return certify(context, formula);
  const bool nlsat = trusted::take_word(words) == "nlsat";
  return trim(context, formula, nlsat, words == "exact");
}

}  // namespace smtlink::solve
