// Files, places and child processes, for the commands.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace smtlink::cli {

namespace fs = std::filesystem;

std::string read_file(const fs::path& path);

// A temporary file, which lasts as long as this object.
class ScratchFile {
 public:
  explicit ScratchFile(std::string_view contents = "");
  ~ScratchFile();
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;

  [[nodiscard]] const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

// PATH as the user would type it from the current folder.
std::string shown(const fs::path& path);

// NAME is argv[0].
void note_invocation(const char* name);
fs::path program_path();

// The books that belong to this program, in a checkout or an installation.
fs::path books_directory();

bool is_own_book(const fs::path& source);

inline constexpr std::string_view kHowToRecertify =
    "Run `make` in Smtlink's source folder, or install Smtlink again.";

// One of Smtlink's own books, without an extension. Throws unless it has a certificate.
fs::path certified_book(const std::string& name);

// The program that $ACL2 names, or else the one that Smtlink was installed with, or else `acl2`.
// Throws if there is none.
fs::path acl2_program();

// TEXT as a Lisp string literal.
std::string lisp_string(const std::string& text);

struct Acl2Run {
  std::string input;
  fs::path directory;
  fs::path log;
  std::vector<std::pair<std::string, std::string>> environment;
};

// Runs ACL2 to its end, and says whether it exited with status 0.
bool run_acl2(const Acl2Run& run);

}  // namespace smtlink::cli
