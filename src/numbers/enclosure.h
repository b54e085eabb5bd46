// Closed intervals with rational ends that hold real numbers, rounded outward by MPFR.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>

#include "numbers/interval.h"

namespace smtlink {

enum class Elementary : std::uint8_t { kSqrt, kExp, kLog, kSine, kCosine, kPi };

// ACL2 checks a bound by summing a series, which takes too long past this argument.
constexpr int kLargestArgument = 300;

using Enclosure = Interval<mpq_class>;

// These round what is not exact, as the ends would otherwise grow longer at each step.
Enclosure rounded_product(const Enclosure& a, const Enclosure& b);
std::optional<Enclosure> rounded_reciprocal(const Enclosure& a);
// Nothing if the value is not real, or past kLargestArgument. As in ACL2(r), a negative has root 0.
std::optional<Enclosure> enclose(Elementary function, const Enclosure& x);

// The nearest number on that side with so many significant bits.
mpq_class rounded_down(const mpq_class& q, long bits);
mpq_class rounded_up(const mpq_class& q, long bits);

}  // namespace smtlink
