#include "induction/systems/system.h"

namespace smtlink::induction {

Terms System::context_for(const Terms& terms) const {
  Terms used = variables_of(terms);
  for (std::size_t known = 0; std::exchange(known, used.size()) != used.size();) {
    for (const Value& hypothesis : context) {
      if (mentions(hypothesis, used) && !mentions(hypothesis, starts))
        add_all(used, variables_of({hypothesis}));
    }
  }
  return selected(context, [&](const Value& hypothesis) { return is_about(hypothesis, used); });
}

Terms System::step_terms() const {
  Terms terms;
  for (const Step& step : steps) {
    if (step.before.empty()) continue;
    add_all(terms, step.conditions);
    for (const auto& entry : step.after) terms.push_back(entry.second);
  }
  return terms;
}

namespace {

// Whether the claim or the state depends on how many steps there are.
bool counts_matter(Problem& problem, const System& system) {
  const Roles& roles = problem.roles;
  const Terms counts = joined(roles.counters, roles.lists);
  if (!system.meaning.empty()) return true;
  Substitution inputs;
  for (const Value& list : roles.lists) inputs.emplace_back(call<"CAR">(list), constant(0));
  Terms texts;
  for (const Exit& exit : system.exits) texts.push_back(exit.claim);
  for (const Step& step : system.steps) {
    for (const auto& [variable, value] : step.after) {
      if (!contains(counts, variable) || (step.before.empty() && is_call(value)))
        texts.push_back(value);
    }
  }
  const auto bounds_count = [&](const Value& hypothesis) {
    return mentions(hypothesis, counts) &&
           (hypothesis.car() == sym<"<">() || hypothesis[1].car() == sym<"<">());
  };
  return mentions(replaced(conjunction(texts), inputs), counts) ||
         std::ranges::any_of(system.context, bounds_count);
}

}  // namespace

Observables observables_of(Problem& problem, const System& system) {
  Terms texts = system.guesses;
  for (const Step& step : system.steps) {
    add_all(texts, step.conditions);
    for (const auto& entry : step.after) texts.push_back(entry.second);
  }
  for (const Exit& exit : system.exits) texts.push_back(exit.claim);
  const Terms parts =
      subterms(problem.unfolder.simplified(conjunction(texts)), [&](const Value& part) {
        return problem.unfolder.is_selection(part) && !mentions(part, problem.roles.lists);
      });
  const bool counting = counts_matter(problem, system);
  Observables found;
  Terms variables;
  for (const auto& entry : system.points.at(0)) variables.push_back(entry.first);
  for (Value term : joined(variables, parts)) {
    const bool counts =
        contains(problem.roles.lists, term) || contains(problem.roles.counters, term);
    if (counts && !counting) continue;
    const bool changes = mentions(term, system.changing);
    if (contains(problem.roles.lists, term)) term = call<"LEN">(term);
    Terms symbols;
    std::size_t numbers = 0;
    std::size_t lists = 0;
    for (const Environment& point : system.points) {
      const Value value = problem.value(term, point).value_or(Value::string(""));
      numbers += value.is_rational() ? 1 : 0;
      lists += value.is_nil() || value.is_cons() ? 1 : 0;
      if (value.is_symbol()) add(symbols, value);
    }
    if (numbers == system.points.size()) {
      (!changes ? found.fixed : counts ? found.counters : found.numbers).push_back(term);
    } else if (lists == system.points.size() && !symbols.empty() && term::is_variable(term) &&
               !mentions(conjunction(parts), {term}) &&
               std::ranges::any_of(system.points,
                                   [&](auto& point) { return problem.holds(term, point); })) {
      (changes ? found.numbers : found.fixed).push_back(call<"LEN">(term));
    } else if (changes && numbers == 0 && !symbols.empty()) {
      for (const Value& symbol : symbols) {
        add(found.flags, symbol.is_nil() || symbol == sym<"T">()
                             ? term
                             : call<"EQUAL">(term, term::quote(symbol)));
      }
    }
  }
  return found;
}

}  // namespace smtlink::induction
