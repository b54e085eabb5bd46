#include "platform/platform.h"

#if defined(__linux__) && !defined(SMTLINK_POSIX)

#include <sched.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>

#include "platform/quota.h"

namespace smtlink::platform {
namespace {

std::size_t data_in_status() {
  std::ifstream status("/proc/self/status");
  std::size_t kilobytes = 0;
  for (std::string word; kilobytes == 0 && status >> word;) {
    if (word == "VmData:") status >> kilobytes;
  }
  return kilobytes << 10U;
}

std::size_t resident_data_of(int process) {
  std::size_t size = 0;
  std::size_t resident = 0;
  std::size_t of_files = 0;
  std::ifstream("/proc/" + std::to_string(process) + "/statm") >> size >> resident >> of_files;
  return (resident - std::min(resident, of_files)) * sysconf(_SC_PAGESIZE);
}

Usage usage_of(int process) {
  namespace fs = std::filesystem;
  Usage total;
  std::error_code gone;
  for (fs::directory_iterator thread("/proc/" + std::to_string(process) + "/task", gone);
       !gone && thread != fs::directory_iterator(); thread.increment(gone)) {
    long long running = 0;
    long long waiting = 0;
    std::ifstream(thread->path() / "schedstat") >> running >> waiting;
    total.running += std::chrono::nanoseconds(running);
    total.waiting += std::chrono::nanoseconds(waiting);
  }
  return total;
}

unsigned usable_cores() {
  cpu_set_t set;
  const unsigned cores = sched_getaffinity(0, sizeof set, &set) == 0 ? CPU_COUNT(&set) : 1;
  return std::min(cores, cores_in_quota("/proc/self/cgroup", "/sys/fs/cgroup").value_or(cores));
}

constexpr Platform kLinux{
    .signal_when_orphaned = [](int signal) { prctl(PR_SET_PDEATHSIG, signal); },
    .name_process = [](const char* name) { prctl(PR_SET_NAME, name); },
    .close_descriptors_from = [](int first) { closefrom(first); },
    .anonymous_file = [] { return memfd_create("smtlink", MFD_CLOEXEC); },
    // A stack that grows down does not count against the memory cap, and has a guard gap below it.
    .reserve_stack =
        [](std::size_t bytes) {
          constexpr int kFlags =
              MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK | MAP_GROWSDOWN;
          void* stack = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, kFlags, -1, 0);
          return stack == MAP_FAILED ? nullptr : stack;
        },
    .mapped_data = data_in_status,
    .resident_data = resident_data_of,
    .usage = usage_of,
    .cores = usable_cores,
    .program_path = [](const char*) { return std::filesystem::read_symlink("/proc/self/exe"); },
};

}  // namespace

const Platform& host = kLinux;

}  // namespace smtlink::platform

#else

const smtlink::platform::Platform& smtlink::platform::host = kPosix;

#endif
