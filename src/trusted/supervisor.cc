#include "trusted/supervisor.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <deque>
#include <map>

#include "trusted/examiner.h"
#include "trusted/reader.h"

namespace smtlink::trusted {
namespace {

constexpr std::size_t kRemembered = 32;

struct Child {
  pid_t pid = 0;
  Channel channel;
  bool is_refuter = false;
  std::optional<std::string> formula{};  // What it is working on.
};

Child fork_child(const Roles& roles, const char* name,
                 const std::function<void(Channel&)>& body) noexcept {
  std::array<int, 2> ends{};
  const pid_t parent = getpid();
  const pid_t pid = socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0 ? fork() : -1;
  if (pid < 0) _exit(1);
  if (pid == 0) {
    // The child keeps only its own socket, and what it prints is discarded.
    const int null = open("/dev/null", O_WRONLY);
    if (dup2(ends[1], 0) < 0 || dup2(null, 1) < 0 || dup2(null, 2) < 0) _exit(1);
    roles.set_up(name);
    if (getppid() != parent) _exit(1);
    Channel channel{0, 0};
    body(channel);
    _exit(0);
  }
  close(ends[1]);
  fcntl(ends[0], F_SETFL, O_NONBLOCK);
  return {pid, {ends[0], ends[0]}};
}

void work(Channel& channel, z3::context& context, const Job& reply) {
  while (const std::optional<std::string> line = channel.read_line()) {
    std::string_view request = *line;
    const std::string strategy = take_word(request, '|');
    try {
      channel.send(reply(context, strategy, read_formula(request)));
    } catch (const std::exception& error) {
      return channel.send(std::string("failed ") + error.what());
    }
  }
}

class Supervisor {
 public:
  explicit Supervisor(const Roles& roles)
      : roles_(roles), planner_(fork_child(roles, "smtlink-planner", roles.planner)) {}

  void run(pid_t acl2) {
    acl2_.send("smtlink 1");
    while (kill(acl2, 0) == 0 && step()) {
    }
    while (!workers_.empty()) end_worker(workers_.begin()->first);
    acl2_.send("ended " + end(planner_));
  }

 private:
  static std::string end(const Child& child) {
    int status = 0;
    kill(child.pid, SIGKILL);
    waitpid(child.pid, &status, 0);
    close(child.channel.input);
    return WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "Exited";
  }

  void end_worker(const std::string& name) {
    planner_.channel.send(name + " ended " + end(workers_.at(name)));
    workers_.erase(workers_.find(name));
  }

  bool step() {
    std::vector<pollfd> events;
    const auto watch = [&](Channel& channel) {
      channel.flush();
      events.push_back({channel.input,
                        static_cast<short>(channel.unsent.empty() ? POLLIN : POLLIN | POLLOUT), 0});
    };
    for (auto& entry : workers_) watch(entry.second.channel);
    watch(planner_.channel);
    watch(acl2_);
    poll(events.data(), events.size(), 250);
    auto event = events.begin();
    const auto alive = [&](Channel& channel) { return (event++)->revents == 0 || channel.fill(); };
    for (auto next = workers_.begin(); next != workers_.end();) {
      auto& [name, worker] = *next++;
      if (!alive(worker.channel))
        end_worker(name);
      else if (const auto line = worker.channel.take_line())
        from_worker(name, worker, *line);
    }
    if (!alive(planner_.channel) || !alive(acl2_)) return false;
    while (const auto line = planner_.channel.take_line()) from_planner(*line);
    while (const auto line = acl2_.take_line()) from_acl2(*line);
    return true;
  }

  void from_worker(const std::string& name, Child& worker, const std::string& reply) {
    if (worker.is_refuter && reply == "unsat") refuted_.push_back(worker.formula.value());
    if (refuted_.size() > kRemembered) refuted_.pop_front();
    worker.formula.reset();
    planner_.channel.send(name + " " + reply);
  }

  void from_planner(std::string_view line) {
    if (line.starts_with("says ")) return acl2_.send(line);
    const std::string command = take_word(line);
    const std::string name = take_word(line);
    const auto found = workers_.find(name);
    if (found == workers_.end()) {
      if (command == "refuter" || command == "helper")
        start(name, command == "refuter", std::stoul(std::string(line)));
    } else if (command == "work" && !found->second.formula) {
      found->second.channel.send(line);
      take_word(line, '|');
      found->second.formula = line;
    } else if (command == "signal") {
      kill(found->second.pid, std::stoi(std::string(line)));
    }
  }

  void start(const std::string& name, bool is_refuter, std::size_t megabytes) {
    const Job refuter = roles_.custom_refuter ? roles_.custom_refuter : examine;
    workers_[name] = fork_child(roles_, "smtlink-worker", [&](Channel& channel) {
      roles_.cap_memory(megabytes);
      work(channel, context_, is_refuter ? refuter : roles_.helper);
    });
    workers_[name].is_refuter = is_refuter;
  }

  void from_acl2(std::string_view line) {
    if (take_word(line) == "says") return planner_.channel.send("acl2 " + std::string(line));
    const bool known = std::ranges::find(refuted_, line) != refuted_.end();
    acl2_.send(known ? "refuted " + std::string(line) : "unrefuted");
  }

  const Roles& roles_;
  Channel acl2_;
  Child planner_;
  z3::context context_;  // Made once, so that each worker starts warm.
  std::map<std::string, Child> workers_;
  std::deque<std::string> refuted_;
};

}  // namespace

void supervise(const Roles& roles, int acl2) { Supervisor(roles).run(acl2); }

}  // namespace smtlink::trusted
