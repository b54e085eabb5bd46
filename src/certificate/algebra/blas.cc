#include "certificate/algebra/blas.h"

#include <dlfcn.h>

namespace smtlink::certificate {
namespace {

// Through dlsym, since the BLAS is whichever the system has chosen.
template <typename Function>
Function* loaded(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));  // NOLINT(*-reinterpret-cast)
}

}  // namespace

void prepare_blas() {
  if (auto* set_threads = loaded<void(int)>("openblas_set_num_threads")) set_threads(1);
  auto* take = loaded<void*(int)>("blas_memory_alloc");
  auto* give_back = loaded<void(void*)>("blas_memory_free");
  if (take != nullptr && give_back != nullptr) give_back(take(0));
}

}  // namespace smtlink::certificate
