// A model of a circuit joins its parts by hypotheses that equate fields. From then on such a field
// stands for what it equals, so that the parts share their terms, and tests of constants fold.
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using term::sym;

class Wiring : public Theory {
 public:
  explicit Wiring(Builder& builder) : builder_(builder) {}

  void assumed() override {
    for (const auto& equations = builder_.calls_of(sym<"EQUAL">()); seen_ < equations.size();) {
      const Call& equation = *equations[seen_++];
      if (!equation.closed || !builder_.is_true(equation.result)) continue;
      const Id left = equation.key.args[0];
      const Id right = equation.key.args[1];
      if (is_field(left) && (left > right || !is_field(right))) {
        replace(left, right, true);
      } else if (is_field(right)) {
        replace(right, left, false);
      }
    }
  }

 private:
  bool is_field(Id id) {
    const kernel::Node& node = builder_.node(id);
    return node.op == Op::kOther && node.args.size() == 1 && !builder_.is_interpreted(node.head) &&
           builder_.world().function(node.head).data_type;
  }

  void replace(Id field, Id value, bool field_is_left) {
    std::vector<Key> keys = std::move(aliases_[field]);
    aliases_.erase(field);
    keys.push_back({builder_.node(field).head, builder_.node(field).args});
    for (const Key& key : keys) {
      const Source& source = tautology(key.function, field_is_left);
      if (builder_.rewrite(source, bind(source, {{"X", key.args[0]}, {"Y", value}}))) {
        aliases_[value].push_back(key);
      }
    }
  }

  // If the field equals Y, then it does. The kernel rewrites only by a theorem about its function.
  const Source& tautology(const Value& accessor, bool field_is_left) {
    const Source*& known = tautologies_[Value::cons(accessor, Value::boolean(field_is_left))];
    if (known != nullptr) return *known;
    const Value field = Value::list({accessor, term::library_symbol("X")});
    const Value y = term::library_symbol("Y");
    const Value equation = Value::list({sym<"EQUAL">(), field, y});
    const Value given = field_is_left ? equation : Value::list({sym<"EQUAL">(), y, field});
    known = &builder_.world().keep(
        Source::lemma(Value::list({sym<"IMPLIES">(), given, equation}),
                      Value::list({Value::string("an equation of fields"), Value()})));
    return *known;
  }

  Builder& builder_;
  std::size_t seen_ = 0;
  std::unordered_map<Id, std::vector<Key>> aliases_;  // The fields that stand for each node.
  std::unordered_map<Value, const Source*> tautologies_;
};

}  // namespace

TheoryPointer wiring(const Context& context) { return std::make_unique<Wiring>(context.builder); }

}  // namespace smtlink::theories
