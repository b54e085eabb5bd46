#include "server/memory.h"

#include <sys/resource.h>

#include <algorithm>

#include "certificate/algebra/blas.h"
#include "platform/platform.h"

namespace smtlink::server {
namespace {

#ifdef __SANITIZE_ADDRESS__
constexpr bool kCanCapMemory = false;  // The sanitizer's shadow memory would count.
#else
constexpr bool kCanCapMemory = true;
#endif

// Mostly buffers that are never touched, which the limit counts all the same.
std::size_t bytes_of_libraries = 0;

void cap_data(std::size_t base, std::size_t megabytes) {
  if (!kCanCapMemory || megabytes == 0) return;
  rlimit cap{};
  getrlimit(RLIMIT_DATA, &cap);
  cap.rlim_cur = std::min<rlim_t>(cap.rlim_max, base + (megabytes << 20U));
  setrlimit(RLIMIT_DATA, &cap);
}

}  // namespace

void note_memory_of_libraries() {
  certificate::map_blas_buffer();
  bytes_of_libraries = platform::host.mapped_data();
}

void cap_memory_of_process(std::size_t megabytes) { cap_data(bytes_of_libraries, megabytes); }

void cap_growth_of_process(std::size_t megabytes) {
  cap_data(platform::host.mapped_data(), megabytes);
}

}  // namespace smtlink::server
