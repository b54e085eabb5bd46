#include "cli/doctor.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>
#include <functional>

#include "cli/failure.h"
#include "cli/libraries.h"
#include "cli/projects.h"
#include "server/serve.h"

namespace smtlink::cli {
namespace {

// Throws, with the end of ACL2's output, unless each of FORMS succeeds after including BOOK.
void try_in_acl2(const std::string& book, std::string_view forms) {
  const ScratchFile log;
  const std::string script = fmt::format(
      "(set-ld-error-action '(:exit 1) state)\n(include-book {} :ttags :all :uncertified-okp nil)\n"
      "{}\n(cw \"~%DOCTOR-~s0~%\" 'satisfied)\n(good-bye 0)\n",
      lisp_string(certified_book(book)), forms);
  run_acl2({script, ".", log.path(), {{"ACL2_CUSTOMIZATION", "NONE"}}});
  const std::string output = read_file(log.path());
  if (output.find("DOCTOR-SATISFIED") == std::string::npos) {
    throw std::runtime_error(
        fmt::format("ACL2 said\n{}{}", describe_failure("", "", output), kHowToRecertify));
  }
}

std::string try_proofs(const std::string& book) {
  try_in_acl2(book, R"(
(thm (implies (rationalp x) (<= (* 2 x) (+ 1 (* x x)))) :hints (("Goal" :smtlink nil)))
(mv-let (failed value state)
  (thm (implies (rationalp x) (< (* 2 x) (+ 1 (* x x)))) :hints (("Goal" :smtlink nil)))
  (mv (not (and failed (equal (@ smtlink-counterexample) '((x . 1))))) value state)))");
  return "proves a true goal and refutes a false one";
}

bool check(std::string_view subject, const std::function<std::string()>& examine) {
  try {
    fmt::print("ok    {:8}{}\n", subject, examine());
    return true;
  } catch (const std::exception& error) {
    fmt::print("FAIL  {:8}{}\n", subject, error.what());
    return false;
  }
}

}  // namespace

bool doctor_libraries(bool quiet) {
  bool healthy = true;
  for (const LibraryTrial& trial : library_trials()) {
    const std::string what = trial.version + (trial.version.empty() ? "" : ": ") + trial.method;
    try {
      run_trial(trial);
      if (!quiet) fmt::print("ok    {:8}{}\n", trial.library, what);
    } catch (const std::exception& error) {
      fmt::print("FAIL  {:8}{}: {}. Proofs by this method will be lost.\n", trial.library, what,
                 error.what());
      healthy = false;
    }
  }
  if (!healthy) fmt::print("Build Smtlink with one of the versions that docs/install.md lists.\n");
  return healthy;
}

bool doctor() {
  bool healthy = check("engine", [] { return program_path().string(); });
  healthy &= check("Z3", [] { return server::z3_version() + ", " + server::z3_library(); });
  const bool libraries_work = doctor_libraries(false);
  healthy &= check("ACL2", [] { return acl2_program().string(); });
  healthy &= check("books", [] {
    match_projects_to_books();
    return certified_book("top").parent_path().string();
  });
  return healthy && check("top", [] { return try_proofs("top"); }) &&
         check("checked", [] { return try_proofs("checked"); }) && libraries_work;
}

}  // namespace smtlink::cli
