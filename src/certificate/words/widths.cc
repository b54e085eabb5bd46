#include "certificate/words/widths.h"

#include <algorithm>
#include <array>

#include "certificate/writing/script.h"
#include "numbers/rational.h"
#include "numbers/sparse.h"

namespace smtlink::words {
namespace {

using certificate::tagged;
using core::Id;
using core::Op;

constexpr std::size_t kMostSummands = 6;
constexpr int kTighteningPasses = 4;

// Node 0 is no variable, and so stands for the constant term.
using Linear = Sparse<Id>;

struct Inequality {
  Linear form;
  bool strict;
  Value derivation;
};

class WidthFinder {
 public:
  explicit WidthFinder(const core::Formula& formula)
      : nodes_(formula.nodes), truths_(nodes_.size()), opened_(nodes_.size()) {
    for (const core::Node& node : nodes_) forms_.push_back(linear_form(node));
    for (Id id = 0; id < nodes_.size(); ++id) {
      if (nodes_[id].op == Op::kTrue || nodes_[id].op == Op::kFalse) {
        truths_[id] = nodes_[id].op == Op::kTrue;
      }
    }
    for (const Id id : formula.assertions) truths_[id] = true;
  }

  Widths run() && {
    while (propagate()) {
    }
    for (Id id = 0; id < nodes_.size(); ++id) gather(id);
    for (int pass = 0; pass < kTighteningPasses; ++pass) {
      for (const Inequality& inequality : inequalities_) {
        for (const auto& term : inequality.form) tighten(term.first, inequality, pass == 0);
      }
    }
    for (Id id = nodes_.size(); id-- > 0;) close_or_open(id);
    std::reverse(widths_.closed.begin(), widths_.closed.end());
    return std::move(widths_);
  }

 private:
  [[nodiscard]] std::optional<Linear> linear_form(const core::Node& node) const {
    if (node.op == Op::kNumber) return Linear(node.number);
    if (node.op == Op::kInt) return Linear(forms_.size(), 1);
    if (node.op != Op::kAdd && node.op != Op::kMultiply) return std::nullopt;
    const auto& a = forms_[node.args[0]];
    const auto& b = forms_[node.args[1]];
    if (!a || !b || a->size() + b->size() > kMostSummands) return std::nullopt;
    if (node.op == Op::kAdd) return *a + *b;
    for (const std::size_t side : {0, 1}) {
      const core::Node& factor = nodes_[node.args[side]];
      if (factor.op == Op::kNumber) return factor.number * (side == 0 ? *b : *a);
    }
    return std::nullopt;
  }

  // One pass down the formula. Says whether it learnt anything.
  bool propagate() {
    const std::size_t before = widths_.hints.size();
    for (Id id = nodes_.size(); id-- > 0;) {
      if (nodes_[id].op != Op::kIf || !truths_[id]) continue;
      const auto settle = [&](Id node, bool truth) {
        if (truths_[node]) return;
        truths_[node] = truth;
        widths_.hints.push_back(Value::integer(-static_cast<long>(id)));
      };
      const auto& [test, then, otherwise] = nodes_[id].args;
      const bool truth = *truths_[id];
      if (truths_[then] == !truth) settle(test, false);
      if (truths_[otherwise] == !truth) settle(test, true);
      if (truths_[test]) settle(*truths_[test] ? then : otherwise, truth);
    }
    return widths_.hints.size() > before;
  }

  void gather(Id id) {
    const core::Node& node = nodes_[id];
    const bool is_less = node.op == Op::kLess;
    if (!truths_[id] || !(is_less || (node.op == Op::kEqual && *truths_[id]))) return;
    const auto& left = forms_[node.args[0]];
    const auto& right = forms_[node.args[1]];
    if (!left || !right) return;
    opened_[node.args[0]] = opened_[node.args[1]] = true;
    for (const int sign : {1, -1}) {
      if (is_less && *truths_[id] != (sign > 0)) continue;
      inequalities_.push_back(
          {sign * (*right - *left), is_less && sign > 0,
           tagged("*", {Value::integer(sign), tagged("NODE", {Value::integer(id)})})});
    }
  }

  // Plain bounds come first, so that a derivation is no longer than it must be.
  void tighten(Id x, const Inequality& inequality, bool plain_only) {
    if (x == 0) return;
    mpq_class rest = 0;
    std::vector<Value> summands{inequality.derivation};
    for (const auto& [id, coefficient] : inequality.form) {
      if (id == 0) rest += coefficient;
      if (id == 0 || id == x) continue;
      const auto& other = sgn(coefficient) > 0 ? widths_.limits[id].high : widths_.limits[id].low;
      if (!other || plain_only) return;
      rest += coefficient * other->value;
      summands.push_back(tagged("*", {Value::number(abs(coefficient)), other->derivation}));
    }
    const mpq_class& own = inequality.form.terms().at(x);
    rest /= abs(own);
    const mpz_class slack = floor_of(rest) - (inequality.strict && rest.get_den() == 1 ? 1 : 0);
    auto& limit = sgn(own) > 0 ? widths_.limits[x].low : widths_.limits[x].high;
    if (limit && -sgn(own) * limit->value <= slack) return;
    limit = {-sgn(own) * slack,
             tagged("ROUND", {tagged("*", {Value::number(1 / abs(own)), tagged("+", summands)})})};
  }

  void close_or_open(Id id) {
    const core::Node& node = nodes_[id];
    if (node.op != Op::kAdd && node.op != Op::kMultiply) return;
    if (opened_[id]) {
      opened_[node.args[0]] = opened_[node.args[1]] = true;
    } else {
      widths_.closed.push_back(Value::integer(id));
    }
  }

  const std::vector<core::Node>& nodes_;
  std::vector<std::optional<Linear>> forms_;
  std::vector<std::optional<bool>> truths_;
  std::vector<bool> opened_;
  std::vector<Inequality> inequalities_;
  Widths widths_;
};

}  // namespace

Widths find_widths(const core::Formula& formula) { return WidthFinder(formula).run(); }

}  // namespace smtlink::words
