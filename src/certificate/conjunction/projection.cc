// Subdivision alone never ends at a point where the facts are tight. But on a small piece round
// such a point, only the irreducible factors that vanish there are of unknown sign. In one variable
// there is just one, and its three signs are the three cases. In more, two factors F and G give an
// identity A F + B G = R in which R lacks a variable. A and B seldom vanish at the point, so they
// have signs on the piece, and then so has R. Where F is singular, the square of its derivative
// serves as G. Where A or B does vanish, its sign is a case split.
#include "certificate/conjunction/projection.h"

#include <algorithm>
#include <bit>

#include "certificate/conjunction/cell.h"
#include "certificate/conjunction/intervals.h"
#include "certificate/conjunction/piece.h"

namespace smtlink::certificate {
namespace {

using Index = FactorTable::Index;
using Product = FactorTable::Product;

constexpr std::size_t kMostProjectedVariables = 5;
constexpr int kDeepestOnALine = 600;
constexpr int kDeepestInSpace = 70;
constexpr int kDepthPerSplit = 5;  // A cofactor that still vanishes this deep earns a case split.
constexpr int kMostSplits = 3;
constexpr int kStepsPerPiece = 40;
constexpr std::size_t kMostTightFactors = 7;
constexpr std::size_t kMostOpenFactors = 3;

struct Constraint {
  const Product* product;
  Claim claim;
};
using Constraints = std::vector<Constraint>;

Signs signs_of_power(Signs signs, unsigned exponent) {
  return exponent % 2 == 1 ? signs : signs_of_square(signs);
}

Fact power(const Fact& fact, unsigned exponent) {
  if (exponent == 1) return fact;
  const Fact even = square(power(fact, exponent / 2));
  return exponent % 2 == 0 ? even : product(even, fact);
}

// Reasons about signs on one piece.
class Case {
 public:
  Case(const Context& context, FactorTable& table, Piece& piece, int& steps)
      : context_(context), table_(table), piece_(piece), steps_(steps) {}

  Fact refute(Constraints constraints, int splits) {
    if (--steps_ < 0) return nullptr;
    if (Fact absurd = propagate(constraints)) return absurd;
    for (const Constraint& constraint : constraints) {
      if (const auto base = factor_to_split(*constraint.product)) {
        return split(*base, constraints, splits);
      }
    }
    const std::vector<Index> tight = tight_factors();
    if (tight.size() > kMostTightFactors) return nullptr;
    std::optional<Index> undecided;
    for (const Variable x : elimination_order(tight)) {
      Case lower = *this;
      lower.eliminated_.insert(x);
      if (Fact absurd = lower.refute(projected(tight, x, undecided), splits)) return absurd;
    }
    return undecided && splits > 0 ? split(*undecided, constraints, splits - 1) : nullptr;
  }

 private:
  const Claim& sign(Index base) {
    const auto found = known_.find(base);
    return found == known_.end() ? piece_.sign(base) : found->second;
  }

  // The signs of PRODUCT if the factor BASE had the signs INSTEAD.
  Signs signs_with(const Product& product, std::optional<Index> base = {}, Signs instead = 0) {
    Signs signs = signs_of(sgn(product.constant));
    for (const auto& [factor, exponent] : product.powers) {
      const Signs own = factor == base ? instead : sign(factor).signs();
      signs = signs_of_product(signs, signs_of_power(own, exponent));
    }
    return signs;
  }

  // Makes the fact about PRODUCT, given one to stand for the factor BASE.
  auto multiplier(const Product& product, std::optional<Index> base = {}) {
    std::vector<Claim> claims;
    for (const auto& entry : product.powers) claims.push_back(sign(entry.first));
    return [&product, base, claims](const Fact& instead) {
      Fact result = constant(product.constant);
      for (std::size_t i = 0; i < claims.size(); ++i) {
        const auto& [factor, exponent] = product.powers[i];
        result = certificate::product(result,
                                      power(factor == base ? instead : claims[i].fact(), exponent));
      }
      return result;
    };
  }

  Claim claim(const Product& product) {
    return {signs_with(product), [multiply = multiplier(product)] { return multiply(nullptr); }};
  }

  // Whether CONSTRAINT rules out some sign of its factor BASE.
  bool narrow(const Constraint& constraint, Index base) {
    const Claim before = sign(base);
    Signs wrong = 0;
    for (const Signs one : {kNegative, kZero, kPositive}) {
      if ((signs_with(*constraint.product, base, one) & constraint.claim.signs()) == 0)
        wrong |= one;
    }
    wrong &= before.signs();
    const auto derive = [=, multiply = multiplier(*constraint.product, base)] {
      return ruled_out(before.fact(), wrong, [&](const Fact& supposed) {
        return both(constraint.claim.fact(), multiply(supposed));
      });
    };
    known_.insert_or_assign(base, wrong == 0 ? before : Claim(before.signs() & ~wrong, derive));
    return wrong != 0;
  }

  // Passes signs from the constraints to their factors, and drops those that say no more.
  Fact propagate(Constraints& constraints) {
    for (bool again = true; again;) {
      again = false;
      for (const Constraint& constraint : constraints) {
        if ((signs_with(*constraint.product) & constraint.claim.signs()) == 0) {
          return both(constraint.claim.fact(), claim(*constraint.product).fact());
        }
        for (const auto& entry : constraint.product->powers) {
          if (!piece_.is_definite(entry.first)) again = narrow(constraint, entry.first) || again;
        }
      }
    }
    std::erase_if(constraints, [&](const Constraint& constraint) {
      return (signs_with(*constraint.product) & ~constraint.claim.signs()) == 0;
    });
    return nullptr;
  }

  std::vector<Index> open_factors(const Product& product) {
    std::vector<Index> open;
    for (const auto& entry : product.powers) {
      if (!std::has_single_bit(sign(entry.first).signs())) open.push_back(entry.first);
    }
    return open;
  }

  // Factors in one and the same variable have no common root, so subdivision will part them.
  std::optional<Index> factor_to_split(const Product& product) {
    const std::vector<Index> open = open_factors(product);
    std::set<Variable> variables;
    for (const Index base : open) {
      variables.insert(table_.variables(base).begin(), table_.variables(base).end());
    }
    if (open.empty() || open.size() > kMostOpenFactors || variables.size() < 2) return {};
    return open.front();
  }

  Fact split(Index base, const Constraints& constraints, int splits) {
    const CaseRefutation deeper = [&](const Fact& supposed) {
      if (!std::has_single_bit(supposed->signs)) return by_cases(supposed, kNegative, deeper);
      Case narrower = *this;
      narrower.known_.insert_or_assign(base, Claim(supposed));
      return narrower.refute(constraints, splits);
    };
    return by_cases(sign(base).fact(), kZero, deeper);
  }

  // The factors that are constrained, may vanish on the piece, and are still in play.
  std::vector<Index> tight_factors() {
    std::vector<Index> tight;
    for (const auto& [base, known] : known_) {
      if (known.signs() == kAnySign || piece_.is_definite(base)) continue;
      const auto is_gone = [&](Variable x) { return eliminated_.contains(x); };
      if (std::ranges::none_of(table_.variables(base), is_gone)) tight.push_back(base);
    }
    return tight;
  }

  // Lowest degree first. The last variable is never eliminated.
  [[nodiscard]] std::vector<Variable> elimination_order(const std::vector<Index>& tight) const {
    std::map<Variable, std::size_t> degrees;
    for (const Index base : tight) {
      if (table_.variables(base).size() < 2) continue;
      for (const Variable x : table_.variables(base)) degrees[x] += table_.base(base).degree_in(x);
    }
    std::vector<Variable> order;
    order.reserve(degrees.size());
    for (const auto& entry : degrees) order.push_back(entry.first);
    std::ranges::stable_sort(order, {}, [&](Variable x) { return degrees[x]; });
    return order;
  }

  // What follows from each pair of TIGHT without X. UNDECIDED becomes a factor that stood in the
  // way.
  Constraints projected(std::vector<Index> tight, Variable x, std::optional<Index>& undecided) {
    std::erase_if(tight, [&](Index base) { return !table_.variables(base).contains(x); });
    Constraints result;
    for (const Index f : tight) {
      for (const Index g : tight) {
        if (g > f || (f == g && table_.base(f).degree_in(x) < 2)) continue;
        if (table_.variables(f).size() + table_.variables(g).size() == 2) continue;
        const Claim first = sign(f);
        const Claim second = f != g ? sign(g) : Claim(kNonNegative, [&base = table_.base(f), x] {
          return square(written(base.derivative(x)));
        });
        if (signs_of_product(first.signs(), second.signs()) != kZero &&
            (first.signs() == kNonZero || second.signs() == kNonZero)) {
          continue;
        }
        if (const auto& identity = table_.identity(f, g, x)) {
          combine(*identity, first, second, result, undecided);
        }
      }
    }
    return result;
  }

  void combine(const FactorTable::Identity& identity, const Claim& f, const Claim& g,
               Constraints& result, std::optional<Index>& undecided) {
    // Any multiple of an equation is one, so its cofactor's sign is not worth asking for.
    const auto term = [&](const Product& cofactor, const Claim& known) {
      const Claim multiple = known.signs() == kZero ? unsigned_claim(cofactor) : claim(cofactor);
      if (known.signs() != kZero && !undecided) {
        for (const Index base : open_factors(cofactor)) undecided = base;
      }
      return Claim(signs_of_product(multiple.signs(), known.signs()),
                   [=] { return product(multiple.fact(), known.fact()); });
    };
    const Claim left = term(*identity.a, f);
    const Claim right = term(*identity.b, g);
    const Signs signs = signs_of_sum(left.signs(), right.signs());
    if (signs == kAnySign) return;
    result.push_back({identity.rest, {signs, [=] { return sum({left.fact(), right.fact()}); }}});
  }

  Claim unsigned_claim(const Product& product) {
    return {kAnySign, [&product, &table = table_] {
              Polynomial result(product.constant);
              for (const auto& [base, exponent] : product.powers) {
                for (unsigned i = 0; i < exponent; ++i) result = result * table.base(base);
              }
              return written(std::move(result));
            }};
  }

  const Context& context_;
  FactorTable& table_;
  Piece& piece_;
  int& steps_;
  std::map<Index, Claim> known_;
  std::set<Variable> eliminated_;
};

class Projector {
 public:
  Projector(const Context& context, const Facts& facts, const ProjectionLimits& limits)
      : context_(context), table_(limits.terms), left_(limits) {
    for (const Fact& fact : facts) {
      constraints_.push_back({&table_.factored(fact->polynomial), Claim(fact)});
    }
  }

  Fact start(const Cell& cell) {
    Piece whole(table_, cell);
    return refute(whole, 0);
  }

 private:
  Fact refute(Piece& piece, int depth) {
    if (has_feasible_corner(piece)) return nullptr;
    const int splits = std::min(depth / kDepthPerSplit, kMostSplits);
    int steps = kStepsPerPiece << splits;
    if (Fact absurd = Case(context_, table_, piece, steps).refute(constraints_, splits)) {
      return absurd;
    }
    const std::optional<std::size_t> axis = piece.steepest_axis();
    const std::size_t work = piece.work();
    const int deepest = piece.cell().size() == 1 ? kDeepestOnALine : kDeepestInSpace;
    if (!axis || depth > deepest || left_.pieces == 0 || left_.coefficients < work) return nullptr;
    --left_.pieces;
    left_.coefficients -= work;
    return by_halves(piece.cell(), *axis, [&](const Cell& cell, bool upper) {
      Piece half(piece, cell, *axis, upper);
      return refute(half, depth + 1);
    });
  }

  bool has_feasible_corner(Piece& piece) {
    for (std::size_t corner = 0; corner < std::size_t{1} << piece.cell().size(); ++corner) {
      if (std::ranges::all_of(constraints_, [&](const Constraint& constraint) {
            Signs signs = signs_of(sgn(constraint.product->constant));
            for (const auto& [base, exponent] : constraint.product->powers) {
              const Signs own = signs_of(piece.corner_sign(base, corner));
              signs = signs_of_product(signs, signs_of_power(own, exponent));
            }
            return signs != kZero && (signs & constraint.claim.signs()) != 0;
          })) {
        return true;
      }
    }
    return false;
  }

  const Context& context_;
  FactorTable table_;
  ProjectionLimits left_;
  Constraints constraints_;
};

}  // namespace

Fact refute_by_projection(const Context& context, const Facts& facts,
                          const ProjectionLimits& limits) {
  if (facts.empty() || variables_of(facts).size() > kMostProjectedVariables) return nullptr;
  const Intervals intervals(context, facts);
  if (intervals.contradiction()) return intervals.contradiction();
  Projector projector(context, facts, limits);
  return by_orthants(box_cell(facts, intervals),
                     [&](const Cell& cell) { return projector.start(cell); });
}

}  // namespace smtlink::certificate
