// The BLAS under the semidefinite solver.
#pragma once

namespace smtlink::certificate {

// Keeps it to one thread, so that its results do not depend on the number of cores. It also has it
// map its buffer now: OpenBLAS takes 128 MB at first use, and under a memory cap waits for ever.
void prepare_blas();

}  // namespace smtlink::certificate
