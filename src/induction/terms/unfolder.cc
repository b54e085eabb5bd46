#include "induction/terms/unfolder.h"

#include "term/primitives.h"
#include "theories/theories.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kLongestTerm = 20'000;
constexpr int kDeepestOpening = 60;

bool fits(const Value& term, std::size_t& room) {
  if (room == 0) return false;
  --room;
  if (!is_call(term)) return true;
  return std::ranges::all_of(term.cdr().items(), [&](const Value& arg) { return fits(arg, room); });
}

Value bounded(const Value& term) {
  std::size_t room = kLongestTerm;
  if (!fits(term, room)) throw TooLarge();
  return term;
}

std::optional<Value> folded(const Value& call) {
  Terms values;
  for (const Value& argument : call.cdr().items()) {
    if (!term::is_quoted(argument)) return std::nullopt;
    values.push_back(argument[1]);
  }
  const auto value = term::apply_primitive(call.car(), values);
  return value ? std::optional(term::quote(*value)) : std::nullopt;
}

// A sum has one constant, in front.
Value tidy_sum(const Value& a, const Value& b) {
  if (term::is_quoted(b)) return tidy_sum(b, a);
  if (!term::is_quoted(a) || !a[1].is_rational()) return call<"BINARY-+">(a, b);
  const bool nested = b.car() == sym<"BINARY-+">() && term::is_quoted(b[1]);
  const mpq_class offset = a[1].real() + (nested ? b[1][1].real() : 0);
  const Value& rest = nested ? b[2] : b;
  return offset == 0 ? rest : plus(offset, rest);
}

// The position of the field that a function of a stobj reads whole, or that it updates.
std::optional<Value> field_of(const building::Function& function) {
  const Terms users{sym<"NTH">(), sym<"UPDATE-NTH">(), sym<"UPDATE-NTH-ARRAY">()};
  if (!function.of_stobj || !contains(users, function.body.car()) ||
      !term::is_quoted(function.body[1]))
    return std::nullopt;
  return function.body[1];
}

bool is_explicit(const Value& term) { return term::is_quoted(term) || term.car() == sym<"CONS">(); }

}  // namespace

bool Unfolder::may_open(const Value& function) {
  if (term::is_primitive(function) || term::op_of(function) != term::Op::kOther) return false;
  if (term::is_ours(function) || world_.function(function).of_stobj ||
      theories::has_rtl_theorems(world_, function))
    return false;
  const auto option = options_.functions.find(function);
  if (option != options_.functions.end() && option->second.level) return false;
  return world_.function(function).definition != nullptr;
}

Terms Unfolder::measured(const Value& call) {
  const building::Function& function = world_.function(call.car());
  return replaced(function.measured, paired(function.formals, call.cdr().items()));
}

bool Unfolder::is_of_record(const Value& call) {
  const auto& type = world_.function(call.car()).data_type;
  return type && !type->products.empty();
}

bool Unfolder::is_recurrence(const Value& term) {
  return is_call(term) && may_open(term.car()) && world_.function(term.car()).recursive &&
         !variables_of(contains(options_.undriven, term.car()) ? Terms{term} : measured(term))
              .empty();
}

Terms Unfolder::recurrences(const Value& term) {
  return subterms(term, [&](const Value& part) { return is_recurrence(part); });
}

Terms Unfolder::inner_calls(const Value& function, const Value& term) {
  const Terms& clique = world_.function(function).clique;
  return subterms(term,
                  [&](const Value& part) { return is_call(part) && contains(clique, part.car()); });
}

Value Unfolder::body(const Value& call) {
  const building::Function& function = world_.function(call.car());
  return bounded(flat(function.body, paired(function.formals, call.cdr().items())));
}

bool Unfolder::hides_recurrence(const Value& function) {
  if (!may_open(function)) return false;
  const building::Function& known = world_.function(function);
  if (known.predefined || known.data_type) return false;
  if (known.recursive) return true;
  if (const auto found = hiding_.find(function); found != hiding_.end()) return found->second;
  bool hides = false;
  term::for_each_call(known.body,
                      [&](const Value& call) { hides = hides || hides_recurrence(call.car()); });
  return hiding_[function] = hides;
}

Value Unfolder::exposed(const Value& term) {
  return bounded(rewritten(bounded(flat(term, {})), [&](const Value& call) {
    const bool wraps = options_.opening != building::Opening::kLast &&
                       hides_recurrence(call.car()) && !world_.function(call.car()).recursive;
    return wraps ? exposed(body(call)) : call;
  }));
}

Value Unfolder::opened(const Value& term) {
  return bounded(rewritten(term, [&](const Value& call) {
    if (!may_open(call.car())) return call;
    const building::Function& function = world_.function(call.car());
    if (function.predefined || function.data_type) return call;
    return function.recursive ? simplified(call) : opened(body(call));
  }));
}

bool Unfolder::is_selector(const Value& term) {
  const Value& function = term.car();
  if (function == sym<"CAR">() || function == sym<"CDR">()) return true;
  if (term.length() != 2 || term::is_primitive(function)) return false;
  if (field_of(world_.function(function))) return true;
  if (!may_open(function)) return false;
  const auto& type = world_.function(function).data_type;
  return type && std::ranges::any_of(type->products, [&](const auto& product) {
           return std::ranges::any_of(product.fields,
                                      [&](auto& field) { return field.accessor == function; });
         });
}

bool Unfolder::is_selection(const Value& term) {
  return is_call(term) && is_selector(term) &&
         (term::is_variable(term[1]) || is_selection(term[1]));
}

std::optional<Value> Unfolder::simplified_selection(const Value& call) {
  const Value& function = call.car();
  const Value& whole = call[1];
  const auto of = [&](const Value& part) { return simplified_call(Value::list({function, part})); };
  if (whole.car() == sym<"IF">())
    return induction::call<"IF">(whole[1], of(whole[2]), of(whole[3]));
  if (term::is_primitive(function)) {
    if (whole.car() != sym<"CONS">()) return std::nullopt;
    return whole[function == sym<"CAR">() ? 1 : 2];
  }
  if (!is_call(whole) || term::is_primitive(whole.car())) return std::nullopt;
  if (const auto read = field_of(world_.function(function))) {
    const auto written = field_of(world_.function(whole.car()));
    if (!written || whole.length() == 2) return std::nullopt;
    return written == read ? whole[1] : of(whole.items().back());
  }
  const auto& type = world_.function(function).data_type;
  if (type && whole.car() == type->fixer) return of(whole[1]);
  for (const auto& product : type.value_or(building::DataType()).products) {
    for (std::size_t i = 0; i < product.fields.size() && product.constructor == whole.car(); ++i) {
      if (product.fields[i].accessor == function) return whole[i + 1];
    }
  }
  return std::nullopt;
}

std::optional<Value> Unfolder::simplified_definition(const Value& call) {
  if (!may_open(call.car()) || depth_ > kDeepestOpening) return std::nullopt;
  const building::Function& function = world_.function(call.car());
  const bool ground = variables_of({call}).empty();
  const Terms renamings = {sym<"=">(),     sym<"/=">(),   sym<"EQL">(),  sym<"EQ">(),
                           sym<"ZEROP">(), sym<"NATP">(), sym<"POSP">(), sym<"ENDP">(),
                           sym<"ATOM">(),  sym<"NULL">()};
  if (function.recursive) {
    const bool indexed = call.car() == sym<"NTH">() && term::is_quoted(call[1]);
    const bool valued = call.car() == sym<"MV-NTH">() && term::is_quoted(call[1]);
    if ((indexed || valued) && call[1][1].is_integer() && call[1][1].real() < kDeepestOpening) {
      Value rest = call[2];
      for (long i = 0; i < call[1][1].real(); ++i) rest = induction::call<"CDR">(rest);
      return simplified(induction::call<"CAR">(rest));
    }
    if (!std::ranges::all_of(measured(call), is_explicit) ||
        (!ground &&
         (contains(options_.undriven, call.car()) || world_.recurses_through_helper(call.car()))))
      return std::nullopt;
  } else if (function.data_type ||
             (function.predefined && !ground && !contains(renamings, call.car()))) {
    return std::nullopt;
  }
  const int depth = depth_++;
  Value result;
  try {
    result = bounded(simplified(body(call)));
  } catch (const TooLarge&) {
    result = call;
  }
  depth_ = depth;
  if (result != call && is_selection(result) && call.length() == 2 &&
      lookup(names_, result) == nullptr) {
    names_.emplace_back(result, call);
  }
  return result;
}

Value Unfolder::simplified_call(const Value& call) {
  if (const auto value = folded(call)) return *value;
  const Value& function = call.car();
  if (function == sym<"BINARY-+">()) return tidy_sum(call[1], call[2]);
  if (function == sym<"NOT">()) return negation(call[1]);
  if (function == sym<"MV-NTH">() && call[2].car() == sym<"IF">()) {
    const auto of = [&](const Value& part) {
      return simplified_call(call_of(function, {call[1], part}));
    };
    return induction::call<"IF">(call[2][1], of(call[2][2]), of(call[2][3]));
  }
  if (function == sym<"CONSP">() && call[1].car() == sym<"CONS">()) return truth(true);
  return (is_selector(call) ? simplified_selection(call) : simplified_definition(call))
      .value_or(call);
}

Value Unfolder::simplified(const Value& term) {
  if (!is_call(term)) return term;
  if (const auto known = simplified_.find(term); known != simplified_.end()) return known->second;
  Terms arguments = term.cdr().items();
  if (term.car() == sym<"IF">()) {
    const Value test = simplified(arguments[0]);
    if (term::is_quoted(test)) return simplified(arguments[test[1].is_nil() ? 2 : 1]);
  }
  for (Value& argument : arguments) argument = simplified(argument);
  const Value whole = Value::cons(term.car(), Value::list(arguments));
  Value result = simplified_call(depth_ > 0 ? bounded(whole) : whole);
  simplified_.emplace(term, result);
  return result;
}

}  // namespace smtlink::induction
