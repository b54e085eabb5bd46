#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <exception>

#include "cli/certify.h"
#include "cli/doctor.h"
#include "cli/projects.h"
#include "cli/repl.h"
#include "cli/system.h"
#include "cli/world.h"
#include "server/serve.h"

namespace {

namespace cli = smtlink::cli;

int run(int argc, char** argv) {
  cli::note_invocation(argv[0]);
  CLI::App app("Smtlink proves ACL2 theorems with an SMT solver.", "smtlink");
  app.set_version_flag("--version", "smtlink " SMTLINK_VERSION);
  app.require_subcommand(1);
  app.footer("Set ACL2 in the environment to use an ACL2 other than `acl2`. See also: man smtlink");

  cli::CertifyOptions options;
  CLI::App* certify = app.add_subcommand("certify", "Certify books, and first what they include");
  certify->add_option("BOOK", options.books, "A book, with or without .lisp")->required();
  certify->add_option("-j,--jobs", options.jobs, "How many books to certify at once")
      ->check(CLI::Range(1, 1024));
  certify->add_flag("-k,--keep-going", options.keep_going, "Go on after a book fails");
  certify->add_flag("-f,--force", options.force, "Certify the named books even if up to date");
  certify->add_flag("--record", options.record,
                    "First record the proofs of the named books, and of any that replay");
  certify->add_flag("--replay", options.replay,
                    "Insist that the named books replay their recordings");
  certify->add_flag("--community", options.community,
                    "Also certify the community books that they include");
  std::string book = "top";
  CLI::App* repl = app.add_subcommand("repl", "Start ACL2 with Smtlink loaded");
  repl->add_option("BOOK", book, "The book to include; top by default")
      ->check(CLI::IsMember({"top", "trusted", "checked", "replay", "custom"}));
  bool only_libraries = false;
  CLI::App* doctor = app.add_subcommand("doctor", "Check that Smtlink works, and say why not");
  doctor->add_flag("--libraries", only_libraries, "Try only the libraries, and print only faults");
  const CLI::App* books_dir =
      app.add_subcommand("books-dir", "Print the folder of Smtlink's books");
  const CLI::App* projects_file =
      app.add_subcommand("projects-file", "Print a file for ACL2_PROJECTS that defines :smtlink");
  // ACL2 and the build run these, so the help leaves them out.
  const CLI::App* community_dir = app.add_subcommand("community-dir")->group("");
  smtlink::server::ServeOptions serving;
  CLI::App* serve = app.add_subcommand("serve")->group("");
  serve->add_option("--acl2", serving.acl2);
  serve->add_flag("--custom", serving.custom);
  const CLI::App* z3_library = app.add_subcommand("z3-library")->group("");

  CLI11_PARSE(app, argc, argv);
  if (*certify) return cli::certify(options) ? 0 : 1;
  if (*repl) cli::repl(book);
  if (*doctor) return (only_libraries ? cli::doctor_libraries(true) : cli::doctor()) ? 0 : 1;
  if (*books_dir) fmt::print("{}\n", cli::books_directory().string());
  if (*projects_file) fmt::print("{}\n", cli::projects_file().string());
  if (*community_dir) fmt::print("{}\n", cli::community_folder().string());
  if (*serve) smtlink::server::serve(serving);
  if (*z3_library) fmt::print("{}\n", smtlink::server::z3_library());
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "smtlink: %s\n", error.what());
    return 1;
  }
}
