#include "model/generator.h"

#include "wire/text.h"

namespace smtlink::model {
namespace {

constexpr int kAttempts = 40;
constexpr int kDepth = 4;
constexpr long kFuelForAType = 5000;

}  // namespace

void Generator::survey() {
  small_values_ = wire::parse(
                      "(0 0 0 1 1 1 -1 -1 2 2 -2 3 -3 4 5 6 7 8 -5 12 16 1/2 1/2 -1/2 3/2 1/3 -3/2 "
                      "2/3 5/2 -7/3 1/10 #C(0 1) #C(1 -1) #C(0 -2) NIL NIL T A B \"a\" #61)")
                      .items();
  goal_values_ = {Value::integer(0)};
  for (const kernel::Id id : builder_.live_nodes()) {
    const kernel::Node& node = builder_.node(id);
    if (node.op == kernel::Op::kConstant) goal_values_.push_back(node.head);
    if (node.op == kernel::Op::kOther && node.type == kernel::kT && node.args.size() == 1) {
      recognisers_.emplace(node.args[0], node.head);
    }
  }
}

Value Generator::near_a_goal_constant() {
  Value value = goal_values_[below(goal_values_.size())];
  const std::size_t way = below(3);
  if (!value.is_rational() || way == 0) return value;
  if (way == 1) return Value::number(value.real() + static_cast<int>(below(3)) - 1);
  return Value::number((value.real() + goal_values_[below(goal_values_.size())].real()) / 2);
}

Value Generator::of_class(kernel::Type type, int depth) {
  const bool may_be_list = depth > 0 && (type & kernel::kOther) != 0;
  const std::size_t lists_from = kernel::within(type, ~kernel::kNumber) ? 5 : 11;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    Value value = small_values_[below(small_values_.size())];
    const std::size_t choice = below(12);
    if (choice < 3) {
      value = near_a_goal_constant();
    } else if (may_be_list && choice >= lists_from) {
      const kernel::Type element = below(3) == 0 ? kernel::kAnything : kernel::kInteger;
      std::vector<Value> items(1 + below(4));
      for (Value& item : items) item = of_class(element, depth - 1);
      value = Value::list(items);
    }
    if ((kernel::class_of(value) & type) != 0) return value;
  }
  return {};
}

Value Generator::of_data_type(const building::DataType& type, int depth) {
  std::vector<Value> parts;
  if (!type.products.empty()) {
    const auto& product = type.products[below(type.products.size())];
    for (const auto& field : product.fields)
      parts.push_back(satisfying(field.recogniser, depth - 1));
    return sampler_.evaluator().apply(product.constructor, parts, kFuelForAType).value_or(Value());
  }
  parts.resize(below(4));
  for (Value& part : parts) {
    if (type.key.is_nil() && type.value.is_nil()) {
      part = satisfying(type.element, depth - 1);
    } else {
      part = satisfying(type.key, depth - 1);
      part = Value::cons(part, satisfying(type.value, depth - 1));
    }
  }
  return Value::list(parts);
}

Value Generator::satisfying(const Value& recogniser, int depth) {
  if (recogniser.is_nil()) return of_class(kernel::kAnything, 1);
  const auto& type = builder_.world().function(recogniser).data_type;
  if (type && type->recogniser == recogniser)
    return depth > 0 ? of_data_type(*type, depth) : Value();
  Value value;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    value = of_class(attempt % 2 == 0 ? kernel::kAnything : ~kernel::kNumber, 2);
    if (!sampler_.evaluator()
             .apply(recogniser, {{value}}, kFuelForAType)
             .value_or(Value::boolean(true))
             .is_nil())
      break;
  }
  return value;
}

Value Generator::value_for(kernel::Id variable) {
  if (small_values_.empty()) survey();
  const auto recogniser = recognisers_.find(variable);
  return recogniser == recognisers_.end() ? of_class(builder_.node(variable).type, 2)
                                          : satisfying(recogniser->second, kDepth);
}

}  // namespace smtlink::model
