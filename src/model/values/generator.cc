#include "model/values/generator.h"

#include <array>
#include <unordered_set>

#include "term/primitives.h"
#include "wire/text.h"

namespace smtlink::model {
namespace {

using namespace terms;  // NOLINT(google-build-using-namespace)

constexpr long kFuelForAType = 5000;
constexpr long kLongestMadeList = 100'000;
constexpr std::size_t kLongestVariedList = 600;  // A longer one repeats a few elements.
constexpr std::size_t kMostSurveyed = 200;
constexpr int kDeepestValue = 12;

const Terms& small_values() {
  static const Terms values =
      wire::parse(
          "(0 0 0 1 1 1 -1 -1 2 2 -2 3 -3 4 5 6 7 8 -5 12 16 1/2 1/2 -1/2 3/2 1/3 -3/2 "
          "2/3 5/2 -7/3 1/10 #C(0 1) #C(1 -1) #C(0 -2) NIL NIL T T A B \"a\" \"\" #61 #00 #ff)")
          .items();
  return values;
}

template <typename Range>
bool is_within(const mpq_class& q, const Range& range) {
  return (!range.low || *range.low <= q) && (!range.high || q <= *range.high);
}

template <typename Range>
mpq_class clamped(const mpq_class& q, const Range& range) {
  return range.low && q < *range.low ? *range.low : range.high && q > *range.high ? *range.high : q;
}

}  // namespace

Generator::Generator(building::World& world, Sampler& sampler, Terms variables, Terms texts)
    : world_(world),
      sampler_(sampler),
      variables_(std::move(variables)),
      texts_(std::move(texts)),
      shapes_(world) {
  for (const auto& [term, holds] : sampler.conditions())
    conditions_.push_back(holds ? term : negation(term));
  for (const Value& condition : conditions_) {
    for (const Value& variable : term::variables(condition))
      conditions_on_[variable].push_back(condition);
  }
}

std::optional<Value> Generator::value_of(const Value& term) {
  return sampler_.evaluator().evaluate(term, chosen_, kFuelForAType);
}

const Shape& Generator::shape_of(const Value& variable) {
  const Shape*& shape = variable_shapes_[variable];
  if (shape == nullptr) shape = &shapes_.of_variable(variable, conditions_on_[variable]);
  return *shape;
}

const Terms& Generator::constants() {
  if (!constants_.empty()) return constants_;
  std::unordered_set<Value> seen;
  constants_ = {Value::integer(0)};
  Terms texts = texts_;
  texts.insert(texts.end(), conditions_.begin(), conditions_.end());
  for (std::size_t i = 0; i < texts.size() && i < texts_.size() + kMostSurveyed; ++i) {
    term::for_each_call(call<"NOT">(texts[i]), [&](const Value& each) {
      for (const Value& argument : each.cdr().items()) {
        if (term::is_quoted(argument) && seen.insert(argument).second)
          constants_.push_back(argument[1]);
      }
      if (term::op_of(each.car()) != term::Op::kOther || term::is_primitive(each.car()) ||
          !seen.insert(each.car()).second)
        return;
      const building::Function& function = world_.function(each.car());
      if (function.definition != nullptr && !function.predefined && !function.data_type)
        texts.push_back(function.body);
    });
  }
  return constants_;
}

// A limit counts if it is linear in the subject, and its other variables have their values.
Generator::Range Generator::range_of(const std::vector<Limit>& limits, bool whole) {
  Range range;
  for (const auto& [slack, strict] : limits) {
    Range own;
    if (const auto known = fixed_ranges_.find(slack); known != fixed_ranges_.end()) {
      own = known->second;
    } else {
      std::vector<mpq_class> heights;
      for (const int x : {0, 1, -2}) {
        chosen_.emplace_back(subject(), Value::integer(x));
        if (const auto height = value_of(slack)) heights.push_back(height->real());
        chosen_.pop_back();
      }
      const mpq_class slope = heights.size() == 3 ? mpq_class(heights[1] - heights[0]) : 0;
      if (slope != 0 && heights[2] == heights[0] - 2 * slope)
        (slope > 0 ? own.low : own.high) = -heights[0] / slope;
      if (term::variables(slack).size() == 1) fixed_ranges_.emplace(slack, own);
    }
    const mpq_class gap = strict ? mpq_class(1, 1024) : mpq_class(0);
    if (own.low) {
      const mpq_class low =
          !whole   ? mpq_class(*own.low + gap * (*own.low == 0 ? 1 : mpq_class(abs(*own.low))))
          : strict ? mpq_class(floor_of(*own.low) + 1)
                   : mpq_class(-floor_of(-*own.low));
      range.low = std::max(low, range.low.value_or(low));
    }
    if (own.high) {
      const mpq_class high =
          !whole   ? mpq_class(*own.high - gap * (*own.high == 0 ? 1 : mpq_class(abs(*own.high))))
          : strict ? mpq_class(-floor_of(-*own.high) - 1)
                   : mpq_class(floor_of(*own.high));
      range.high = std::min(high, range.high.value_or(high));
    }
  }
  return range;
}

// One whose guards hold, and if possible with one of the WANTED classes.
const Form& Generator::choose(const Shape& shape, Classes wanted) {
  if (shape.forms.size() == 1) return shape.forms[0];
  const Form* best = shape.forms.data();
  std::pair<int, std::size_t> best_score{-1, 0};
  for (const Form& form : shape.forms) {
    const bool is_allowed = std::ranges::none_of(
        form.guards, [&](const Value& guard) { return value_of(guard) == Value(); });
    const std::pair score{(is_allowed ? 2 : 0) + ((form.classes & wanted) != 0 ? 1 : 0),
                          below(1024)};
    if (score > best_score) std::tie(best, best_score) = std::pair(&form, score);
  }
  return *best;
}

mpq_class Generator::make_number(const Range& range, bool whole, int size) {
  const auto settled = [&](const mpq_class& q) { return whole ? mpq_class(floor_of(q)) : q; };
  const bool upward = range.low && (!range.high || below(2) == 0);
  const std::optional<mpq_class>& end = upward ? range.low : range.high;
  if (end && below(8) < boldness_) return *end;
  if (is_plain_) {
    const mpq_class start = clamped(0, range);
    const int step = static_cast<int>(below(size + 1));
    return clamped(start + (range.low == start || below(4) != 0 ? step : -step), range);
  }
  for (int attempt = 0; attempt < 4; ++attempt) {
    mpq_class q = small_values()[below(small_values().size())].real();
    const std::size_t way = below(12);
    if (way < 3) {
      q = constants()[below(constants().size())].real();
      if (way == 1) q += static_cast<int>(below(3)) - 1;
      if (way == 2) q = (q + constants()[below(constants().size())].real()) / 2;
    } else if (way < 6 && range.is_bounded()) {
      const mpq_class width = *range.high - *range.low;
      const mpq_class share = mpq_class(static_cast<long>(below(1U << 30U))) / (1U << 30U);
      q = *range.low + width * share;
      if (!whole && width > 0) q = simplest_between(q - width / 256, q + width / 256);
    } else if (way < 8 && end) {
      q = *end + (upward ? 1 : -1) * static_cast<int>(below(std::max(size, 8) + 1));
    } else if (way == 8) {
      q *= static_cast<int>(1 + below(size + 1));
    }
    if (is_within(settled(q), range)) return settled(q);
  }
  return end.value_or(0);
}

Value Generator::make_atom(const Form& form, int room) {
  const int size = std::max(room, 1);  // Deep in a tree, none may be left.
  if (const auto list = form.choices ? value_of(*form.choices) : std::nullopt;
      list && list->is_cons())
    return (*list)[below(list->length())];
  const bool is_number = (form.classes & classes::kRational) != 0 &&
                         (is_plain_ || (form.classes & ~classes::kRational) == 0 ||
                          (!form.limits.empty() && below(8) != 0));
  if (is_plain_ && form.classes == classes::kAll && form.limits.empty())
    return Value::integer(static_cast<long>(below(size + 1)));
  if (is_number) {
    const bool whole = (form.classes & classes::kRatio) == 0;
    return Value::number(make_number(range_of(form.limits, whole), whole, size));
  }
  for (int attempt = 0; attempt < 100; ++attempt) {
    const Terms& pool = below(4) == 0 ? constants() : small_values();
    const Value& value = pool[below(pool.size())];
    if ((classes::of(value) & form.classes) != 0) return value;
  }
  return fit_atom(form, {});
}

Value Generator::make_product(const Form& form, int size) {
  Terms fields;
  for (std::size_t i = 0; i < form.parts.size(); ++i) {
    const Shape& part = shapes_.part(form, i);
    const bool nests = part.forms.size() > 1 && part.forms[0].product != nullptr;
    fields.push_back(
        make(part, nests || size <= 0 ? std::min(size / 2, size - 1) : std::min(size, 8) - 1));
  }
  return sampler_.evaluator()
      .apply(form.product->constructor, fields, kFuelForAType)
      .value_or(Value());
}

std::size_t Generator::make_length(const Range& range, int size) {
  const auto wanted =
      static_cast<long>(below(4) == 0 ? std::max(size, 0) : below(std::max(size, 0) + 1));
  const mpq_class length =
      clamped(range.low && below(2) == 0 ? mpq_class(*range.low + wanted / 2) : wanted, range);
  return static_cast<std::size_t>(std::clamp<double>(length.get_d(), 0, kLongestMadeList));
}

// It goes down the cdrs in a loop, since an array may have thousands of cells.
Value Generator::make(const Shape& shape, int size) {
  if (size < -kDeepestValue) return {};
  const Form* form = &choose(shape, classes::kAll);
  for (int again = 0; form->product != nullptr && size <= 0 && again < 3; ++again) {
    // The product with the fewest fields is the likeliest to end the recursion.
    const Form& other = choose(shape, classes::kAll);
    if (other.product == nullptr || other.parts.size() < form->parts.size()) form = &other;
  }
  if (form->product != nullptr) return make_product(*form, size);
  const auto may_be_cons = [](const Form& each) { return (each.classes & classes::kCons) != 0; };
  if (std::ranges::none_of(shape.forms, may_be_cons)) return make_atom(*form, size);
  const bool is_free = (form->classes & classes::kCons) != 0 && form->classes != classes::kCons;
  if (form->choices && shape.forms.size() == 1) return make_atom(*form, size);
  if (is_free && form->length_limits.empty() && (form->classes & classes::kRational) != 0 &&
      (is_plain_ || size <= 0 || below(10) != 0))
    return make_atom(*form, size);
  const std::size_t length = make_length(range_of(form->length_limits, true), size);
  const std::size_t period = length > kLongestVariedList || below(is_plain_ ? 8 : 2) == 0
                                 ? 1 + below(3) / 2 + below(4) / 3
                                 : length;
  std::vector<const Shape*> item_shapes;
  Terms items;
  for (const Shape* rest = &shape; items.size() <= length + kDeepestValue;) {
    const bool goes_on = items.size() < length;
    form = &choose(*rest, goes_on ? classes::kCons : ~classes::kCons);
    if (form->product != nullptr) return Value::list(items, make_product(*form, size / 2 - 1));
    if (goes_on ? (form->classes & classes::kCons) == 0 : form->classes != classes::kCons) break;
    item_shapes.push_back(&shapes_.part(*form, 0));
    const bool repeats = items.size() >= period && period > 0 &&
                         item_shapes[items.size() - period] == item_shapes.back();
    const bool nests = std::ranges::any_of(
        item_shapes.back()->forms, [](const Form& each) { return each.classes == classes::kCons; });
    const int inner =
        nests ? std::min(size / 2, 6) - (size < 1 ? 1 - size : 0) : std::clamp(size, 0, 8);
    items.push_back(repeats ? Value(items[items.size() - period])
                            : make(*item_shapes.back(), inner));
    rest = &shapes_.part(*form, 1);
  }
  if (items.empty() && (form->classes & classes::kCons) == 0 && shape.forms.size() > 2)
    return make_atom(*form, size);
  const bool may_end_in_nil = (form->classes & classes::kNil) != 0 && !form->choices;
  if (may_end_in_nil && (is_plain_ || below(6) != 0)) return Value::list(items);
  return Value::list(items, make_atom(*form, size));
}

Environment Generator::point(int size) {
  constexpr std::array<std::size_t, 4> kBoldness{0, 1, 4, 8};
  boldness_ = is_plain_ ? 0 : kBoldness.at(below(kBoldness.size()));
  // A limit serves the later of its variables, so the order varies.
  Terms order = variables_;
  for (std::size_t i = below(2) == 0 ? 0 : order.size(); i > 1; --i)
    std::swap(order[i - 1], order[below(i)]);
  chosen_.clear();
  for (const Value& variable : order) {
    Value value = make(shape_of(variable), size);
    chosen_.emplace_back(variable, std::move(value));
  }
  Environment found;
  for (const Value& variable : variables_) found.emplace_back(variable, *lookup(chosen_, variable));
  return found;
}

Value Generator::vary_list(const Shape& shape, const Value& list, int size) {
  Terms items;
  std::vector<const Shape*> item_shapes;
  const Value* tail = &list;
  const Shape* rest = &shape;
  bool is_open_ended = false;
  for (; tail->is_cons(); tail = &tail->cdr()) {
    const Form& form = choose(*rest, classes::kCons);
    if (form.product != nullptr) break;
    items.push_back(tail->car());
    item_shapes.push_back(&shapes_.part(form, 0));
    is_open_ended = std::exchange(rest, &shapes_.part(form, 1)) == &shapes_.part(form, 1);
  }
  if (items.empty()) return make(shape, size);
  const auto at = static_cast<long>(below(items.size()));
  const auto run =
      static_cast<long>(is_open_ended && below(2) == 0 ? 1 + below(items.size() - at) : 1);
  const std::size_t way = is_open_ended ? below(6) : 2;
  if (way == 0) {
    items.erase(items.begin() + at, items.begin() + at + run);
  } else if (way == 1 && items.size() <= static_cast<std::size_t>(size)) {
    const Terms again(items.begin() + at, items.begin() + at + run);
    items.insert(items.begin() + at, again.begin(), again.end());
  } else {
    // Extremes are often reached by holding an input for a while.
    std::fill_n(items.begin() + at, run, vary(*item_shapes[at], items[at], std::min(size, 8)));
  }
  return Value::list(items, *tail);
}

Value Generator::vary(const Shape& shape, const Value& value, int size) {
  const Form& form = choose(shape, classes::of(value));
  if (form.product != nullptr && !form.parts.empty() && shape.forms.size() == 1) {
    Terms fields;
    for (const auto& field : form.product->fields)
      fields.push_back(
          sampler_.evaluator().apply(field.accessor, {{value}}, kFuelForAType).value_or(Value()));
    const std::size_t i = below(fields.size());
    fields[i] = vary(shapes_.part(form, i), fields[i], size);
    return sampler_.evaluator()
        .apply(form.product->constructor, fields, kFuelForAType)
        .value_or(value);
  }
  if (value.is_cons() && form.product == nullptr) return vary_list(shape, value, size);
  if (!value.is_rational() || form.choices || below(3) == 0) return make(shape, size);
  const bool whole = (form.classes & classes::kRatio) == 0;
  const Range range = range_of(form.limits, whole);
  mpq_class stride = range.is_bounded() ? mpq_class(*range.high - *range.low) : abs(value.real());
  if (stride == 0) stride = 1;
  stride /= 1U << below(8);
  const mpq_class target = value.real() + (below(2) == 0 ? stride : mpq_class(-stride));
  if (whole) return Value::number(clamped(floor_of(target + mpq_class(below(2))), range));
  return Value::number(clamped(simplest_between(target - stride / 4, target + stride / 4), range));
}

Environment Generator::changed(Environment point, int size) {
  if (point.empty()) return point;
  boldness_ = 4;
  auto& [variable, value] = point[below(point.size())];
  chosen_ = point;
  value = vary(shape_of(variable), value, size);
  return point;
}

Value Generator::fit_atom(const Form& form, const Value& value) {
  if (const auto list = form.choices ? value_of(*form.choices) : std::nullopt;
      list && list->is_cons())
    return contains(list->items(), value) ? value : list->car();
  const bool is_allowed = (classes::of(value) & form.classes) != 0;
  if (is_allowed
          ? value.is_rational()
          : (form.classes & classes::kRational) != 0 && (form.classes & classes::kNil) == 0) {
    const Range range = range_of(form.limits, (form.classes & classes::kRatio) == 0);
    return Value::number(clamped(is_allowed ? value.real() : 0, range));
  }
  if (is_allowed) return value;
  if ((form.classes & classes::kNil) != 0) return {};
  const auto found = std::ranges::find_if(
      small_values(), [&](const Value& each) { return (classes::of(each) & form.classes) != 0; });
  return found == small_values().end() ? value : *found;
}

Value Generator::fit(const Shape& shape, const Value& value, int depth) {
  if (depth > kDeepestValue) return value;
  const Form* form = &choose(shape, classes::of(value));
  if (form->product != nullptr) {
    // A record that its constructor gives back is one already.
    Value first;
    for (const Form& each : shape.forms) {
      if (each.product == nullptr) continue;
      Terms fields;
      for (const auto& field : each.product->fields)
        fields.push_back(
            sampler_.evaluator().apply(field.accessor, {{value}}, kFuelForAType).value_or(Value()));
      const Value made = sampler_.evaluator()
                             .apply(each.product->constructor, fields, kFuelForAType)
                             .value_or(Value());
      if (made == value) return value;
      if (first.is_nil()) first = made;
    }
    return first;
  }
  const Range lengths = range_of(form->length_limits, true);
  const double length = std::min<double>(
      clamped(static_cast<long>(value.length()), lengths).get_d(), kLongestMadeList);
  Terms items;
  const Value* old = &value;
  for (const Shape* rest = &shape; std::ssize(items) <= length + kDeepestValue; old = &old->cdr()) {
    const bool goes_on = std::ssize(items) < length;
    form = &choose(*rest, goes_on ? classes::kCons : ~classes::kCons);
    if (form->product != nullptr) return Value::list(items, fit(*rest, *old, depth + 1));
    if (goes_on ? (form->classes & classes::kCons) == 0 : form->classes != classes::kCons) break;
    items.push_back(fit(shapes_.part(*form, 0), old->car(), depth + 1));
    rest = &shapes_.part(*form, 1);
  }
  return Value::list(items, fit_atom(*form, old->is_cons() ? Value() : *old));
}

Environment Generator::fitted(Environment point) {
  for (auto& [variable, value] : point) {
    chosen_ = point;
    value = fit(shape_of(variable), value, 0);
  }
  return point;
}

}  // namespace smtlink::model
