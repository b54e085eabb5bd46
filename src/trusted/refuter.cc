#include "trusted/refuter.h"

#include <sstream>

#include "trusted/cases.h"

namespace smtlink::trusted {
namespace {

using core::Op;

// Z3 wants both operands of one sort.
z3::expr beside(const z3::expr& term, const z3::expr& other) {
  return term.is_int() && other.is_real() ? z3::to_real(term) : term;
}

z3::expr translate_node(z3::context& context, const core::Node& node,
                        const std::vector<z3::expr>& terms, const z3::sort& integer) {
  const auto variable = [&](const z3::sort& sort) {
    return context.constant(context.int_symbol(static_cast<int>(terms.size())), sort);
  };
  const auto operand = [&](int i, int other) {
    return beside(terms.at(node.args.at(i)), terms.at(node.args.at(other)));
  };
  switch (node.op) {
    case Op::kTrue:
      return context.bool_val(true);
    case Op::kFalse:
      return context.bool_val(false);
    case Op::kNumber:
      return node.number.get_den() == 1 && integer.is_int()
                 ? context.int_val(node.number.get_str().c_str())
                 : context.real_val(node.number.get_str().c_str());
    case Op::kBool:
      return variable(context.bool_sort());
    case Op::kInt:
      return variable(integer);
    case Op::kReal:
      return variable(context.real_sort());
    case Op::kAdd:
      return operand(0, 1) + operand(1, 0);
    case Op::kMultiply:
      return operand(0, 1) * operand(1, 0);
    case Op::kLess:
      return operand(0, 1) < operand(1, 0);
    case Op::kEqual:
      return operand(0, 1) == operand(1, 0);
    case Op::kIf:
      return z3::ite(terms.at(node.args[0]), operand(1, 2), operand(2, 1));
  }
  throw z3::exception("unknown operator");
}

z3::tactic in_turn(z3::context& context, std::initializer_list<const char*> names) {
  z3::tactic result(context, "simplify");
  for (const char* name : names) result = result & z3::tactic(context, name);
  return result;
}

z3::solver solver_for(z3::context& context, const std::string& method) {
  if (method == "smt") return {context, z3::solver::simple()};
  if (method == "nlsat") return z3::tactic(context, "qfnra-nlsat").mk_solver();
  if (method == "ordered") {
    return in_turn(context, {"elim-term-ite", "simplify", "tseitin-cnf", "nlsat"}).mk_solver();
  }
  if (method == "default") return z3::tactic(context, "default").mk_solver();
  throw z3::exception("unknown method");
}

}  // namespace

std::vector<z3::expr> translate(z3::context& context, const core::Formula& formula, bool exact) {
  const z3::sort integer = exact ? context.int_sort() : context.real_sort();
  std::vector<z3::expr> terms;
  terms.reserve(formula.nodes.size());
  for (const core::Node& node : formula.nodes) {
    terms.push_back(translate_node(context, node, terms, integer));
  }
  return terms;
}

std::string describe_model(const z3::model& model, const core::Formula& formula,
                           const std::vector<z3::expr>& terms) {
  std::string reply = "sat";
  for (std::size_t id = 0; id < terms.size(); ++id) {
    const Op op = formula.nodes[id].op;
    if (op != Op::kBool && op != Op::kInt && op != Op::kReal) continue;
    z3::expr value = model.eval(terms[id], true);
    reply += value.is_algebraic() ? " ~" : " ";
    if (value.is_algebraic()) value = value.algebraic_lower(30);
    if (value.is_bool()) value = value.ctx().int_val(value.is_true() ? 1 : 0);
    reply += Z3_get_numeral_string(value.ctx(), value);
  }
  return reply;
}

std::string refute(z3::context& context, const std::string& strategy,
                   const core::Formula& formula) {
  std::istringstream words(strategy);
  std::string method;
  std::string reading;
  words >> method;
  if (method == "cases") {
    return refute_by_cases(context, words, formula) ? "unsat" : "unknown a case is open";
  }
  words >> reading;
  const std::vector<z3::expr> terms = translate(context, formula, reading == "exact");
  z3::goal whole(context);
  for (const core::Id id : formula.assertions) whole.add(terms.at(id));
  const z3::apply_result simpler = in_turn(context, {"propagate-values", "solve-eqs"})(whole);
  if (simpler.size() != 1) throw z3::exception("simplification split the goal");
  z3::solver solver = solver_for(context, method);
  solver.add(simpler[0].as_expr());
  // nlsat takes variables of high degree first, so true facts x^2k + 2 > 0 set its order.
  int degree = 8;
  for (std::size_t id = 0; words >> id; degree += 2) {
    solver.add(z3::pw(terms.at(id), degree) + 2 > 0);
  }
  const z3::check_result result = solver.check();
  if (result == z3::unsat) return "unsat";
  if (result == z3::unknown) return "unknown " + solver.reason_unknown();
  return describe_model(simpler[0].convert_model(solver.get_model()), formula, terms);
}

}  // namespace smtlink::trusted
