#include "planner/explain.h"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <numeric>
#include <set>

#include "building/limits.h"
#include "building/nodes.h"
#include "solve/smtlib.h"
#include "term/pretty.h"

namespace smtlink::planner {
namespace {

constexpr std::size_t kMostListed = 60;
constexpr std::size_t kMostSuspects = 6;

std::string show(const Builder& builder, Id id) {
  const auto term = term_of(builder, id);
  return term ? term::show_term(*term) : "(" + term::show_value(builder.node(id).head) + " ...)";
}

bool mentions_ours(const Value& term) {
  bool found = false;
  term::for_each_call(term, [&](const Value& call) { found = found || term::is_ours(call.car()); });
  return found;
}

void add_section(Lines& lines, const std::string& title, const Lines& items, std::size_t most) {
  if (items.empty()) return;
  lines.push_back(title);
  for (std::size_t i = 0; i < std::min(items.size(), most); ++i) lines.push_back("  " + items[i]);
  if (items.size() > most) lines.push_back(fmt::format("  and {} more", items.size() - most));
}

std::string show_instance(const Builder& builder, const Builder::Reason& reason) {
  if (reason.source->is_claim()) return term::show_term(reason.source->formula);
  std::string text = reason.source->name;
  const char* separator = " with ";
  for (const auto& [variable, id] : reason.bindings) {
    text += std::exchange(separator, ", ") + term::show_local_name(variable) + " = " +
            show(builder, id);
  }
  return text;
}

// The user's functions whose calls were replaced by these nodes, or by their parts.
std::set<std::string> definitions_under(const Builder& builder, std::vector<Id> stack) {
  std::set<std::string> names;
  std::unordered_set<Id> seen;
  while (!stack.empty()) {
    const Id id = stack.back();
    stack.pop_back();
    if (!seen.insert(id).second) continue;
    stack.insert(stack.end(), builder.node(id).args.begin(), builder.node(id).args.end());
    for (const Call* call : builder.calls_giving(id)) {
      if (call->closed || builder.is_interpreted(call->key.function)) continue;
      if (!builder.world().function(call->key.function).predefined &&
          !term::is_ours(call->key.function)) {
        names.insert(term::show_value(call->key.function));
      }
    }
  }
  return names;
}

}  // namespace

Lines explain_proof(const Builder& builder, const std::vector<model::Literal>& literals,
                    const kernel::Abstraction& abstraction,
                    const std::vector<std::size_t>& needed) {
  std::set<std::size_t> facts;
  for (const std::size_t position : needed) {
    if (const auto fact = abstraction.facts.at(position)) facts.insert(*fact);
  }
  // Types refuted the goal, and any of the facts so far may have given them.
  for (std::size_t i = 0; builder.kernel().graph().contradictory() && i < builder.reasons().size();
       ++i) {
    facts.insert(i);
  }
  Lines hypotheses;
  Lines claims;
  Lines instances;
  std::vector<Id> roots;
  std::set<std::string> unfolded;
  for (const std::size_t fact : facts) {
    const Builder::Reason& reason = builder.reasons()[fact];
    roots.push_back(builder.kernel().facts()[fact].node);
    if (reason.source == nullptr) {
      if (reason.literal + 1 == literals.size()) continue;
      const auto& [term, truth] = literals[reason.literal];
      hypotheses.push_back(term::show_term(truth ? term : Value::list({term::sym<"NOT">(), term})));
    } else if (reason.source->entry[1] == reason.source->formula[1].car()) {
      unfolded.insert(reason.source->name);
    } else {
      (reason.source->is_claim() ? claims : instances).push_back(show_instance(builder, reason));
    }
  }
  unfolded.merge(definitions_under(builder, roots));
  Lines lines{"The proof used the types of the goal's terms, and what is listed here."};
  add_section(lines, "Hypotheses:", hypotheses, kMostListed);
  add_section(lines, "Claims from the hint:", claims, kMostListed);
  add_section(lines, "Definitions:", {unfolded.begin(), unfolded.end()}, kMostListed);
  add_section(lines, "Lemma instances:", instances, kMostListed);
  return lines;
}

Lines explain_circuit(const Builder& builder, const std::vector<model::Literal>& literals,
                      const kernel::Abstraction& abstraction) {
  std::vector<std::size_t> all(abstraction.facts.size());
  std::iota(all.begin(), all.end(), 0);
  Lines lines = explain_proof(builder, literals, abstraction, all);
  lines[0] = "The proof went bit by bit, through a circuit built from what is listed here.";
  return lines;
}

Lines explain_model(const Builder& builder, const kernel::Abstraction& abstraction,
                    const solve::Outcome& outcome, const model::Model& model) {
  Lines irrational;
  Lines fractional;
  Lines opaque;
  for (Id id = 0; id < abstraction.views.size(); ++id) {
    const auto& view = abstraction.views[id];
    const auto value = model.value(id);
    if (!view || !value || !builder.node(id).opaque() || !model.relevant(id)) continue;
    if (const auto term = term_of(builder, id); term && mentions_ours(*term)) continue;
    const auto is_irrational = [&](core::Id part) {
      return std::ranges::find(outcome.irrational, part) != outcome.irrational.end();
    };
    const kernel::Node& node = builder.node(id);
    const bool is_approximate = is_irrational(view->real) || is_irrational(view->imaginary);
    if (is_approximate && node.type != kernel::kInteger) {
      const double real = value->real().get_d();
      irrational.push_back(show(builder, id) + " is about " +
                           (value->is_rational() ? fmt::format("{:.8g}", real)
                                                 : fmt::format("#c({:.8g} {:.8g})", real,
                                                               value->imaginary().get_d())));
    } else if (node.type == kernel::kInteger && !value->is_integer()) {
      fractional.push_back(show(builder, id) +
                           (is_approximate ? fmt::format(" is about {:.8g}", value->real().get_d())
                                           : " = " + term::show_value(*value)));
    } else if (node.op == Op::kOther && node.head != term::sym<"UNARY-/">() &&
               node.head != term::sym<"FLOOR">() && opaque.size() <= kMostSuspects) {
      opaque.push_back(show(builder, id) + " = " +
                       (model::is_abstract(*value) ? "some object" : term::show_value(*value)));
    }
  }
  Lines lines;
  if (!irrational.empty() && fractional.empty() && !term::has_reals()) {
    add_section(lines,
                "The solver found only an irrational value, which is no ACL2 number:", irrational,
                kMostSuspects);
    lines.emplace_back(
        "The goal may hold for the rationals though it fails for the reals. That needs an argument "
        "about divisibility, which ACL2 can make.");
  } else if (!fractional.empty()) {
    add_section(lines, "The solver found only a model that gives an integer a fractional value:",
                fractional, kMostSuspects);
    lines.emplace_back("Try bounding the integers, or give a lemma about them with :lemmas.");
  } else {
    opaque.resize(std::min(opaque.size(), kMostSuspects));
    lines.emplace_back(
        "The goal may be false: the solver found values for which Smtlink could not prove it.");
    add_section(lines,
                "Evaluation did not bear them out. They rest on what the solver chose for opaque "
                "terms, such as:",
                opaque, kMostSuspects);
    lines.emplace_back(opaque.empty() ? "Evaluation gave up on them, since it takes too many "
                                        "steps. State the value of a costly call with :hypotheses."
                                      : "If the goal is true, prove a lemma about those, or state "
                                        "the missing fact with :hypotheses.");
  }
  return lines;
}

std::string describe_variables(const Builder& builder, const kernel::Abstraction& abstraction) {
  std::string comments;
  const auto describe = [&](core::Id variable, const std::string& meaning) {
    const core::Op op = abstraction.formula.nodes[variable].op;
    if (op == core::Op::kBool || op == core::Op::kInt || op == core::Op::kReal) {
      comments += fmt::format("; {} is {}\n", solve::smtlib_name(variable), meaning);
    }
  };
  for (Id id = 0; id < abstraction.views.size(); ++id) {
    const auto& view = abstraction.views[id];
    if (!view || !builder.node(id).opaque()) continue;
    std::string term = show(builder, id);
    // A line break would let a name escape from the comment that holds it.
    std::ranges::replace_if(
        term, [](char c) { return c == '\n' || c == '\r'; }, ' ');
    const bool rational = builder.has_type(id, kernel::kRational);
    describe(view->truth, term);
    describe(view->kind.value_or(0), "the kind (0 number, 1 nil, 2 t, else other) of " + term);
    describe(view->real, (rational ? "" : "the real part of ") + term);
    describe(view->imaginary, "the imaginary part of " + term);
  }
  return comments;
}

void write_smtlib(const std::string& file, const Builder& builder,
                  const kernel::Abstraction& abstraction) {
  std::ofstream out(file);
  out << "; The goal is proved if this is unsatisfiable.\n"
      << describe_variables(builder, abstraction) << solve::to_smtlib(abstraction.formula);
  out.close();
  if (out.fail()) {
    throw Refusal("The query could not be written to " + file +
                  ". Give :smtlib a file in a folder that exists and can be written.");
  }
}

}  // namespace smtlink::planner
