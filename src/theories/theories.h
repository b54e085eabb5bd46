// The theories. Each adds its table of rules, and returns whatever a table cannot express.
#pragma once

#include <memory>
#include <vector>

#include "building/builder.h"
#include "building/options.h"
#include "theories/rules.h"

namespace smtlink::theories {

// A goal is read as arithmetic, and if it has words also as a circuit.
enum class Reading : std::uint8_t { kArithmetic, kCircuit, kBoth };

struct Context {
  Builder& builder;
  const Options& options;
  Rules& rules;
};

using TheoryPointer = std::shared_ptr<Theory>;

#define THEORY(name, readers) TheoryPointer name(const Context& context);
#include "theories/list.inc"
#undef THEORY

// Makes each theory of the reading, and adds it to the builder, which must not outlast them.
std::vector<TheoryPointer> install(Builder& builder, const Options& options, Reading reading);

// Whether it is a rounding of rtl/rel11, or its EXPO or EXACTP, and that library's theorems are
// loaded.
bool has_rtl_theorems(World& world, const Value& function);

// Whether a function of a stobj was opened on the way.
bool comes_from_stobj(World& world, const Origin& origin);

}  // namespace smtlink::theories
