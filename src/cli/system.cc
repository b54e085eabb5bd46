#include "cli/system.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <system_error>

#include "platform/platform.h"

extern char** environ;  // NOLINT(readability-redundant-declaration): not every unistd.h has it.

namespace smtlink::cli {
namespace {

const char* invoked_as = "smtlink";

[[noreturn]] void fail_on(const std::string& what) {
  throw std::system_error(errno, std::generic_category(), what);
}

bool is_program(const fs::path& path) {
  return access(path.c_str(), X_OK) == 0 && fs::is_regular_file(path);
}

// An installation remembers the ACL2 that certified its books.
std::string default_acl2() {
  std::error_code none;
  const fs::path own = fs::read_symlink(program_path().parent_path().parent_path() / "acl2", none);
  return none ? "acl2" : own.string();
}

}  // namespace

std::string read_file(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) fail_on("cannot read " + shown(path));
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

ScratchFile::ScratchFile(std::string_view contents) {
  std::string name = fs::temp_directory_path() / "smtlink-XXXXXX";
  const int file = mkstemp(name.data());
  const bool written = write(file, contents.data(), contents.size()) == std::ssize(contents);
  close(file);
  path_ = name;
  if (!written) fail_on("cannot write " + name);
}

ScratchFile::~ScratchFile() { unlink(path_.c_str()); }

std::string shown(const fs::path& path) {
  const fs::path relative = path.lexically_relative(fs::current_path());
  return relative.empty() || *relative.begin() == ".." ? path.string() : relative.string();
}

void note_invocation(const char* name) { invoked_as = name; }

fs::path program_path() { return platform::host.program_path(invoked_as); }

fs::path books_directory() {
  const fs::path above = program_path().parent_path().parent_path();
  for (const fs::path& root : {above, above.parent_path()}) {
    if (fs::exists(root / "books/portcullis.lisp")) return root / "books";
  }
  throw std::runtime_error(
      fmt::format("there is no books folder near {}. Run `make install` rather than copying it.",
                  program_path().string()));
}

bool is_own_book(const fs::path& source) {
  return source.string().starts_with((books_directory() / "").string());
}

fs::path certified_book(const std::string& name) {
  fs::path book = books_directory() / name;
  if (!fs::exists(fs::path(book) += ".cert")) {
    throw std::runtime_error(
        fmt::format("{} is not certified. {}", book.string(), kHowToRecertify));
  }
  return book;
}

fs::path acl2_program() {
  const char* chosen = std::getenv("ACL2");
  const std::string name = chosen != nullptr && *chosen != '\0' ? chosen : default_acl2();
  if (name.find('/') != std::string::npos) {
    if (is_program(name)) return fs::absolute(name);
  } else {
    const char* path = std::getenv("PATH");
    std::istringstream folders(path != nullptr ? path : "/usr/bin");
    for (std::string folder; std::getline(folders, folder, ':');) {
      if (is_program(fs::path(folder) / name)) return fs::absolute(fs::path(folder) / name);
    }
  }
  throw std::runtime_error(fmt::format(
      "cannot find the ACL2 program `{}`. Install the acl2 package, or set ACL2 to your own.",
      name));
}

std::string lisp_string(const std::string& text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') result += '\\';
    result += c;
  }
  return result + '"';
}

bool run_acl2(const Acl2Run& run) {
  std::string program = acl2_program();
  std::vector<std::string> settings;
  settings.reserve(run.environment.size());
  for (const auto& [name, value] : run.environment) {
    settings.push_back(fmt::format("{}={}", name, value));
  }
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view setting = *entry;
    bool replaced = false;
    for (const auto& own : run.environment) replaced |= setting.starts_with(own.first + "=");
    if (!replaced) settings.emplace_back(setting);
  }
  std::vector<char*> environment;
  environment.reserve(settings.size() + 1);
  for (std::string& setting : settings) environment.push_back(setting.data());
  environment.push_back(nullptr);
  const std::array<char*, 2> arguments{program.data(), nullptr};

  const int log = open(run.log.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (log < 0) fail_on("cannot write " + shown(run.log));
  const int input = platform::host.anonymous_file();
  const bool ready = pwrite(input, run.input.data(), run.input.size(), 0) == std::ssize(run.input);
  const pid_t child = ready ? fork() : -1;
  if (child == 0) {
    platform::host.signal_when_orphaned(SIGKILL);
    dup2(input, STDIN_FILENO);
    dup2(log, STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    if (chdir(run.directory.c_str()) == 0)
      execve(arguments[0], arguments.data(), environment.data());
    _exit(127);
  }
  close(input);
  close(log);
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) < 0) fail_on("cannot run " + program);
  return status == 0;
}

}  // namespace smtlink::cli
