#include "induction/terms/scheme.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kMostBranches = 64;

// The outermost IF that decides whether a recursive call is made.
std::optional<Value> governing_choice(Unfolder& unfolder, const Value& function,
                                      const Value& value) {
  const Terms inner = unfolder.inner_calls(function, value);
  const Terms choices = subterms(value, [&](const Value& part) {
    return part.car() == sym<"IF">() && !mentions(part[1], inner) && mentions(part, inner);
  });
  return choices.empty() ? std::nullopt : std::optional(choices[0]);
}

void grow(Unfolder& unfolder, Scheme& scheme, Branch branch) {
  for (std::size_t i = 0; i < scheme.calls.size(); ++i) {
    const auto choice = governing_choice(unfolder, scheme.calls[i].car(), branch.values[i]);
    if (!choice) continue;
    const Value& test = (*choice)[1];
    // Each alternative of a base case gets a branch, so that its counter is known.
    if (test.car() == sym<"IF">() && test[1] == test[2] && (*choice)[2] != test) {
      const Value nested =
          call<"IF">(test[1], (*choice)[2], call<"IF">(test[3], (*choice)[2], (*choice)[3]));
      branch.values[i] = replaced(branch.values[i], {{*choice, nested}});
      return grow(unfolder, scheme, std::move(branch));
    }
    const auto known =
        std::ranges::find(branch.tests, test, [](auto& entry) { return entry.first; });
    for (const bool holds : {true, false}) {
      if (known != branch.tests.end() && known->second != holds) continue;
      Branch next = branch;
      if (known == branch.tests.end()) next.tests.emplace_back(test, holds);
      next.values[i] = replaced(next.values[i], {{*choice, (*choice)[holds ? 2 : 3]}});
      grow(unfolder, scheme, std::move(next));
    }
    return;
  }
  for (std::size_t i = 0; i < scheme.calls.size(); ++i) {
    branch.inner.push_back(unfolder.inner_calls(scheme.calls[i].car(), branch.values[i]));
  }
  if (scheme.branches.size() == kMostBranches) throw TooLarge();
  scheme.branches.push_back(std::move(branch));
}

// Mutually recursive functions are matched by the names of their formals.
void add_descent(building::World& world, const Value& outer, const Value& inner,
                 Substitution& descent) {
  const Terms& formals = world.function(outer.car()).formals;
  const Terms& theirs = world.function(inner.car()).formals;
  for (std::size_t i = 0; i < formals.size(); ++i) {
    const Value& variable = outer[i + 1];
    const auto same = std::ranges::find(theirs, formals[i]);
    const auto place = same == theirs.end() ? i : static_cast<std::size_t>(same - theirs.begin());
    if (!term::is_variable(variable) || place >= theirs.size() || inner[place + 1] == variable)
      continue;
    if (lookup(descent, variable) == nullptr) descent.emplace_back(variable, inner[place + 1]);
  }
}

// The calls that recurse on a variable. (F (+ N 1)) suggests what (F N) does.
Terms suggesting_calls(Unfolder& unfolder, const Value& term) {
  Terms calls;
  for (Value found : unfolder.recurrences(term)) {
    for (const Value& argument : unfolder.measured(found)) {
      if (argument.car() == sym<"BINARY-+">() && variables_of({argument}).size() == 1) {
        found = replaced(found, {{argument, variables_of({argument})[0]}});
      }
    }
    if (std::ranges::any_of(unfolder.measured(found), term::is_variable)) add(calls, found);
  }
  return calls;
}

}  // namespace

Terms Branch::conditions() const {
  Terms all;
  for (const auto& [test, holds] : tests) add_all(all, conjuncts(holds ? test : negation(test)));
  return all;
}

Scheme scheme_of(Unfolder& unfolder, const Terms& calls) {
  Scheme scheme{calls, {}};
  Branch whole;
  for (const Value& each : calls) whole.values.push_back(unfolder.body(each));
  grow(unfolder, scheme, whole);
  return scheme;
}

Scheme countdown(const Value& n) {
  // Any function of one argument serves to name the variable.
  const Value less = call<"ZP">(plus(-1, n));
  const Value test = call<"ZP">(n);
  return {{test}, {{{{test, true}}, {n}, {{}}}, {{{test, false}}, {less}, {{less}}}}};
}

std::vector<Substitution> descents(building::World& world, const Scheme& scheme,
                                   const Branch& branch) {
  std::vector<Substitution> all;
  for (std::size_t k = 0;; ++k) {
    if (std::ranges::all_of(branch.inner, [&](const Terms& inner) { return inner.size() <= k; }))
      return all;
    Substitution descent;
    for (std::size_t i = 0; i < scheme.calls.size(); ++i) {
      if (k < branch.inner[i].size())
        add_descent(world, scheme.calls[i], branch.inner[i][k], descent);
    }
    if (!descent.empty() && std::ranges::find(all, descent) == all.end()) all.push_back(descent);
  }
}

Terms changing_variables(building::World& world, const Scheme& scheme) {
  Terms variables;
  for (const Branch& branch : scheme.branches) {
    for (const Substitution& descent : descents(world, scheme, branch)) {
      for (const auto& entry : descent) add(variables, entry.first);
    }
  }
  return variables;
}

std::vector<Scheme> schemes_for(building::World& world, Unfolder& unfolder, const Terms& hypotheses,
                                const Value& claim) {
  Terms calls = suggesting_calls(unfolder, claim);
  const std::size_t in_claim = calls.size();
  add_all(calls, suggesting_calls(unfolder, conjunction(hypotheses)));
  std::vector<Scheme> schemes;
  const auto moves = [&](const Terms& some) {
    return changing_variables(world, scheme_of(unfolder, some));
  };
  // A call whose tests look into another's result makes a poor induction, and so does an index.
  const auto width = [&](const Value& one) {
    const Terms inner = unfolder.recurrences(conjunction(one.cdr().items()));
    const bool is_poor = one.car() == sym<"LEN">() || one.car() == sym<"NTH">() ||
                         one.car() == sym<"UPDATE-NTH">() ||
                         std::ranges::any_of(inner, [&](const Value& each) {
                           return walks_list(scheme_of(unfolder, {one}), each);
                         });
    return std::pair(is_poor, -static_cast<long>(moves({one}).size()));
  };
  std::ranges::stable_sort(calls.begin(), calls.begin() + static_cast<long>(in_claim), {}, width);
  // Calls join in if they move more variables: first those that share one, and then any.
  for (const bool any : {false, true}) {
    for (const Value& first : calls) {
      Terms together{first};
      for (const Value& other : calls) {
        const Terms variables = moves(together);
        const Terms theirs = moves({other});
        const std::size_t all = joined(variables, theirs).size();
        // A list that is updated is not also walked by the NTH that reads it.
        if (world.function(other.car()).predefined && !world.function(first.car()).predefined &&
            !walks_list(scheme_of(unfolder, {first}), unfolder.measured(other)[0]) &&
            all < variables.size() + theirs.size())
          continue;
        if (all > variables.size() && (any || all < variables.size() + theirs.size()))
          together.push_back(other);
      }
      if (!any || together.size() > 1) schemes.push_back(scheme_of(unfolder, together));
      if (any) break;
    }
  }
  for (const Value& power :
       subterms(claim, [](auto& part) { return part.car() == sym<"EXPT">(); })) {
    for (const Value& n : variables_of({power[2]})) {
      if (!mentions(power[2], {call<"LEN">(n)})) schemes.push_back(countdown(n));
    }
  }
  std::vector<Scheme> distinct;
  std::vector<std::vector<Substitution>> seen;
  for (Scheme& scheme : schemes) {
    std::vector<Substitution> steps;
    for (const Branch& branch : scheme.branches) {
      std::ranges::copy(descents(world, scheme, branch), std::back_inserter(steps));
    }
    if (steps.empty() || std::ranges::find(seen, steps) != seen.end()) continue;
    seen.push_back(steps);
    distinct.push_back(std::move(scheme));
  }
  return distinct;
}

bool walks_list(const Scheme& scheme, const Value& variable) {
  const Terms tests = {call<"ENDP">(variable), call<"ATOM">(variable), call<"CONSP">(variable)};
  return std::ranges::any_of(scheme.branches, [&](const Branch& branch) {
    return mentions(conjunction(branch.conditions()), tests);
  });
}

}  // namespace smtlink::induction
