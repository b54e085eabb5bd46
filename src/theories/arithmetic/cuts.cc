// Cuts for FLOOR. When the quotients q of some floors k have an integer combination that is a
// constant, the same combination of the k is an integer in a short range, because each q - k is in
// [0, 1). Listing that range leaves a problem that linear reasoning over the reals can finish,
// where a solver that branches on the unbounded k one at a time never stops.
#include <algorithm>
#include <set>

#include "building/laurent.h"
#include "building/nodes.h"
#include "model/model.h"
#include "term/primitives.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using term::sym;

constexpr std::size_t kMostFloors = 60;
constexpr std::size_t kMostTests = 3;
constexpr int kLongestRange = 9;

// QUOTIENT - WHOLE is the sum of the floors' fractional parts, each times its weight.
struct Row {
  Laurent quotient;
  Laurent whole;
  Laurent weights;

  void subtract(const mpq_class& factor, const Row& other) {
    quotient.add_multiple(-factor, other.quotient);
    whole.add_multiple(-factor, other.whole);
    weights.add_multiple(-factor, other.weights);
  }
};

// Rows in echelon form. Only Euclid's steps are used, so no integer combination is lost.
class Lattice {
 public:
  // The combination that the row completes, if its quotient depends on those before it.
  std::optional<Row> insert(Row row) {
    while (!row.quotient.is_constant()) {
      const Exponents leading = row.quotient.leading();
      const auto [entry, is_new] = pivots_.try_emplace(leading, row);
      if (is_new) return std::nullopt;
      for (Row& pivot = entry->second;; std::swap(row, pivot)) {
        const mpq_class ratio =
            row.quotient.terms().at(leading) / pivot.quotient.terms().at(leading);
        row.subtract(floor_of(ratio + mpq_class(1, 2)), pivot);
        if (!row.quotient.terms().contains(leading)) break;
      }
    }
    return row;
  }

 private:
  std::map<Exponents, Row> pivots_;
};

class Cuts : public Theory {
 public:
  explicit Cuts(Builder& builder) : builder_(builder) {}

  void activate(const Call& call) override {
    if (!call.closed) return;
    if (call.key.function == sym<"FLOOR">()) floors_.push_back(&call);
    if (call.key.function == sym<"EQUAL">() && call.origin.generation == 0)
      equations_.push_back(&call);
  }

  void complete() override {
    if (floors_.size() == floors_seen_ || floors_.size() > kMostFloors) return;
    floors_seen_ = floors_.size();
    std::vector<Id> tests;
    for (unsigned ways = 0; ways >> tests.size() == 0; ++ways) {
      state_cuts(fixed_choice(tests, ways, kMostTests));
    }
  }

  void refine(const Round& round) override {
    if (round.model == nullptr || floors_.empty() || floors_.size() > kMostFloors) return;
    model_ = round.model;
    state_cuts([&](Id test) -> std::optional<bool> {
      const auto value = round.model->value(test);
      return value ? std::optional(!value->is_nil()) : std::nullopt;
    });
    model_ = nullptr;
  }

 private:
  void state_cuts(const Expander::Choice& choice) {
    const Builder::From from(builder_, {1, 0, nullptr});
    Expander expander(builder_, choice);
    std::vector<Row> rows;
    std::set<Laurent> scales{Laurent(1)};
    for (const Call* call : floors_) {
      const Laurent scale = expander.reciprocal_of(call->key.args[1]);
      if (!builder_.is_constant(call->key.args[1])) scales.insert(scale);
      const Laurent floor = atom_power(call->result, 1);
      rows.push_back({expander.of(call->key.args[0]) * scale, floor, floor});
    }
    std::ranges::stable_sort(rows, {}, [](const Row& row) { return row.quotient.size(); });
    Lattice lattice;
    for (const Row& row : rows) insert(lattice, row);

    // An equation may relate quotients that are otherwise independent. It is a quotient of 0.
    std::vector<Row> doubtful;
    for (const Call* call : equations_) {
      if (builder_.has_type(call->result, kernel::kNil)) continue;
      const Laurent difference = expander.difference(*call);
      for (const Laurent& scale : scales) {
        const Row row{difference * scale, {}, {}};
        if (builder_.is_true(call->result)) {
          insert(lattice, row);
        } else if (doubtful.size() < kMostFloors) {
          doubtful.push_back(row);
        }
      }
    }
    for (const Row& row : doubtful) {
      Lattice supposing = lattice;
      insert(supposing, row);
    }
  }

  void insert(Lattice& lattice, Row row) {
    // An integer monomial is its own floor.
    for (const auto& [monomial, coefficient] : Laurent(row.quotient)) {
      if (monomial.empty() || !is_integer(builder_, monomial)) continue;
      const Row itself{Laurent(monomial, 1), Laurent(monomial, 1), {}};
      row.subtract(floor_of(coefficient), itself);
      if (coefficient.get_den() != 1) lattice.insert(itself);
    }
    if (const auto relation = lattice.insert(std::move(row))) state_range(*relation);
  }

  void state_range(Row relation) {
    if (relation.weights.is_zero() || relation.whole.is_zero()) return;
    if (relation.whole.leading_coefficient() < 0) relation.subtract(2, Row(relation));
    mpq_class low = relation.quotient.constant();
    mpq_class high = low;
    for (const auto& [floor, weight] : relation.weights) (weight > 0 ? low : high) -= weight;
    const mpz_class first = floor_of(low);
    const mpz_class last = -floor_of(-high) - 1;
    if (model_ != nullptr) {
      const auto value = model_->value(node_of(builder_, relation.whole));
      if (value && !value->is_integer()) state_gap(floor_of(value->real()), relation.whole);
    } else if (last - first < kLongestRange) {
      for (mpz_class n = first; n <= last; ++n) state_gap(n, relation.whole);
    } else {
      state_gap(first, relation.whole);
      state_gap(last, relation.whole);
    }
  }

  // WHOLE is not strictly between N and N + 1.
  void state_gap(const mpz_class& n, const Laurent& whole) {
    builder_.assume("INTEGER-GAP", {{"A", builder_.number(n)}, {"B", node_of(builder_, whole)}});
  }

  Builder& builder_;
  std::vector<const Call*> floors_;
  std::vector<const Call*> equations_;
  std::size_t floors_seen_ = 0;
  const model::Model* model_ = nullptr;
};

}  // namespace

TheoryPointer cuts(const Context& context) { return std::make_unique<Cuts>(context.builder); }

}  // namespace smtlink::theories
