// Definitions are opened and their conditionals split, until each condition gives the value's
// class, limits it, or speaks of just one of its parts. Any other condition is dropped.
#include "model/values/shape.h"

#include "term/primitives.h"

namespace smtlink::model {
namespace {

using namespace terms;  // NOLINT(google-build-using-namespace)

constexpr int kMostSplits = 200;
constexpr std::size_t kMostOpened = 24;
constexpr long kLastField = 400;

bool is_about_subject(const Value& term) { return mentions(term, {subject()}); }

// TERM as it speaks of that part of the subject, if it speaks of nothing else in it.
std::optional<Value> about_part(const Value& term, const Value& part) {
  if (!mentions(term, {part}) || is_about_subject(replaced(term, {{part, constant(0)}})))
    return std::nullopt;
  return replaced(term, {{part, subject()}});
}

void add_limit(Form& form, const Value& slack, bool strict) {
  const Terms sizes = subterms(slack, [](const Value& part) { return part.car() == sym<"ABS">(); });
  // An absolute value that is bounded above is bounded on both sides.
  if (!sizes.empty() && slack[2][1] == sizes[0] && is_about_subject(sizes[0])) {
    add_limit(form, minus(slack[1], sizes[0][1]), strict);
    return add_limit(form, sum(slack[1], sizes[0][1]), strict);
  }
  if (const auto of_length = about_part(slack, call<"LEN">(subject()))) {
    form.length_limits.push_back({*of_length, strict});
  } else {
    form.limits.push_back({slack, strict});
  }
}

bool is_equality(const Value& function) {
  return contains({sym<"EQUAL">(), sym<"EQ">(), sym<"EQL">(), sym<"=">()}, function);
}

void note_equation(Form& form, const Value& a, const Value& b, bool holds) {
  const Value& other = a == subject() ? b : a;
  if ((a == subject() || b == subject()) && !is_about_subject(other)) {
    const bool is_alone = other == truth(false) || other == truth(true);
    if (holds) form.choices = call<"CONS">(other, truth(false));
    if (holds && term::is_quoted(other)) form.classes &= classes::of(other[1]);
    if (!holds && is_alone) form.classes &= ~classes::of(other[1]);
  } else if (holds) {
    add_limit(form, minus(a, b), false);
    add_limit(form, minus(b, a), false);
  }
}

}  // namespace

const Value& subject() {
  static const Value variable = Value::symbol("SUBJECT", "smtlink engine");
  return variable;
}

Classes classes::of(const Value& value) {
  switch (value.kind()) {
    case Value::Kind::kRational:
      return value.is_integer() ? kInteger : kRatio;
    case Value::Kind::kComplex:
      return kComplex;
    case Value::Kind::kString:
      return kString;
    case Value::Kind::kCharacter:
      return kCharacter;
    case Value::Kind::kCons:
      return kCons;
    default:
      return value.is_nil() ? kNil : value == sym<"T">() ? kT : kSymbol;
  }
}

// Fields that are picked by NTH, or by a small function, are spelt with CAR and CDR.
Value Shapes::plain(const Value& term) {
  return rewritten(flat(term), [&](const Value& each) {
    const Value& head = each.car();
    if (head == sym<"LENGTH">()) return call<"LEN">(each[1]);
    if (head == sym<"NTH">() && term::is_quoted(each[1]) && each[1][1].is_integer() &&
        each[1][1].real() < kLastField) {
      Value rest = each[2];
      for (long i = 0; i < each[1][1].real(); ++i) rest = call<"CDR">(rest);
      return call<"CAR">(rest);
    }
    if (each.length() != 2 || term::is_primitive(head)) return each;
    const building::Function& function = world_.function(head);
    const bool selects = contains({sym<"NTH">(), sym<"CAR">(), sym<"CDR">()}, function.body.car());
    return selects && !function.recursive && !function.data_type
               ? plain(flat(function.body, {{function.formals[0], each[1]}}))
               : each;
  });
}

const Shape& Shapes::of(const Terms& conditions) {
  const auto [entry, is_new] = shapes_.try_emplace(Value::list(conditions));
  Shape& shape = entry->second;
  if (!is_new) return shape;
  Draft draft;
  draft.pending.assign(conditions.rbegin(), conditions.rend());
  int room = kMostSplits;
  grow(std::move(draft), shape, room);
  if (shape.forms.empty()) shape.forms.emplace_back();
  return shape;
}

const Shape& Shapes::of_variable(const Value& variable, const Terms& conditions) {
  Terms own;
  for (const Value& condition : conditions) {
    if (contains(term::variables(condition), variable))
      own.push_back(plain(flat(condition, {{variable, subject()}})));
  }
  return of(own);
}

const Shape& Shapes::part(const Form& form, std::size_t index) {
  form.part_shapes.resize(form.parts.size());
  if (form.part_shapes[index] == nullptr) form.part_shapes[index] = &of(form.parts[index]);
  return *form.part_shapes[index];
}

void Shapes::grow(Draft draft, Shape& shape, int& room) {
  Form& form = draft.form;
  while (!draft.pending.empty() && form.classes != 0) {
    const Value condition = std::move(draft.pending.back());
    draft.pending.pop_back();
    const bool holds = condition.car() != sym<"NOT">();
    const Value& test = holds ? condition : condition[1];
    if (term::is_quoted(test)) {
      if (test[1].is_nil() == holds) return;
    } else if (!is_about_subject(test)) {
      form.guards.push_back(condition);
    } else if (note_part(draft, condition) || note_class(form, test, holds)) {
      continue;
    } else if (split(draft, condition, shape, room)) {
      return;
    } else if (const auto slack = slack_of(condition)) {
      add_limit(form, *slack, holds);
    } else if (is_equality(test.car())) {
      note_equation(form, test[1], test[2], holds);
    } else {
      open(draft, test, holds);
    }
  }
  const bool has_parts = !form.parts.empty() && !std::ranges::all_of(form.parts, &Terms::empty);
  if (has_parts && (form.classes & classes::kCons) != 0) form.classes = classes::kCons;
  if (form.classes != 0) shape.forms.push_back(std::move(form));
}

// Whether it has grown each alternative to its end.
bool Shapes::split(Draft& draft, const Value& condition, Shape& shape, int& room) {
  const bool holds = condition.car() != sym<"NOT">();
  Value test = holds ? condition : condition[1];
  const auto signed_as_test = [&](const Value& term) { return holds ? term : negation(term); };
  if (test.car() == sym<"NOT">()) test = call<"IF">(test[1], truth(false), truth(true));
  if (test.car() == sym<"IMPLIES">()) test = call<"IF">(test[1], test[2], truth(true));
  if (test.car() == sym<"IF">()) {
    for (const bool taken : {true, false}) {
      const Value branch = taken && test[1] == test[2] ? truth(true) : test[taken ? 2 : 3];
      if (term::is_quoted(branch) ? branch[1].is_nil() == holds : --room < 0) continue;
      Draft next = draft;
      next.pending.push_back(signed_as_test(branch));
      next.pending.push_back(taken ? test[1] : negation(test[1]));
      grow(std::move(next), shape, room);
    }
    return true;
  }
  if (!holds || test[1] != subject() || term::is_primitive(test.car()) || draft.type != nullptr)
    return false;
  const auto& type = world_.function(test.car()).data_type;
  if (!type || type->recogniser != test.car() || type->products.empty() || type->is_option())
    return false;
  for (const auto& each : type->products) {
    Draft next = draft;
    next.type = &*type;
    next.opened.push_back(test);
    next.form.product = &each;
    next.form.parts.clear();
    for (const auto& field : each.fields) {
      next.form.parts.push_back(
          field.recogniser.is_nil() ? Terms() : Terms{call_of(field.recogniser, {subject()})});
    }
    if (!type->kind.is_nil()) {
      const Substitution kind{{call_of(type->kind, {subject()}), term::quote(each.kind)}};
      next.pending = replaced(next.pending, kind);
    }
    grow(std::move(next), shape, room);
  }
  return true;
}

bool Shapes::note_part(Draft& draft, const Value& condition) {
  Form& form = draft.form;
  for (std::size_t i = 0; i < form.parts.size(); ++i) {
    const Value selector = form.product != nullptr ? form.product->fields[i].accessor
                           : i == 0                ? sym<"CAR">()
                                                   : sym<"CDR">();
    if (const auto own = about_part(condition, call_of(selector, {subject()}))) {
      add(form.parts[i], *own);
      return true;
    }
  }
  return false;
}

bool Shapes::note_class(Form& form, const Value& test, bool holds) {
  using namespace classes;  // NOLINT(google-build-using-namespace)
  static const std::unordered_map<Value, Classes> recognisers = {
      {sym<"INTEGERP">(), kInteger},
      {sym<"RATIONALP">(), kRational},
      {sym<"REALP">(), kRational},
      {sym<"ACL2-NUMBERP">(), kRational | kComplex},
      {sym<"COMPLEX-RATIONALP">(), kComplex},
      {sym<"BOOLEANP">(), kNil | kT},
      {sym<"SYMBOLP">(), kNil | kT | kSymbol},
      {sym<"STRINGP">(), kString},
      {sym<"CHARACTERP">(), kCharacter},
      {sym<"CONSP">(), kCons}};
  const auto found = recognisers.find(test.car());
  if (test != subject() && (found == recognisers.end() || test[1] != subject())) return false;
  const Classes accepted = test == subject() ? kAll & ~kNil : found->second;
  form.classes &= holds ? accepted : ~accepted;
  return true;
}

void Shapes::open(Draft& draft, const Value& test, bool holds) {
  if (term::is_primitive(test.car()) || contains(draft.opened, test)) return;
  if (test.car() == sym<"MEMBER-EQUAL">() && test[1] == subject() && !is_about_subject(test[2])) {
    if (holds) draft.form.choices = test[2];
    return;
  }
  const building::Function& function = world_.function(test.car());
  const Terms arguments = test.cdr().items();
  if (function.definition == nullptr || draft.opened.size() >= kMostOpened) return;
  if (function.recursive) {
    // A parameter that the recursion only hands on says nothing of its own shape.
    const Terms measured = replaced(function.measured, paired(function.formals, arguments));
    const Value body = flat(function.body, paired(function.formals, arguments));
    const bool is_walked =
        contains(measured, subject()) || mentions(body, {call<"CDR">(subject())});
    if (!holds || !is_walked) return;
  }
  draft.opened.push_back(test);
  const Value body = plain(flat(function.body, paired(function.formals, arguments)));
  draft.pending.push_back(holds ? body : negation(body));
}

}  // namespace smtlink::model
