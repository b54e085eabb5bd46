#include "induction/lemmas/samples.h"

#include "induction/changes.h"
#include "model/values/generator.h"

namespace smtlink::induction {
namespace {

constexpr long kFuelForASample = 4000;
constexpr std::size_t kTrialsForAPoint = 10;
constexpr std::size_t kTestingPoints = 90;
constexpr int kLongestTested = 6;
constexpr std::size_t kFewestTested = 8;

// Values like VALUE that a type would rule out.
Terms strays_from(const Value& value, std::size_t turn) {
  const Value other = Value::keyword("STRAY");
  if (value.is_number()) {
    return {Value::number(-1 - value.real()), Value::number(value.real() + mpq_class(1, 2)), other,
            Value::number(value.real(), 1)};
  }
  Terms items = value.items();
  Terms strays{Value::list(items, other)};
  if (items.empty()) return strays;
  const std::size_t at = turn % items.size();
  for (const Value& item : strays_from(Value(items[at]), turn / 2)) {
    items[at] = item;
    strays.push_back(Value::list(items));
  }
  return strays;
}

Value random_tree(model::Sampler& sampler, std::size_t conses) {
  if (conses == 0)
    return sampler.below(4) == 0 ? Value() : Value::integer(static_cast<long>(sampler.below(5)));
  const std::size_t left = sampler.below(conses);
  Value car = random_tree(sampler, left);
  return Value::cons(std::move(car), random_tree(sampler, conses - 1 - left));
}

}  // namespace

Value as_tree(const Value& variable) { return call<"ACL2-COUNT">(variable); }

Samples::Samples(building::World& world) : world_(world), evaluator_(world) {}

const Points& Samples::of(const Terms& conditions, const Terms& variables, std::size_t count,
                          int longest) {
  const auto [entry, is_new] = points_.try_emplace(Value::list(
      {Value::list(conditions), Value::list(variables), Value::integer(static_cast<long>(count))}));
  Points& points = entry->second;
  if (!is_new) return points;
  model::Sampler sampler = sampler_of(world_, conditions);
  model::Generator generator(world_, sampler, variables);
  generator.keep_plain();
  for (std::size_t trial = 0; trial < kTrialsForAPoint * count && points.size() < count; ++trial) {
    Environment point = generator.point(longest - static_cast<int>(trial % 3) * longest / 3);
    for (auto& [variable, value] : point) {
      if (contains(conditions, as_tree(variable)))
        value = random_tree(sampler, sampler.below(longest + 1));
    }
    if (sampler.admits(point)) points.push_back(std::move(point));
  }
  return points;
}

std::optional<Value> Samples::value(const Value& term, const Environment& point) {
  return evaluator_.evaluate(term, point, kFuelForASample);
}

std::optional<Value> Samples::apply(const Value& function, std::span<const Value> arguments) {
  return evaluator_.apply(function, arguments, kFuelForASample);
}

std::optional<bool> Samples::verdict(const Value& term, const Points& points) {
  std::optional<bool> common;
  for (const Environment& point : points) {
    const auto found = value(term, point);
    if (!found) continue;
    if (common == found->is_nil()) return std::nullopt;
    common = !found->is_nil();
  }
  return common;
}

bool Samples::bear_out(const Terms& hypotheses, const Value& claim) {
  const Points& points =
      of(hypotheses, variables_of(joined(hypotheses, {claim})), kTestingPoints, kLongestTested);
  return points.size() >= kFewestTested && verdict(claim, points) == true;
}

bool Samples::holds_without(const Terms& kept, const Value& claim, const Points& points) {
  const Value statement = implication(kept, claim);
  for (std::size_t turn = 0; turn < points.size(); ++turn) {
    Environment point = points[turn];
    // One variable strays, and at every other point one more has.
    for (std::size_t step = 0; step <= turn % 2 && !point.empty(); ++step) {
      Value& own = point[(turn / 2 + step) % point.size()].second;
      const Value before = own;
      Value allowed = before;
      for (const Value& stray : strays_from(before, turn / 3)) {
        own = stray;
        if (value(statement, point) == Value()) return false;
        if (value(conjunction(kept), point) != Value()) allowed = stray;
      }
      own = allowed;
    }
  }
  return true;
}

Terms Samples::weakest(Terms hypotheses, const Value& claim) {
  const Terms variables = variables_of(joined(hypotheses, {claim}));
  const auto is_type = [](const Value& each) {
    return each.length() == 2 && term::is_variable(each[1]) && each.car() != sym<"NOT">() &&
           each.car() != sym<"CONSP">();
  };
  for (const Value& hypothesis : selected(hypotheses, std::not_fn(is_type))) {
    Terms fewer = hypotheses;
    std::erase(fewer, hypothesis);
    if (bear_out(fewer, claim)) hypotheses = fewer;
  }
  const Points& points = of(hypotheses, variables, kTestingPoints, kLongestTested);
  for (const Value& type : selected(hypotheses, is_type)) {
    Terms rest = hypotheses;
    std::erase(rest, type);
    const Value list = call<"TRUE-LISTP">(type[1]);
    // Without its type, a number that is compared or added would make each case harder.
    if (verdict(call<"RATIONALP">(type[1]), points) == true &&
        !subterms(implication(rest, claim), [&](const Value& part) {
           return is_call(part) && term::op_of(part.car()) != term::Op::kOther &&
                  part.car() != sym<"EQUAL">() && contains(part.cdr().items(), type[1]);
         }).empty())
      continue;
    if (holds_without(rest, claim, points)) {
      hypotheses = rest;
    } else if (verdict(list, points) == true &&
               holds_without(joined(rest, {list}), claim, points)) {
      std::ranges::replace(hypotheses, type, list);
    }
  }
  return selected(joined({}, hypotheses), [&](const Value& each) {
    return !is_type(each) ||
           mentions(conjunction(joined(selected(hypotheses, std::not_fn(is_type)), {claim})),
                    {each[1]});
  });
}

}  // namespace smtlink::induction
