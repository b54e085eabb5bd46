// The core formula of a plan. books/kernel fixes even the order of its nodes, so that
// this is the very formula that ACL2 builds.
#pragma once

#include <optional>
#include <vector>

#include "kernel/kernel.h"
#include "trusted/formula.h"

namespace smtlink::kernel {

// Core nodes for a term's truth, kind, and real and imaginary parts.
struct View {
  core::Id truth;
  std::optional<core::Id> kind;  // None for a Boolean.
  core::Id real;
  core::Id imaginary;
};

// Kinds 0, 1 and 2 are numbers, NIL and T.
constexpr int kFirstConstantKind = 3;

struct Abstraction {
  core::Formula formula;
  std::vector<std::optional<View>> views;  // By node.
  std::vector<Value> constants;            // By kind, from kFirstConstantKind.
  // For each assertion, the fact that it states. Side conditions have none.
  std::vector<std::optional<std::size_t>> facts;
};

Abstraction abstract(const Kernel& kernel, const std::vector<Id>& live);

}  // namespace smtlink::kernel
