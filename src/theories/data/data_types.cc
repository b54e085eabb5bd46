// FTY types and list recognisers. Their definitions are large or recursive, so they stay closed at
// first, and the rewrite rules that came with them do the routine work: a fixer of a well-typed
// term vanishes, an accessor of a constructor is a field, and the parts of a list have its types.
#include <algorithm>

#include "model/model.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using term::sym;

constexpr int kDeepestBackchain = 24;

bool mentions(const Value& term, const Value& function) {
  bool found = false;
  term::for_each_call(term, [&](const Value& call) { found = found || call.car() == function; });
  return found;
}

// Whether TERM depends on the variable LIST only through its first element.
bool uses_only_car(const Value& term, const Value& list) {
  if (term::is_variable(term)) return term != list;
  if (term::is_quoted(term) || term == Value::list({sym<"CAR">(), list})) return true;
  return std::ranges::all_of(term.cdr().items(),
                             [&](auto& arg) { return uses_only_car(arg, list); });
}

// Tests of the first element, and then the same recogniser on the rest.
bool tests_then_recurs(const Value& term, const Value& name, const Value& list) {
  if (term == Value::list({name, Value::list({sym<"CDR">(), list})})) return true;
  if (term.car() != sym<"IF">() || !uses_only_car(term[1], list) || mentions(term[1], name)) {
    return false;
  }
  const Value no = term::quote({});
  return (term[3] == no && tests_then_recurs(term[2], name, list)) ||
         (term[2] == no && tests_then_recurs(term[3], name, list));
}

// Whether the function accepts NIL and tests each element of a list on its own.
bool is_uniform_list_recogniser(const Value& name, const Function& function) {
  if (!function.recursive || function.formals.size() != 1) return false;
  const Value& list = function.formals[0];
  const Value body = term::flatten(function.body);
  const Value& test = body[1].car();
  const bool atom_first = test == sym<"ATOM">() || test == sym<"ENDP">();
  if (body.car() != sym<"IF">() || (!atom_first && test != sym<"CONSP">()) || body[1][1] != list) {
    return false;
  }
  const Value& base = body[atom_first ? 2 : 3];
  const Value nil = term::quote({});
  const bool accepts_nil =
      base == term::quote(sym<"T">()) || base == Value::list({sym<"EQ">(), list, nil}) ||
      base == Value::list({sym<"EQUAL">(), list, nil}) ||
      base == Value::list({sym<"NULL">(), list}) || base == Value::list({sym<"NOT">(), list});
  return accepts_nil && body[atom_first ? 3 : 2].car() == sym<"IF">() &&
         tests_then_recurs(body[atom_first ? 3 : 2], name, list);
}

Value rename_function(const Value& term, const Value& from, const Value& to) {
  if (term::is_variable(term) || term::is_quoted(term)) return term;
  std::vector<Value> args = term.cdr().items();
  for (Value& arg : args) arg = rename_function(arg, from, to);
  return Value::cons(term.car() == from ? to : term.car(), Value::list(args));
}

class DataTypes : public Theory {
 public:
  explicit DataTypes(Builder& builder) : builder_(builder), world_(builder.world()) {}

  bool simplify(const Key& key) override {
    bool rewritten = false;
    for_each_match(key, [&](const StoredRule& rule, const Bindings& bindings) {
      rewritten =
          rewritten || (builder_.rewrite(*rule.source, bindings) && builder_.kernel().find(key));
    });
    return rewritten;
  }

  void classify(const Call& call) override {
    if (!call.closed) return;
    for_each_match(call.key, [&](const StoredRule& rule, const Bindings& bindings) {
      const bool decided = builder_.has_type(call.result, kernel::kT);
      if (decided || kernel::Equation::of(rule.source->formula)) return;
      const auto holds = [&](const Value& h) {
        return builder_.is_true(builder_.build(h, bindings));
      };
      if (std::ranges::all_of(rule.hypotheses, holds)) {
        builder_.assume(*rule.source, bindings, call.result);
      }
    });
  }

  // A fixer whose argument may or may not have the type.
  void activate(const Call& call) override {
    if (!call.closed || builder_.is_interpreted(call.key.function)) return;
    if (std::ranges::count(list_recognisers_, call.key.function) > 0) describe_changed_list(call);
    const auto& type = world_.function(call.key.function).data_type;
    if (!type || type->fixer != call.key.function) return;
    for_each_match(call.key, [&](const StoredRule& rule, const Bindings& bindings) {
      if (rule.hypotheses.size() == 1 && rule.hypotheses[0].car() == type->recogniser) {
        builder_.assume(*rule.source, bindings, call.result);
      }
    });
  }

  void complete() override {
    if (list_recognisers_.empty()) return;
    describe_elements(sym<"NTH">(), "NTH-OF-UNIFORM-LIST");
    describe_elements(sym<"ASSOC-EQUAL">(), "ASSOC-IN-UNIFORM-LIST");
    describe_elements(sym<"HONS-ASSOC-EQUAL">(), "HONS-ASSOC-IN-UNIFORM-LIST");
    describe_elements(sym<"MEMBER-EQUAL">(), "MEMBER-OF-UNIFORM-LIST");
  }

  // A record equals its fixed form, which spells out its conses. So equal fields make equal
  // records.
  void refine(const Round& round) override {
    if (round.model == nullptr || round.effort == Effort::kBasic) return;
    if (!round.starved && round.effort != Effort::kLastResort) return;
    for (const Call* equality : std::vector(builder_.calls_of(sym<"EQUAL">()))) {
      if (!round.model->relevant(equality->result) ||
          round.model->value(equality->result) != Value())
        continue;
      for (const DataType* type : record_types_) {
        const auto has_type = [&](Id id) {
          const auto value = round.model->value(id);
          return value && round.model->at(Value::list({type->recogniser, *value})) == sym<"T">();
        };
        if (!std::ranges::all_of(equality->key.args, has_type)) continue;
        const Builder::From from(builder_, equality->origin);
        const Function& fixer = world_.function(type->fixer);
        for (const Id id : equality->key.args) {
          if (fixer.definition != nullptr)
            builder_.assume(*fixer.definition, {{fixer.formals.at(0), id}}, id);
        }
      }
    }
  }

 private:
  const std::vector<const StoredRule*>& usable_rules(const Value& name) {
    if (const auto known = usable_.find(name); known != usable_.end()) return known->second;
    std::vector<const StoredRule*>& usable = usable_[name];
    if (builder_.is_interpreted(name)) return usable;
    const Function& function = world_.function(name);
    const bool uniform = is_uniform_list_recogniser(name, function);
    if (uniform) list_recognisers_.push_back(name);
    if (!uniform && (!function.data_type || function.data_type->is_option())) return usable;
    for (const StoredRule& rule : world_.rewrite_rules(name)) {
      // A syntactic test guards a rule that would loop, and a free variable needs a search.
      if (!mentions(rule.source->formula, sym<"SYNP">()) &&
          term::variables(rule.trigger).size() == rule.source->variables.size()) {
        usable.push_back(&rule);
      }
    }
    if (function.data_type) {
      if (function.data_type->recogniser == name && !function.data_type->products.empty()) {
        record_types_.push_back(&*function.data_type);
      }
      for (const auto& product : function.data_type->products) {
        for (const auto& field : product.fields) {
          if (field.accessor == name && !field.recogniser.is_nil()) usable_rules(field.recogniser);
        }
      }
      if (!function.data_type->element.is_nil()) usable_rules(function.data_type->element);
    }
    return usable;
  }

  template <typename Visit>
  void for_each_match(const Key& key, Visit visit) {
    if (depth_ >= kDeepestBackchain) return;
    ++depth_;
    for (const StoredRule* rule : usable_rules(key.function)) {
      for (const Bindings& bindings :
           match_arguments(builder_, rule->trigger, key.args, {}, Matching::kNodes)) {
        visit(*rule, bindings);
      }
    }
    --depth_;
  }

  // The library's lemma about any uniform list, for this recogniser.
  const Source& specialise(std::string_view lemma, const Value& recogniser) {
    const Source& general = world_.library_lemma(lemma);
    const Value name = general.entry[1];
    const Source*& known = specialised_[Value::cons(name, recogniser)];
    if (known != nullptr) return *known;
    const bool splits_only = mentions(general.formula, term::library_symbol("UNIFORM-LISTP"));
    const Value generic = term::library_symbol(splits_only ? "UNIFORM-LISTP" : "ELEMENT-LISTP");
    const auto call = [&](const Value& arg) { return Value::list({recogniser, arg}); };
    const Value pair = Value::list({sym<"A">(), sym<"B">()});
    const Value hints = Value::list(
        {Value::keyword("BY"),
         Value::list(
             {Value::keyword("FUNCTIONAL-INSTANCE"), name, Value::list({generic, recogniser})}),
         Value::keyword("EXPAND"),
         Value::list(
             {call(term::library_symbol("X")), call(Value()),
              Value::list({Value::keyword("FREE"), pair, call(Value::cons(sym<"CONS">(), pair))})}),
         Value::keyword("IN-THEORY"),
         Value::list({sym<"THEORY">(), term::quote(term::library_symbol("UNIFORM-LIST-THEORY"))})});
    known = &world_.keep(Source::lemma(rename_function(general.formula, generic, recogniser),
                                       Value::list({Value::string(general.name), hints})));
    return *known;
  }

  // A list keeps its type when elements of that type are put in.
  void describe_changed_list(const Call& typed) {
    const kernel::Node list = builder_.node(typed.key.args[0]);
    if (list.op != Op::kOther) return;
    const Builder::From from(builder_, typed.origin);
    const auto state = [&](std::string_view lemma, Named named) {
      const Source& source = specialise(lemma, typed.key.function);
      builder_.assume(source, bind(source, named), typed.result);
    };
    const std::vector<Id>& args = list.args;
    if (list.head == sym<"UPDATE-NTH">()) {
      state("UPDATE-OF-ELEMENT-LIST", {{"I", args[0]}, {"V", args[1]}, {"X", args[2]}});
    } else if (list.head == sym<"MAKE-LIST-AC">()) {
      state("MADE-ELEMENT-LIST", {{"I", args[0]}, {"V", args[1]}, {"X", args[2]}});
    } else if (list.head == sym<"RESIZE-LIST">()) {
      state("RESIZED-ELEMENT-LIST", {{"X", args[0]}, {"I", args[1]}, {"V", args[2]}});
    }
  }

  // What a lookup finds in a list of some type is an element of that type.
  void describe_elements(const Value& lookup, std::string_view lemma) {
    for (const Call* call : std::vector(builder_.calls_of(lookup))) {
      if (!call->closed || !builder_.is_live(call->result) || call->origin.level > 1) continue;
      const Builder::From from(builder_, next_generation(call->origin));
      for (const Value& recogniser : std::vector(list_recognisers_)) {
        const Id typed = builder_.apply({recogniser, {call->key.args[1]}});
        if (builder_.is_constant(typed) ? !builder_.is_true(typed) : !builder_.is_live(typed))
          continue;
        const Source& source = specialise(lemma, recogniser);
        builder_.assume(source, bind(source, {{"I", call->key.args[0]}, {"X", call->key.args[1]}}),
                        call->result);
      }
    }
  }

  Builder& builder_;
  World& world_;
  std::unordered_map<Value, std::vector<const StoredRule*>> usable_;
  std::unordered_map<Value, const Source*> specialised_;
  std::vector<Value> list_recognisers_;
  std::vector<const DataType*> record_types_;
  int depth_ = 0;
};

}  // namespace

TheoryPointer data_types(const Context& context) {
  return std::make_unique<DataTypes>(context.builder);
}

}  // namespace smtlink::theories
