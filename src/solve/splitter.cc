#include "solve/splitter.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "solve/messages.h"
#include "solve/run.h"
#include "solve/shape.h"

namespace smtlink::solve {
namespace {

using core::Id;
using core::Op;

constexpr std::size_t kMostValues = 40;
constexpr int kPruningEffort = 300000;  // In Z3's resource units: some tens of milliseconds.

core::Formula restricted(core::Formula formula, const std::vector<std::size_t>& positions) {
  std::vector<Id> kept;
  kept.reserve(positions.size());
  for (const std::size_t position : positions) kept.push_back(formula.assertions[position]);
  formula.assertions = kept;
  return formula;
}

// NODE is a comparison or Boolean variable, and HOLDS is its truth; or NODE is an integer variable,
// and HOLDS says whether it equals VALUE.
core::Formula assume(core::Formula formula, Id node, long value, bool holds) {
  const auto add = [&](const core::Node& added) {
    formula.nodes.push_back(added);
    return static_cast<Id>(formula.nodes.size() - 1);
  };
  const core::Node old = formula.nodes.at(node);
  Id test = 0;
  if (old.op == Op::kInt) {
    const core::Node number{Op::kNumber, {}, value};
    test = add({Op::kEqual, {node, add(number)}});
    if (holds) formula.nodes[node] = number;
  } else {
    test = add(old);
    formula.nodes[node] = {holds ? Op::kTrue : Op::kFalse};
  }
  formula.assertions.push_back(holds ? test
                                     : add({Op::kIf, {test, add({Op::kFalse}), add({Op::kTrue})}}));
  return formula;
}

class Splitter {
 public:
  Splitter(z3::context& context, const core::Formula& formula)
      : context_(context), original_(formula) {}

  std::string run() { return search(original_, {}, true) ? "unsat" : reply_; }

 private:
  bool search(const core::Formula& formula, std::set<Id> unbounded, bool at_root) {
    const Shape shape(formula);
    const std::vector<Id> conditionals = shape.conditionals_in_products();
    for (const Id variable : shape.integers_in_products()) {
      if (unbounded.contains(variable)) continue;
      const std::vector<std::size_t> linear = shape.linear_assertions();
      if (const auto values = values_of(variable, restricted(formula, linear))) {
        return enumerate(formula, variable, *values, unbounded);
      }
      unbounded.insert(variable);
    }
    if (conditionals.empty() && at_root) return false;
    const std::vector<std::size_t> settled = shape.assertions_without(conditionals);
    if (conditionals.empty()) return finish(formula, settled, shape.has_integers());
    if (const RunLimit limit(context_, kPruningEffort); closes(formula, settled, "real nlsat 0"))
      return true;
    const Id atom = shape.first_atom(conditionals.front());
    return search(assume(formula, atom, 0, true), unbounded, false) &&
           search(assume(formula, atom, 0, false), unbounded, false);
  }

  // All the values that LINEAR allows the variable, if they are few.
  std::optional<std::vector<long>> values_of(Id variable, core::Formula linear) {
    const RunLimit limit(context_, kPruningEffort);
    std::vector<long> values;
    while (values.size() <= kMostValues) {
      const std::string reply = run_z3(context_, "exact smt 0", linear);
      if (reply == "unsat") return values;
      if (!reply.starts_with("sat ")) break;
      const mpz_class value = read_model(linear, reply.substr(4)).values[variable].get_num();
      if (!value.fits_slong_p()) break;
      values.push_back(value.get_si());
      linear = assume(linear, variable, values.back(), false);
    }
    return std::nullopt;
  }

  bool enumerate(core::Formula formula, Id variable, const std::vector<long>& values,
                 const std::set<Id>& unbounded) {
    for (const long value : values) {
      if (!search(assume(formula, variable, value, true), unbounded, false)) return false;
      formula = assume(formula, variable, value, false);
    }
    return closes(formula, Shape(formula).linear_assertions(), "exact smt 0");
  }

  bool closes(const core::Formula& formula, const std::vector<std::size_t>& positions,
              const std::string& strategy) {
    try {
      last_ = run_z3(context_, strategy, restricted(formula, positions));
    } catch (const z3::exception& error) {
      last_ = fmt::format("unknown {}", error.msg());
    }
    return last_ == "unsat";
  }

  // Nothing is left to split, so the case is refuted or it has a model.
  bool finish(const core::Formula& formula, const std::vector<std::size_t>& all, bool integers) {
    if (closes(formula, all, "real nlsat 0")) return true;
    if (integers && last_.starts_with("sat") && read_model(formula, values_in(last_)).relaxed &&
        closes(formula, all, "exact smt 0")) {
      return true;
    }
    reply_ = last_.starts_with("sat")
                 ? original_model(formula, read_model(formula, values_in(last_)))
                 : last_;
    return false;
  }

  static std::string_view values_in(std::string_view reply) {
    return reply.substr(std::min<std::size_t>(reply.size(), 4));
  }

  // Splitting has turned some of the original's variables into constants.
  [[nodiscard]] std::string original_model(const core::Formula& formula, Outcome model) const {
    for (Id id = 0; id < original_.nodes.size(); ++id) {
      const core::Node& node = formula.nodes[id];
      if (!is_variable(node.op)) model.values[id] = node.op == Op::kTrue ? 1 : node.number;
    }
    return "sat " + print_model(original_, model);
  }

  z3::context& context_;
  const core::Formula& original_;
  std::string last_;  // Z3's latest reply.
  std::string reply_ = "unknown there is nothing to split";
};

}  // namespace

std::string search_cases(z3::context& context, const core::Formula& formula) {
  return Splitter(context, formula).run();
}

}  // namespace smtlink::solve
