// CaDiCaL on a circuit's clauses.
#pragma once

#include <cstdio>
#include <memory>

#include "certificate/words/hints.h"

namespace CaDiCaL {
class Solver;
}  // namespace CaDiCaL

namespace smtlink::words {

class Sat {
 public:
  Sat(const Circuit& circuit, Signal root, const Stop& stop);
  ~Sat();
  Sat(const Sat&) = delete;
  Sat& operator=(const Sat&) = delete;

  // Goes on from where it stopped, for CONFLICTS more, or if that is negative to the end.
  Verdict decide(int conflicts);

 private:
  class Leash;

  const Circuit& circuit_;
  const Stop& stop_;
  std::vector<GivenClause> given_;
  char* trace_ = nullptr;
  std::size_t trace_size_ = 0;
  std::FILE* trace_file_;
  std::unique_ptr<Leash> leash_;
  std::unique_ptr<CaDiCaL::Solver> solver_;
};

}  // namespace smtlink::words
