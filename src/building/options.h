// A goal's options, read from the property list of docs/internals/protocol.md.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "building/limits.h"
#include "kernel/kernel.h"
#include "work/meter.h"

namespace smtlink::building {

struct FunctionOption {
  std::optional<int> level;
  std::vector<Value> argument_types;
  Value return_type;
  Value mark;
};

// A formula, and a term on the goal's variables for each of its own.
struct Instance {
  const kernel::Source* source;
  std::vector<Value> terms;
};

// When a definition that would make the formula much harder is opened: as it is met, every few
// rounds, or once no lemma has anything to add.
enum class Opening : std::uint8_t { kAtOnce, kLate, kLast };

// Adds to a hint the option that asks for it.
void append_opening(Opening opening, std::vector<Value>& hint);

struct Options {
  bool checked = false;
  bool custom = false;
  bool explain = false;
  bool profile = false;
  Work budget = 0;
  std::string event = "This goal";  // The theorem's name, for messages.
  std::optional<int> depth;
  std::unordered_map<Value, FunctionOption> functions;
  std::vector<Value> claims;
  std::vector<Value> opaque;
  std::vector<Value> lemmas;
  std::optional<std::string> smtlib;
  bool induction = false;  // ACL2 can take a certificate that has lemmas.
  bool search = true;
  Value invariant;
  std::vector<Value> auxiliary;
  std::vector<Value> tried;
  Opening opening = Opening::kAtOnce;
  bool quiet = false;
  bool unaided = false;              // ACL2 may be asked to prove the goal by itself.
  Value definitions;                 // Those to find a measure for, in place of a goal.
  std::size_t hypothesis_count = 0;  // Of the first literals, if the goal is a whole theorem.
  std::optional<std::string> picture;

  // These are for the goals that a search sets itself.
  int levels = kDefaultDepth;
  std::vector<Value> opened;    // Calls to replace by their bodies.
  std::vector<Value> undriven;  // Functions that a constant does not unroll.
  std::vector<const kernel::Source*> facts;
  std::vector<Instance> instances;

  [[nodiscard]] bool has_own_lemmas() const { return !invariant.is_nil() || !auxiliary.empty(); }

  static Options read(const Value& properties, Work budget);
};

}  // namespace smtlink::building
