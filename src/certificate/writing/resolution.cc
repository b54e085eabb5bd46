#include "certificate/writing/resolution.h"

#include <algorithm>
#include <cstdlib>
#include <map>

#include "certificate/boolean/cadical.h"
#include "certificate/boolean/propagator.h"
#include "certificate/writing/script.h"

namespace smtlink::certificate {
namespace {

constexpr int kVersion = 1;

using Index = Propagator::Index;

class Transcript {
 public:
  explicit Transcript(const Problem& problem)
      : problem_(problem), propagator_(problem.atom_count()) {}

  void give(const NodeClause& given) { add(given.clause, {.node = given.node}); }

  void state(const Lemma& lemma) { add(lemma.clause, {.refutation = lemma.refutation}); }

  bool learn(const Clause& clause) {
    if (propagator_.conflict() || is_satisfied(clause)) return true;
    std::optional<std::vector<Index>> chain = propagator_.explain(clause);
    if (chain) add(clause, {.chain = std::move(*chain)});
    return chain.has_value();
  }

  Value certificate() {
    const std::optional<Index> conflict = propagator_.conflict();
    if (!conflict) throw UncheckableProof();
    mark_needed(*conflict);
    write_steps(*conflict);
    std::vector<Value> closed;
    for (const core::Id id : problem_.closed()) closed.push_back(Value::integer(id));
    return Value::list(
        std::vector{Value::integer(kVersion), Value::list(closed), Value::list(definitions_)},
        Value::list(steps_));
  }

 private:
  struct Origin {
    int node = 0;
    Fact refutation{};
    std::vector<Index> chain{};
    std::size_t settled = 0;  // How many literals were fixed before the clause came.
    bool needed = false;
    std::int64_t step = -1;

    [[nodiscard]] bool is_step() const { return refutation || !chain.empty(); }
  };

  [[nodiscard]] bool is_satisfied(const Clause& clause) const {
    return std::any_of(clause.begin(), clause.end(),
                       [&](int literal) { return propagator_.holds(literal); });
  }

  void add(const Clause& clause, Origin origin) {
    if (propagator_.conflict() || is_satisfied(clause)) return;
    origin.settled = propagator_.trail().size();
    origins_.push_back(std::move(origin));
    propagator_.add(clause);
  }

  // Whether LITERAL was fixed as false among the first SETTLED.
  [[nodiscard]] bool was_false(int literal, std::size_t settled) const {
    const auto found = positions_.find(-literal);
    return found != positions_.end() && found->second < settled;
  }

  void mark_needed(Index conflict) {
    const std::vector<int>& trail = propagator_.trail();
    for (std::size_t i = 0; i < trail.size(); ++i) positions_[trail[i]] = i;
    needed_literals_.resize(trail.size());
    // Each entry is a clause, and how many fixed literals stood when it was used.
    std::vector<std::pair<Index, std::size_t>> uses{{conflict, trail.size()}};
    while (!uses.empty()) {
      const auto [index, settled] = uses.back();
      uses.pop_back();
      for (const int literal : propagator_.clause(index)) {
        if (!was_false(literal, settled)) continue;
        const std::size_t position = positions_.at(-literal);
        if (!needed_literals_[position]) uses.emplace_back(propagator_.reason(literal), position);
        needed_literals_[position] = true;
      }
      Origin& origin = origins_[index];
      if (std::exchange(origin.needed, true)) continue;
      for (const Index earlier : origin.chain) uses.emplace_back(earlier, origin.settled);
    }
  }

  // Defined atoms are renumbered, so that only those in use are written.
  int rename(int literal) {
    const int atom = std::abs(literal);
    if (atom < problem_.node_count()) return literal;
    const auto [place, fresh] =
        names_.try_emplace(atom, problem_.node_count() + static_cast<int>(names_.size()));
    if (fresh) {
      const auto& [polynomial, signs] = problem_.definition(atom);
      definitions_.push_back(
          Value::cons(relation_keyword(signs), Value::list(written_terms(polynomial))));
    }
    return literal < 0 ? -place->second : place->second;
  }

  void add_hint(Index index, std::vector<Value>& hints) const {
    const Origin& origin = origins_[index];
    if (origin.is_step()) {
      hints.push_back(Value::integer(origin.step));
    } else if (origin.node != 0) {
      hints.push_back(Value::integer(-origin.node));
    }
  }

  void flush(std::vector<Value>& hints) {
    if (!hints.empty()) steps_.push_back(tagged("PROPAGATE", hints));
    hints.clear();
  }

  // Returns whether the step's clause is empty.
  bool write_step(Index index) {
    Origin& origin = origins_[index];
    Clause clause = propagator_.clause(index);
    std::erase_if(clause, [&](int literal) { return was_false(literal, origin.settled); });
    std::sort(clause.begin(), clause.end());
    std::vector<Value> literals;
    for (const int literal : clause) literals.push_back(Value::integer(rename(literal)));
    std::vector<Value> items;
    if (origin.refutation) {
      items = refutation_steps(origin.refutation, [&](int atom) { return rename(atom); });
    }
    for (const Index earlier : origin.chain) add_hint(earlier, items);
    items.insert(items.begin(), Value::list(literals));
    origin.step = static_cast<std::int64_t>(steps_.size());
    steps_.push_back(tagged(origin.refutation ? "ARITHMETIC" : "RESOLVE", items));
    return clause.empty();
  }

  void write_steps(Index conflict) {
    std::vector<Value> hints;
    std::size_t position = 0;
    const auto fix_literals = [&](std::size_t settled) {
      for (; position < settled; ++position) {
        if (!needed_literals_[position]) continue;
        add_hint(propagator_.reason(propagator_.trail()[position]), hints);
      }
    };
    for (Index index = 0; index < origins_.size(); ++index) {
      if (!origins_[index].needed || !origins_[index].is_step()) continue;
      fix_literals(origins_[index].settled);
      flush(hints);
      if (write_step(index)) return;
    }
    fix_literals(propagator_.trail().size());
    add_hint(conflict, hints);
    flush(hints);
  }

  const Problem& problem_;
  Propagator propagator_;
  std::vector<Origin> origins_;
  std::map<int, std::size_t> positions_;
  std::vector<bool> needed_literals_;
  std::map<int, int> names_;
  std::vector<Value> definitions_;
  std::vector<Value> steps_;
};

}  // namespace

Value write_certificate(const Refutation& refutation) {
  Transcript transcript(refutation.problem);
  for (const NodeClause& clause : refutation.given) transcript.give(clause);
  for (const Lemma& lemma : refutation.lemmas) transcript.state(lemma);
  for (const Clause& clause : refutation.learned) {
    if (!transcript.learn(clause)) throw UncheckableProof();
  }
  return transcript.certificate();
}

}  // namespace smtlink::certificate
