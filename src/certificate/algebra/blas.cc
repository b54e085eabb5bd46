#include "certificate/algebra/blas.h"

#include <dlfcn.h>

#include <array>

namespace smtlink::certificate {
namespace {

// Through dlsym, since the BLAS is whichever the system has chosen.
template <typename Function>
Function* loaded(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));  // NOLINT(*-reinterpret-cast)
}

}  // namespace

void keep_blas_to_one_thread() {
  static const std::array setters{loaded<void(int)>("openblas_set_num_threads"),
                                  loaded<void(int)>("omp_set_num_threads")};
  for (auto* set_threads : setters) {
    if (set_threads != nullptr) set_threads(1);
  }
}

void map_blas_buffer() {
  keep_blas_to_one_thread();
  auto* take = loaded<void*(int)>("blas_memory_alloc");
  auto* give_back = loaded<void(void*)>("blas_memory_free");
  if (take != nullptr && give_back != nullptr) give_back(take(0));
}

}  // namespace smtlink::certificate
