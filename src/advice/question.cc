#include "advice/advice.h"

namespace smtlink::advice {

using namespace induction;  // NOLINT(google-build-using-namespace)

Question::Question(const Value& literals, const building::Options& options,
                   const planner::Tools& tools, Budget budget)
    : options(options), claim(truth(false)), tools_(tools), budget_(budget) {
  for (const Value& literal : literals.items()) {
    hypotheses.push_back(literal.cdr().is_nil() ? negation(literal.car()) : literal.car());
  }
  if (hypotheses.empty()) return;
  claim = negation(hypotheses.back());
  hypotheses.pop_back();
}

Answer Question::decide(const Terms& given, const Value& wanted, bool explain) const {
  if (budget_.left() < kUnit) return {};
  building::Options changed = options;
  changed.explain = explain;
  Terms clause;
  for (const Value& hypothesis : given) clause.push_back(call<"NOT">(hypothesis));
  clause.push_back(wanted);
  Answer answer = planner::attempt({literals_of(clause), changed, budget_.left() / 2}, tools_);
  // The user's claims are not proved yet, so only an explanation may rest on them.
  const auto is_claim = [](const Value& source) { return source.car().is_keyword("CLAIM"); };
  return !explain && std::ranges::any_of(answer.plan[0].items(), is_claim) ? Answer() : answer;
}

std::optional<Value> Question::value(const Value& term, const Environment& point) const {
  constexpr long kFuel = 20'000;
  return model::Evaluator(tools_.world).evaluate(term, point, kFuel);
}

bool Question::holds(const Value& term, const Environment& point) const {
  return !value(term, point).value_or(Value()).is_nil();
}

namespace {

Terms without(Terms terms, const Value& term) {
  std::erase(terms, term);
  return terms;
}

}  // namespace

Report vacuity(const Question& question, std::size_t count) {
  Terms needed = question.hypotheses;
  needed.resize(std::min(count, needed.size()));
  if (needed.empty() || !question.decide(needed, truth(false)).proved()) return {};
  for (const Value& hypothesis : Terms(needed)) {
    if (question.decide(without(needed, hypothesis), truth(false)).proved())
      std::erase(needed, hypothesis);
  }
  return {
      Value::string(
          "Smtlink warning: these hypotheses contradict each other, so the theorem says nothing:"),
      Value::list({Value::keyword("TERM"), conjunction(needed)})};
}

Report explanation(const Question& question) {
  Terms needed = question.hypotheses;
  for (std::size_t i = needed.size(); i-- > 0;) {
    const Terms fewer = without(needed, question.hypotheses[i]);
    // Types are not listed, and the solver does better with them.
    const bool is_type = question.hypotheses[i].car() == term::real_recogniser() ||
                         question.hypotheses[i].car() == sym<"INTEGERP">();
    const bool is_used = mentions(conjunction(joined(fewer, {question.claim})),
                                  variables_of({question.hypotheses[i]}));
    if (!(is_type && is_used) && question.decide(fewer, question.claim).proved()) needed = fewer;
  }
  const Answer answer = question.decide(needed, question.claim, /*explain=*/true);
  return answer.proved() ? answer.report : Report();
}

}  // namespace smtlink::advice
