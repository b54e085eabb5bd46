// Sums of bitwise terms. Each such term is a sum of multiples of conjunctions of its variables, so
// a linear identity among them is linear arithmetic once equal conjunctions are known to be equal.
#include <algorithm>
#include <set>

#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using term::sym;

constexpr int kLongestDistribution = 6;

const std::vector<Rule>& conjunctions_rules() {
  const auto distributes = [](std::string_view lemma, std::string_view trigger) {
    return Rule{lemma,           on(trigger),       Use::kIfUndecided,
                nullptr,         Effort::kNewTerms, kLongestDistribution,
                Matching::kCalls};
  };
  static const std::vector<Rule> rules = {
      distributes("LOGAND-OVER-LOGIOR", "(BINARY-LOGAND (BINARY-LOGIOR A B) C)"),
      distributes("LOGAND-OVER-LOGIOR", "(BINARY-LOGAND C (BINARY-LOGIOR A B))"),
      distributes("LOGAND-OVER-LOGXOR", "(BINARY-LOGAND (BINARY-LOGXOR A B) C)"),
      distributes("LOGAND-OVER-LOGXOR", "(BINARY-LOGAND C (BINARY-LOGXOR A B))"),
      distributes("LOGAND-OVER-LOGNOT", "(BINARY-LOGAND (LOGNOT A) C)"),
      distributes("LOGAND-OVER-LOGNOT", "(BINARY-LOGAND C (LOGNOT A))"),
  };
  return rules;
}

class Conjunctions : public Theory {
 public:
  explicit Conjunctions(Builder& builder) : builder_(builder) {}

  void refine(const Round& round) override {
    if (round.effort == Effort::kBasic) return;
    const Builder::From from(builder_, {kLongestDistribution + 1, 0, nullptr});
    std::map<std::set<Id>, Id> first_with;
    for (const Call* call : std::vector(builder_.calls_of(sym<"BINARY-LOGAND">()))) {
      if (!call->closed || !builder_.is_live(call->result)) continue;
      const std::set<Id>& operands = operands_of(call->result);
      const Id same = first_with.try_emplace(operands, call->result).first->second;
      if (same != call->result) {
        builder_.assume("WORDS-DIFFER-IN-A-BIT", {{"A", call->result}, {"B", same}}, call->result);
      }
    }
  }

 private:
  const std::set<Id>& operands_of(Id id) {
    if (const auto known = operands_.find(id); known != operands_.end()) return known->second;
    const kernel::Node& node = builder_.node(id);
    if (node.op != Op::kOther || node.head != sym<"BINARY-LOGAND">()) return operands_[id] = {id};
    std::set<Id> both = operands_of(node.args[0]);
    both.merge(std::set(operands_of(node.args[1])));
    return operands_[id] = std::move(both);
  }

  Builder& builder_;
  std::unordered_map<Id, std::set<Id>> operands_;
};

}  // namespace

TheoryPointer conjunctions(const Context& context) {
  context.rules.add(conjunctions_rules());
  return std::make_unique<Conjunctions>(context.builder);
}

}  // namespace smtlink::theories
