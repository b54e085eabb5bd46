// A theory gives meaning to functions that are opaque to the core, by choosing lemma instances.
// It can only act through the Builder, so a mistake in one loses a proof and nothing more.
#pragma once

#include <memory>
#include <vector>

#include "kernel/graph.h"

namespace smtlink::model {
class Model;
}

namespace smtlink::building {

using kernel::Id;
using kernel::Key;

// The definitions that were opened on the way to a term, innermost first.
struct Nesting {
  Value function;
  int count;  // Of this function, here and further out.
  std::shared_ptr<const Nesting> outer;
};

// How far a term is from the goal as the user wrote it.
struct Origin {
  int generation = 0;  // Lemma instances on the way.
  int level = 0;       // Definitions that the search chose to open on the way.
  std::shared_ptr<const Nesting> nesting;
};

inline Origin next_generation(Origin origin) {
  ++origin.generation;
  return origin;
}

// A call that the Builder has met, whether it became a node or was rewritten away.
struct Call {
  Key key;
  Id result;
  bool closed;  // RESULT is the call's own node.
  Origin origin;
};

// Refinement tries cheap and likely lemmas before ones that bring in new terms.
enum class Effort : std::uint8_t { kBasic, kNewTerms, kLastResort };

// A chance to add facts after the solver has failed to refute the formula.
struct Round {
  const model::Model* model;  // None if the solver gave no answer.
  Effort effort;
  bool starved = true;  // Less effort has been tried, and found nothing.
  bool leaders_only = false;
};

class Theory {
 public:
  virtual ~Theory() = default;

  // Whether the function's definition should stay closed, since this theory knows better.
  [[nodiscard]] virtual bool interprets(const Value& /*function*/) const { return false; }
  // Whether the definition should open only once this theory has nothing more to say.
  [[nodiscard]] virtual bool postpones(const Value& /*function*/) const { return false; }
  // Whether its facts come first when theorems are being tried, since they keep the formula easy.
  [[nodiscard]] virtual bool leads() const { return false; }
  // May rewrite a call that is about to become a node, and says whether it did.
  virtual bool simplify(const Key& /*key*/) { return false; }
  // A new call. Facts added here give it a type before anything is built on it.
  virtual void classify(const Call& /*call*/) {}
  // One of the goal's literals has been assumed, and the rest have yet to be built.
  virtual void assumed() {}
  // The call has become part of the formula.
  virtual void activate(const Call& /*call*/) {}
  // Every new call has been activated, and the formula is about to be solved.
  virtual void complete() {}
  virtual void refine(const Round& /*round*/) {}
};

}  // namespace smtlink::building
