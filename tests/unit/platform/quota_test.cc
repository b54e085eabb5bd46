#include "platform/quota.h"

#include <gtest/gtest.h>
#include <unistd.h>

#include <fstream>

namespace smtlink::platform {
namespace {

namespace fs = std::filesystem;

class Quota : public testing::Test {
 protected:
  void TearDown() override { fs::remove_all(root_); }

  void write(const fs::path& name, const std::string& text) {
    fs::create_directories((root_ / name).parent_path());
    std::ofstream(root_ / name) << text << '\n';
  }

  std::optional<unsigned> cores(const std::string& memberships) {
    write("memberships", memberships);
    return cores_in_quota(root_ / "memberships", root_);
  }

 private:
  fs::path root_ = fs::temp_directory_path() / ("smtlink-quota-" + std::to_string(getpid()));
};

TEST_F(Quota, TheTightestGroupAboveTheProcessCounts) {
  write("jobs/one/cpu.max", "max 100000");
  EXPECT_EQ(cores("0::/jobs/one"), std::nullopt);
  write("jobs/cpu.max", "400000 100000");
  write("jobs/other/cpu.max", "100000 100000");
  EXPECT_EQ(cores("0::/jobs/one"), 4U);
  write("jobs/one/cpu.max", "150000 50000");
  EXPECT_EQ(cores("0::/jobs/one"), 3U);
}

TEST_F(Quota, AContainerSeesItsOwnGroupAtTheRoot) {
  write("cpu.max", "20000 100000");
  EXPECT_EQ(cores("0::/"), 1U);
  EXPECT_EQ(cores("0::/a name/of:the/host"), 1U);
}

TEST_F(Quota, ReadsVersionOneFromItsOwnMount) {
  const std::string memberships = "3:cpuset:/job\n2:cpu,cpuacct:/job\n0::/";
  write("cpu,cpuacct/job/cpu.cfs_period_us", "100000");
  write("cpu,cpuacct/job/cpu.cfs_quota_us", "-1");
  write("cpuset/job/cpu.max", "100000 100000");
  EXPECT_EQ(cores(memberships), std::nullopt);
  write("cpu,cpuacct/job/cpu.cfs_quota_us", "200000");
  EXPECT_EQ(cores(memberships), 2U);
}

TEST_F(Quota, WhatCannotBeReadIsNoLimit) {
  write("cpu.max", "100000 0");
  EXPECT_EQ(cores("0::/"), std::nullopt);
  EXPECT_EQ(cores("nonsense"), std::nullopt);
  EXPECT_EQ(cores_in_quota("/no/such/file", "/"), std::nullopt);
}

}  // namespace
}  // namespace smtlink::platform
