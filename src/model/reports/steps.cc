#include "model/reports/steps.h"

#include <fmt/format.h>

#include <algorithm>

#include "term/pretty.h"

namespace smtlink::model {
namespace {

constexpr long kFuelForATable = 1'000'000;
constexpr std::size_t kMostRows = 12;

struct Row {
  std::vector<Value> args;
  Value result;
};

// The longest chain of nested calls of one of the user's functions.
std::pair<Value, std::vector<Row>> longest_recursion(building::World& world, const Value& term,
                                                     const Environment& point) {
  std::unordered_map<Value, std::pair<std::vector<Row>, std::size_t>> chains;  // With the depth.
  std::pair<Value, std::vector<Row>> longest;
  Evaluator tracer(world);
  tracer.set_observer({[&](const Value& function, std::span<const Value> args) {
                         auto& [rows, depth] = chains[function];
                         if (depth++ == rows.size())
                           rows.push_back({{args.begin(), args.end()}, {}});
                       },
                       [&](const Value& function, const Value& result) {
                         auto& [rows, depth] = chains[function];
                         if (rows[--depth].result.is_nil()) rows[depth].result = result;
                         if (depth > 0) return;
                         const building::Function& known = world.function(function);
                         if (rows.size() > longest.second.size() && !known.predefined &&
                             !known.data_type) {
                           longest = {function, rows};
                         }
                         rows.clear();
                       }});
  tracer.evaluate(term, point, kFuelForATable);
  return longest;
}

std::vector<std::string> laid_out(std::vector<std::vector<std::string>> table) {
  std::vector<std::string> lines;
  if (table.size() > kMostRows) {
    table.erase(table.begin() + kMostRows / 2 + 1, table.end() - kMostRows / 2);
    std::ranges::fill(table[kMostRows / 2], "...");
  }
  std::vector<std::size_t> widths(table[0].size());
  for (const auto& row : table) {
    for (std::size_t k = 0; k < row.size(); ++k) widths[k] = std::max(widths[k], row[k].size());
  }
  for (const auto& row : table) {
    std::string& line = lines.emplace_back();
    for (std::size_t k = 0; k < row.size(); ++k) line += fmt::format("  {:>{}}", row[k], widths[k]);
  }
  return lines;
}

}  // namespace

std::vector<std::string> tabulate_steps(building::World& world, Writer& writer, const Value& term,
                                        const Environment& point) {
  auto [function, rows] = longest_recursion(world, term, point);
  if (rows.size() < 2) return {};
  // Recursion on a structure alone is no recurrence in time.
  const auto carries_state = [&rows = rows](const Value& arg) {
    const auto k = &arg - rows[0].args.data();
    const Value& next = rows[1].args[k];
    return (arg.is_rational() && arg != next) ||
           (arg.is_cons() && arg.length() == rows.back().args[k].length() &&
            arg != rows.back().args[k]);
  };
  if (std::ranges::none_of(rows[0].args, carries_state)) return {};
  // A tail call carries the state in its arguments. Otherwise results build up from the base.
  const bool by_result = std::ranges::any_of(
      rows, [&first = rows[0].result](const Row& row) { return row.result != first; });
  if (by_result) std::ranges::reverse(rows);
  std::vector<std::vector<std::string>> table(rows.size() + 1);
  const auto add_column = [&, &rows = rows](const std::string& title, auto cell) {
    table[0].push_back(title);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      table[i + 1].push_back(writer.briefly(cell(i)));
    }
  };
  add_column("step", [](std::size_t i) { return Value::integer(static_cast<long>(i)); });
  const std::vector<Value>& formals = world.function(function).formals;
  for (std::size_t k = 0; k < formals.size(); ++k) {
    const auto cell = [&, &rows = rows](std::size_t i) { return rows[i].args[k]; };
    if (cell(0).is_cons() && cell(0).cdr() == cell(1)) {
      add_column("(car " + term::show_value(formals[k]) + ")",
                 [&](std::size_t i) { return Value(cell(i).car()); });
    } else if (std::ranges::any_of(rows, [&](const Row& row) { return row.args[k] != cell(0); })) {
      add_column(term::show_value(formals[k]), cell);
    }
  }
  if (by_result) add_column("result", [&rows = rows](std::size_t i) { return rows[i].result; });
  std::vector<std::string> lines = laid_out(std::move(table));
  lines.insert(lines.begin(), "The steps of " + term::show_value(function) + ":");
  return lines;
}

}  // namespace smtlink::model
