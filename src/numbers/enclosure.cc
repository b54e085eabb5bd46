#include "numbers/enclosure.h"

#include <mpfr.h>

#include <algorithm>

namespace smtlink {
namespace {

constexpr long kBits = 256;

using Operation = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);

mpq_class computed(Operation operation, const mpq_class& x, mpfr_rnd_t way, long bits = kBits) {
  mpfr_t value;
  mpfr_init2(value, bits);
  mpfr_set_q(value, x.get_mpq_t(), way);
  if (operation != nullptr) operation(value, value, way);
  mpq_class result;
  mpfr_get_q(result.get_mpq_t(), value);
  mpfr_clear(value);
  return result;
}

Enclosure increasing(Operation operation, const Enclosure& x) {
  return {computed(operation, x.low, MPFR_RNDD), computed(operation, x.high, MPFR_RNDU)};
}

Enclosure shortened(const Enclosure& x) { return x.is_exact() ? x : increasing(nullptr, x); }

// For a function whose slope is at most 1.
Enclosure slow(Operation operation, const Enclosure& x) {
  const Enclosure wide = increasing(nullptr, x);
  const mpq_class width = wide.high - wide.low;
  return increasing(operation, Enclosure::of(wide.low)) + Enclosure{-width, width};
}

bool is_square(const mpq_class& q) {
  return mpz_perfect_square_p(q.get_num_mpz_t()) != 0 &&
         mpz_perfect_square_p(q.get_den_mpz_t()) != 0;
}

}  // namespace

Enclosure rounded_product(const Enclosure& a, const Enclosure& b) { return shortened(a * b); }

std::optional<Enclosure> rounded_reciprocal(const Enclosure& a) {
  const std::optional<Enclosure> exact = reciprocal(a);
  return exact ? std::optional(shortened(*exact)) : std::nullopt;
}

std::optional<Enclosure> enclose(Elementary function, const Enclosure& x) {
  if (function == Elementary::kPi) return increasing(mpfr_atan, Enclosure::of(1)).scaled(4);
  if (function == Elementary::kSqrt) {
    if (x.low < 0) return enclose(function, {0, std::max<mpq_class>(x.high, 0)});
    if (!x.is_exact() || !is_square(x.low)) return increasing(mpfr_sqrt, x);
    return Enclosure::of(mpq_class(sqrt(x.low.get_num()), sqrt(x.low.get_den())));
  }
  if (function == Elementary::kLog)
    return x.low > 0 ? std::optional(increasing(mpfr_log, x)) : std::nullopt;
  if (x.low < -kLargestArgument || x.high > kLargestArgument) return std::nullopt;
  if (function == Elementary::kExp) return increasing(mpfr_exp, x);
  return slow(function == Elementary::kSine ? mpfr_sin : mpfr_cos, x);
}

mpq_class rounded_down(const mpq_class& q, long bits) {
  return computed(nullptr, q, MPFR_RNDD, bits);
}

mpq_class rounded_up(const mpq_class& q, long bits) {
  return computed(nullptr, q, MPFR_RNDU, bits);
}

}  // namespace smtlink
