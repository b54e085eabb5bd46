#include "work/profile.h"

#include <fmt/format.h>

#include <algorithm>

namespace smtlink::work {
namespace {

std::string show_amount(double amount) {
  return fmt::format("{:.{}f}", amount, amount < 10 ? 1 : 0);
}

}  // namespace

std::string show_work(Work work) { return show_amount(static_cast<double>(work) / kUnit); }

void Profile::add(std::string_view name, Work work, Time time, std::string_view outcome) {
  const Uncounted uncounted;
  const auto known = std::ranges::find(rows_, name, &Row::name);
  Row& row = known != rows_.end() ? *known : rows_.emplace_back(Row{std::string(name)});
  ++row.count;
  row.work += work;
  row.time += time;
  row.outcome = outcome;
}

void Profile::add(std::string_view name, const Stopwatch& stopwatch, std::string_view outcome) {
  add(name, stopwatch.work(), std::chrono::steady_clock::now() - stopwatch.start_, outcome);
}

std::vector<std::string> Profile::lines(std::string_view what, std::string_view count) const {
  const auto line = [](const auto&... cells) {
    return fmt::format("  {:<26}{:>6}{:>8}{:>8}  {}", cells...);
  };
  std::vector<std::string> lines;
  if (!rows_.empty()) lines.push_back(line(what, count, "Work", "ms", "Last outcome"));
  for (const Row& row : rows_) {
    lines.push_back(line(row.name, row.count, show_work(row.work),
                         show_amount(std::chrono::duration<double, std::milli>(row.time).count()),
                         row.outcome));
  }
  return lines;
}

}  // namespace smtlink::work
