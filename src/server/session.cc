#include "server/session.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "platform/platform.h"
#include "server/memory.h"
#include "server/watchdog.h"
#include "solve/portfolio.h"
#include "strategy/answer.h"
#include "term/pretty.h"
#include "term/term.h"
#include "tuning/tuning.h"
#include "wire/text.h"

namespace smtlink::server {
namespace {

constexpr double kDefaultSeconds = 30;
constexpr double kLongestSeconds = 1e8;
constexpr std::int64_t kDefaultMegabytes = 4096;

constexpr std::size_t kLeastPlannerMegabytes = 256;

double seconds_for(const Value& options) {
  const Value& given = options.property("TIMEOUT");
  return std::min(given.is_rational() ? given.real().get_d() : kDefaultSeconds, kLongestSeconds);
}

std::size_t megabytes_for(const Value& options) {
  constexpr std::int64_t kBeyondAnyMachine = std::int64_t{1} << 32U;
  const Value& given = options.property("MEMORY");
  return static_cast<std::size_t>(given.is_nil()                     ? kDefaultMegabytes
                                  : given.real() > kBeyondAnyMachine ? kBeyondAnyMachine
                                                                     : given.to_int());
}

class Session : public building::Host {
 public:
  Session(trusted::Channel& supervisor, const solve::Board& board, int acl2, bool custom)
      : workers_(supervisor, board),
        watchdog_([this](const std::string& text) { workers_.tell_acl2(text); },
                  [this, acl2] {
                    platform::Usage usage = workers_.usage();
                    for (const int process : {acl2, getppid(), getpid()})
                      usage += platform::host.usage(process);
                    return usage;
                  }),
        custom_(custom) {}

  void run() {
    while (const std::optional<std::string> line = workers_.hear_acl2()) {
      const std::string answer = wire::print(answer_or_failure(*line));
      watchdog_.end_goal();
      workers_.tell_acl2(answer);
      workers_.end_goal();
    }
  }

  Value ask(const Value& query) override {
    const work::Uncounted uncounted;
    workers_.tell_acl2(wire::print(Value::list({Value::keyword("QUERY"), query})));
    const Value reply = wire::parse(workers_.hear_acl2().value_or(""));
    if (!reply.car().is_keyword("ANSWER")) throw FormatError("expected the answer to a query");
    return reply[1];
  }

  void trying(const std::string& activity) override {
    const work::Uncounted uncounted;
    watchdog_.set_activity(activity);
  }

  [[nodiscard]] double share_of_time_used() const override {
    return watchdog_.share_of_time_used();
  }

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
    const double seconds = seconds_for(options);
    watchdog_.begin_goal(std::chrono::duration_cast<Watchdog::Clock::duration>(
        std::chrono::duration<double>(seconds)));
    term::set_has_reals(!options.property("REALS").is_nil());
    cap_memory(megabytes_for(options));
    term::show_in(package(options.property("PACKAGE")));
    solve::Portfolio::Settings settings;
    settings.announce = [this](const std::string& names) { watchdog_.set_solvers(names); };
    if (custom_) settings.custom = options.property("SOLVER");
    work::Profile solvers;
    solve::Portfolio solver({workers_, cores_, &solvers}, settings);
    work::Meter meter;
    const work::Counting counting(meter);
    const Work budget = std::max<Work>(1, share_of(tuning::kWorkInASecond, seconds));
    return strategy::answer(goal[1], building::Options::read(options, budget),
                            {*this, solver, index_, solvers});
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

  void cap_memory(std::size_t megabytes) {
    workers_.begin_goal(megabytes);
    // A very low cap should not stop the planner from reporting on it.
    cap_growth_of_process(megabytes == 0 ? 0 : std::max(megabytes, kLeastPlannerMegabytes));
  }

  solve::Workers workers_;
  Watchdog watchdog_;
  std::map<std::string, term::Package> packages_;
  library::Index index_;
  bool custom_;
  unsigned cores_ = platform::host.cores();
};

}  // namespace

void run_session(trusted::Channel& supervisor, const solve::Board& board, int acl2, bool custom) {
  Session(supervisor, board, acl2, custom).run();
}

}  // namespace smtlink::server
