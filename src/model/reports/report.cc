#include "model/reports/report.h"

#include <fmt/format.h>

#include "model/inexact.h"
#include "model/reports/steps.h"
#include "term/pretty.h"
#include "term/terms.h"

namespace smtlink::model {
namespace {

using namespace terms;  // NOLINT(google-build-using-namespace)
using term::show_term;

constexpr long kFuelForAReport = 1'000'000;
constexpr std::size_t kMostFailureLines = 16;
constexpr std::size_t kLongestPastedValue = 640;
constexpr std::size_t kLongestTermInALine = 160;

// The variables at some place in a term.
struct Place {
  Environment values;
  Substitution lets;  // What each was bound to, outermost first.
  Environment let_values;
  Substitution hidden;  // The terms to show for those that the user did not write.
};

Terms terms_of(const std::vector<Literal>& literals) {
  Terms terms;
  for (const Literal& literal : literals) terms.push_back(literal.term);
  return terms;
}

class Reporter {
 public:
  Reporter(building::World& world, const std::vector<Literal>& literals, const RealPoint& point)
      : world_(world),
        literals_(literals),
        point_(point),
        evaluator_(world),
        writer_(world, terms_of(literals)) {
    evaluator_.allow_inexact(point.roots.empty() ? nullptr : &ties_);
  }

  std::vector<std::string> run() && {
    lines_.emplace_back(point_.values.empty() ? "The goal has no variables." : "Counterexample:");
    for (const auto& [name, value] : point_.values)
      lines_.push_back("  " + term::show_value(name) + " = " + to_paste(name, value));
    for (const Root& root : point_.roots) {
      lines_.push_back(fmt::format("Here {} is a root of {} between {} and {}.",
                                   term::show_value(root.variable), show_term(root.term),
                                   root.low.get_str(), root.high.get_str()));
    }
    if (literals_.empty()) return std::move(lines_);
    const Literal& conclusion = literals_.back();
    const Value claim = conclusion.truth ? call<"NOT">(conclusion.term) : conclusion.term;
    limit_ = lines_.size() + kMostFailureLines;
    explain_failure(claim, {point_.values, {}, {}, {}}, 2);
    lines_.resize(std::min(lines_.size(), limit_));
    std::ranges::move(tabulate_steps(world_, writer_, claim, point_.values),
                      std::back_inserter(lines_));
    return std::move(lines_);
  }

 private:
  std::string to_paste(const Value& name, const Value& value) {
    if (is_inexact(value)) return writer_.show(value);
    if (const auto text = writer_.exactly(value, kLongestPastedValue))
      return *text + writer_.note(value);
    const Value all = call<"@">(sym<"SMTLINK-COUNTEREXAMPLE">());
    return term::show_value(call<"CDR">(call<"ASSOC">(term::quote(name), all))) + " ; That is " +
           writer_.show(value);
  }

  Value evaluate(const Value& term, const Place& place) {
    return evaluator_.evaluate(term, place.values, kFuelForAReport).value_or(Value());
  }

  static Value as_written(const Value& term, const Place& place) {
    Terms names;
    Terms terms;
    for (const auto& [name, each] : place.hidden) {
      names.push_back(name);
      terms.push_back(each);
    }
    return term::substitute(term, names, terms);
  }

  static std::string shown(const Value& term, const Place& place) {
    return show_term(as_written(term, place), kLongestTermInALine);
  }

  Place inside(const Terms& formals, const Value& call, const Place& outer) {
    const bool is_let = term::is_lambda_call(call);
    Place inner{
        {}, is_let ? outer.lets : Substitution(), is_let ? outer.let_values : Environment(), {}};
    for (const Value& formal : formals) {
      const Value& actual = call[inner.values.size() + 1];
      inner.values.emplace_back(formal, evaluate(actual, outer));
      const Value written = as_written(actual, outer);
      if (!is_let || written == formal) continue;
      // THE and MV-LET bind these.
      if (formal == sym<"VAR">() || formal == sym<"MV">()) {
        inner.hidden.emplace_back(formal, written);
      } else {
        inner.lets.emplace_back(formal, written);
        inner.let_values.push_back(inner.values.back());
      }
    }
    return inner;
  }

  // The values that led to TERM, the latest first.
  void explain_lets(const Value& term, const Place& place) {
    Terms wanted = term::variables(as_written(term, place));
    for (std::size_t i = place.lets.size(); i-- > 0;) {
      const auto& [name, bound] = place.lets[i];
      if (std::erase(wanted, name) == 0) continue;
      add_all(wanted, term::variables(bound));
      lines_.push_back(fmt::format("  {} = {} = {}", term::show_value(name),
                                   show_term(bound, kLongestTermInALine),
                                   writer_.show(place.let_values[i].second)));
    }
  }

  // Finds the conjuncts of TERM that are false, looking inside up to DEPTH of the user's
  // predicates.
  void explain_failure(const Value& term, const Place& place, int depth) {
    const auto value = evaluator_.evaluate(term, place.values, kFuelForAReport);
    if (lines_.size() >= limit_ || !value || !value->is_nil() || term::is_quoted(term)) return;
    const Value& head = term.car();
    if (term::is_lambda_call(term))
      return explain_failure(head[2], inside(head[1].items(), term, place), depth);
    if (head == sym<"RETURN-LAST">()) return explain_failure(term[3], place, depth);
    if (head == sym<"IMPLIES">()) return explain_failure(term[2], place, depth);
    if (head == sym<"IF">() && term[1] != term[2]) {
      if (term[3] != truth(false)) {
        const Value& branch = term[evaluate(term[1], place).is_nil() ? 3 : 2];
        if (!term::is_quoted(branch)) return explain_failure(branch, place, depth);
      } else {
        explain_failure(term[1], place, depth);
        return explain_failure(term[2], place, depth);
      }
    }
    lines_.push_back("This is false: " + shown(term, place));
    const Value& relation = head == sym<"NOT">() && !term::is_lambda_call(term[1]) ? term[1] : term;
    Terms sides = term::is_quoted(relation) ? Terms() : relation.cdr().items();
    if (head == sym<"NOT">() && relation.car() == sym<"<">()) std::swap(sides[0], sides[1]);
    for (const Value& side : sides) {
      if (term::is_quoted(side) || lookup(place.lets, as_written(side, place)) != nullptr) continue;
      lines_.push_back("  " + shown(side, place) + " = " + writer_.show(evaluate(side, place)));
    }
    explain_lets(term, place);
    if (depth == 0 || term::is_variable(term) || term::op_of(head) != term::Op::kOther) return;
    const building::Function& function = world_.function(head);
    if (function.definition != nullptr && !function.predefined && !function.data_type)
      explain_failure(function.body, inside(function.formals, term, place), depth - 1);
  }

  building::World& world_;
  const std::vector<Literal>& literals_;
  const RealPoint& point_;
  int ties_ = 0;
  Evaluator evaluator_;
  Writer writer_;
  std::vector<std::string> lines_;
  std::size_t limit_ = 0;
};

}  // namespace

std::vector<std::string> describe(building::World& world, const std::vector<Literal>& literals,
                                  const RealPoint& counterexample) {
  return Reporter(world, literals, counterexample).run();
}

}  // namespace smtlink::model
