// The figures that share out work among the planner's rounds, the solvers and the certificate
// search. None affects soundness. The strategies' shares are in strategy/table.cc, and a figure
// that only one technique uses stands at the top of that technique's file.
#pragma once

#include <array>
#include <chrono>
#include <cstddef>

#include "work/meter.h"

namespace smtlink::tuning {

// Something that happens in the last round of every few.
struct Every {
  int rounds;
  int early = 0;  // Or this many rounds before it, to miss the rounds of others.
  [[nodiscard]] constexpr bool has(int round) const { return (round + 1 + early) % rounds == 0; }
};

// A solver's weight in a race, and how long it stays out.
struct Turn {
  double share;
  Work delay;
};

// clang-format off

// A goal's budget.
constexpr Work   kWorkInASecond     = 1000_units; // Of :timeout.
constexpr int    kOverdraft         = 3;          // Budgets, if work goes faster than that.
constexpr int    kLeastTurnPart     = 4;          // Shares are of this part, once less is left.
constexpr Work   kByteForAcl2       = 200;        // For ACL2 to read and check a proof.
constexpr double kMostOfIt          = 0.75;       // A proof that takes more gets a warning.

// The planner's rounds.
constexpr int    kMostRounds        = 400;        // Refinement that goes on longer does not converge.
constexpr Every  kExactReading      {8};          // Cuts may go on for ever where it would finish.
constexpr Every  kNewTerms          {4};          // Cheap facts may never run out.
constexpr Every  kLastResorts       {12};         // Likewise.
constexpr Every  kAllTheories       {4};          // Otherwise theorems that are being tried go first.
constexpr int    kBlindTrials       = 2;          // Rounds of those alone, after a stall.
constexpr Every  kSampling          {4, 1};       // A model's neighbours are often counterexamples.
constexpr int    kFewTrials         = 100;        // Random values, for about one unit.
constexpr int    kManyTrials        = 3000;       // Before anything that will take seconds.
constexpr int    kMostInstances     = 40;         // Of a rule in a round. A flood costs more than a round.
constexpr int    kBlindInstances    = 6;          // The same, with no model to choose them.

// Its work. A part is the budget over this figure.
constexpr int    kFirstStallPart    = 10;         // To wait before adding facts with no model.
constexpr int    kLaterStallPart    = 5;          // The formula has grown by then.
constexpr int    kLinearStallPart   = 2;          // Linear arithmetic over the reals always ends.
constexpr Work   kStallWithNoFacts  = 500_units;  // Only random trials are left, and they are cheap.
constexpr Work   kRationalPoint     = 3000_units; // To look near an irrational model.
constexpr double kPatience          = 2.0 / 3;    // Of the budget, before Z3's word is taken.
constexpr Work   kLongestPatience   = 20'000_units; // A large budget is meant for Z3.
constexpr std::size_t kManyTheorems = 40;         // Their instances are first chosen with no products,
constexpr double kSketching         = 2.0 / 3;    // for this much of the budget.

// The race for a nonlinear formula.
constexpr Turn   kNlsat             {2, 0};           // It settles most in a few units.
constexpr Turn   kLinearisation     {0.5, 12_units};  // Wins when few products matter.
constexpr Turn   kIntegerProducts   {1, 12_units};    // The same, which is also what knows integers.
constexpr Turn   kIntegerSearch     {0.5, 50_units};  // Bit-blasts, so it finds small models.
constexpr Turn   kCaseSplitting     {4, 40_units};    // The one way to a model of a long loop.
constexpr std::array<Turn, 5> kOrders {{              // nlsat's work depends on the variable order.
    {1, 30_units}, {0.5, 150_units}, {0.3, 300_units}, {0.3, 600_units}, {0.3, 900_units}}};

// The race for a linear formula.
constexpr Turn   kLinear            {2, 0};           // It settles nearly all.
constexpr Turn   kRelaxation        {1, 15_units};    // Branching on integers may not end.
constexpr Turn   kSecondLinear      {1, 100_units};   // Another course through the same cases.
constexpr Turn   kLinearIntegerSearch {0.3, 300_units};

// Either race.
constexpr Work   kNonlinearHeadStart = 20_units;  // For Z3, when a model is likelier than a proof.
constexpr Work   kLinearHeadStart   = 500_units;  // Z3 is then much the faster.
constexpr Work   kCertificateHeadStart = 20_units; // Most small goals then need only one process.
constexpr Turn   kDoubt             {0.5, 30_units};  // After "unsat", which is nearly always right.
constexpr double kCertainShare      = 100;        // For a run that is known to find a model.
constexpr Work   kUnexamined        = 200_units;  // Most certificates come this soon.
constexpr std::size_t kSuggestedRuns = 3;         // The examiner's quorum.
constexpr Work   kExactGrace        = 40_units;   // For the exact reading, after a relaxed model.
constexpr Work   kShortestRound     = 10_units;   // Each switch costs two signals.
constexpr Work   kLongestRound      = 200_units;  // A late entrant still gets its turn soon.
constexpr int    kRoundPart         = 8;          // A round is this part of the race so far.

// Workers.
constexpr Work   kLeastToFinish     = 3_units;    // A loser may finish its job, since a new
constexpr Work   kMostToFinish      = 25_units;   // process starts cold.
constexpr std::chrono::milliseconds kShortestHang{500};  // A solver hangs if it takes this,
constexpr int    kHangFactor        = 20;         // and this many times what its work should.

// The circuit reading, which runs beside all of the above.
constexpr Work   kCircuitHeadStart  = 150_units;  // For a goal with bitwise operations.
constexpr Work   kCircuitDelay      = 60_units;   // For any other: arithmetic is usually done.
constexpr int    kMostCircuitRounds = 60;
constexpr Work   kConflict          = 30'000;     // CaDiCaL seldom allocates,
constexpr Work   kDiagramStep       = 120;        // nor do the diagrams.
constexpr Work   kClauseInAConflict = 2;          // A large circuit takes longer to propagate.
struct CircuitTurn {
  std::size_t diagram_steps;                      // For each order of the inputs.
  int conflicts;                                  // Then for CaDiCaL. The last has no limit.
};
constexpr std::array<CircuitTurn, 3> kCircuitTurns {{
    {60'000, 1000}, {600'000, 15'000}, {4'000'000, -1}}};

// When refinement gives way to the searches for an induction and for lemmas.
constexpr int    kDivergence        = 4;          // Nested calls opened, with models still coming.
constexpr Work   kSlowUnrolling     = 200_units;  // Or two of them, and this much work.
constexpr int    kUnhurriedPart     = 3;          // If nothing unrolls, or the recursion is short.
constexpr Work   kLatestInduction   = 1700_units; // A large budget should not make it wait longer.
constexpr Work   kBeforeQuickInduction = 250_units; // Even then, an easy induction should not wait.
constexpr Work   kQuickInduction    = 100_units;
constexpr Work   kBeforeDetours     = 200_units;  // Then a chain is cut, or a constant depth generalised.
constexpr Work   kBriefDepth        = 500_units;  // The latter's first turn.
constexpr int    kLemmaSearchPart   = 10;         // For a goal about the user's own functions.
constexpr Work   kLatestLemmaSearch = 2000_units; // Most goals that need none are done by then.

// The hunt for a counterexample, which comes before those.
constexpr Work   kFirstLook         = 2_units;    // A true goal should hardly notice it.
constexpr int    kFirstLookRounds   = 3;
constexpr Work   kSecondLook        = 40_units;
constexpr int    kSecondLookRounds  = 11;
constexpr Work   kLastLook          = 500_units;  // Once the first induction has had its turn.
constexpr Work   kSymbolicRuns      = 250_units;

// ACL2 unaided, before them.
constexpr Work   kBeforeAcl2        = 7_units;
constexpr Work   kAcl2Unaided       = 60_units;
constexpr Work   kProverStep        = 1500;       // One of those that its :step-limit counts.

// Those searches.
constexpr std::size_t kLemmasInInduction = 20;    // Each case pays for them.
constexpr std::size_t kLemmasAsStated = 8;        // For a first, plain induction.
constexpr Work   kCore              = 300_units;  // To find which theorems a proof needed.
constexpr int    kSubgoalPart       = 16;         // Of an induction's work, for one of its goals at first.
constexpr Work   kShortSubgoal      = 800_units;  // Or this, which a quadratic invariant may need.
constexpr int    kPatientSubgoal    = 4;          // Times as much, for one that is likely to be true.
constexpr int    kSubgoalRounds     = 24;         // Such a goal is given most of what it needs.

// Advice.
constexpr Work   kRepair            = 400_units;  // A counterexample should not wait long for it.
constexpr Work   kRepairOfARecursion = 120_units; // A repair has no induction, so it seldom succeeds.
constexpr Work   kLaterDeadline     = 600_units;
constexpr Work   kExplanation       = 1000_units; // And twice as much as the proof took.
constexpr Work   kVacuity           = 40_units;   // Or as much as the proof took.

// The Boolean search for a certificate. Its conjunctions have a table of efforts in refute.cc.
constexpr int      kFirstBranches   = 10;          // On integers, before nonlinear methods.
constexpr int      kBriefRounds     = 40;          // Linear lemmas, before a loop goes by steps.
constexpr std::size_t kLazyFacts    = 3000;        // Checked in all, before Z3's proof is harvested.
constexpr unsigned kHarvestWork     = 100'000'000; // In Z3's resource units: seconds, up to a minute.
constexpr unsigned kCaseWork        = 3'000'000;   // The same, for one case among its neighbours.
constexpr int      kUnrefutedCases  = 2;           // Groups, more than the refuted ones, that end the attempt.
constexpr int      kHardRounds      = 8;           // Nonlinear lemmas, before prefixes are tried.
constexpr int      kManyExtremes    = 4;           // A lemma about fewer is not worth weakening.
constexpr int      kManyChoices     = 8;           // With fewer, atoms for signs do not pay.
constexpr int      kSignEliminations = 2000;       // Steps, once the signs of products are decided.

// clang-format on

}  // namespace smtlink::tuning
