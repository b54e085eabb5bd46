#include "server/memory.h"

#include <gtest/gtest.h>
#include <sys/mman.h>
#include <unistd.h>

#include "certificate/algebra/semidefinite.h"
#include "platform/platform.h"

namespace smtlink::server {
namespace {

bool can_map(std::size_t megabytes) {
  return mmap(nullptr, megabytes << 20U, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1,
              0) != MAP_FAILED;
}

class MemoryCap : public testing::Test {
 protected:
  void SetUp() override {
#ifdef __SANITIZE_ADDRESS__
    GTEST_SKIP() << "there is no cap under the sanitizer";
#endif
    if (platform::host.mapped_data() == 0) GTEST_SKIP() << "this platform does not measure memory";
  }
};

int map_around_a_cap() {
  if (!can_map(1000)) return 1;  // As a threaded BLAS does.
  note_memory_of_libraries();
  cap_memory_of_process(100);
  return can_map(60) && !can_map(60) ? 0 : 2;
}

TEST_F(MemoryCap, CountsOnlyWhatComesAfterTheLibraries) {
  EXPECT_EXIT(_exit(map_around_a_cap()), testing::ExitedWithCode(0), "");
}

int solve_under_a_small_cap() {
  alarm(60);  // OpenBLAS would wait for ever for its buffer.
  note_memory_of_libraries();
  cap_memory_of_process(30);
  return certificate::solve_semidefinite({80}, {{{{0, 0, 1}, 1}}}) ? 0 : 1;
}

TEST_F(MemoryCap, LeavesTheBlasItsBuffer) {
  EXPECT_EXIT(_exit(solve_under_a_small_cap()), testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace smtlink::server
