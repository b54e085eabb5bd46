// The BLAS under the semidefinite solver. It is kept to one thread, so that a result does not
// depend on the number of cores.
#pragma once

namespace smtlink::certificate {

// Keeps it, and CSDP's own loops, to the calling thread. Otherwise results would depend on the
// number of cores, and a forked process would wait for threads that it does not have.
void keep_blas_to_one_thread();

// OpenBLAS maps 128 MB at first use, and under a memory cap it waits for them for ever.
void map_blas_buffer();

}  // namespace smtlink::certificate
