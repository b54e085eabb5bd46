// Where a goal's work and time went. Nothing that searches may read it.
#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

#include "work/meter.h"

namespace smtlink::work {

// Work and time since it was made.
class Stopwatch {
 public:
  [[nodiscard]] Work work() const { return spent() - work_; }

 private:
  friend class Profile;
  Work work_ = spent();
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

class Profile {
 public:
  using Time = std::chrono::nanoseconds;

  // Adds its lifetime to a row, even if an exception ends it.
  class Entry {
   public:
    Entry(Profile& profile, std::string_view name, std::string_view outcome)
        : outcome(outcome), profile_(profile), name_(name) {}
    ~Entry() { profile_.add(name_, stopwatch_, outcome); }
    Entry(const Entry&) = delete;
    Entry& operator=(const Entry&) = delete;

    std::string_view outcome;

   private:
    Profile& profile_;
    std::string_view name_;
    Stopwatch stopwatch_;
  };

  // Adds to the row of that name, which keeps the latest outcome.
  void add(std::string_view name, Work work, Time time, std::string_view outcome);
  void add(std::string_view name, const Stopwatch& stopwatch, std::string_view outcome);
  // A table, whose first two columns have these headings. Nothing if it has no rows.
  [[nodiscard]] std::vector<std::string> lines(std::string_view what, std::string_view count) const;

 private:
  struct Row {
    std::string name;
    int count = 0;
    Work work = 0;
    Time time{};
    std::string outcome{};
  };
  std::vector<Row> rows_;
};

// As users see it: in units, with two digits or more.
std::string show_work(Work work);

}  // namespace smtlink::work
