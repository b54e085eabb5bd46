// Builds terms in the kernel, letting each theory rewrite and classify calls on the way, and
// keeps track of which nodes belong in the formula.
#pragma once

#include <deque>
#include <initializer_list>
#include <set>
#include <string_view>
#include <unordered_set>

#include "building/theory.h"
#include "building/world.h"
#include "kernel/kernel.h"
#include "work/budget.h"

namespace smtlink::building {

using kernel::Bindings;
using kernel::Op;

// Thrown when types alone refute the goal. The plan is then complete.
struct Contradiction {};

// Bindings for a library lemma, by the names of its variables.
using Named = std::initializer_list<std::pair<std::string_view, Id>>;
Bindings bind(const Source& source, Named named);

class Builder {
 public:
  Builder(World& world, Budget budget) : world_(world), budget_(budget) {}
  void add_theory(Theory& theory) { theories_.push_back(&theory); }

  [[nodiscard]] World& world() const { return world_; }
  [[nodiscard]] const kernel::Kernel& kernel() const { return kernel_; }
  [[nodiscard]] const kernel::Node& node(Id id) const { return kernel_.graph()[id]; }
  [[nodiscard]] bool has_type(Id id, kernel::Type type) const {
    return kernel::within(node(id).type, type);
  }
  [[nodiscard]] bool is_true(Id id) const { return has_type(id, kernel::kNonNil); }
  [[nodiscard]] bool is_constant(Id id) const { return node(id).op == Op::kConstant; }
  [[nodiscard]] bool is_interpreted(const Value& function) const;
  [[nodiscard]] bool is_postponed(const Value& function) const;

  Id variable(const Value& name) { return kernel_.variable(name); }
  Id constant(const Value& value) { return kernel_.constant(value); }
  Id number(const mpq_class& q) { return constant(Value::number(q)); }
  Id apply(const Key& key);
  // For a call on constants that only ACL2 need evaluate.
  void state_value(const Key& key, const Value& result) {
    if (!kernel_.find(key)) kernel_.evaluate(key, result);
  }
  Id build(const Value& term, const Bindings& bindings);

  void assume_literal(std::size_t index, const Value& term, bool truth);
  // Makes the instance's left side stand for its right, if its hypothesis is known to be true.
  bool rewrite(const Source& source, const Bindings& bindings);
  bool rewrite(std::string_view lemma, Named named);
  // Adds the instance as a fact, and says whether that is news. A fact with a SUBJECT joins the
  // formula only when its subject does.
  bool assume(const Source& source, const Bindings& bindings, std::optional<Id> subject = {});
  bool assume(std::string_view lemma, Named named, std::optional<Id> subject = {});
  // Adds a call's definition as a fact about it. Calls in the body that are known to be true join
  // the formula too, though they vanish from the fact, so that they can be opened in their turn.
  void assume_definition(const Source& source, const Bindings& bindings, Id call);
  // For a fact that gives a type. If its hypothesis is not yet known, it is tried again later.
  void assume_type(const Source& source, const Bindings& bindings, Id subject);

  // Carries what later facts said about types up to the terms that were built before them.
  void refresh_types();
  // Lets the theories add facts about every call that has joined the formula.
  void saturate();
  void refine(const Round& round);

  [[nodiscard]] const std::deque<Call>& calls() const { return calls_; }
  [[nodiscard]] const std::vector<const Call*>& calls_of(const Value& function) const;
  [[nodiscard]] const std::vector<const Call*>& calls_giving(Id result) const;
  [[nodiscard]] bool is_live(Id id) const { return id < live_.size() && live_[id]; }
  [[nodiscard]] std::vector<Id> live_nodes() const;

  // By subject, the facts and calls that are in the formula whenever it is.
  [[nodiscard]] const std::unordered_multimap<Id, Id>& dependents() const { return dependents_; }

  // Why each of the kernel's facts holds. A literal of the goal has no source.
  struct Reason {
    const Source* source;
    Bindings bindings;
    std::optional<Id> subject;
    std::size_t literal;
  };
  [[nodiscard]] const std::vector<Reason>& reasons() const { return reasons_; }

  // Sets the origin of whatever is built during its lifetime.
  class From {
   public:
    From(Builder& builder, Origin origin)
        : builder_(builder), saved_(std::exchange(builder.origin_, std::move(origin))) {}
    From(const From&) = delete;
    From& operator=(const From&) = delete;
    ~From() { builder_.origin_ = std::move(saved_); }

   private:
    Builder& builder_;
    Origin saved_;
  };
  [[nodiscard]] const Origin& origin() const { return origin_; }

 private:
  struct TypeFact {
    const Source* source;
    Bindings bindings;
  };

  Id revisit(const Key& key, Id known);
  std::optional<Id> evaluate(const Key& key);
  Id record(const Key& key, Id result, bool closed);
  void add_reason(Reason reason);
  void attach(Id subject, Id dependent);
  void make_live(Id root);
  void check_limits();

  World& world_;
  Budget budget_;
  kernel::Kernel kernel_;
  std::vector<Theory*> theories_;
  Origin origin_;
  std::size_t checks_ = 0;

  std::deque<Call> calls_;
  std::unordered_map<Key, Call*, kernel::KeyHash> call_by_key_;
  std::unordered_map<Value, std::vector<const Call*>> calls_by_function_;
  std::unordered_map<Id, std::vector<const Call*>> calls_by_result_;
  std::unordered_set<Key, kernel::KeyHash> simplifying_;

  std::vector<Reason> reasons_;
  std::set<std::pair<const Source*, std::vector<Id>>> instances_;
  std::unordered_multimap<Id, Id> dependents_;
  std::optional<Id> defining_;
  std::multimap<Id, TypeFact> waiting_types_;  // By subject.
  std::vector<bool> live_;
  std::deque<const Call*> to_activate_;
};

}  // namespace smtlink::building
