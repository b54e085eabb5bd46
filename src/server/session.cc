#include "server/session.h"

#include <fmt/format.h>

#include <algorithm>

#include "platform/platform.h"
#include "server/memory.h"
#include "server/watchdog.h"
#include "solve/portfolio.h"
#include "strategy/answer.h"
#include "term/pretty.h"
#include "term/term.h"
#include "wire/text.h"

namespace smtlink::server {
namespace {

constexpr double kDefaultSeconds = 30;
constexpr double kLongestSeconds = 1e8;
constexpr std::int64_t kDefaultMegabytes = 4096;

solve::Clock::duration time_limit(const Value& options) {
  const Value& given = options.property("TIMEOUT");
  const double seconds = given.is_rational() ? given.real().get_d() : kDefaultSeconds;
  return std::chrono::duration_cast<solve::Clock::duration>(
      std::chrono::duration<double>(std::min(seconds, kLongestSeconds)));
}

class Session : public building::Host {
 public:
  Session(trusted::Channel& supervisor, bool custom)
      : workers_(supervisor),
        watchdog_([this](const std::string& text) { workers_.tell_acl2(text); }),
        custom_(custom) {}

  void run() {
    while (const std::optional<std::string> line = workers_.hear_acl2()) {
      const std::string answer = wire::print(answer_or_failure(*line));
      watchdog_.end_goal();
      workers_.tell_acl2(answer);
    }
  }

  Value ask(const Value& query) override {
    workers_.tell_acl2(wire::print(Value::list({Value::keyword("QUERY"), query})));
    const Value reply = wire::parse(workers_.hear_acl2().value_or(""));
    if (!reply.car().is_keyword("ANSWER")) throw FormatError("expected the answer to a query");
    return reply[1];
  }

  void trying(const std::string& activity) override { watchdog_.set_activity(activity); }

 private:
  Value answer_or_failure(const std::string& line) {
    std::string why;
    try {
      return answer(wire::parse(line));
    } catch (const std::bad_alloc&) {
      why = "The planner reached the memory limit. Raise :memory, or keep some functions closed.";
    } catch (const std::exception& error) {
      why = fmt::format("The engine failed: {}.", error.what());
    }
    return Value::list(
        {Value::keyword("FAILURE"), Value::list({Value::string("Smtlink: unknown. " + why)})});
  }

  Value answer(const Value& goal) {
    if (!goal.car().is_keyword("GOAL")) throw FormatError("expected a goal");
    const Value& options = goal[2];
    watchdog_.begin_goal(time_limit(options));
    term::set_has_reals(!options.property("REALS").is_nil());
    cap_memory(options.property("MEMORY"));
    term::show_in(package(options.property("PACKAGE")));
    solve::Portfolio::Settings settings;
    settings.cores = cores_;
    settings.announce = [this](const std::string& names) { watchdog_.set_strategies(names); };
    settings.deadline = solve::Clock::now() + time_limit(options);
    if (custom_) settings.custom = options.property("SOLVER");
    solve::Portfolio solver(workers_, settings);
    return strategy::answer(goal[1], options, *this, solver, index_);
  }

  // A package's imports never change, so each is asked for once.
  const term::Package* package(const Value& name) {
    if (!name.is_string() || name.text() == "ACL2") return nullptr;
    const auto [entry, is_new] = packages_.try_emplace(name.text());
    if (is_new) {
      const std::vector<Value> imports = ask(Value::list({Value::keyword("IMPORTS")})).items();
      entry->second = {name.text(), {imports.begin(), imports.end()}};
    }
    return &entry->second;
  }

  void cap_memory(const Value& option) {
    constexpr std::int64_t kBeyondAnyMachine = std::int64_t{1} << 32U;
    const auto megabytes =
        static_cast<std::size_t>(option.is_nil()                     ? kDefaultMegabytes
                                 : option.real() > kBeyondAnyMachine ? kBeyondAnyMachine
                                                                     : option.to_int());
    workers_.cap_memory(megabytes);
    // A low cap is meant for the solvers, and should not stop the planner from reporting on them.
    cap_memory_of_process(std::max<std::size_t>(megabytes, kDefaultMegabytes));
  }

  solve::Workers workers_;
  Watchdog watchdog_;
  std::map<std::string, term::Package> packages_;
  library::Index index_;
  bool custom_;
  unsigned cores_ = platform::host.cores();
};

}  // namespace

void run_session(trusted::Channel& supervisor, bool custom) { Session(supervisor, custom).run(); }

}  // namespace smtlink::server
