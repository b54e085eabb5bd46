#include "certificate/words/sat.h"

#include <algorithm>
#include <cadical.hpp>
#include <new>

#include "certificate/boolean/cadical.h"
#include "tuning/tuning.h"

namespace smtlink::words {
namespace {

constexpr long kLongestTrace = 200L << 20U;  // ACL2 could not read the hints of a longer one.

}  // namespace

class Sat::Leash : public CaDiCaL::Terminator, public CaDiCaL::Learner {
 public:
  Leash(const Stop& stop, std::FILE* trace, std::size_t clauses)
      : stop_(stop),
        trace_(trace),
        conflict_(tuning::kConflict + tuning::kClauseInAConflict * static_cast<Work>(clauses)) {}
  bool learning(int /*size*/) override {
    work::charge(conflict_);
    return false;
  }
  void learn(int /*literal*/) override {}
  bool terminate() override { return stop_ || std::ftell(trace_) > kLongestTrace; }

 private:
  const Stop& stop_;
  std::FILE* trace_;
  Work conflict_;
};

namespace {

bool is_always_true(const certificate::Clause& clause) {
  return std::any_of(clause.begin(), clause.end(), [&](Signal s) {
    return s == kHigh || std::count(clause.begin(), clause.end(), -s) > 0;
  });
}

// They are numbered as in books/checker/words/clauses.lisp.
std::vector<GivenClause> clauses_of(const Circuit& circuit, Signal root) {
  std::vector<GivenClause> given{{1, {kHigh}}, {2, {root}}};
  const std::vector<bool> cone = circuit.cone(root);
  for (Signal id = 2; id <= circuit.last(); ++id) {
    const auto& [test, a, b] = circuit[id];
    if (!cone[id] || test == 0) continue;
    std::size_t number = kClausesOfAGate * gate_of(id);
    for (const certificate::Clause& clause : {certificate::Clause{-test, -a, id},
                                              {-test, a, -id},
                                              {test, -b, id},
                                              {test, b, -id},
                                              {-a, -b, id},
                                              {a, b, -id}}) {
      if (!is_always_true(clause)) given.push_back({number, clause});
      ++number;
    }
  }
  return given;
}

}  // namespace

Sat::Sat(const Circuit& circuit, Signal root, const Stop& stop)
    : circuit_(circuit),
      stop_(stop),
      given_(clauses_of(circuit, root)),
      trace_file_(open_memstream(&trace_, &trace_size_)),
      leash_(std::make_unique<Leash>(stop, trace_file_, given_.size())),
      solver_(std::make_unique<CaDiCaL::Solver>()) {
  if (trace_file_ == nullptr) throw std::bad_alloc();
  certificate::keep_steps_checkable(*solver_);
  solver_->set("phase", 0);
  solver_->trace_proof(trace_file_, "trace");
  solver_->connect_terminator(leash_.get());
  solver_->connect_learner(leash_.get());
  certificate::declare_variables_up_to(*solver_, circuit.last());
  for (const GivenClause& given : given_) {
    for (const Signal s : given.clause) solver_->add(s);
    solver_->add(0);
  }
}

Sat::~Sat() {
  solver_.reset();
  std::fclose(trace_file_);
  std::free(trace_);
}

Verdict Sat::decide(int conflicts) {
  solver_->limit("conflicts", conflicts);
  const int status = solver_->solve();
  if (status == certificate::kSatisfiable) {
    Solution solution(gate_of(circuit_.last()) + 1);
    for (const Input& input : circuit_.inputs()) {
      solution[input.signal] = certificate::is_satisfied(*solver_, input.signal);
    }
    return solution;
  }
  if (status != certificate::kUnsatisfiable) return {};
  std::fflush(trace_file_);
  return hinted_proof(circuit_.last(), given_, {trace_, trace_size_}, stop_);
}

}  // namespace smtlink::words
