#include "cli/libraries.h"

#include <gmock/gmock.h>

#include <csignal>

namespace smtlink::cli {
namespace {

using testing::HasSubstr;

std::string fault_of(const std::function<bool(bool)>& proves) {
  try {
    run_trial({"", "", "", proves});
    return "";
  } catch (const std::runtime_error& error) {
    return error.what();
  }
}

TEST(Libraries, EachMethodProvesItsTrueGoalAndNotItsFalseOne) {
  for (const LibraryTrial& trial : library_trials()) {
    EXPECT_EQ(fault_of(trial.proves), "") << trial.library << ": " << trial.method;
  }
}

TEST(Libraries, EachWayToFailIsNamed) {
  EXPECT_THAT(fault_of([](bool) { return false; }), HasSubstr("did not prove a true goal"));
  EXPECT_THAT(fault_of([](bool) { return true; }), HasSubstr("proved a false goal"));
  EXPECT_THAT(fault_of([](bool) { return raise(SIGKILL) == 0; }), HasSubstr("died (Killed)"));
  EXPECT_THAT(fault_of([](bool) -> bool { throw std::runtime_error("as the test expects"); }),
              HasSubstr("stopped with the error"));
}

}  // namespace
}  // namespace smtlink::cli
