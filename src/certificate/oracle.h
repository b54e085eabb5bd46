// The questions that the search puts to Z3. A wrong answer can only lose a proof.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "certificate/fact.h"

namespace smtlink::certificate {

enum class Verdict : std::uint8_t { kFeasible, kInfeasible, kUnknown };

class Oracle {
 public:
  Oracle();
  ~Oracle();
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;

  // A contradiction that is a linear combination of normalized FACTS. WORK bounds Z3's effort.
  Fact combine(const Facts& facts, unsigned work);

  struct Answer {
    Verdict verdict = Verdict::kUnknown;
    // A solution, with irrational values approximated.
    std::map<Variable, mpq_class> point;
  };
  // Whether FACTS have a real solution.
  Answer decide(const Facts& facts, unsigned work);

 private:
  friend class Relaxation;
  struct Session;
  Session& session();
  std::unique_ptr<Session> session_;
};

// An incremental linear program in which every monomial is a real variable of its own.
class Relaxation {
 public:
  explicit Relaxation(Oracle& oracle);
  ~Relaxation();
  Relaxation(const Relaxation&) = delete;
  Relaxation& operator=(const Relaxation&) = delete;

  // Ignores facts that say /= 0.
  Verdict check(const Facts& facts);
  // After kInfeasible: the facts that are to blame.
  Facts core();
  // After kFeasible.
  mpq_class value(const Polynomial& polynomial);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace smtlink::certificate
