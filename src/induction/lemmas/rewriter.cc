#include "induction/lemmas/rewriter.h"

#include "induction/terms/scheme.h"
#include "term/primitives.h"

namespace smtlink::induction {
namespace {

constexpr int kMostRewrites = 80;
constexpr std::size_t kMostTrailed = 160;

bool is_part(const Value& term) {
  if (term.car() == sym<"BINARY-+">())
    return term::is_quoted(term[1]) && term[1][1].real() < 0 && term::is_variable(term[2]);
  return term.car() == sym<"CDR">() || term.car() == sym<"CAR">();
}

}  // namespace

Terms structural_tests(const Value& term) {
  return subterms(term, [](const Value& part) {
    return contains({sym<"ENDP">(), sym<"ATOM">(), sym<"CONSP">(), sym<"ZP">()}, part.car());
  });
}

bool has_instance(const Value& term, const Value& pattern) {
  return !subterms(term, [&](const Value& part) {
            Substitution substitution;
            return is_call(part) && match(pattern, part, substitution);
          }).empty();
}

std::optional<RewriteRule> as_rule(const kernel::Source& lemma) {
  const Value& formula = lemma.formula;
  const bool is_conditional = formula.car() == sym<"IMPLIES">();
  const Value& claim = is_conditional ? formula[2] : formula;
  const bool is_equation = claim.car() == sym<"EQUAL">();
  RewriteRule rule{&lemma, is_conditional ? conjuncts(formula[1]) : Terms(),
                   is_equation ? claim[1] : claim, is_equation ? claim[2] : truth(true)};
  if (!is_call(rule.left) || term::op_of(rule.left.car()) != term::Op::kOther ||
      term::is_primitive(rule.left.car()) || !is_about(formula, variables_of({rule.left})) ||
      has_instance(rule.right, rule.left))
    return std::nullopt;
  return rule;
}

void Trail::add(const kernel::Source& source, const Terms& terms) {
  const Value key = Value::cons(source.formula, Value::list(terms));
  if (instances.size() == kMostTrailed || contains(seen, key)) return;
  seen.push_back(key);
  instances.push_back({&source, terms});
}

void Rewriter::assume(const Value& from, const Value& to) {
  assumed_.emplace_back(from, to);
  done_.clear();
}

Value Rewriter::normal(const Value& term) {
  if (!is_call(term)) return term;
  if (const auto [known, is_new] = done_.try_emplace(term, term); !is_new) return known->second;
  Value result;
  if (term.car() == sym<"IF">()) {
    result = normal_choice(term);
  } else {
    const Terms before = term.cdr().items();
    Terms after = before;
    for (Value& argument : after) argument = normal(argument);
    if (after != before && term::op_of(term.car()) == term::Op::kOther &&
        term.car() != sym<"IMPLIES">()) {
      Terms both = before;
      both.insert(both.end(), after.begin(), after.end());
      trail_.add(world_.congruence(term.car(), before.size()), both);
    }
    result = normal_call(call_of(term.car(), after));
  }
  return done_[term] = result;
}

Value Rewriter::normal_choice(const Value& choice) {
  const Value test = normal(choice[1]);
  const auto verdict = samples_.verdict(test, points_);
  if (verdict && !term::is_quoted(test)) add(obligations, test);
  // A conjunction or disjunction of calls is what is to be proved, and no case to split on.
  if (verdict == true && choice[3] == truth(false) && !unfolder_.recurrences(test).empty())
    return call<"IF">(test, normal(choice[2]), choice[3]);
  if (verdict)
    return !*verdict ? normal(choice[3]) : choice[1] == choice[2] ? test : normal(choice[2]);
  if (!undecided) undecided = test;
  return call<"IF">(test, choice[2], choice[3]);
}

Value Rewriter::normal_call(const Value& call) {
  if (const Value* other = lookup(assumed_, call)) return normal(*other);
  if (call.car() == sym<"EQUAL">() && call[1] == call[2]) return truth(true);
  const Terms arguments = call.cdr().items();
  if (steps_ > kMostRewrites || std::ranges::count(arguments, sym<"IF">(), &Value::car) > 0)
    return call;
  if (call.car() == sym<"BINARY-+">()) {
    const Polynomial p = trail_.atoms.polynomial(call);
    const Value rest = trail_.atoms.term(p.without_constant());
    return p.constant() == 0 ? rest
           : p.is_constant() ? constant(p.constant())
                             : plus(p.constant(), rest);
  }
  oblige_fields(call);
  std::optional<Value> next = by_lemma(call);
  if (const Value simpler = next ? call : unfolder_.simplified(call); simpler != call)
    return normal(simpler);
  if (!next) next = by_definition(call);
  if (!next) return call;
  ++steps_;
  return normal(*next);
}

// A constructor keeps a field only if that has its type.
void Rewriter::oblige_fields(const Value& call) {
  if (term::op_of(call.car()) != term::Op::kOther || term::is_primitive(call.car())) return;
  const auto& type = world_.function(call.car()).data_type;
  for (const auto& each : type ? type->products : std::vector<building::DataType::Product>()) {
    for (std::size_t i = 0; i < each.fields.size() && each.constructor == call.car(); ++i) {
      const Value& recogniser = each.fields[i].recogniser;
      if (!recogniser.is_nil() && unfolder_.is_recurrence(call[i + 1]))
        add(obligations, normal(call_of(recogniser, {call[i + 1]})));
    }
  }
}

std::optional<Value> Rewriter::by_lemma(const Value& call) {
  for (const RewriteRule& rule : rules_) {
    Substitution substitution;
    if (!match(rule.left, call, substitution)) continue;
    const Terms hypotheses = replaced(rule.hypotheses, substitution);
    const auto verdict = samples_.verdict(conjunction(hypotheses), points_);
    // A rule about any call of a function would split every case.
    if (!verdict && !undecided && std::ranges::any_of(rule.left.cdr().items(), is_call))
      undecided = conjunction(hypotheses);
    if (verdict != true) continue;
    // The planner does best to know the hypotheses before it meets the instance.
    for (const Value& hypothesis : hypotheses) add(obligations, normal(hypothesis));
    trail_.add(*rule.source, replaced(rule.source->variables, substitution));
    return replaced(rule.right, substitution);
  }
  return std::nullopt;
}

// It opens if the points agree on whether its recursion goes on, and no stuck call is taken apart.
std::optional<Value> Rewriter::by_definition(const Value& call) {
  if (!unfolder_.is_recurrence(call) || unfolder_.is_of_record(call)) return std::nullopt;
  if (world_.recurses_through_helper(call.car()) &&
      std::ranges::any_of(unfolder_.measured(call), is_call))
    return std::nullopt;
  // A few points may agree by chance on how a list goes on.
  for (const Value& each : unfolder_.measured(call)) {
    if ((is_part(each) || unfolder_.is_selection(each)) &&
        std::ranges::none_of(tests, [&](const Value& test) { return test[1] == each; }))
      return std::nullopt;
  }
  const bool walks_lists = std::ranges::count(tests, sym<"ZP">(), &Value::car) < std::ssize(tests);
  // An array is not walked for its own sake, since the theories know how reads and writes meet.
  if ((call.car() == sym<"NTH">() || call.car() == sym<"UPDATE-NTH">()) &&
      (!walks_lists || !samples_.verdict(induction::call<"ZP">(call[1]), points_)))
    return std::nullopt;
  const Value body = unfolder_.body(call);
  Value rest = body;
  bool is_first = true;
  for (; rest.car() == sym<"IF">() && !unfolder_.inner_calls(call.car(), rest).empty();) {
    const auto verdict = samples_.verdict(rest[1], points_);
    if (!verdict && (is_first || !structural_tests(rest[1]).empty())) return std::nullopt;
    if (!verdict) break;
    is_first = false;
    rest = Value(rest[*verdict ? 2 : 3]);
  }
  const Terms parts = subterms(unfolder_.simplified(rest), [&](const Value& part) {
    return (part.car() == sym<"CAR">() || part.car() == sym<"CDR">()) &&
           unfolder_.is_recurrence(part[1]);
  });
  const Terms measured = unfolder_.measured(call);
  const bool is_stuck = std::ranges::all_of(
      measured, [&](const Value& each) { return unfolder_.is_recurrence(each); });
  if (!parts.empty() || (is_stuck && !unfolder_.inner_calls(call.car(), rest).empty()))
    return std::nullopt;
  const building::Function& function = world_.function(call.car());
  trail_.add(*function.definition, replaced(function.definition->variables,
                                            paired(function.formals, call.cdr().items())));
  return body;
}

}  // namespace smtlink::induction
