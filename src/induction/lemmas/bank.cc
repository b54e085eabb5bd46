#include "induction/lemmas/bank.h"

namespace smtlink::induction {
namespace {

constexpr int kLargestKept = 4;
constexpr int kLargestCandidate = 8;
constexpr std::size_t kMostKept = 160;
constexpr std::size_t kMostOfAFunction = 1500;
constexpr std::size_t kTellingPoints = 14;
constexpr std::size_t kMostSummands = 10;
constexpr std::size_t kMostBooleans = 14;

}  // namespace

Bank::Bank(Samples& samples, const Points& points, const Terms& variables,
           std::vector<Signature> signatures)
    : samples_(samples), points_(points), signatures_(std::move(signatures)) {
  for (std::size_t i = 0; i < variables.size(); ++i) {
    Entry& entry = of_term(variables[i], 1);
    keep_if_new(entry);
    if (entry.sort == Sort::kList) entry.lists = 1U << i;
  }
  keep_if_new(of_term(truth(false), 1));
  for (int size = 2; size <= kLargestKept; ++size) {
    Entries made;
    for (const Signature& signature : signatures_) {
      Entries parts;
      combine(signature, parts, size - 1, /*with_sums=*/false, made);
    }
    for (Entry* entry : made) {
      if (entry->size == size && kept_.size() < kMostKept) keep_if_new(*entry);
    }
  }
  Entries atoms = of_sort(Sort::kElement, 2);
  atoms.resize(std::min<std::size_t>(atoms.size(), 5));
  counts_ = sums_of(atoms);
  add_remainders(atoms);
}

// What is left of a count after one list often goes on to the next.
void Bank::add_remainders(const Entries& numbers) {
  for (const Signature& signature : signatures_) {
    if (signature.arguments != std::vector{Sort::kCount, Sort::kList}) continue;
    for (Entry* list : of_sort(Sort::kList, 1)) {
      for (const Entry* count : numbers) {
        for (const Entry* used : numbers) {
          if (count->size != 1 || used->size != 2 || list->lists == 0) continue;
          Entry& left = of_term(minus(count->term, used->term), 2);
          keep_if_new(all_.emplace_back(Entry{call_of(signature.function, {left.term, list->term}),
                                              kLargestKept,
                                              {&left, list},
                                              {},
                                              Sort::kList,
                                              list->lists}));
        }
      }
    }
  }
}

Bank::Entry& Bank::of_term(const Value& term, int size) {
  return all_.emplace_back(Entry{term, size});
}

const Value& Bank::value(Entry& entry, std::size_t point) {
  if (entry.values.size() <= point) entry.values.resize(point + 1);
  std::optional<Value>& known = entry.values[point];
  if (known) return *known;
  Terms arguments;
  for (Entry* part : entry.parts) arguments.push_back(value(*part, point));
  known = entry.parts.empty() ? samples_.value(entry.term, points_[point])
                              : samples_.apply(entry.term.car(), arguments);
  // It differs from every other term's value.
  if (!known) known = Value::cons(Value::keyword("TOO-LONG"), entry.term);
  return *known;
}

Sort Bank::sort_of(Entry& entry) {
  Sort sort = Sort::kList;
  for (std::size_t i = 0; i < std::min(points_.size(), 2 * kTellingPoints); ++i) {
    const Value& found = value(entry, i);
    if (found.car().is_keyword("TOO-LONG")) continue;
    if (found.is_cons()) return Sort::kList;
    if (!found.is_nil() && sort != Sort::kElement)
      sort = found == sym<"T">() ? Sort::kBoolean : Sort::kElement;
  }
  return sort;
}

void Bank::keep_if_new(Entry& entry) {
  if (is_call(entry.term) && variables_of({entry.term}).empty()) return;
  Terms behaviour;
  for (std::size_t i = 0; i < std::min(points_.size(), kTellingPoints); ++i)
    behaviour.push_back(value(entry, i));
  const bool is_constant = is_call(entry.term) &&
                           std::ranges::count(behaviour, behaviour[0]) == std::ssize(behaviour) &&
                           !behaviour[0].is_symbol();
  if (is_constant || !behaviours_.insert(Value::list(behaviour)).second) return;
  entry.sort = sort_of(entry);
  if (!entry.parts.empty()) results_.try_emplace(entry.term.car(), entry.sort);
  if (entry.sort != Sort::kList) entry.lists = 0;
  kept_.push_back(&entry);
}

Bank::Entries Bank::of_sort(Sort sort, int largest) const {
  Entries found;
  std::ranges::copy_if(kept_, std::back_inserter(found), [&](const Entry* entry) {
    return entry->sort == sort && entry->size <= largest;
  });
  return found;
}

// A list's elements are seldom wanted twice, so no two arguments hold the same ones.
void Bank::combine(const Signature& signature, Entries& parts, int room, bool with_sums,
                   Entries& made) {
  unsigned lists = 0;
  for (const Entry* part : parts) lists |= part->lists;
  const auto missing = static_cast<int>(signature.arguments.size() - parts.size());
  if (missing == 0) {
    Terms arguments;
    int size = 1;
    for (const Entry* part : parts) {
      arguments.push_back(part->term);
      size += part->size;
    }
    made.push_back(&all_.emplace_back(
        Entry{call_of(signature.function, arguments), size, parts, {}, Sort::kList, lists}));
    return;
  }
  const Sort sort = signature.arguments[parts.size()];
  const int largest = room - missing + 1;
  const int own_limit = sort == Sort::kElement ? 3 : sort == Sort::kCount ? 2 : largest;
  const bool is_after_a_sum = !parts.empty() && std::ranges::count(counts_, parts.back()) > 0;
  Entries choices = of_sort(sort == Sort::kCount ? Sort::kElement : sort,
                            is_after_a_sum ? 1 : std::min(largest, own_limit));
  if (sort == Sort::kCount && with_sums && !is_after_a_sum)
    choices.insert(choices.end(), counts_.begin(), counts_.end());
  for (Entry* choice : choices) {
    if ((choice->lists & lists) != 0 || choice->size > largest || made.size() >= kMostOfAFunction)
      continue;
    parts.push_back(choice);
    combine(signature, parts, room - choice->size, with_sums, made);
    parts.pop_back();
  }
}

Bank::Entries Bank::sums_of(const Entries& atoms) {
  Entries sums;
  const auto with_offsets = [&](const Value& term, int size) {
    if (size > 0) sums.push_back(&of_term(term, 2 + size));
    for (const int offset : {1, -1}) sums.push_back(&of_term(plus(offset, term), 3 + size));
  };
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    const Value& a = atoms[i]->term;
    with_offsets(a, 0);
    for (std::size_t j = 0; j < atoms.size(); ++j) {
      if (i != j) with_offsets(minus(a, atoms[j]->term), 1);
      if (j < i) continue;
      with_offsets(sum(a, atoms[j]->term), 1);
      for (std::size_t k = 0; k < atoms.size() && i != j; ++k) {
        if (k != i && k != j) with_offsets(sum(a, minus(atoms[j]->term, atoms[k]->term)), 2);
      }
    }
  }
  std::ranges::stable_sort(sums, {}, &Entry::size);
  return sums;
}

Bank::Entries Bank::candidates(Sort sort, bool with_arithmetic) {
  Entries found = of_sort(sort, kLargestKept);
  for (const Signature& signature : signatures_) {
    const auto result = results_.find(signature.function);
    if (result != results_.end() && result->second != sort) continue;
    Entries parts;
    Entries made;
    combine(signature, parts, kLargestCandidate - 1, /*with_sums=*/true, made);
    std::ranges::copy_if(made, std::back_inserter(found),
                         [](const Entry* entry) { return entry->size > kLargestKept; });
  }
  Entries atoms = of_sort(sort, 3);
  if (sort == Sort::kElement && with_arithmetic) {
    atoms.resize(std::min(atoms.size(), kMostSummands));
    std::ranges::copy(sums_of(atoms), std::back_inserter(found));
    for (const int n : {0, 1}) found.push_back(&of_term(constant(n), 1));
    for (std::size_t i = 0; i < atoms.size(); ++i) {
      for (std::size_t j = i; j < atoms.size(); ++j)
        found.push_back(&of_term(product(atoms[i]->term, atoms[j]->term), 4));
    }
  } else if (sort == Sort::kBoolean) {
    for (const bool holds : {true, false}) found.push_back(&of_term(truth(holds), 0));
    atoms.resize(std::min(atoms.size(), kMostBooleans));
    for (const Entry* a : atoms) {
      found.push_back(&of_term(negation(a->term), a->size + 1));
      for (const Entry* b : atoms) {
        if (a == b) break;
        found.push_back(&of_term(call<"IF">(b->term, a->term, truth(false)), a->size + b->size));
        found.push_back(&of_term(call<"IF">(b->term, truth(true), a->term), a->size + b->size));
      }
    }
  }
  std::ranges::stable_sort(found, {}, &Entry::size);
  return found;
}

}  // namespace smtlink::induction
