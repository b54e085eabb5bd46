// Decides a formula about words through its circuit, on a thread of its own.
#pragma once

#include <future>
#include <memory>

#include "certificate/words/blast.h"
#include "certificate/words/verdict.h"
#include "work/budget.h"

namespace smtlink::words {

class Search {
 public:
  struct Result {
    Value certificate;                             // NIL if there is none.
    std::optional<std::vector<mpq_class>> values;  // By node. What has no circuit is 0.
    std::string fault;                             // Why there is neither, if the user should know.
  };

  // Null if the circuit is too large.
  static std::unique_ptr<Search> start(const core::Formula& formula,
                                       const std::vector<Link>& links);

  Search(Widths widths, Blasting blasting);
  ~Search() { stop_ = true; }
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  // The search runs beside the caller, so it is taken to have done as much work as the caller has
  // since it began. This spends BUDGET on waiting for it. It gives its result once.
  std::optional<Result> wait(Budget budget);
  [[nodiscard]] Work spent() const { return meter_.spent; }

 private:
  [[nodiscard]] Verdict decide() const;
  bool ends_within(Work work);
  [[nodiscard]] Value certificate(const std::vector<Value>& method) const;

  Widths widths_;
  Blasting blasting_;
  Stop stop_ = false;
  Work began_ = work::spent();
  work::Meter meter_;
  std::future<Verdict> verdict_;  // Last, so that the thread ends before the rest does.
};

}  // namespace smtlink::words
