// The questions that the search puts to Z3. A wrong answer can only lose a proof.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "certificate/algebra/fact.h"

namespace z3 {
class context;
}

namespace smtlink::certificate {

enum class Verdict : std::uint8_t { kFeasible, kInfeasible, kUnknown };

class Oracle {
 public:
  explicit Oracle(z3::context& z3) : z3_(z3) {}
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;

  // A contradiction that is a linear combination of normalized FACTS. WORK bounds Z3's effort.
  Fact combine(const Facts& facts, unsigned work);

  struct Answer {
    Verdict verdict = Verdict::kUnknown;
    // A solution, with irrational values approximated.
    Point point;
  };
  // Whether FACTS have a real solution.
  Answer decide(const Facts& facts, unsigned work);
  // From now on, "no solution" must survive this many other variable orders. nlsat is sometimes
  // wrong, and a search that has failed may have been misled.
  void set_doubts(unsigned orders) { doubts_ = orders; }

 private:
  friend class Relaxation;
  Answer ask(const Facts& facts, unsigned work, unsigned order);

  z3::context& z3_;
  unsigned doubts_ = 0;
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
  z3::context& z3_;
  std::unique_ptr<State> state_;  // Made by the first check, since it starts Z3.
};

}  // namespace smtlink::certificate
