// A book is up to date when the stamp at the end of its log matches the contents of everything
// that it was certified from. Dates decide only for books that some other tool certified.
#include "cli/certify.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <fstream>
#include <map>
#include <mutex>
#include <thread>

#include "cli/bare_calls.h"
#include "cli/book.h"
#include "cli/failure.h"
#include "cli/notes.h"
#include "cli/record.h"
#include "cli/world.h"
#include "server/serve.h"

namespace smtlink::cli {
namespace {

constexpr std::string_view kStampLabel = "\n; smtlink certify stamp ";

std::size_t digest(std::size_t seed, const std::string& text) {
  return std::hash<std::string>()(fmt::format("{} {}", seed, std::hash<std::string>()(text)));
}

std::string acl2_note() {
  return fmt::format("\n; certified by {}\n", fs::canonical(acl2_program()).string());
}

// Keeps other runs of this command from certifying the same book at the same time.
class BookLock {
 public:
  explicit BookLock(const Book& book) : file_(open(book.source.c_str(), O_RDONLY | O_CLOEXEC)) {
    flock(file_, LOCK_EX);
  }
  ~BookLock() { close(file_); }
  BookLock(const BookLock&) = delete;
  BookLock& operator=(const BookLock&) = delete;

 private:
  int file_;
};

struct Job {
  enum class State { kScanning, kWaiting, kRunning, kCertified, kFailed, kBlocked };
  Book book;
  State state = State::kScanning;
  std::vector<Job*> includes;
  std::vector<Job*> suggested;  // By comments. They go first, but may fail.
  bool needed = false;          // It is named, or a book that is needed includes it.
  bool named = false;
  bool counts = false;    // In the progress. Libraries do only if they are asked for.
  bool replays = false;   // It includes the book `replay`, directly or not.
  bool trusts = false;    // Likewise for the trusted clause processor,
  bool has_hint = false;  // and for the hint in any mode.

  // An included book counts by its certificate, which changes just when its contents do.
  [[nodiscard]] std::vector<fs::path> prerequisites() const {
    std::vector<fs::path> files = book.inputs;
    if (std::ranges::count(files, program_path()) > 0) files.emplace_back(server::z3_library());
    if (fs::exists(book.file(".smtlink"))) files.push_back(book.file(".smtlink"));
    for (const Job* included : includes) {
      // So that a stamp holds with and without --community.
      if (book.is_community || !included->book.is_community)
        files.push_back(included->book.file(".cert"));
    }
    for (const Job* other : suggested) {
      if (other->state == State::kCertified && !other->book.is_community)
        files.push_back(other->book.file(".cert"));
    }
    return files;
  }

  void need() {
    if (std::exchange(needed, true)) return;
    for (Job* included : includes) included->need();
  }

  [[nodiscard]] std::size_t fingerprint() const {
    // A certificate names the book that declares a trust tag, so that name cannot change.
    const bool fixed = read_file(book.source).find("(defttag ") != std::string::npos;
    std::size_t result = fixed ? digest(0, name_in_certificates(book.source)) : 0;
    for (const fs::path& file : prerequisites()) result = digest(result, read_file(file));
    return result;
  }

  [[nodiscard]] std::string stamp(std::size_t fingerprint) const {
    return fmt::format("{}2: {:x}\n", kStampLabel,
                       digest(fingerprint, read_file(book.file(".cert"))));
  }

  [[nodiscard]] bool up_to_date() const {
    if (!fs::exists(book.file(".cert"))) return false;
    const std::string log =
        fs::exists(book.file(".cert.out")) ? read_file(book.file(".cert.out")) : "";
    const auto is_older = [&](const fs::path& file) {
      return fs::last_write_time(file) <= fs::last_write_time(book.file(".cert"));
    };
    if (log.find(kStampLabel) == std::string::npos)
      return std::ranges::all_of(prerequisites(), is_older);
    // Another ACL2 can read the certificate, but it needs compiled files of its own.
    if (named && log.find(acl2_note()) == std::string::npos) return false;
    return log.ends_with(stamp(fingerprint())) && std::ranges::all_of(book.raw_sources, is_older);
  }
};

bool run_certify_book(const Book& book, bool insist_on_replay) {
  fs::remove(book.file(".cert"));
  const BareCalls bare_calls(book);
  const auto call_with = [&](std::string_view flags) {
    return fmt::format("(certify-book {} {}\n{})", lisp_string(book.source.stem()), book.flags,
                       flags);
  };
  if (book.expands_first &&
      !run_for_book(book, "(set-write-acl2x '(t) state)" + call_with(":acl2x t")))
    return false;
  const std::string call = call_with(book.expands_first ? ":acl2x t" : bare_calls.flags());
  const char* setting = insist_on_replay ? "(assign smtlink-insist-on-replay t)" : "";
  if (run_for_book(book, book.commands_certify ? "" : setting + call))
    return fs::exists(book.file(".cert"));
  fs::remove(book.file(".cert"));
  return false;
}

class Certifier {
 public:
  explicit Certifier(const CertifyOptions& options) : options_(options) {
    const auto is_own = [](const std::string& name) { return is_own_book(book_source(name)); };
    // Smtlink's books are certified for the present setting only when they are asked for.
    if (std::ranges::none_of(options.books, is_own)) match_projects_to_books();
    if (options.community) community_ = fs::canonical(community_folder());
    for (const std::string& name : books_for_this_logic()) {
      Job& job = add(book_source(name));
      job.named = true;
      job.need();
      if ((options.record && !job.has_hint) || (options.replay && !job.replays)) {
        throw std::runtime_error(
            fmt::format("{} has nothing to {}. Make it (include-book \"replay\" :dir :smtlink).",
                        name, options.record ? "record" : "replay"));
      }
      if (options.replay && job.book.commands_certify)
        refuse_own_certify_book(job.book, "--replay");
      if (options.record) certified_book("record/recorder");
    }
  }

  bool run() {
    const bool makes_own = std::ranges::any_of(
        order_, [](const Job* job) { return job->named && is_own_book(job->book.source); });
    for (Job* job : order_) {
      job->counts =
          job->named || job->book.is_community || makes_own || !is_own_book(job->book.source);
      counted_ += job->counts ? 1 : 0;
    }
    {
      std::vector<std::jthread> threads;
      for (unsigned i = 0; i < options_.jobs; ++i) threads.emplace_back([this] { work(); });
    }
    const auto current =
        static_cast<std::size_t>(std::ranges::count(order_, Job::State::kCertified, &Job::state));
    const auto skipped = std::ranges::count_if(order_, [](const Job* job) {
      return job->needed &&
             (job->state == Job::State::kWaiting || job->state == Job::State::kBlocked);
    });
    list_unchecked_theorems();
    fmt::print("{} certified, {} up to date, {} failed{}\n", certified_, current - certified_,
               failed_, skipped > 0 ? fmt::format(", {} not tried", skipped) : "");
    return failed_ == 0 && skipped == 0;
  }

 private:
  // If none is, they are tried all the same.
  [[nodiscard]] std::vector<std::string> books_for_this_logic() const {
    std::map<fs::path, Book> scanned;
    const ScanInclude scan = [&](const Book::Include& include) -> const Book* {
      const auto [entry, is_new] = scanned.try_emplace(include.source);
      if (is_new && !include.in_comment) entry->second = scan_book(include.source, scan, {});
      return &entry->second;
    };
    std::vector<std::string> fit;
    std::string others;
    for (const std::string& name : options_.books) {
      const Book& book = *scan({book_source(name)});
      const auto has_reals = [] {
        static const bool answer = acl2_has_reals();
        return answer;
      };
      if ((book.needs_reals && !has_reals()) || (book.bars_reals && has_reals())) {
        others += " " + name;
      } else {
        fit.push_back(name);
      }
    }
    if (fit.empty()) return options_.books;
    if (!others.empty())
      fmt::print("Left out, as cert_param asks for the other of ACL2 and ACL2(r):{}\n", others);
    return fit;
  }

  Job& add(const fs::path& source) {
    const auto [entry, is_new] = jobs_.try_emplace(source);
    Job& job = entry->second;
    if (is_new) {
      try {
        job.book = scan_book(
            source, [&](auto& include) { return add_include(job, include); }, community_);
      } catch (const std::runtime_error&) {
        jobs_.erase(entry);
        throw;
      }
      const auto reaches = [&](bool Job::*does, const char* book) {
        return std::ranges::any_of(job.includes, [&](const Job* included) {
          return included->*does || included->book.source == books_directory() / book;
        });
      };
      job.replays = reaches(&Job::replays, "replay.lisp");
      job.trusts = reaches(&Job::trusts, "trust/top.lisp");
      job.has_hint = reaches(&Job::has_hint, "hints/top.lisp");
      job.state = Job::State::kWaiting;
      order_.push_back(&job);
    } else if (job.state == Job::State::kScanning) {
      throw std::runtime_error(shown(source) +
                               " includes itself, directly or through other books.");
    }
    return job;
  }

  const Book* add_include(Job& job, const Book::Include& include) {
    try {
      Job& included = add(include.source);
      (include.in_comment ? job.suggested : job.includes).push_back(&included);
      return &included.book;
    } catch (const std::runtime_error&) {
      if (include.in_comment) return nullptr;
      throw;
    }
  }

  void list_unchecked_theorems() const {
    std::string listing;
    std::string unknown;
    for (const Job* job : order_) {
      const fs::path log = job->book.file(".cert.out");
      if (job->state != Job::State::kCertified) continue;
      if (!fs::exists(log)) {
        if (job->trusts && !is_own_book(job->book.source))
          unknown += fmt::format("  {}\n", shown(job->book.source));
        continue;
      }
      for (const std::string& name : unchecked_theorems(read_file(log))) {
        listing += fmt::format("  {}: {}\n", shown(job->book.source), name);
      }
    }
    if (!listing.empty())
      fmt::print("These have no certificate, and rest on Z3's word:\n{}", listing);
    if (!unknown.empty())
      fmt::print("These have no log, so they may rest on Z3's word. Certify them with -f:\n{}",
                 unknown);
  }

  Job* next_job() {
    if (failed_ > 0 && !options_.keep_going) return nullptr;
    const auto is_over = [](const Job* job) { return job->state > Job::State::kRunning; };
    const auto is_lost = [](const Job* job) { return job->state > Job::State::kCertified; };
    for (Job* job : order_) {
      if (job->state != Job::State::kWaiting) continue;
      if (std::ranges::any_of(job->includes, is_lost)) {
        job->state = Job::State::kBlocked;
      } else if (std::ranges::all_of(job->includes, is_over) &&
                 std::ranges::all_of(job->suggested, is_over)) {
        return job;
      }
    }
    return nullptr;
  }

  void work() {
    std::unique_lock lock(mutex_);
    while (true) {
      changed_.wait(lock, [&] { return next_job() != nullptr || running_ == 0; });
      Job* job = next_job();
      if (job == nullptr) return;
      job->state = Job::State::kRunning;
      ++running_;
      lock.unlock();
      const bool success = attempt(*job);
      lock.lock();
      --running_;
      finished_ += job->counts ? 1 : 0;
      failed_ += success || !job->needed ? 0 : 1;
      job->state = success ? Job::State::kCertified : Job::State::kFailed;
      changed_.notify_all();
    }
  }

  bool attempt(const Job& job) {
    try {
      const BookLock lock(job.book);
      const bool forced = job.named && (options_.force || options_.record || options_.replay);
      return (!forced && job.up_to_date()) || run_job(job);
    } catch (const std::exception& error) {
      report(fmt::format("FAILED {}: {}", shown(job.book.source), error.what()));
      return false;
    }
  }

  bool run_job(const Job& job) {
    const Book& book = job.book;
    const std::string name = shown(book.source);
    const fs::path log = book.file(".cert.out");
    const auto failure = [&] {
      if (!job.needed) {
        report(fmt::format("left out   {}: only a comment needs it, and it fails. See {}", name,
                           shown(log)));
        return false;
      }
      report(fmt::format("FAILED {}\n{}The whole log is {}", name,
                         describe_failure(name, read_file(book.source), read_file(log)),
                         shown(log)));
      return false;
    };
    const auto start = std::chrono::steady_clock::now();
    if (options_.record && (job.replays || job.named)) {
      report("recording  " + name);
      if (!record(book)) return failure();
      if (const std::vector<std::string> stale = stale_theorems(read_file(log)); !stale.empty())
        report(fmt::format("renewed    {}: {}", name, fmt::join(stale, ", ")));
    }
    report("certifying " + name);
    const std::size_t fingerprint = job.fingerprint();
    if (!run_certify_book(book, job.named && options_.replay)) return failure();
    if (const std::string warning(replay_warning(read_file(log))); !warning.empty())
      report(fmt::format("warning    {}: {}", name, warning));
    if (const std::vector<std::string> costly = costly_theorems(read_file(log)); !costly.empty()) {
      report(fmt::format("warning    {}: {} used most of the budget. Raise :timeout.", name,
                         fmt::join(costly, ", ")));
    }
    std::ofstream(log, std::ios::app) << acl2_note() << job.stamp(fingerprint);
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    report(fmt::format("certified  {} in {:.1f} s", name, took.count()));
    const std::lock_guard lock(mutex_);
    ++certified_;
    return true;
  }

  void report(const std::string& text) {
    const std::lock_guard lock(mutex_);
    fmt::print("[{}/{}] {}\n", std::min(finished_ + 1, counted_), counted_, text);
    std::fflush(stdout);
  }

  const CertifyOptions& options_;
  std::map<fs::path, Job> jobs_;
  std::vector<Job*> order_;  // Each book follows those that it includes.
  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t running_ = 0;
  std::size_t counted_ = 0;
  std::size_t finished_ = 0;
  std::size_t certified_ = 0;
  std::size_t failed_ = 0;
  fs::path community_;
};

}  // namespace

bool certify(const CertifyOptions& options) { return Certifier(options).run(); }

}  // namespace smtlink::cli
