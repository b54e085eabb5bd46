// Work is the engine's only measure of effort. Unlike time, it is the same on every run.
//
// Most of it is counted by pricing calls to the C library, much as Lean counts allocations. That
// sees into Z3, GMP and FLINT, and follows Z3's time more closely than its own rlimit, which takes
// a step on huge numbers for any other. Loops that make no such call use `charge`.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <limits>

namespace smtlink {

using Work = std::int64_t;

// The unit that users see. It takes about a millisecond.
constexpr Work kUnit = 1'000'000;
constexpr Work kEndless = std::numeric_limits<Work>::max() / 4;

inline namespace work_literals {
constexpr Work operator""_units(unsigned long long count) {
  return static_cast<Work>(count) * kUnit;
}
}  // namespace work_literals

constexpr Work share_of(Work work, double share) {
  return static_cast<Work>(static_cast<double>(work) * share);
}

}  // namespace smtlink

namespace smtlink::work {

// One thread counts on it. Other threads and processes may read it, and set its limit.
struct Meter {
  std::atomic<Work> spent = 0;
  std::atomic<Work> limit = kEndless;  // The process exits once it has spent more.
};

// What each call stands for. They were fitted to the processor time of long runs, with a shortfall
// counting for more than an excess.
struct Prices {
  Work small_block = 0;
  Work large_block = 0;
  double byte = 0;         // Of a large block.
  double square_byte = 0;  // It may be a number, and Z3 multiplies those digit by digit.
  Work copy = 0;           // Z3 copies numbers within its own pools,
  Work lock = 0;           // and takes a lock for some long operations.
};

constexpr std::size_t kLargeBlock = 256;
constexpr Prices kFree{};
constexpr Prices kOwnCode{120, 1200, 1.5};
constexpr Prices kZ3Core{200, 800, 0.2, 0.0006, 20, 700};
constexpr Prices kZ3Nlsat{400, 800, 0.7, 0.0022, 130, 1200};

// These speak of the calling thread's meter.
Work spent();
void charge(Work work);
void charge_allocation(std::size_t bytes);
void charge_copy();
void charge_lock();
// Allocations between these two are free.
void begin_static();
void end_static();

// Has the thread count on METER, from where that stands, during its lifetime.
class Counting {
 public:
  explicit Counting(Meter& meter);
  ~Counting();
  Counting(const Counting&) = delete;
  Counting& operator=(const Counting&) = delete;

 private:
  Meter* outer_;
  Prices outer_prices_;
};

// Sets the thread's prices during its lifetime.
class Pricing {
 public:
  explicit Pricing(Prices prices);
  ~Pricing();
  Pricing(const Pricing&) = delete;
  Pricing& operator=(const Pricing&) = delete;

 private:
  Prices outer_;
};

// For allocations that depend on timing or on earlier goals, such as buffers and caches.
struct Uncounted : Pricing {
  Uncounted() : Pricing(kFree) {}
};

// Calls RING once, from within the first copy or large allocation after the thread has spent WORK
// more.
class Alarm {
 public:
  Alarm(Work work, std::function<void()> ring);
  ~Alarm();
  Alarm(const Alarm&) = delete;
  Alarm& operator=(const Alarm&) = delete;

  static void ring_if_due();

 private:
  Work at_;
  std::function<void()> ring_;
};

}  // namespace smtlink::work
