// Which guesses about a system are invariant together.
#pragma once

#include "induction/systems/system.h"

namespace smtlink::induction {

// What may be assumed in showing that the step keeps INVARIANT.
Terms premises(const System& system, const Step& step, const Terms& invariant);
// Whether each exit follows from the invariant.
bool suffices(Problem& problem, const System& system, const Terms& invariant);
// The guesses that no sampled state contradicts.
Terms plausible(Problem& problem, const System& system, const Terms& guesses);
// The largest part of GUESSES that every step keeps, as Flanagan and Leino's Houdini finds it. The
// steps are known to keep SETTLED, which joins the result.
Terms invariant_part(Problem& problem, const System& system, const Terms& settled,
                     const Terms& guesses);
// Makes lemmas of what has been shown about the invariant, so that induction need not show it
// again.
void keep_steps(Problem& problem, const System& system, const Terms& invariant,
                const Terms& settled);
// A part of a sufficient invariant that is one too, as small as a short search makes it. It
// tries first to do without all of DOUBTFUL.
Terms trimmed(Problem& problem, const System& system, Terms invariant, const Terms& doubtful);

}  // namespace smtlink::induction
