// The goal read as a circuit, which races the arithmetic reading. It has a plan of its own.
#pragma once

#include <memory>
#include <optional>
#include <variant>

#include "certificate/words/search.h"
#include "planner/goal.h"

namespace smtlink::planner {

// How likely a circuit is to decide the goal, from its arithmetic reading.
enum class Prospect : std::uint8_t { kNone, kPossible, kLikely };
Prospect circuit_prospect(const Builder& arithmetic);

class CircuitReading {
 public:
  struct Proof {
    Value plan;
    Value certificate;
  };
  using Finding = std::variant<Proof, model::Environment>;

  CircuitReading(const Value& literals, const Options& options, World& world, Budget ceiling,
                 model::Falsifier& falsifier);

  // Nothing if BUDGET is spent first, or it has given up.
  std::optional<Finding> wait(Budget budget);
  [[nodiscard]] bool is_over() const { return search_ == nullptr; }

  [[nodiscard]] const Goal& goal() const { return goal_; }
  [[nodiscard]] const Query& query() const { return query_; }
  // What went wrong in a library, or nothing.
  [[nodiscard]] const std::string& fault() const { return fault_; }

 private:
  void start(const std::function<bool()>& add_facts);
  std::optional<model::Environment> confirm(const model::Model& model);

  Goal goal_;
  model::Falsifier& falsifier_;
  Query query_;
  std::vector<Id> operations_;
  std::unique_ptr<words::Search> search_;
  std::string fault_;
  int rounds_ = 0;
};

}  // namespace smtlink::planner
