#include "work/meter.h"

#include <unistd.h>

#include <algorithm>
#include <utility>

namespace smtlink::work {
namespace {

constexpr std::size_t kLongestNumber = std::size_t{1} << 16U;  // A larger block is a table.
constexpr std::size_t kLargestCounted = std::size_t{1} << 32U;

constinit thread_local Meter* current_meter = nullptr;
constinit thread_local Prices current_prices = kFree;
constinit thread_local Alarm* current_alarm = nullptr;
constinit thread_local int statics_begun = 0;

}  // namespace

Work spent() {
  return current_meter == nullptr ? 0 : current_meter->spent.load(std::memory_order_relaxed);
}

void charge(Work work) {
  if (current_meter == nullptr) return;
  const Work total = spent() + work;
  current_meter->spent.store(total, std::memory_order_relaxed);
  if (total > current_meter->limit.load(std::memory_order_relaxed)) _exit(0);
}

void charge_allocation(std::size_t bytes) {
  const Prices& prices = current_prices;
  if (prices.small_block == 0 || statics_begun > 0) return;
  if (bytes < kLargeBlock) return charge(prices.small_block);
  const auto size = static_cast<double>(std::min(bytes, kLargestCounted));
  const double squared = bytes < kLongestNumber ? size * size : 0;
  charge(prices.large_block + static_cast<Work>(size * prices.byte + squared * prices.square_byte));
  Alarm::ring_if_due();
}

void charge_copy() {
  if (current_prices.copy == 0) return;
  charge(current_prices.copy);
  Alarm::ring_if_due();
}

void charge_lock() {
  if (current_prices.lock != 0) charge(current_prices.lock);
}

void begin_static() { ++statics_begun; }
void end_static() { --statics_begun; }

Counting::Counting(Meter& meter)
    : outer_(std::exchange(current_meter, &meter)),
      outer_prices_(std::exchange(current_prices, kOwnCode)) {}

Counting::~Counting() {
  current_meter = outer_;
  current_prices = outer_prices_;
}

Pricing::Pricing(Prices prices) : outer_(std::exchange(current_prices, prices)) {}
Pricing::~Pricing() { current_prices = outer_; }

Alarm::Alarm(Work work, std::function<void()> ring) : at_(spent() + work), ring_(std::move(ring)) {
  current_alarm = this;
}

void Alarm::ring_if_due() {
  if (current_alarm != nullptr && spent() > current_alarm->at_)
    std::exchange(current_alarm, nullptr)->ring_();
}

Alarm::~Alarm() { current_alarm = nullptr; }

}  // namespace smtlink::work
