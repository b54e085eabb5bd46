#include "induction/changes.h"

#include "numbers/rational.h"

namespace smtlink::induction {
namespace {

constexpr long kFuelForConditions = 50'000;

}  // namespace

model::Sampler sampler_of(building::World& world, const Terms& conditions) {
  std::vector<model::Literal> literals;
  literals.reserve(conditions.size());
  for (const Value& condition : conditions) literals.push_back({condition, true});
  return {world, std::move(literals), kFuelForConditions};
}

mpq_class Changes::changed_number(const mpq_class& q, const Environment& point) {
  const int sign = below(2) == 0 ? 1 : -1;
  const mpq_class& known = roles_.constants[below(roles_.constants.size())];
  switch (below(8)) {
    case 0:
    case 1:
      return sign * known;
    case 2:
      return sign * point[below(point.size())].second.real();
    case 3:
      return sign * static_cast<int>(below(10));
    case 4:
      return floor_of(q) + sign * static_cast<int>(1 + below(3));
    case 5:
      return -q;
    default: {
      const mpq_class reach = (below(2) == 0 || q == 0 ? abs(known) : abs(q)) / (1U << below(5));
      const mpq_class target = q + sign * reach * static_cast<int>(1 + below(16)) / 8;
      return simplest_between(target - reach / 16, target + reach / 16);
    }
  }
}

Value Changes::changed_value(const Value& value, const Environment& point) {
  if (value.is_number()) return Value::number(changed_number(value.real(), point));
  if (value.is_nil() || value == sym<"T">()) return Value::boolean(value.is_nil());
  if (!value.is_cons()) return value;
  if (value.cdr().is_nil() || below(1 + value.length()) == 0) {
    return Value::cons(changed_value(value.car(), point), value.cdr());
  }
  return Value::cons(value.car(), changed_value(value.cdr(), point));
}

Value Changes::changed_list(const Value& list, const Environment& point) {
  Terms items = list.items();
  if (items.empty()) return Value::list({Value::number(changed_number(0, point))});
  const auto at = static_cast<long>(below(items.size()));
  const std::size_t way = below(8);
  if (way < 2) {
    items.resize(1 + below(size_), items.back());
  } else if (way == 2) {
    items.erase(items.begin() + at);
  } else if (way == 3 && items.size() < static_cast<std::size_t>(size_)) {
    items.insert(items.begin() + at, Value(items[at]));
  } else {
    // Extremes are often reached by holding an input for a while.
    const long run = way == 4 ? static_cast<long>(1 + below(items.size() - at)) : 1;
    std::fill_n(items.begin() + at, run, changed_value(items[at], point));
  }
  return Value::list(items);
}

Environment Changes::operator()(Environment point) {
  const Terms kept = errors_at(point);
  auto& [name, value] = point[below(point.size())];
  if (contains(roles_.lists, name)) {
    value = changed_list(value, point);
    // Lists that are read together often have to be equally long.
    const std::size_t length = below(2) == 0 ? value.length() : 0;
    for (auto& [other, list] : point) {
      if (!contains(roles_.lists, other) || length == 0 || !list.is_cons()) continue;
      Terms items = list.items();
      items.resize(length, items.back());
      list = Value::list(items);
    }
  } else if (contains(roles_.counters, name)) {
    const long step = static_cast<long>(below(size_ + 1));
    value = Value::number(below(4) != 0 ? mpz_class(step)
                                        : abs(floor_of(value.real()) + step - size_ * 2 / 3));
  } else {
    value = changed_value(value, point);
  }
  for (const model::Literal& condition : sampler_.conditions()) {
    if (condition.term.car() == sym<"EQUAL">()) mend(condition.term, Value(name), point);
  }
  for (const Value& equation : kept) {
    if (!sampler_.admits(point)) mend(equation, Value(name), point);
  }
  return point;
}

// A bound on the error of an estimate is nearly an equation. These say what each such error is now.
Terms Changes::errors_at(const Environment& point) {
  Terms equations;
  for (const model::Literal& condition : sampler_.conditions()) {
    const Value size = slack_of(condition.term).value_or(Value())[2][1];
    if (size.car() != sym<"ABS">() || variables_of({size}).size() < 2) continue;
    if (const auto error = sampler_.evaluator().evaluate(size[1], point, kFuelForConditions))
      equations.push_back(call<"EQUAL">(size[1], term::quote(*error)));
  }
  return equations;
}

// One change breaks an equation, so another variable is solved for, as if the equation were linear.
void Changes::mend(const Value& equation, const Value& moved, Environment& point) {
  Terms others = variables_of({equation});
  if (std::erase(others, moved) == 0 || others.empty()) return;
  const Value other = others[below(others.size())];
  const Value start = lookup_or(point, other, Value());
  if (!start.is_rational()) return;
  const auto error_at = [&](const mpq_class& q) -> mpq_class {
    assign(point, other, Value::number(q));
    return sampler_.evaluator()
        .evaluate(minus(equation[1], equation[2]), point, kFuelForConditions)
        .value_or(Value())
        .real();
  };
  const mpq_class error = error_at(start.real());
  const mpq_class slope = error_at(start.real() + 1) - error;
  assign(point, other, slope == 0 ? start : Value::number(start.real() - error / slope));
}

}  // namespace smtlink::induction
