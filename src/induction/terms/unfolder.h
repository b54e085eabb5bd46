// Opens definitions in terms, so that the search can see the shape of a recurrence.
#pragma once

#include <unordered_map>

#include "building/options.h"
#include "building/world.h"
#include "induction/terms/terms.h"

namespace smtlink::induction {

// A term would be too long to write out.
struct TooLarge {};

class Unfolder {
 public:
  Unfolder(building::World& world, const building::Options& options)
      : world_(world), options_(options) {}

  // A call of a recursive function that may open, and that no constant drives.
  bool is_recurrence(const Value& term);
  Terms recurrences(const Value& term);
  // Whether the function came with an FTY product or sum, whose rules say more than its body.
  bool is_of_record(const Value& call);
  // The arguments on which the call's recursion ends.
  Terms measured(const Value& call);
  // The calls in TERM that belong to the recursion of FUNCTION.
  Terms inner_calls(const Value& function, const Value& term);

  Value body(const Value& call);
  // With no lambdas, and with the functions opened that hide a recurrence.
  Value exposed(const Value& term);
  // With the user's functions opened, and nothing else changed.
  Value opened(const Value& term);
  // With all the user's functions opened as far as is sure to end and to fit, and constants folded.
  Value simplified(const Value& term);
  // Gives parts of a state the user's names for them again.
  [[nodiscard]] Value with_names(const Value& term) const { return replaced(term, names_); }
  // Whether the term picks a part out of a variable.
  bool is_selection(const Value& term);

 private:
  bool may_open(const Value& function);
  bool hides_recurrence(const Value& function);
  bool is_selector(const Value& term);
  Value simplified_call(const Value& call);
  std::optional<Value> simplified_selection(const Value& call);
  std::optional<Value> simplified_definition(const Value& call);

  building::World& world_;
  const building::Options& options_;
  std::unordered_map<Value, bool> hiding_;
  std::unordered_map<Value, Value> simplified_;
  Substitution names_;
  int depth_ = 0;
};

}  // namespace smtlink::induction
