#include "building/world.h"

#include <string>

#include "building/limits.h"
#include "term/pretty.h"
#include "term/primitives.h"
#include "term/term.h"
#include "term/terms.h"
#include "work/meter.h"

namespace smtlink::building {
namespace {

DataType read_data_type(const Value& answer) {
  DataType type{answer.property("RECOGNISER"),
                answer.property("FIXER"),
                answer.property("KIND"),
                answer.property("ELEMENT"),
                answer.property("KEY"),
                answer.property("VALUE"),
                {}};
  for (const Value& entry : answer.property("PRODUCTS").items()) {
    DataType::Product product{entry[0], entry[1], {}};
    for (const Value& field : entry.cdr().cdr().items()) {
      product.fields.push_back({field[0], field[1]});
    }
    type.products.push_back(std::move(product));
  }
  return type;
}

}  // namespace

Value World::ask(std::string_view question, const Value& name) {
  return host_.ask(Value::list({Value::keyword(question), name}));
}

const Function& World::function(const Value& name) {
  const auto [entry, is_new] = functions_.try_emplace(name);
  Function& function = entry->second;
  if (!is_new) return function;
  const Value answer = ask("FUNCTION", name);
  if (const Value& equation = answer.property("DEFINITION"); !equation.is_nil()) {
    function.definition = &keep(Source::theorem(name, equation));
  } else if (const Value& other = answer.property("CONSTRAINED-DEFINITION"); !other.is_nil()) {
    function.definition = &keep(Source::lemma(other[0], other[1]));
  }
  if (function.definition != nullptr) {
    function.formals = function.definition->formula[1].cdr().items();
    function.body = function.definition->formula[2];
  }
  function.clique = answer.property("RECURSIVE").items();
  function.recursive = !function.clique.empty();
  function.measure = answer.property("MEASURE");
  function.predefined = !answer.property("PREDEFINED").is_nil();
  function.of_stobj = !answer.property("STOBJ").is_nil();
  function.classical = answer.property("NON-CLASSICAL").is_nil();
  function.measured = answer.property("MEASURED").items();
  if (const Value& type = answer.property("DATA-TYPE"); !type.is_nil()) {
    function.data_type = read_data_type(type);
  }
  return function;
}

const Source& World::theorem(const Value& name) {
  const Source*& known = theorems_[name];
  if (known == nullptr) known = &keep(Source::theorem(name, ask("THEOREM", name)));
  return *known;
}

bool World::recurses_through_helper(const Value& name) {
  const auto [entry, is_new] = through_helpers_.try_emplace(name);
  bool& found = entry->second;
  if (!is_new) return found;
  const Function& own = function(name);
  for (const Value& call : terms::subterms(terms::flat(own.body),
                                           [&](const Value& part) { return part.car() == name; })) {
    for (const Value& argument :
         terms::replaced(own.measured, terms::paired(own.formals, call.cdr().items()))) {
      for (const Value& inner : terms::subterms(argument, terms::is_call)) {
        const Value& helper = inner.car();
        found = found || (!term::is_primitive(helper) && term::op_of(helper) == term::Op::kOther &&
                          function(helper).recursive && !function(helper).predefined);
      }
    }
  }
  return found;
}

const Source* World::termination(const Value& function) {
  const auto [entry, is_new] = terminations_.try_emplace(function);
  if (!is_new) return entry->second;
  const Value formula = ask("TERMINATION", function);
  if (!formula.is_cons() || term::is_quoted(formula)) return nullptr;
  const Value hints = Value::list(
      {Value::keyword("BY"), Value::list({Value::keyword("TERMINATION-THEOREM"), function})});
  const Value mark =
      Value::list({Value::string("the termination of " + term::show_value(function)), hints});
  return entry->second = &keep(Source::lemma(formula, mark));
}

void World::fetch(std::vector<Value> names) {
  std::erase_if(names, [&](const Value& name) { return theorems_.contains(name); });
  if (names.empty()) return;
  const std::vector<Value> formulas = ask("THEOREMS", Value::list(names)).items();
  for (std::size_t i = 0; i < names.size() && i < formulas.size(); ++i) {
    const Source*& known = theorems_[names[i]];
    if (known == nullptr && !formulas[i].is_nil())
      known = &keep(Source::theorem(names[i], formulas[i]));
  }
}

const Source& World::library_lemma(std::string_view name) {
  // These never change, so they outlive the goal.
  static std::map<std::string, Source, std::less<>> library;
  if (const auto found = library.find(name); found != library.end()) return found->second;
  const work::Uncounted uncounted;
  const Value symbol = term::library_symbol(name);
  const Value formula = ask("THEOREM", symbol);
  if (term::is_quoted(formula) || term::is_variable(formula)) {
    throw Refusal("The lemma " + std::string(name) +
                  " is missing from Smtlink's books. Run `make` to certify them again.");
  }
  Source source = Source::theorem(symbol, formula);
  source.name = term::show_local_name(symbol);
  return library.emplace(name, std::move(source)).first->second;
}

const Source& World::congruence(const Value& function, std::size_t arity) {
  const Source*& known = congruences_[function];
  if (known == nullptr) known = &keep(Source::congruence(function, arity));
  return *known;
}

std::vector<StoredRule> World::read_rules(const Value& answer) {
  std::vector<StoredRule> rules;
  for (const Value& entry : answer.items()) {
    const Value& justification = entry[3];
    const Source* source = nullptr;
    if (justification.is_symbol()) {
      const Source*& known = theorems_[justification];
      if (known == nullptr) known = &keep(Source::theorem(justification, entry[2]));
      source = known;
    } else {
      source = &keep(Source::lemma(entry[2], justification));
    }
    rules.push_back({entry[0], entry[1], source, entry.cdr().cdr().cdr().cdr().items()});
  }
  return rules;
}

const std::vector<StoredRule>& World::rules(const Value& function) {
  const auto [entry, is_new] = rules_.try_emplace(function);
  if (is_new) entry->second = read_rules(ask("RULES", function));
  return entry->second;
}

const std::vector<StoredRule>& World::rewrite_rules(const Value& function) {
  const auto [entry, is_new] = rewrite_rules_.try_emplace(function);
  if (is_new) entry->second = read_rules(ask("REWRITE-RULES", function));
  return entry->second;
}

}  // namespace smtlink::building
