// Opens definitions. A call is replaced by its body when that is sure to end: the function is not
// recursive, or constants drive its recursion. Any other call stays a variable until a model gives
// it a wrong value, and is then equated with its body, nearest to the goal first.
#include <algorithm>
#include <limits>

#include "building/limits.h"
#include "building/nodes.h"
#include "model/model.h"
#include "term/operations.h"
#include "term/pretty.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using term::sym;

constexpr std::size_t kLongBody = 24;  // In calls.

int nesting_of(const Value& function, const Origin& origin) {
  for (const Nesting* at = origin.nesting.get(); at != nullptr; at = at->outer.get()) {
    if (at->function == function) return at->count;
  }
  return 0;
}

// One entry per function, so that the list stays short however deep the unrolling goes.
std::shared_ptr<const Nesting> without(const Value& function,
                                       const std::shared_ptr<const Nesting>& nesting) {
  if (nesting == nullptr) return nullptr;
  if (nesting->function == function) return nesting->outer;
  auto outer = without(function, nesting->outer);
  if (outer == nesting->outer) return nesting;
  return std::make_shared<const Nesting>(Nesting{nesting->function, nesting->count, outer});
}

Origin inside(const Value& function, Origin origin) {
  const int count = nesting_of(function, origin) + 1;
  origin.nesting =
      std::make_shared<const Nesting>(Nesting{function, count, without(function, origin.nesting)});
  return origin;
}

// Whether the function tests the formal with ZP, and passes one less to itself.
bool counts_down(const Value& name, const Function& function, std::size_t position) {
  const Value& formal = function.formals[position];
  const Value less_one = Value::list({sym<"BINARY-+">(), term::quote(Value::integer(-1)), formal});
  bool tested = false;
  bool decreases = true;
  term::for_each_call(function.body, [&](const Value& call) {
    tested = tested || call == Value::list({sym<"ZP">(), formal});
    if (call.car() == name) decreases = decreases && call[position + 1] == less_one;
  });
  return tested && decreases;
}

class Definitions : public Theory {
 public:
  explicit Definitions(const Context& context)
      : builder_(context.builder), world_(builder_.world()), options_(context.options) {}

  bool simplify(const Key& key) override {
    if (!may_open(key, builder_.origin())) return false;
    const Function& function = world_.function(key.function);
    if (function.recursive) {
      if (!is_driven(key, function) && !is_among(options_.opened, key)) return false;
    } else if ((is_put_off(key.function) ||
                (function.data_type && !function.data_type->is_option())) &&
               !all_constant(key)) {
      return false;
    }
    if (nesting_of(key.function, builder_.origin()) >= kDeepestUnrolling) {
      throw Refusal("The function " + term::show_value(key.function) + " would unroll more than " +
                    std::to_string(kDeepestUnrolling) +
                    " times. Prove the goal by induction, or bound the unrolling with :depth.");
    }
    const Builder::From from(builder_, inside(key.function, builder_.origin()));
    return builder_.rewrite(*function.definition, bindings_of(key, function));
  }

  void activate(const Call& call) override {
    if (!call.closed || term::op_of(call.key.function) != Op::kOther) return;
    const auto option = options_.functions.find(call.key.function);
    const bool requested = option != options_.functions.end() && option->second.level;
    const bool openable = may_open(call.key, call.origin);
    if (openable && (requested || is_alias(call))) return open(call);
    if (openable) closed_.push_back(&call);
    if (option != options_.functions.end() && call.origin.generation == 0) {
      claim_types(call, option->second);
    }
  }

  void refine(const Round& round) override {
    if (round.effort == Effort::kBasic) return;
    std::vector<const Call*> wanted;
    for (const Call* call : closed_) {
      if (distance(*call) >= options_.depth.value_or(options_.levels) + 3) continue;
      if (!round.starved && round.effort != Effort::kLastResort && is_structural(*call)) continue;
      if (is_put_off(call->key.function) && !is_due(round)) continue;
      if (builder_.is_postponed(call->key.function) && !round.starved) continue;
      if (round.model != nullptr && !is_wrong(*call, *round.model)) continue;
      if (!wanted.empty() && distance(*call) < distance(*wanted[0])) wanted.clear();
      if (wanted.empty() || distance(*call) == distance(*wanted[0])) wanted.push_back(call);
    }
    const std::unordered_set<const Call*> chosen(wanted.begin(), wanted.end());
    std::erase_if(closed_, [&](const Call* call) { return chosen.contains(call); });
    for (const Call* call : wanted) open(*call);
  }

 private:
  static Bindings bindings_of(const Key& key, const Function& function) {
    Bindings bindings;
    for (const Value& formal : function.formals) {
      bindings.emplace_back(formal, key.args.at(bindings.size()));
    }
    return bindings;
  }

  bool is_among(const std::vector<Value>& calls, const Key& key) {
    return std::ranges::any_of(calls, [&](const Value& term) {
      if (term.car() != key.function) return false;
      std::vector<Id> args;
      for (const Value& arg : term.cdr().items()) {
        args.push_back(builder_.build(arg, builder_.kernel().goal_variables()));
      }
      return args == key.args;
    });
  }

  bool may_open(const Key& key, const Origin& origin) {
    if (builder_.is_interpreted(key.function)) return false;
    const Function& function = world_.function(key.function);
    if (function.definition == nullptr || is_among(options_.opaque, key)) return false;
    if (function.recursive && stays_whole(key, function, origin)) return false;
    // The lemma books, and multiple values, rest on ACL2's own small functions.
    const bool bounded = function.recursive && key.function != sym<"MV-NTH">();
    constexpr int kUnbounded = std::numeric_limits<int>::max();
    int bound = bounded ? options_.depth.value_or(kUnbounded) : kUnbounded;
    if (const auto option = options_.functions.find(key.function);
        option != options_.functions.end()) {
      bound = option->second.level.value_or(bound);
    }
    return nesting_of(key.function, origin) < bound;
  }

  // A stobj and its arrays are not walked, except where their conses are spelt out.
  bool stays_whole(const Key& key, const Function& function, const Origin& origin) {
    if (!function.of_stobj && !(function.predefined && comes_from_stobj(world_, origin)))
      return false;
    if (key.function == sym<"MAKE-LIST-AC">() || key.function == sym<"RESIZE-LIST">()) return true;
    return !builder_.is_constant(key.args.back()) && !is_cons(key.args.back());
  }

  [[nodiscard]] bool is_due(const Round& round) const {
    if (round.model == nullptr) return false;
    return round.effort == Effort::kLastResort ||
           (!round.starved && options_.opening == Opening::kLate);
  }

  bool is_put_off(const Value& function) {
    if (builder_.is_postponed(function)) return true;
    return options_.opening != Opening::kAtOnce && !world_.function(function).recursive &&
           difficulty(function) > 1;
  }

  // One that only calls another which is put off adds nothing hard, and leads to its theorems.
  bool is_alias(const Call& call) {
    const Value& body = world_.function(call.key.function).body;
    const auto is_leaf = [](const Value& arg) {
      return term::is_variable(arg) || term::is_quoted(arg);
    };
    return call.origin.generation == 0 && is_put_off(call.key.function) && body.car().is_symbol() &&
           is_put_off(body.car()) && std::ranges::all_of(body.cdr().items(), is_leaf);
  }

  // How many operations in the function's body the solver finds hard, counted up to 2. A long body
  // counts as 2.
  int difficulty(const Value& name) {
    if (term::op_of(name) != Op::kOther) return 0;
    if (term::word_operation(name) || name == sym<"EXPT">()) return 1;
    if (const auto known = difficulties_.find(name); known != difficulties_.end())
      return known->second;
    const Function& function = world_.function(name);
    if (function.definition == nullptr || function.data_type) return 0;
    if (function.recursive) return function.predefined ? 0 : 1;
    std::unordered_set<Value> seen;
    int count = 0;
    term::for_each_call(function.body, [&](const Value& call) {
      if (count >= 2 || !seen.insert(call).second) return;
      const bool multiplies = call.car() == sym<"BINARY-*">() && !term::is_quoted(call[1]) &&
                              !term::variables(call[2]).empty();
      count += multiplies ? 1 : difficulty(call.car());
    });
    if (seen.size() > kLongBody) count = 2;
    return difficulties_[name] = std::min(count, function.predefined ? 1 : 2);
  }

  bool all_constant(const Key& key) const {
    return std::ranges::all_of(key.args, [&](Id arg) { return builder_.is_constant(arg); });
  }

  [[nodiscard]] bool is_cons(Id id) const {
    return builder_.node(id).op == Op::kOther && builder_.node(id).head == sym<"CONS">();
  }

  [[nodiscard]] bool is_whole_list(Id id) const {
    while (is_cons(id)) id = builder_.node(id).args[1];
    return builder_.is_constant(id);
  }

  bool is_driven(const Key& key, const Function& function) {
    if (std::ranges::count(options_.undriven, key.function) > 0) return false;
    bool measure_is_explicit = !function.measured.empty();
    for (std::size_t i = 0; i < key.args.size(); ++i) {
      const kernel::Node& arg = builder_.node(key.args[i]);
      if (arg.op == Op::kConstant && counts_down(key.function, function, i)) return true;
      const bool is_explicit =
          arg.op == Op::kConstant ||
          (is_cons(key.args[i]) &&
           (is_whole_list(key.args[i]) || !world_.recurses_through_helper(key.function)));
      if (std::ranges::find(function.measured, function.formals[i]) != function.measured.end()) {
        measure_is_explicit = measure_is_explicit && is_explicit;
      }
    }
    return measure_is_explicit;
  }

  // The rules that came with an FTY type usually make its definitions unnecessary.
  int distance(const Call& call) {
    return call.origin.level + (world_.function(call.key.function).data_type ? 1 : 0);
  }

  // These open into conses, of which a goal about records seldom needs to know.
  bool is_structural(const Call& call) {
    const Value& name = call.key.function;
    return world_.function(name).data_type || name == sym<"ASSOC-EQUAL">() ||
           name == sym<"HONS-ASSOC-EQUAL">() || name == sym<"TRUE-LISTP">() ||
           name == sym<"ALISTP">();
  }

  bool is_wrong(const Call& call, const model::Model& model) {
    if (!model.relevant(call.result)) return false;
    const auto point = model.point(call);
    if (!point) return true;
    const std::vector<Value> args = point->cdr().items();
    if (std::ranges::any_of(args, model::is_abstract)) return true;
    constexpr long kFuel = 5000;
    const auto actual = model::Evaluator(world_).apply(call.key.function, args, kFuel);
    return !actual || actual != model.value(call.result);
  }

  void open(const Call& call) {
    const Function& function = world_.function(call.key.function);
    Origin origin = inside(call.key.function, call.origin);
    ++origin.level;
    const Builder::From from(builder_, origin);
    builder_.assume_definition(*function.definition, bindings_of(call.key, function), call.result);
  }

  void claim_types(const Call& call, const FunctionOption& option) {
    for (std::size_t i = 0; i < option.argument_types.size() && i < call.key.args.size(); ++i) {
      claim_type(option.argument_types[i], call.key.args[i], option.mark);
    }
    claim_type(option.return_type, call.result, option.mark);
  }

  void claim_type(const Value& recogniser, Id id, const Value& mark) {
    if (recogniser.is_nil() || builder_.is_true(builder_.apply({recogniser, {id}}))) return;
    const auto term = term_of(builder_, id);
    if (!term) {
      throw Refusal(
          "A term is too large to claim the type " + term::show_value(recogniser) +
          " of it. Prove the type as a :type-prescription rule, and drop it from the hint.");
    }
    builder_.assume(world_.keep(Source::claim(Value::list({recogniser, *term}), mark)), {});
  }

  Builder& builder_;
  World& world_;
  const Options& options_;
  std::vector<const Call*> closed_;
  std::unordered_map<Value, int> difficulties_;
};

}  // namespace

TheoryPointer definitions(const Context& context) { return std::make_unique<Definitions>(context); }

}  // namespace smtlink::theories
