#include "server/serve.h"

#include <dlfcn.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>
#include <z3.h>

#include <algorithm>
#include <csignal>
#include <stdexcept>

#include "custom/adapter.h"
#include "platform/platform.h"
#include "server/memory.h"
#include "server/session.h"
#include "solve/helper.h"
#include "trusted/supervisor.h"

namespace smtlink::server {
namespace {

constexpr std::size_t kPlannerStack = std::size_t{2} << 30U;
constexpr rlim_t kWorkerStack = rlim_t{120} << 20U;  // Linux leaves at least this much room.

void on_large_stack(const std::function<void()>& body) {
  void* stack = platform::host.reserve_stack(kPlannerStack);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  if (stack != nullptr) pthread_attr_setstack(&attributes, stack, kPlannerStack);
  std::function<void()> task = body;
  const auto run = [](void* argument) -> void* {
    (*static_cast<std::function<void()>*>(argument))();
    return nullptr;
  };
  pthread_t thread{};
  if (pthread_create(&thread, &attributes, run, &task) == 0) pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

void set_soft_limit(int resource, rlim_t value) {
  rlimit limit{};
  getrlimit(resource, &limit);
  limit.rlim_cur = std::min(limit.rlim_max, value);
  setrlimit(resource, &limit);
}

void set_up_process(const char* name) {
  platform::host.name_process(name);
  platform::host.close_descriptors_from(3);
  platform::host.signal_when_orphaned(SIGKILL);
}

// The engine must not share the terminal's signals, nor hold ACL2's files open.
void leave_acl2() {
  setsid();
  set_up_process("smtlink");
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  set_soft_limit(RLIMIT_CORE, 0);
  set_soft_limit(RLIMIT_STACK, kWorkerStack);
}

}  // namespace

void serve(const ServeOptions& options) {
  const int acl2 = options.acl2 > 0 ? options.acl2 : getppid();
  leave_acl2();
  note_memory_of_libraries();
  const solve::Board board;
  trusted::Roles roles;
  roles.cap_memory = cap_memory_of_process;
  roles.set_up = set_up_process;
  roles.planner = [&](trusted::Channel& supervisor) {
    on_large_stack([&] { run_session(supervisor, board, acl2, options.custom); });
  };
  roles.helper = board.counting(solve::help);
  if (options.custom) roles.custom_refuter = custom::decide;
  trusted::supervise(roles, acl2);
}

std::string z3_library() {
  Dl_info info{};
  if (dladdr(dlsym(RTLD_DEFAULT, "Z3_mk_context"), &info) == 0) {
    throw std::runtime_error("cannot find the Z3 library");
  }
  return info.dli_fname;
}

std::string z3_version() { return Z3_get_full_version(); }

}  // namespace smtlink::server
