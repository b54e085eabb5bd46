// A real supervisor in a child process, with the test in ACL2's place.
#pragma once

#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "platform/platform.h"
#include "trusted/supervisor.h"

namespace smtlink::trusted {

class TestEngine {
 public:
  static constexpr int kInherited = 3;

  // If there is a descriptor FOR_PLANNER, the planner has it as kInherited.
  explicit TestEngine(Roles roles, int for_planner = -1) {
    const int unused = for_planner < 0 ? kInherited : kInherited + 1;
    roles.set_up = [unused](std::string_view name) {
      platform::host.close_descriptors_from(name == "smtlink-planner" ? unused : kInherited);
      platform::host.signal_when_orphaned(SIGKILL);
    };
    std::array<int, 2> ends{};
    socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data());
    supervisor_ = fork();
    if (supervisor_ == 0) {
      dup2(ends[1], STDIN_FILENO);
      dup2(ends[1], STDOUT_FILENO);
      dup2(ends[1], STDERR_FILENO);
      if (for_planner >= 0) dup2(for_planner, kInherited);
      platform::host.close_descriptors_from(unused);
      std::signal(SIGPIPE, SIG_IGN);
      supervise(roles, getppid());
      _exit(0);
    }
    close(ends[1]);
    channel_ = {ends[0], ends[0]};
    hear();
  }

  ~TestEngine() {
    close(channel_.input);
    waitpid(supervisor_, nullptr, 0);
  }

  TestEngine(const TestEngine&) = delete;
  TestEngine& operator=(const TestEngine&) = delete;

  std::string hear() { return channel_.read_line().value_or("end of file"); }

  std::string ask(const std::string& line) {
    channel_.send(line);
    return hear();
  }

 private:
  pid_t supervisor_;
  Channel channel_;
};

}  // namespace smtlink::trusted
