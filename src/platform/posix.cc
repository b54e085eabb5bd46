#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <sstream>
#include <stdexcept>
#include <thread>

#include "platform/platform.h"

namespace smtlink::platform {
namespace {

namespace fs = std::filesystem;

void close_each_from(int first) {
  constexpr long kMostDescriptors = 16384;  // The limit itself can be a billion.
  const long limit = sysconf(_SC_OPEN_MAX);
  const long end = limit < 0 ? kMostDescriptors : std::min(limit, kMostDescriptors);
  for (int descriptor = first; descriptor < end; ++descriptor) close(descriptor);
}

// A thread would not outlast exec, or run while the process is stopped. So a child keeps watch.
void watch_parent(int signal) {
  constexpr int kMilliseconds = 100;
  const pid_t parent = getppid();
  const pid_t ward = getpid();
  if (fork() != 0) return;
  close_each_from(0);
  while (getppid() == ward) {
    if (kill(parent, 0) != 0) kill(ward, signal);
    poll(nullptr, 0, kMilliseconds);
  }
  _exit(0);
}

int unlinked_file() {
  std::string name = fs::temp_directory_path() / "smtlink-XXXXXX";
  const int file = mkstemp(name.data());
  if (file < 0) return file;
  unlink(name.c_str());
  fcntl(file, F_SETFD, FD_CLOEXEC);
  return file;
}

void* map_stack(std::size_t bytes) {
  void* stack = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (stack == MAP_FAILED) return nullptr;
  mprotect(stack, sysconf(_SC_PAGESIZE), PROT_NONE);
  return stack;
}

// As the shell found it.
fs::path search_for_program(const char* invoked) {
  if (fs::path(invoked).has_parent_path()) return fs::canonical(invoked);
  const char* path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    const fs::path candidate = fs::path(folder) / invoked;
    if (access(candidate.c_str(), X_OK) == 0 && fs::is_regular_file(candidate)) {
      return fs::canonical(candidate);
    }
  }
  throw std::runtime_error(std::string("cannot find ") + invoked + " on PATH. Give its full path.");
}

}  // namespace

const Platform kPosix{
    .signal_when_orphaned = watch_parent,
    .name_process = [](const char*) {},
    .close_descriptors_from = close_each_from,
    .anonymous_file = unlinked_file,
    .reserve_stack = map_stack,
    .mapped_data = [] { return std::size_t{0}; },
    .resident_data = [](int) { return std::size_t{0}; },
    .usage = [](int) { return Usage(); },
    .cores = [] { return std::max(1U, std::thread::hardware_concurrency()); },
    .program_path = search_for_program,
};

}  // namespace smtlink::platform
