#include "model/values/shrinker.h"

#include <algorithm>
#include <limits>

#include "numbers/rational.h"

namespace smtlink::model {
namespace {

// Smaller is simpler.
std::size_t complexity(const Value& value) {
  if (value.is_cons()) return std::numeric_limits<std::size_t>::max();
  if (!value.is_number()) return value.is_nil() ? 2 : 6;
  const auto size = [](const mpq_class& q) {
    const mpz_class height = 2 * abs(q.get_num()) + 4 * (q.get_den() - 1) + (q < 0 ? 1 : 0);
    return height < 1000 ? height.get_ui() : 1000 + mpz_sizeinbase(height.get_mpz_t(), 2);
  };
  return size(value.real()) + (value.is_rational() ? 0 : 8 + size(value.imaginary()));
}

std::vector<Value> simpler_atoms(const Value& value) {
  std::vector<Value> found{Value::integer(0), Value(), Value::integer(1), Value::integer(-1)};
  if (value.is_rational()) {
    for (const int n : {2, -2, 3, -3, 4, 5, 10}) found.push_back(Value::integer(n));
    for (const mpq_class& q : approximations(value.real())) found.push_back(Value::number(q));
    found.push_back(Value::number(mpq_class(sgn(value.real())) / 2));
    found.push_back(Value::number(-value.real()));
  } else if (value.is_number()) {
    found.push_back(Value::number(0, 1));
    found.push_back(Value::number(floor_of(value.real()), sgn(value.imaginary())));
  }
  std::erase_if(found, [limit = complexity(value)](auto& v) { return complexity(v) >= limit; });
  std::ranges::stable_sort(found, {}, complexity);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

// Says whether the goal stays false with a value in some place.
using Keeps = std::function<bool(const Value&)>;

class Shrinker {
 public:
  explicit Shrinker(Work work) : budget_(Budget::of(work)) {}

  Value shrink(const Value& value, const Keeps& keeps) {
    for (const Value& atom : simpler_atoms(value)) {
      if (tries(keeps, atom)) return atom;
    }
    if (value.is_integer()) return nearer_to_zero(value.real().get_num(), keeps);
    return value.is_cons() ? shrink_list(value, keeps) : value;
  }

 private:
  bool tries(const Keeps& keeps, const Value& value) { return !budget_.is_spent() && keeps(value); }

  Value nearer_to_zero(mpz_class n, const Keeps& keeps) {
    for (mpz_class stride = n / 2; stride != 0 && !budget_.is_spent(); stride /= 2) {
      if (keeps(Value::number(mpq_class(n - stride)))) n -= stride;
    }
    return Value::number(n);
  }

  Value shrink_list(const Value& list, const Keeps& keeps) {
    std::vector<Value> items = list.items();
    Value tail = list;
    while (tail.is_cons()) tail = Value(tail.cdr());
    // A tree may give way to a subtree.
    for (const Value& item : items) {
      if (item.is_cons() && tries(keeps, item)) return shrink(item, keeps);
    }
    const auto with = [&](const std::vector<Value>& others) {
      return tries(keeps, Value::list(others, tail));
    };
    drop_runs(items, with);
    flatten_all(items, with);
    // Equal neighbours change together, which keeps a long list short to write.
    for (auto run = items.begin(); run != items.end() && !budget_.is_spent();) {
      const auto end = std::find_if(run, items.end(), [&](auto& item) { return item != *run; });
      const auto all = [&](const Value& value) {
        std::vector<Value> others = items;
        std::fill(others.begin() + (run - items.begin()), others.begin() + (end - items.begin()),
                  value);
        return with(others);
      };
      std::fill(run, end, shrink(Value(*run), all));
      run = end;
    }
    if (!tail.is_nil() && tries(keeps, Value::list(items))) return Value::list(items);
    if (tail.is_nil()) return Value::list(items);
    tail = shrink(tail, [&](const Value& end) { return keeps(Value::list(items, end)); });
    return Value::list(items, tail);
  }

  // An array's cells seldom matter, so they are first tried all at once.
  static void flatten_all(std::vector<Value>& items, const auto& with) {
    if (items.size() > kLongList && with(std::vector(items.size(), Value::integer(0))))
      std::ranges::fill(items, Value::integer(0));
  }

  void drop_runs(std::vector<Value>& items, const auto& with) {
    for (auto run = static_cast<long>(items.size() + 1) / 2; run > 0;
         run = run == 1 ? 0 : (run + 1) / 2) {
      int misses = 0;
      for (long at = 0;
           at + run <= std::ssize(items) && misses < kMostMisses && !budget_.is_spent();) {
        std::vector<Value> fewer = items;
        fewer.erase(fewer.begin() + at, fewer.begin() + at + run);
        if (with(fewer)) {
          items = std::move(fewer);
        } else {
          at += run;
          misses += items.size() > kLongList ? 4 : 1;
        }
      }
    }
  }

  static constexpr std::size_t kLongList = 40;
  static constexpr int kMostMisses = 16;
  Budget budget_;
};

}  // namespace

std::vector<mpq_class> approximations(const mpq_class& q) {
  constexpr std::size_t kMost = 24;
  std::vector<mpq_class> found;
  mpz_class numerator = 1;
  mpz_class denominator = 0;
  mpz_class last_numerator = 0;
  mpz_class last_denominator = 1;
  for (mpq_class rest = q; found.size() < kMost; rest = 1 / rest) {
    const mpz_class whole = floor_of(rest);
    last_numerator = std::exchange(numerator, mpz_class(whole * numerator + last_numerator));
    last_denominator =
        std::exchange(denominator, mpz_class(whole * denominator + last_denominator));
    found.emplace_back(numerator, denominator);
    rest -= whole;
    if (rest == 0) break;
    // The neighbour on the other side, since the goal may be false on one side only.
    found.emplace_back(numerator + last_numerator, denominator + last_denominator);
  }
  return found;
}

Environment shrunk(Environment point, const std::function<bool(const Environment&)>& fails,
                   Work work) {
  Shrinker shrinker(work);
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::size_t i = 0; i < point.size(); ++i) {
      const Value smaller = shrinker.shrink(point[i].second, [&](const Value& value) {
        Environment other = point;
        other[i].second = value;
        return fails(other);
      });
      changed = changed || smaller != point[i].second;
      point[i].second = smaller;
    }
  }
  return point;
}

}  // namespace smtlink::model
