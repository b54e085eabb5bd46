// The kernel's table of shared terms, with the types that books/kernel/types.lisp defines.
#pragma once

#include <cstdint>
#include <vector>

#include "term/term.h"
#include "wire/value.h"

namespace smtlink::kernel {

using Id = std::uint32_t;
using term::Op;

// A set of classes of ACL2 objects.
using Type = unsigned;
constexpr Type kNil = 1, kT = 2, kInteger = 4, kRatio = 8, kComplex = 16, kOther = 32;
constexpr Type kBoolean = kNil | kT, kRational = kInteger | kRatio, kNumber = kRational | kComplex;
constexpr Type kAnything = 63, kNonNil = kAnything & ~kNil;

constexpr bool within(Type type, Type set) { return (type & ~set) == 0; }
Type class_of(const Value& value);

struct Key {
  Value function;
  std::vector<Id> args;
  friend bool operator==(const Key&, const Key&) = default;
};

struct KeyHash {
  std::size_t operator()(const Key& key) const;
};

struct Node {
  Op op;
  Value head;  // The function, the variable or the constant.
  std::vector<Id> args;
  Type type;

  // Whether the core formula stands a variable in for this node.
  [[nodiscard]] bool opaque() const {
    return op == Op::kVariable || op == Op::kIntegerp || op == Op::kOther;
  }
};

class Graph {
 public:
  [[nodiscard]] const Node& operator[](Id id) const { return nodes_[id]; }
  [[nodiscard]] Id size() const { return static_cast<Id>(nodes_.size()); }
  [[nodiscard]] bool contradictory() const { return contradictory_; }

  Id add(Op op, Value head, std::vector<Id> args);
  [[nodiscard]] Type upward_type(Op op, const std::vector<Id>& args) const;
  // Whether the type shrank.
  bool retype(Id id);
  void narrow(Id id, Type type);

 private:
  bool intersect(Id id, Type type);
  void narrow_branches(const Node& node);

  std::vector<Node> nodes_;
  bool contradictory_ = false;
};

}  // namespace smtlink::kernel
