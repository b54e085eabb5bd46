#include "certificate/conjunction/subdivision.h"

#include <algorithm>
#include <utility>

#include "certificate/algebra/tensor.h"
#include "certificate/conjunction/cell.h"
#include "certificate/conjunction/intervals.h"

namespace smtlink::certificate {
namespace {

constexpr int kDeepest = 90;
constexpr std::size_t kLargestTensor = 60'000;
constexpr std::size_t kMostVariables = 12;
constexpr std::size_t kMostUnbounded = 5;
constexpr std::size_t kMostCornerAxes = 8;

struct Expanded {
  Fact fact;
  Tensor tensor;
};
using ExpandedFacts = std::vector<Expanded>;

// A corner near which the points satisfy every constraint.
std::optional<std::size_t> feasible_corner(const Cell& cell, const ExpandedFacts& constraints) {
  const std::size_t corners = cell.size() <= kMostCornerAxes ? std::size_t{1} << cell.size() : 1;
  for (std::size_t corner = 0; corner < corners; ++corner) {
    if (std::all_of(constraints.begin(), constraints.end(), [&](const Expanded& constraint) {
          return constraint.fact->signs != kZero && constraint.tensor.corner_sign(corner) > 0;
        })) {
      return corner;
    }
  }
  return std::nullopt;
}

// Empty if the corner is at infinity.
Point corner_point(const Cell& cell, std::size_t corner) {
  Point point;
  for (std::size_t axis = cell.size(); axis-- > 0;) {
    const int side = ((corner >> axis) & 1U) != 0 ? 1 : -1;
    const auto value = value_of(side > 0 ? cell[axis].upper : cell[axis].lower, side, point);
    if (!value) return {};
    point[cell[axis].variable] = *value;
  }
  return point;
}

// The constraint that is nearest to being refuted decides. If its greatest coefficient is inside
// the cell, that may be an overestimate, which a split across the sharpest bend reduces. If it is
// at a corner, the constraints must be separated from each other.
std::size_t axis_to_split(const Cell& cell, const ExpandedFacts& constraints) {
  std::optional<Tensor::Survey> nearest;
  std::vector<double> slopes(cell.size());
  for (const auto& [fact, tensor] : constraints) {
    Tensor::Survey survey = tensor.survey(1);
    if (fact->signs == kZero && survey.excess > 0.5) survey = tensor.survey(-1);
    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
      slopes[axis] += survey.slopes[axis] * std::max(1.05 - survey.excess, 0.05);
    }
    if (!nearest || survey.excess < nearest->excess) nearest = std::move(survey);
  }
  const std::vector<double>& bends = nearest->bends;
  const double sharpest = *std::max_element(bends.begin(), bends.end());
  const bool overestimate = constraints.size() == 1 ? sharpest > 0 : sharpest > nearest->excess / 4;
  const std::vector<double>& scores = overestimate ? bends : slopes;
  return static_cast<std::size_t>(std::max_element(scores.begin(), scores.end()) - scores.begin());
}

class Subdivider {
 public:
  Subdivider(const Context& context, const Facts& facts, const SubdivisionLimits& limits,
             Point* corner)
      : context_(context), facts_(facts), left_(limits), corner_(corner) {}

  Fact start(const Cell& cell) {
    ExpandedFacts constraints;
    for (const Fact& fact : facts_) {
      if (fact->signs == kNonZero) continue;
      std::optional<Tensor> tensor =
          Tensor::of(fact->polynomial, cell, std::min(kLargestTensor, left_.coefficients));
      if (!tensor) continue;
      if ((tensor->signs(cell) & fact->signs) == 0) return tensor->applied(fact, cell);
      constraints.push_back({fact, std::move(*tensor)});
    }
    return refute(cell, std::move(constraints), 0);
  }

 private:
  Fact refute(const Cell& cell, ExpandedFacts constraints, int depth) {
    ExpandedFacts open;
    std::size_t work = 0;
    for (Expanded& constraint : constraints) {
      const auto& [fact, tensor] = constraint;
      const Signs signs = tensor.signs(cell);
      if ((signs & fact->signs) == 0) return tensor.applied(fact, cell);
      work += tensor.size();
      if ((signs & ~fact->signs) != 0) open.push_back(std::move(constraint));
    }
    if (const std::optional<std::size_t> corner = feasible_corner(cell, open)) {
      if (corner_ != nullptr) *corner_ = corner_point(cell, *corner);
      return nullptr;
    }
    if (depth > kDeepest || left_.pieces == 0 || left_.coefficients < 2 * work) return nullptr;
    --left_.pieces;
    left_.coefficients -= 2 * work;
    return split(cell, open, axis_to_split(cell, open), depth);
  }

  Fact split(const Cell& cell, const ExpandedFacts& constraints, std::size_t index, int depth) {
    return by_halves(cell, index, [&](const Cell& piece, bool upper) {
      ExpandedFacts halves;
      for (const auto& [fact, tensor] : constraints) {
        halves.push_back({fact, tensor.half(cell, index, upper)});
      }
      return refute(piece, std::move(halves), depth + 1);
    });
  }

  const Context& context_;
  const Facts& facts_;
  SubdivisionLimits left_;
  Point* corner_;
};

std::set<Polynomial> edges_of(const Cell& cell) {
  std::set<Polynomial> edges;
  for (const Axis& axis : cell) {
    for (const End& end : {axis.lower, axis.upper}) {
      if (end.gap) edges.insert(end.gap->polynomial);
    }
  }
  return edges;
}

// If X is between -M and M then M is not negative, which a cell must know to keep its ends in
// order.
Facts with_widths(const Facts& facts) {
  Facts pairs = facts;
  std::erase_if(pairs, [](const Fact& fact) {
    const Polynomial& p = fact->polynomial;
    return (fact->signs & kPositive) == 0 || fact->signs == kNonZero || p.degree() != 1 ||
           p.size() != 2 || p.constant() != 0;
  });
  Facts all = facts;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if ((pairs[i]->polynomial + pairs[j]->polynomial).size() == 1)
        all.push_back(normalized(sum({pairs[i], pairs[j]})));
    }
  }
  return all;
}

}  // namespace

Fact refute_by_subdivision(const Context& context, const Facts& given,
                           const SubdivisionLimits& limits, Point* corner) {
  if (given.empty() || variables_of(given).size() > kMostVariables) return nullptr;
  const Facts facts = with_widths(given);
  const Intervals intervals(context, facts);
  if (intervals.contradiction()) return intervals.contradiction();
  std::vector<Cell> cells;
  for (const std::vector<Variable>& order : variable_orders(facts, limits.orders)) {
    cells.push_back(nested_cell(facts, intervals, order));
  }
  cells.insert(cells.begin() + (cells.empty() ? 0 : 1), box_cell(facts, intervals));
  std::set<std::set<Polynomial>> tried;
  for (const Cell& cell : cells) {
    const auto unbounded = std::count_if(cell.begin(), cell.end(), is_unbounded);
    if (static_cast<std::size_t>(unbounded) > kMostUnbounded) continue;
    if (!tried.insert(edges_of(cell)).second) continue;
    Subdivider subdivider(context, facts, limits, corner);
    const auto start = [&](const Cell& orthant) { return subdivider.start(orthant); };
    if (Fact absurd = by_orthants(cell, start)) return absurd;
  }
  return nullptr;
}

}  // namespace smtlink::certificate
