// What the solvers made of a core formula.
#pragma once

#include <string>
#include <vector>

#include "trusted/formula.h"
#include "wire/value.h"

namespace smtlink::solve {

struct Outcome {
  enum class Kind {
    kRefuted,
    kModel,
    kClaimed,  // Some run of Z3 said "unsat". That proves nothing.
    kVouched,  // There is no certificate, but the trusted examiner bears Z3 out.
    kUnknown,
  };
  Kind kind = Kind::kUnknown;

  // kRefuted: a certificate for ACL2 to check, or NIL from a custom solver.
  Value certificate;

  // kModel: a value for each variable, indexed by node. Booleans are 0 and 1.
  std::vector<mpq_class> values;
  // Variables whose true value is irrational. `values` holds a close approximation.
  std::vector<core::Id> irrational;
  // For each of those, the coefficients of a polynomial of which it is a root, lowest first.
  std::vector<std::vector<mpq_class>> polynomials;
  // The model solves only the real relaxation, and the exact reading has given no answer.
  bool relaxed = false;

  // The other kinds: why there is no certificate or model, in words for the user.
  std::string reason;
  bool paused = false;  // The budget ran out, and more work may change the outcome.
};

}  // namespace smtlink::solve
