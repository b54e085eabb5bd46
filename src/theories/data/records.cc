// Records, at a cost in proportion to the goal. A selector, fixer, recogniser or lookup moves into
// the branches of a conditional, where it meets constructors and updates and vanishes. What is left
// are the fields of variables. Two records that are compared are equal just when their fields are.
#include <algorithm>

#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using term::sym;

// A recursive type has fields without end.
constexpr int kDeepestField = 6;

class Records : public Theory {
 public:
  explicit Records(Builder& builder) : builder_(builder), world_(builder.world()) {}

  bool simplify(const Key& key) override {
    if (key.function == sym<"EQUAL">()) return compare_branches(key.args[0], key.args[1]);
    if (key.args.empty() || builder_.node(key.args.back()).op != Op::kIf) return false;
    if (!is_lookup(key.function) && !takes_a_record(key)) return false;
    const Source& source = into_branches(key.function, key.args.size());
    const std::vector<Id> choice = builder_.node(key.args.back()).args;
    return builder_.rewrite(
        source,
        bind(source, {{"K", key.args[0]}, {"C", choice[0]}, {"A", choice[1]}, {"B", choice[2]}}));
  }

  void activate(const Call& call) override {
    if (call.key.function != sym<"EQUAL">() || !call.closed) return;
    const Id x = call.key.args[0];
    const Id y = call.key.args[1];
    const bool wanted = call.origin.generation == 0 || fields_.contains(call.result) ||
                        (call.origin.generation == 1 && (is_constructed(x) || is_constructed(y)));
    if (!wanted || call.origin.generation > kDeepestField) return;
    const DataType* type = likely_type(x);
    if (type == nullptr) type = likely_type(y);
    if (type == nullptr || type->products.empty() || type->is_option()) return;
    const Builder::From from(builder_, next_generation(call.origin));
    for (const DataType::Product& product : type->products) compare_fields(*type, product, call);
  }

 private:
  static bool is_lookup(const Value& function) {
    return function == sym<"ASSOC-EQUAL">() || function == sym<"HONS-ASSOC-EQUAL">();
  }

  bool chooses_an_object(Id id) {
    const kernel::Node& node = builder_.node(id);
    if (node.op != Op::kIf || (node.type & kernel::kOther) == 0) return false;
    if (const auto known = choices_.find(id); known != choices_.end()) return known->second;
    const auto is_object = [&](Id branch) {
      const Op op = builder_.node(branch).op;
      return op == Op::kIf ? chooses_an_object(branch) : builder_.has_type(branch, kernel::kOther);
    };
    const bool found = is_object(node.args[1]) || is_object(node.args[2]);
    return choices_[id] = found;
  }

  // With a conditional on both sides, this would take the product of their sizes.
  bool compare_branches(Id x, Id y) {
    const bool left = builder_.node(x).op == Op::kIf;
    if (left == (builder_.node(y).op == Op::kIf) || !chooses_an_object(left ? x : y)) return false;
    const std::vector<Id> choice = builder_.node(left ? x : y).args;
    return builder_.rewrite(
        left ? "EQUAL-OF-IF" : "EQUAL-TO-AN-IF",
        {{"X", left ? y : x}, {"C", choice[0]}, {"A", choice[1]}, {"B", choice[2]}});
  }

  const DataType* type_defining(const Value& function) {
    if (function.is_nil() || builder_.is_interpreted(function)) return nullptr;
    const std::optional<DataType>& type = world_.function(function).data_type;
    return type ? &*type : nullptr;
  }

  static bool constructs(const DataType& type, const Value& function) {
    return std::ranges::count(type.products, function, &DataType::Product::constructor) > 0;
  }

  bool is_constructed(Id id) {
    const kernel::Node& node = builder_.node(id);
    const DataType* type = node.op == Op::kOther ? type_defining(node.head) : nullptr;
    return type != nullptr && constructs(*type, node.head);
  }

  bool takes_a_record(const Key& key) {
    const DataType* type = key.args.size() == 1 ? type_defining(key.function) : nullptr;
    if (type != nullptr) return !constructs(*type, key.function);
    if (key.args.size() != 1 || builder_.is_interpreted(key.function)) return false;
    const Function& function = world_.function(key.function);
    return function.of_stobj && function.recursive;
  }

  // FUNCTION-OF-IF for the function's last argument.
  const Source& into_branches(const Value& function, std::size_t arity) {
    const Source*& known = into_branches_[function];
    if (known != nullptr) return *known;
    const auto own = [](std::string_view name) { return term::library_symbol(name); };
    const auto call = [&](const Value& arg) {
      return arity == 1 ? Value::list({function, arg}) : Value::list({function, own("K"), arg});
    };
    const auto choice = [&](const Value& a, const Value& b) {
      return Value::list({sym<"IF">(), own("C"), a, b});
    };
    const Value formula = Value::list(
        {sym<"EQUAL">(), call(choice(own("A"), own("B"))), choice(call(own("A")), call(own("B")))});
    const Value lambda = Value::list({sym<"LAMBDA">(), Value::list({own("X")}), call(own("X"))});
    const Value hints =
        Value::list({Value::keyword("BY"),
                     Value::list({Value::keyword("FUNCTIONAL-INSTANCE"), own("FUNCTION-OF-IF"),
                                  Value::list({own("ANY-FUNCTION"), lambda})})});
    known =
        &world_.keep(Source::lemma(formula, Value::list({Value::string("function-of-if"), hints})));
    return *known;
  }

  // A guess, from what made the node or from what is asked of it.
  const DataType* likely_type(Id id) {
    if (builder_.has_type(id, ~kernel::kOther)) return nullptr;
    if (const auto known = types_.find(id); known != types_.end()) return known->second;
    const kernel::Node node = builder_.node(id);
    const DataType* type = nullptr;
    if (node.op == Op::kIf) {
      type = likely_type(node.args[1]);
      if (type == nullptr) type = likely_type(node.args[2]);
    } else if (node.op == Op::kOther) {
      type = type_of_result(node.head);
    }
    return types_[id] = type;
  }

  const DataType* type_of_result(const Value& function) {
    const DataType* type = type_defining(function);
    if (type == nullptr || function == type->fixer || constructs(*type, function)) return type;
    for (const DataType::Product& product : type->products) {
      const auto field = std::ranges::find(product.fields, function, &DataType::Field::accessor);
      if (field != product.fields.end()) return type_defining(field->recogniser);
    }
    return nullptr;
  }

  void classify(const Call& call) override {
    const DataType* type = call.key.args.size() == 1 ? type_defining(call.key.function) : nullptr;
    if (type != nullptr && !type->is_option() && !constructs(*type, call.key.function)) {
      types_[call.key.args[0]] = type;
    }
  }

  // One of the theorems that FTY names after a function.
  const Source* theorem_about(const Value& function, const std::string& before,
                              const std::string& after) {
    const Source& source =
        world_.theorem(Value::symbol(before + function.text() + after, function.package()));
    return term::is_quoted(source.formula) ? nullptr : &source;
  }

  // Y is its constructor on its fields, and FTY says when that equals X.
  void compare_fields(const DataType& type, const DataType::Product& product,
                      const Call& equality) {
    const Source* rebuilt = theorem_about(product.constructor, "", "-OF-FIELDS");
    const Source* compared = theorem_about(product.constructor, "EQUAL-OF-", "");
    if (rebuilt == nullptr || compared == nullptr || rebuilt->variables.size() != 1) return;
    const Value& left = compared->formula[1];
    const Id x = equality.key.args[0];
    const Id y = equality.key.args[1];
    Bindings bindings{{left[2], x}};
    for (std::size_t i = 0; i < product.fields.size(); ++i) {
      bindings.emplace_back(left[1][i + 1], builder_.apply({product.fields[i].accessor, {y}}));
    }
    builder_.apply({type.fixer, {y}});
    const std::size_t before = builder_.calls_of(sym<"EQUAL">()).size();
    builder_.assume(*compared, bindings, equality.result);
    const std::vector<const Call*>& equalities = builder_.calls_of(sym<"EQUAL">());
    for (const DataType::Field& field : product.fields) {
      const Id mine = builder_.apply({field.accessor, {x}});
      for (std::size_t i = before; i < equalities.size(); ++i) {
        if (equalities[i]->key.args[0] == mine) fields_.insert(equalities[i]->result);
      }
    }
    builder_.assume(*rebuilt, {{rebuilt->variables[0], y}}, equality.result);
  }

  Builder& builder_;
  World& world_;
  std::unordered_map<Value, const Source*> into_branches_;
  std::unordered_map<Id, const DataType*> types_;
  std::unordered_map<Id, bool> choices_;
  std::unordered_set<Id> fields_;  // Comparisons of fields, which are taken apart in their turn.
};

}  // namespace

TheoryPointer records(const Context& context) { return std::make_unique<Records>(context.builder); }

}  // namespace smtlink::theories
