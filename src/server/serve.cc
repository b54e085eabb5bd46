#include "server/serve.h"

#include <dlfcn.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>
#include <z3.h>

#include <algorithm>
#include <csignal>
#include <stdexcept>

#include "custom/refuter.h"
#include "server/session.h"
#include "solve/helper.h"
#include "trusted/supervisor.h"

namespace smtlink::server {
namespace {

constexpr std::size_t kPlannerStack = std::size_t{2} << 30U;
constexpr rlim_t kWorkerStack = rlim_t{120} << 20U;  // Linux leaves at least this much room.

// Pages are committed only when touched. A stack that grows down does not count against the
// memory cap, and the kernel keeps a guard gap below it.
void on_large_stack(const std::function<void()>& body) {
  void* stack =
      mmap(nullptr, kPlannerStack, PROT_READ | PROT_WRITE,
           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK | MAP_GROWSDOWN, -1, 0);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  if (stack != MAP_FAILED) pthread_attr_setstack(&attributes, stack, kPlannerStack);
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

// The engine must not share the terminal's signals, nor hold ACL2's files open.
void leave_acl2() {
  setsid();
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  closefrom(3);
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
  trusted::Roles roles;
  roles.planner = [&](trusted::Channel& supervisor) {
    on_large_stack([&] { run_session(supervisor, options.custom); });
  };
  roles.helper = solve::help;
  if (options.custom) roles.custom_refuter = custom::refute;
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
