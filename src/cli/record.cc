#include "cli/record.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <stdexcept>

#include "cli/notes.h"
#include "cli/world.h"

namespace smtlink::cli {
namespace {

struct Draft {
  fs::path path;
  ~Draft() {
    std::error_code ignored;
    fs::remove(path, ignored);
  }
};

bool reaches_disk(const fs::path& path) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  const bool synced = fsync(file) == 0;
  close(file);
  return synced;
}

// The last link may name a file that does not exist yet.
fs::path through_links(fs::path path) {
  path = fs::weakly_canonical(path);
  return fs::is_symlink(path) ? through_links(path.parent_path() / fs::read_symlink(path)) : path;
}

}  // namespace

bool record(const Book& book) {
  if (book.commands_certify) refuse_own_certify_book(book, "recording");
  const fs::path recording = through_links(book.file(".smtlink"));
  // The book is locked, so one name will do. The next run then takes over a killed run's draft.
  const Draft draft{fs::path(recording) += ".tmp"};
  fs::remove(draft.path);
  // The recorder writes over the log, which says what the old certificate took on Z3's word.
  fs::remove(book.file(".cert"));
  const auto attempt = [&](bool doubt_subgoals) {
    return run_for_book(
        book, fmt::format("(include-book {} :ttags :all)\n(smtlink::record-book {} {} {} state)",
                          lisp_string(books_directory() / "record/recorder"),
                          lisp_string(book.source.stem()), lisp_string(draft.path),
                          doubt_subgoals ? "t" : "nil"));
  };
  if (!attempt(false) && !(kept_subgoals(read_file(book.file(".cert.out"))) && attempt(true)))
    return false;
  if (!fs::exists(draft.path) || !read_file(draft.path).ends_with("\nend\n") ||
      !reaches_disk(draft.path)) {
    throw std::runtime_error(fmt::format(
        "the recording could not be written in full, so {} is as it was. Is the disk full?",
        shown(recording)));
  }
  fs::rename(draft.path, recording);
  return true;
}

}  // namespace smtlink::cli
