// What any search needs, and what it comes back with.
#pragma once

#include <string>
#include <vector>

#include "building/options.h"
#include "building/world.h"
#include "model/real_point.h"
#include "solve/portfolio.h"
#include "work/profile.h"

namespace smtlink::planner {

// What all the attempts on one goal share.
struct Tools {
  building::World& world;
  building::Host& host;
  solve::Portfolio& solver;
  work::Profile& stages;  // Of the strategies that have several.
};

struct Answer {
  enum class Kind : std::uint8_t { kProved, kRefuted, kUnknown };
  Kind kind = Kind::kUnknown;
  Value plan{};
  Value certificate{};
  model::Environment counterexample{};
  std::vector<model::Root> roots{};  // Of the counterexample's irrational values.
  std::vector<Value> report{};       // The lines of docs/internals/protocol.md.
  bool out_of_work = false;
  bool searched = false;       // It took an induction, or lemmas that the hint does not name.
  bool refused = false;        // ACL2 is not to try it unaided, since the user must see the reason.
  bool has_recursion = false;  // The goal has a recursive call that no constant drives.
  bool may_be_vacuous = false;  // No values were found for the hypotheses.
  std::vector<Value> needed{};  // If it was asked: the theorems of an unsatisfiable core.

  [[nodiscard]] bool proved() const { return kind == Kind::kProved; }
  [[nodiscard]] bool refuted() const { return kind == Kind::kRefuted; }
  [[nodiscard]] bool decided() const { return kind != Kind::kUnknown; }
  [[nodiscard]] std::string_view outcome() const {
    return proved() ? "proved" : refuted() ? "refuted" : out_of_work ? "out of work" : "gave up";
  }

  Answer& say(const std::vector<std::string>& lines) {
    for (const std::string& line : lines) report.push_back(Value::string(line));
    return *this;
  }
};

}  // namespace smtlink::planner
