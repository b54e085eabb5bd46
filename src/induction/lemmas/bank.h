// Small terms on some variables, one for each behaviour on the sample points.
#pragma once

#include <deque>
#include <unordered_set>

#include "induction/lemmas/samples.h"

namespace smtlink::induction {

// A count is a number on which some recursion ends. Any other number is just an element.
enum class Sort : std::uint8_t { kList, kElement, kCount, kBoolean };

struct Signature {
  Value function;
  std::vector<Sort> arguments;
};

class Bank {
 public:
  struct Entry {
    Value term;
    int size = 1;
    std::vector<Entry*> parts{};  // Of a call that is evaluated from their values.
    std::vector<std::optional<Value>> values{};
    Sort sort = Sort::kList;
    unsigned lists = 0;  // The variables whose elements it holds.
  };
  using Entries = std::vector<Entry*>;

  Bank(Samples& samples, const Points& points, const Terms& variables,
       std::vector<Signature> signatures);

  // Each value is found when it is first wanted.
  const Value& value(Entry& entry, std::size_t point);
  Entry& of_term(const Value& term, int size);
  Sort sort_of(Entry& entry);
  [[nodiscard]] Entries of_sort(Sort sort, int largest) const;
  // Many more terms of that sort, the smallest first, with one more function on top.
  Entries candidates(Sort sort, bool with_arithmetic);

 private:
  void combine(const Signature& signature, Entries& parts, int room, bool with_sums, Entries& made);
  Entries sums_of(const Entries& atoms);
  void add_remainders(const Entries& numbers);
  void keep_if_new(Entry& entry);

  Samples& samples_;
  const Points& points_;
  std::vector<Signature> signatures_;
  std::deque<Entry> all_;
  Entries kept_;
  Entries counts_;  // Sums, which serve only as counts.
  std::unordered_set<Value> behaviours_;
  std::unordered_map<Value, Sort> results_;
};

}  // namespace smtlink::induction
