// A core formula: assertions over Booleans, integers and reals, as a table of shared nodes.
// books/core/semantics.lisp says what one means.
#pragma once

#include <gmpxx.h>

#include <array>
#include <cstdint>
#include <vector>

namespace smtlink::core {

using Id = std::uint32_t;

enum class Op : std::uint8_t {
  kTrue,
  kFalse,
  kNumber,
  kBool,  // Each of these three is a variable of its own.
  kInt,
  kReal,
  kAdd,
  kMultiply,
  kLess,
  kEqual,  // On numbers only.
  kIf,     // Its branches are both numbers or both Booleans.
};

struct Node {
  Op op = Op::kTrue;
  std::array<Id, 3> args{};  // Earlier nodes.
  mpq_class number{};
};

struct Formula {
  std::vector<Node> nodes;
  std::vector<Id> assertions;
};

}  // namespace smtlink::core
