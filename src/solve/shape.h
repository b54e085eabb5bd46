// What a formula looks like once its settled tests are folded away.
#pragma once

#include <optional>
#include <vector>

#include "trusted/formula.h"

namespace smtlink::solve {

class Shape {
 public:
  explicit Shape(const core::Formula& formula);

  [[nodiscard]] bool nonlinear() const { return !products_.empty(); }
  [[nodiscard]] bool has_integers() const { return has_integers_; }
  // Whether some polynomial that the assertions mention may have a degree above LIMIT.
  [[nodiscard]] bool has_degree_above(long limit) const;
  // The numeric variables that the assertions mention.
  [[nodiscard]] const std::vector<core::Id>& variables() const { return variables_; }

  // The integer variables, and the conditional numbers, that a nonlinear product depends on.
  [[nodiscard]] std::vector<core::Id> integers_in_products() const;
  [[nodiscard]] std::vector<core::Id> conditionals_in_products() const;
  // A comparison or Boolean variable that helps to settle the test of this conditional.
  [[nodiscard]] core::Id first_atom(core::Id conditional) const;

  // Positions of the assertions that depend on no nonlinear product, or on none of NODES.
  [[nodiscard]] std::vector<std::size_t> linear_assertions() const;
  [[nodiscard]] std::vector<std::size_t> assertions_without(
      const std::vector<core::Id>& nodes) const;

 private:
  void fold(const core::Node& node);
  [[nodiscard]] std::vector<core::Id> arguments(core::Id id) const;
  [[nodiscard]] std::vector<bool> below(const std::vector<core::Id>& roots) const;

  const core::Formula& formula_;
  std::vector<std::optional<mpq_class>> constants_;  // By node. Booleans are 0 and 1.
  std::vector<bool> numeric_;
  std::vector<core::Id> products_;
  std::vector<core::Id> variables_;
  bool has_integers_ = false;
};

}  // namespace smtlink::solve
