#include "induction/lemmas/patterns.h"

#include "induction/terms/scheme.h"
#include "term/primitives.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kMostFunctions = 9;
constexpr std::size_t kMostPatternVariables = 6;

// The theories know these already.
bool is_built_in(const Value& outer, const Value& inner) {
  return (inner == sym<"UPDATE-NTH">() &&
          contains({sym<"NTH">(), sym<"LEN">(), sym<"TRUE-LISTP">()}, outer)) ||
         (outer == sym<"LEN">() && inner == sym<"BINARY-APPEND">());
}

Value variable_for(const Value& term, Substitution& parts, bool shared) {
  for (const auto& [variable, part] : parts) {
    if (shared && part == term) return variable;
  }
  const std::string name(1, static_cast<char>('A' + parts.size()));
  return parts.emplace_back(Value::symbol(name), term).first;
}

// For each variable, the deepest of its parts through which all its uses in TERM go.
Terms common_bases(Unfolder& unfolder, const Value& term) {
  Terms bases;
  for (const Value& part :
       subterms(term, [&](const Value& each) { return unfolder.is_selection(each); })) {
    if (!mentions(replaced(term, {{part, constant(0)}}), variables_of({part})))
      bases.push_back(part);
  }
  return bases;
}

}  // namespace

Generaliser::Generaliser(building::World& world, Unfolder& unfolder, Samples& samples,
                         const Value& goal)
    : world_(world), unfolder_(unfolder), samples_(samples) {
  const Terms hypotheses =
      goal.car() == sym<"IMPLIES">() ? conjuncts(unfolder.simplified(goal[1])) : Terms();
  for (const Value& each : hypotheses) {
    if (each.length() != 2 || !term::is_variable(each[1]) || term::is_primitive(each.car()))
      continue;
    const building::Function& function = world.function(each.car());
    // A test of neighbours, such as that of order, is a property and not a type.
    const bool compares_neighbours =
        mentions(
            flat(function.body),
            {call<"CAR">(call<"CDR">(function.formals.empty() ? Value() : function.formals[0]))}) &&
        !subterms(flat(function.body), [](const Value& part) {
           return part.car() == sym<"<">();
         }).empty();
    if ((function.recursive || function.data_type) && !compares_neighbours)
      add(recognisers_, each.car());
  }
  std::ranges::stable_sort(recognisers_, {},
                           [](const Value& name) { return name == sym<"TRUE-LISTP">(); });
  add(recognisers_, sym<"TRUE-LISTP">());
  Terms texts{goal};
  for (std::size_t i = 0; i < texts.size(); ++i) {
    for (const Value& each : unfolder.recurrences(unfolder.simplified(texts[i]))) {
      if (contains(functions_, each.car()) || contains(recognisers_, each.car()) ||
          unfolder.is_of_record(each))
        continue;
      functions_.push_back(each.car());
      const building::Function& function = world.function(each.car());
      if (!function.predefined) texts.push_back(flat(function.body));
    }
  }
}

Sort Generaliser::sort_of_formal(const Value& name, std::size_t position, int depth) {
  const building::Function& function = world_.function(name);
  const Value& formal = function.formals.at(position);
  const Value body = flat(function.body);
  if (mentions(body, {call<"CDR">(formal), call<"CAR">(formal), call<"ENDP">(formal),
                      call<"CONSP">(formal), call<"ATOM">(formal)}))
    return Sort::kList;
  if (!subterms(body, [&](const Value& part) {
         return unfolder_.is_selection(part) && part[1] == formal;
       }).empty())
    return Sort::kList;
  if (contains(function.measured, formal) || mentions(body, {call<"ZP">(formal)}))
    return Sort::kCount;
  for (const Value& part : subterms(body, is_call)) {
    if (part.car() == sym<"CONS">() && part[2] == formal) return Sort::kList;
    const Terms arguments = part.cdr().items();
    const auto at =
        static_cast<std::size_t>(std::ranges::find(arguments, formal) - arguments.begin());
    if (at == arguments.size()) continue;
    // What is returned beside a cons is a list.
    if (part.car() == sym<"IF">() && at > 0 &&
        !subterms(body, [](const Value& each) { return each.car() == sym<"CONS">(); }).empty())
      return Sort::kList;
    if (part.car() == name || depth > 2 || !unfolder_.is_recurrence(part)) continue;
    if (const Sort sort = sort_of_formal(part.car(), at, depth + 1); sort != Sort::kElement)
      return sort;
  }
  return Sort::kElement;
}

bool Generaliser::descends_both_ways(const Value& name, std::size_t position) {
  const building::Function& function = world_.function(name);
  const Value first = call<"CAR">(function.formals.at(position));
  return std::ranges::any_of(unfolder_.inner_calls(name, flat(function.body)),
                             [&](const Value& inner) {
                               return contains(unfolder_.measured(inner), first) ||
                                      inner[position + 1].car() == sym<"CAR">();
                             });
}

Terms Generaliser::implied_types(const Value& term) {
  Terms types;
  for (const Value& each : unfolder_.recurrences(unfolder_.simplified(term))) {
    if (contains(recognisers_, each.car()) && each.car() != sym<"TRUE-LISTP">()) continue;
    for (std::size_t i = 1; i < each.length(); ++i) {
      Value list = each[i];
      while (list.car() == sym<"CDR">() || list.car() == sym<"CONS">()) list = list.items().back();
      const auto is_its_type = [&](const Value& recogniser) {
        return mentions(term, {call_of(recogniser, {list})});
      };
      if (term::is_variable(list) && sort_of_formal(each.car(), i - 1) == Sort::kList &&
          std::ranges::none_of(recognisers_, is_its_type))
        add(types,
            descends_both_ways(each.car(), i - 1) ? as_tree(list) : call<"TRUE-LISTP">(list));
    }
  }
  return types;
}

bool Generaliser::is_walked(const Value& name, std::size_t position) {
  const building::Function& function = world_.function(name);
  const Value& formal = function.formals.at(position);
  return contains(function.measured, formal) ||
         mentions(flat(function.body), {call<"CDR">(formal), call<"ZP">(formal)}) ||
         !selected(unfolder_.recurrences(flat(function.body)), [&](const Value& each) {
            return each.car() != name && contains(unfolder_.measured(each), formal);
          }).empty();
}

bool Generaliser::accumulates(const Value& name) {
  const building::Function& function = world_.function(name);
  if (function.data_type) return false;
  const Terms moving =
      changing_variables(world_, scheme_of(unfolder_, {call_of(name, function.formals)}));
  bool is_on_numbers = true;
  for (std::size_t i = 0; i < function.formals.size(); ++i) {
    if (contains(moving, function.formals[i]) && !is_walked(name, i)) return true;
    is_on_numbers = is_on_numbers && sort_of_formal(name, i) != Sort::kList;
  }
  return is_on_numbers;
}

// The calls down to DEPTH stay. EXACTLY keeps constants, and gives equal parts one variable.
Value Generaliser::outline(const Value& term, int depth, bool exactly, Substitution& parts) {
  if (exactly && term::is_quoted(term)) return term;
  if (depth == 0 || !unfolder_.is_recurrence(term)) return variable_for(term, parts, exactly);
  Terms arguments = term.cdr().items();
  for (Value& argument : arguments) argument = outline(argument, depth - 1, exactly, parts);
  return call_of(term.car(), arguments);
}

Terms Generaliser::types_of(const Substitution& parts, const Points& points, Points& values) {
  for (const Environment& point : points) {
    Environment own;
    for (const auto& [variable, part] : parts) {
      if (const auto value = samples_.value(part, point)) own.emplace_back(variable, *value);
    }
    if (own.size() == parts.size()) values.push_back(std::move(own));
  }
  Terms types;
  for (const auto& entry : parts) {
    const std::size_t before = types.size();
    for (const Value& recogniser :
         joined({sym<"NATP">(), sym<"INTEGERP">(), term::real_recogniser()}, recognisers_)) {
      const Value type = call_of(recogniser, {entry.first});
      if (samples_.verdict(type, values) != true) continue;
      types.push_back(type);
      break;
    }
    if (types.size() == before && samples_.verdict(call<"CONSP">(entry.first), values) != false)
      types.push_back(as_tree(entry.first));
  }
  return types;
}

std::vector<Pattern> Generaliser::patterns_in(const Residue& residue) {
  std::vector<Pattern> patterns;
  const auto offer = [&](const Value& term, const Substitution& parts) {
    if (parts.size() > kMostPatternVariables ||
        std::ranges::count(patterns, term, &Pattern::term) > 0)
      return;
    Pattern& pattern = patterns.emplace_back(Pattern{term, {}, {}});
    pattern.types = types_of(parts, residue.points, pattern.instances);
    pattern.may_be_bounded = residue.claim.car() != sym<"EQUAL">();
  };
  Terms calls;
  for (const Value& text : joined({residue.claim}, residue.stuck)) {
    Terms own = unfolder_.recurrences(text);
    std::ranges::reverse(own);
    add_all(calls, own);
  }
  // What the induction's hypotheses speak of is better left whole.
  const Value known = conjunction(residue.facts);
  std::stable_partition(calls.begin(), calls.end(), [&](const Value& each) {
    const Terms inner = selected(each.cdr().items(), [&](const Value& argument) {
      return unfolder_.is_recurrence(argument);
    });
    return inner.empty() ? !mentions(known, {each})
                         : !std::ranges::all_of(inner, [&](const Value& argument) {
                             return mentions(known, {argument});
                           });
  });
  for (const Value& each : calls) {
    if (each.car() == sym<"UPDATE-NTH">()) continue;
    const Terms arguments = each.cdr().items();
    if (contains(arguments, truth(false))) {
      Substitution parts;
      offer(outline(each, 1, true, parts), parts);
    }
    bool is_composite = false;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (!unfolder_.is_recurrence(arguments[i]) || !is_walked(each.car(), i) ||
          is_built_in(each.car(), arguments[i].car()))
        continue;
      is_composite = true;
      Substitution parts;
      // A count may run past the end of the list, whatever made that.
      const bool counts =
          i == 1 && arguments.size() == 2 && sort_of_formal(each.car(), 0) == Sort::kCount;
      if (counts && !world_.function(each.car()).predefined)
        offer(outline(each, 1, false, parts), parts);
      parts.clear();
      Terms general = arguments;
      for (std::size_t k = 0; k < general.size(); ++k)
        general[k] = outline(arguments[k], k == i ? 1 : 0, false, parts);
      offer(call_of(each.car(), general), parts);
    }
    Substitution parts;
    if (accumulates(each.car())) offer(outline(each, 1, false, parts), parts);
    parts.clear();
    if (is_composite) offer(outline(each, 2, true, parts), parts);
    if (!is_composite || std::ranges::none_of(arguments, term::is_quoted)) continue;
    // The outer call keeps its constant, and the inner one is general.
    Terms mixed = arguments;
    parts.clear();
    for (Value& argument : mixed)
      argument = term::is_quoted(argument) ? argument : outline(argument, 1, false, parts);
    offer(call_of(each.car(), mixed), parts);
  }
  return patterns;
}

std::vector<Conjecture> Generaliser::generalisations_of(const Residue& residue) {
  const Value whole = conjunction(joined(residue.facts, {residue.claim}));
  const auto uses_of = [&](const Value& part) {
    std::size_t uses = 0;
    for (const Value& parent : subterms(whole, is_call)) {
      if (parent.car() != sym<"IF">()) uses += std::ranges::count(parent.cdr().items(), part);
    }
    return uses;
  };
  const Terms calls = unfolder_.recurrences(residue.claim);
  const Terms repeated = selected(
      calls, [&](const Value& each) { return uses_of(each) > 1 && each != residue.claim; });
  const Terms walked = selected(repeated, [&](const Value& each) {
    return std::ranges::any_of(
        calls, [&](const Value& outer) { return outer != each && mentions(outer, {each}); });
  });
  std::vector<Conjecture> found;
  for (const Terms& chosen : {walked, Terms()}) {
    const bool has_conses = !subterms(residue.claim, [](const Value& part) {
                               return part.car() == sym<"CONS">();
                             }).empty();
    if (chosen.empty() && (has_conses || !found.empty())) continue;
    const Terms bases = chosen.empty() ? common_bases(unfolder_, residue.claim) : Terms();
    Substitution parts;
    const std::function<Value(const Value&)> general = [&](const Value& term) {
      if (term::is_quoted(term)) return term;
      if (!is_call(term) || contains(chosen, term) || contains(bases, term) ||
          (!chosen.empty() && unfolder_.is_selection(term)))
        return variable_for(term, parts, true);
      Terms arguments = term.cdr().items();
      for (Value& argument : arguments) argument = general(argument);
      return call_of(term.car(), arguments);
    };
    const Value claim = general(residue.claim);
    const Substitution own = parts;
    Terms facts;
    for (const Value& fact : residue.facts) {
      const Value each = general(fact);
      if (parts.size() == own.size() && !term::is_quoted(each)) add(facts, each);
      parts = own;
    }
    const auto is_array_access = [](const Value& each) {
      return each.car() == sym<"NTH">() || each.car() == sym<"UPDATE-NTH">();
    };
    if (parts.size() > kMostPatternVariables ||
        std::ranges::all_of(unfolder_.recurrences(claim), is_array_access))
      continue;
    Points values;
    const Terms hypotheses = joined(types_of(parts, residue.points, values), facts);
    if (!unfolder_.recurrences(claim).empty() && samples_.bear_out(hypotheses, claim))
      found.push_back({hypotheses, claim});
  }
  return found;
}

std::vector<Signature> Generaliser::signatures_for(const Pattern& pattern) {
  Terms names;
  for (const Value& each : unfolder_.recurrences(pattern.term)) add(names, each.car());
  add_all(names, functions_);
  std::erase_if(names, [&](const Value& name) { return contains(recognisers_, name); });
  // An element is never found more simply by writing to its array.
  const bool reads = pattern.term.car() == sym<"NTH">();
  if (reads) std::erase(names, sym<"UPDATE-NTH">());
  names.resize(std::min(names.size(), kMostFunctions));
  std::vector<Signature> signatures{{sym<"CONS">(), {Sort::kElement, Sort::kList}}};
  bool has_length = false;
  for (const Value& name : names) {
    Signature& signature = signatures.emplace_back(Signature{name, {}});
    for (std::size_t i = 0; i < world_.function(name).formals.size(); ++i)
      signature.arguments.push_back(sort_of_formal(name, i));
    has_length = has_length || name == sym<"LEN">();
  }
  if (!has_length) signatures.push_back({sym<"LEN">(), {Sort::kList}});
  if (contains(names, sym<"UPDATE-NTH">()) && !contains(names, sym<"NTH">()))
    signatures.push_back({sym<"NTH">(), {Sort::kCount, Sort::kList}});
  return signatures;
}

}  // namespace smtlink::induction
