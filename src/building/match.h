// Matches patterns against the calls that the Builder has met.
#pragma once

#include <functional>
#include <vector>

#include "building/builder.h"

namespace smtlink::building {

// What a pattern's inner call may match.
enum class Matching : std::uint8_t {
  kNodes,       // Only a node of that function.
  kCalls,       // Also a call that was rewritten to the node.
  kArithmetic,  // Also, for a constant plus an unbound variable, any number.
  kLoose,       // As kCalls, and up to commuting, arithmetic, and nodes that are alike.
};

struct PartialMatch {
  Bindings bindings;
  Origin origin{};  // The caller's to set.
  std::vector<std::pair<Value, Id>>
      postponed{};  // Arithmetic that kLoose could not match as it is.
};

class Matcher {
 public:
  // Which different nodes match, for kLoose.
  using Alike = std::function<bool(Id, Id)>;
  static constexpr std::size_t kMostLooseMatches = 150;

  Matcher(Builder& builder, Matching matching, Alike alike = {})
      : builder_(builder), matching_(matching), alike_(std::move(alike)) {}

  // Adds to FOUND the extensions of SO_FAR under which PATTERN's arguments are ARGS.
  void match_call(const Value& pattern, const std::vector<Id>& args, const PartialMatch& so_far,
                  std::vector<PartialMatch>& found);

 private:
  using Partials = std::vector<PartialMatch>;

  void match(const Value& pattern, Id id, const PartialMatch& so_far, Partials& found);
  void match_leaf(const Value& pattern, Id id, const PartialMatch& so_far, Partials& found);
  void match_offset(const Value& pattern, Id id, const PartialMatch& so_far, Partials& found);
  void match_likeness(const Value& pattern, Id id, const PartialMatch& so_far, Partials& found);
  [[nodiscard]] bool is_loose() const { return matching_ == Matching::kLoose; }

  Builder& builder_;
  Matching matching_;
  Alike alike_;
};

// Whether it adds, multiplies, negates or inverts.
bool is_field_operation(const Value& function);

// Every extension of BINDINGS under which PATTERN's arguments are ARGS.
std::vector<Bindings> match_arguments(Builder& builder, const Value& pattern,
                                      const std::vector<Id>& args, const Bindings& bindings,
                                      Matching matching);

}  // namespace smtlink::building
