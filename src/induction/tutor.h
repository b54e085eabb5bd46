// What helps the prover with a case: it says which instances the case needs, and proves the lemmas
// that are missing.
#pragma once

#include "building/options.h"
#include "induction/terms/terms.h"

namespace smtlink::induction {

// The claim must follow from the hypotheses and conditions, given that it does under each descent.
struct Case {
  Terms hypotheses;
  Value claim;
  Terms conditions{};
  std::vector<Substitution> descents{};
  Terms measured{};  // A descent may give any value to the other variables.
};

struct Lesson {
  std::vector<Substitution> descents;
  std::vector<building::Instance> instances{};
  bool suffices = false;  // Rewriting with them leaves nothing to prove.
  bool is_alone = false;  // The equations among the lemmas need no other instances.
};

class Tutor {
 public:
  virtual ~Tutor() = default;
  virtual Lesson study(const Case& stuck) = 0;
  // Whether it has proved another lemma.
  virtual bool discover(const Case& stuck) = 0;
};

}  // namespace smtlink::induction
