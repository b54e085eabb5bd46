// What the theories of exponentials and of waves share.
#pragma once

#include <optional>
#include <vector>

#include "building/laurent.h"
#include "model/model.h"
#include "numbers/enclosure.h"
#include "theories/theories.h"

namespace smtlink::theories {

// Whether the user has included the book "elementary".
bool has_elementary_lemmas(World& world);

// A call to which a model gives a rational argument and value.
struct Sample {
  const Call* call;
  Id argument;
  mpq_class at;
  mpq_class value;
  bool is_ground;  // Its argument has no variables, so that polynomials in it are of no use.
};

std::vector<Sample> samples_of(const Builder& builder, const model::Model& model,
                               const Value& function);

// Gaps below this are left alone: an irrational model is no more exact.
constexpr double kSmallestGap = 1e-24;

// The largest power of two, at most 1, whose square is at most SQUARE.
mpq_class step_within(const mpq_class& square);
// How many binary places make an error negligible beside GAP.
long places_for(const mpq_class& gap);

// Has ACL2 run one of the checks of books/real/series.lisp, which must give T.
void state_check(Builder& builder, std::string_view check, const std::vector<Id>& args);

// Z is X + Y.
struct Sum {
  Id x;
  Id y;
  Id z;
  Origin origin;
};

// Finds where an addition law joins the arguments of some calls. More effort brings in new ones.
class Sums {
 public:
  explicit Sums(Builder& builder)
      : builder_(builder), expander_(builder, [](Id) { return std::nullopt; }) {}

  std::vector<Sum> among(const std::vector<Sample>& samples, Effort effort);
  // N, if the node is N times pi, and twice N is an integer.
  std::optional<Laurent> half_turns(const Laurent& p);
  const Laurent& expanded(Id id) { return expander_.of(id); }

 private:
  bool is_worth_adding(const Laurent& p, const Laurent& x, const Laurent& z);

  Builder& builder_;
  Expander expander_;
};

}  // namespace smtlink::theories
