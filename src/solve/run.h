// One run of Z3. Its "unsat" is only a hint: see trusted/examiner.h.
#pragma once

#include <z3++.h>

#include <string>
#include <string_view>
#include <vector>

#include "trusted/formula.h"

namespace smtlink::solve {

// "sat", then each variable's value in turn. An irrational one is approximate, and follows "~".
std::string describe_model(const z3::model& model, const core::Formula& formula,
                           const std::vector<z3::expr>& terms);

// During its lifetime, a run gives up after so many of Z3's resource units.
class RunLimit {
 public:
  RunLimit(z3::context& context, int resources);
  ~RunLimit();
  RunLimit(const RunLimit&) = delete;
  RunLimit& operator=(const RunLimit&) = delete;

 private:
  z3::context& context_;
};

// STRATEGY is "READING METHOD VARIANT". The reply is "unsat", a model, or "unknown" and a reason.
std::string run_z3(z3::context& context, std::string_view strategy, const core::Formula& formula);

}  // namespace smtlink::solve
