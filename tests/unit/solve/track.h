// A real supervisor and real workers, with the test in the planner's place.
#pragma once

#include <thread>

#include "solve/helper.h"
#include "solve/race.h"
#include "trusted/engine.h"

namespace smtlink::solve {

// The thread that makes it counts work during its lifetime.
class TestTrack {
 public:
  // HELPER takes the place of the untrusted workers.
  explicit TestTrack(const trusted::Job& helper = help, unsigned cores = 2)
      : engine_({relay, board_.counting(helper)}, line_.far), track_{workers_, cores, &profile_} {}

  [[nodiscard]] Track track() const { return track_; }
  [[nodiscard]] const work::Profile& profile() const { return profile_; }

 private:
  struct Line {
    Line() {
      std::array<int, 2> ends{};
      socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data());
      near = {ends[0], ends[0]};
      far = ends[1];
    }
    ~Line() {
      close(near.input);
      close(far);
    }
    Line(const Line&) = delete;
    Line& operator=(const Line&) = delete;

    trusted::Channel near;
    int far;
  };

  // An expectation that failed in the planner's process would be lost, so that only passes lines
  // on.
  static void relay(trusted::Channel& supervisor) {
    const auto copy = [](trusted::Channel from, trusted::Channel to) {
      while (const std::optional<std::string> line = from.read_line()) to.send(*line);
    };
    const trusted::Channel test{trusted::TestEngine::kInherited, trusted::TestEngine::kInherited};
    std::thread(copy, test, supervisor).detach();
    copy(supervisor, test);
  }

  Board board_;
  Line line_;
  trusted::TestEngine engine_;
  Workers workers_{line_.near, board_};
  work::Profile profile_;
  Track track_;
  work::Meter meter_;
  work::Counting counting_{meter_};
};

// A solver that is always at work, and never finishes.
[[noreturn]] inline std::string toil() {
  for (;;) {
    work::charge(5_units);
    std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
}

}  // namespace smtlink::solve
