#include "cli/book.h"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <stdexcept>

#include "cli/source.h"

namespace smtlink::cli {
namespace {

void check_encoding(const fs::path& path, std::string_view text) {
  std::string_view problem;
  if (text.starts_with("\xEF\xBB\xBF")) {
    problem = "starts with a byte-order mark";
  } else if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF") ||
             text.substr(0, 4).find('\0') != std::string_view::npos) {
    problem = "is in UTF-16 or UTF-32";
  } else if (text.find('\r') != std::string_view::npos &&
             text.find('\n') == std::string_view::npos) {
    problem = "ends its lines with carriage returns alone";
  } else {
    return;
  }
  throw std::runtime_error(
      fmt::format("{} {}, which ACL2 cannot read. Save it as UTF-8 with LF or CRLF line ends and "
                  "no byte-order mark.",
                  shown(path), problem));
}

Folders standing_folders() {
  Folders folders = project_folders();
  folders.try_emplace(":smtlink", books_directory());
  return folders;
}

class Scanner {
 public:
  Scanner(Book& book, const ScanInclude& scan_include, const fs::path& community)
      : book_(book), scan_include_(scan_include) {
    book.is_community =
        !community.empty() && book.source.string().starts_with((community / "").string());
    if (!community.empty()) folders_[":system"] = community;
  }

  void scan(const fs::path& path) {
    if (std::ranges::find(book_.inputs, path) != book_.inputs.end()) return;
    book_.inputs.push_back(path);
    const std::string text = read_file(path);
    check_encoding(path, text);
    if (path == book_.commands) read_flags(text);
    read_parameters(text);
    const Source source = read_source(text);
    if (path == book_.source) book_.packages.insert(source.packages.begin(), source.packages.end());
    // In a community book, comments and macros name whole libraries that only its manual needs.
    if (book_.is_community) return scan_events(path, text, source.forms);
    for_each_list(source.forms, [&](const Form& form) { code({path, text, form}); });
    for_each_list(source.block_comments, [&](const Form& form) {
      if (form[0].text == "include-book") include({path, text, form}, true);
      directive({path, text, form});
    });
    for_each_list(source.line_comments, [&](const Form& form) { directive({path, text, form}); });
  }

 private:
  struct Place {
    const fs::path& file;
    std::string_view text;
    const Form& form;
  };

  void scan_events(const fs::path& path, std::string_view text, const std::vector<Form>& forms) {
    for (const Form& form : forms) {
      if (form.kind != Form::Kind::kList || form.quoted || form[0].text == "defmacro") continue;
      code({path, text, form});
      scan_events(path, text, form.items);
    }
  }

  void read_parameters(std::string_view text) {
    for (std::size_t at = 0; (at = text.find("; cert_param", at)) != std::string_view::npos; ++at) {
      const std::string_view line = text.substr(at, text.find('\n', at) - at);
      book_.needs_reals |= line.find("uses-acl2r") != std::string_view::npos;
      book_.expands_first |= book_.is_community && line.find("acl2x") != std::string_view::npos;
      book_.bars_reals |= line.find("non-acl2r") != std::string_view::npos;
    }
  }

  void read_flags(const std::string& text) {
    constexpr std::string_view kLabel = "cert-flags:";
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
      const std::size_t label = line.find(kLabel);
      const std::size_t comment = line.find(';');
      if (comment < label && line.find_first_not_of("; \t", comment) == label &&
          label != std::string::npos) {
        book_.flags = line.substr(label + kLabel.size());
      }
    }
  }

  void code(const Place& at) {
    const std::string& head = at.form[0].text;
    if (head.starts_with("add-include-book-dir") && at.form[2].is_string()) {
      const fs::path folder = at.file.parent_path() / at.form[2].text;
      folders_[at.form[1].text] = folder;
      if (head.ends_with('!')) book_.exported_folders[at.form[1].text] = folder;
    }
    if (!at.form[1].is_string()) return;
    if (head == "in-package" && at.file == book_.source) book_.packages.insert(at.form[1].text);
    if (head == "certify-book" && at.file == book_.commands) book_.commands_certify = true;
    if (head == "include-book") include(at, false);
    if (const fs::path file = head == "ld" ? target(at, "") : ""; !file.empty()) scan(file);
    if (const fs::path file = head == "include-raw" ? target(at, "") : ""; !file.empty()) {
      book_.inputs.push_back(file);
      book_.raw_sources.push_back(file);
    }
    directive(at);
  }

  // These count wherever they are, since they are written for cert.pl and not for ACL2.
  void directive(const Place& at) {
    const std::string& head = at.form[0].text;
    if (head == "depends-rec") include(at, true);
    const fs::path file = head == "depends-on" || head == "loads" ? target(at, "") : "";
    if (file.empty()) return;
    if (head == "loads") return scan(file);
    book_.inputs.push_back(file);
  }

  void include(const Place& at, bool in_comment) {
    const std::string_view after = at.text.substr(std::min(at.form.end, at.text.size()));
    const std::string_view line = after.substr(0, after.find('\n'));
    const bool gives_port = at.file != book_.commands && at.form[0].text == "include-book" &&
                            line.find("no-port") == std::string_view::npos &&
                            line.find("no_port") == std::string_view::npos;
    if (at.form.option(":dir").text == ":system" && !folders_.contains(":system")) {
      if (gives_port && at.form[1].is_string()) note_community(at.form[1].text);
      return;
    }
    const Book::Include include{target(at, ".lisp"), in_comment, gives_port};
    const Book* included = include.source.empty() ? nullptr : scan_include_(include);
    if (included == nullptr) return;
    book_.includes.push_back(include);
    book_.needs_reals |= included->needs_reals && !in_comment;
    book_.bars_reals |= included->bars_reals && !in_comment;
    for (const std::string& name : included->community) note_community(name);
    for (const auto& [name, folder] : included->exported_folders) {
      folders_[name] = book_.exported_folders[name] = folder;
    }
  }

  void note_community(const std::string& name) {
    if (std::ranges::count(book_.community, name) == 0) book_.community.push_back(name);
  }

  // Empty for a file that is missing, or in a folder that only ACL2 knows. ACL2 reports that, if
  // the form is ever evaluated.
  fs::path target(const Place& at, const std::string& extension) {
    const std::string& name = at.form.option(":dir").text;
    if (!name.empty() && !folders_.contains(name)) {
      const Folders standing = standing_folders();
      if (!standing.contains(name)) return {};
      folders_[name] = book_.assumed_folders[name] = standing.at(name);
    }
    const fs::path file =
        (name.empty() ? at.file.parent_path() : folders_[name]) / (at.form[1].text + extension);
    std::error_code too_long;
    return at.form[1].is_string() && fs::is_regular_file(file, too_long) ? fs::canonical(file) : "";
  }

  Book& book_;
  const ScanInclude& scan_include_;
  Folders folders_;
};

}  // namespace

fs::path book_source(const fs::path& name) {
  fs::path source = name;
  if (source.extension() == ".cert") source.replace_extension();
  if (source.extension() != ".lisp") source += ".lisp";
  if (!fs::is_regular_file(source)) {
    throw std::runtime_error(fmt::format("there is no book {}.", source.string()));
  }
  return fs::canonical(source);
}

Book scan_book(const fs::path& source, const ScanInclude& scan_include, const fs::path& community) {
  Book book;
  book.source = source;
  Scanner scanner(book, scan_include, community);
  for (const fs::path& commands : {book.file(".acl2"), source.parent_path() / "cert.acl2"}) {
    if (!fs::exists(commands)) continue;
    book.commands = commands;
    scanner.scan(commands);
    break;
  }
  scanner.scan(source);
  return book;
}

}  // namespace smtlink::cli
