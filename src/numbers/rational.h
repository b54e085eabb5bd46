// Small functions on exact rationals.
#pragma once

#include <gmpxx.h>

#include <cstddef>

namespace smtlink {

mpz_class floor_of(const mpq_class& q);
// The fraction with the smallest denominator in [LOW, HIGH], or in [HIGH, LOW].
mpq_class simplest_between(const mpq_class& low, const mpq_class& high);
std::size_t bit_size(const mpq_class& q);

}  // namespace smtlink
