// Everything that POSIX has no call for. Linux has one for each, and posix.cc makes do elsewhere.
#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>

namespace smtlink::platform {

// How long a process's threads have had a core, and how long they have waited for one.
struct Usage {
  std::chrono::nanoseconds running{};
  std::chrono::nanoseconds waiting{};

  Usage& operator+=(const Usage& more) {
    running += more.running;
    waiting += more.waiting;
    return *this;
  }
};

struct Platform {
  // Has this process sent SIGNAL when its parent ends, even if it is stopped or has called exec.
  void (*signal_when_orphaned)(int signal);
  // For `ps` and `top`. It may do nothing.
  void (*name_process)(const char* name);
  void (*close_descriptors_from)(int first);
  // An empty file that has no name and is closed by exec, or -1.
  int (*anonymous_file)();
  // Memory that is committed only when touched, or null.
  void* (*reserve_stack)(std::size_t bytes);
  // The bytes that count against RLIMIT_DATA now, or 0 if that is not known.
  std::size_t (*mapped_data)();
  // The bytes of data that a process has in memory, or 0 if that is not known.
  std::size_t (*resident_data)(int process);
  // Zero if that is not known.
  Usage (*usage)(int process);
  // How many this process may use.
  unsigned (*cores)();
  // INVOKED is argv[0].
  std::filesystem::path (*program_path)(const char* invoked);
};

extern const Platform kPosix;
// The best that this system has, unless the build has SMTLINK_POSIX.
extern const Platform& host;

}  // namespace smtlink::platform
