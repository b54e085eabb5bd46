// How much more work something may do. It is a point on the meter of the thread that made it.
#pragma once

#include <algorithm>

#include "work/meter.h"

namespace smtlink {

class Budget {
 public:
  static Budget of(Work work) { return Budget(work::spent() + std::min(work, kEndless)); }
  static Budget endless() { return of(kEndless); }

  [[nodiscard]] Work left() const {
    return is_aborted() ? 0 : std::max<Work>(0, end_ - work::spent());
  }
  [[nodiscard]] bool is_spent() const { return left() == 0; }
  [[nodiscard]] Budget at_most(Work work) const { return of(std::min(left(), work)); }
  [[nodiscard]] Budget part(double share) const { return of(share_of(left(), share)); }
  [[nodiscard]] Budget extended(Work more) const { return Budget(end_ + more); }

  // All that the clock can do to a search: while this is set, every budget is spent.
  static void set_aborted(bool aborted) { aborted_ = aborted; }
  static bool is_aborted() { return aborted_; }

 private:
  explicit Budget(Work end) : end_(end) {}

  static inline std::atomic<bool> aborted_ = false;
  Work end_;
};

}  // namespace smtlink
