#include "cli/world.h"

#include <fmt/format.h>

#include <list>
#include <stdexcept>

namespace smtlink::cli {
namespace {

// GCL pastes file names into the command line of its C compiler as they are, apart from `$`.
// GCL 2.7 pastes the working folder there too, for debugging.
constexpr std::string_view kQuoteFileNamesForGcl = R"lisp(:q
#+gcl (let ((plain (symbol-function 'compiler::compiler-command)))
  (flet ((quoted (file)
           (format nil "\"~{~:[~;\\~]~A~}\""
                   (loop for c across (namestring file) collect (find c "\"`\\") collect c))))
    (setf (symbol-function 'compiler::compiler-command)
          (lambda (source object) (funcall plain (quoted source) (quoted object))))))
#+gcl (when (and (boundp 'si::*cc*) (search "<CWD>" (symbol-value 'si::*cc*)))
  (set 'si::*cc* (compiler::mysub (symbol-value 'si::*cc*) "<CWD>" ".")))
(lp)
)lisp";

// On GCL, certify-book collects all garbage after announcing its third step. That is a third of the
// time of a small book, and Smtlink's own are all small.
constexpr std::string_view kSkipCollectionOnGcl = R"lisp(:q
#+gcl (let ((collect #'si::gbc) (announce #'print-certify-book-step-3) (skip nil))
  (setf (symbol-function 'print-certify-book-step-3)
        (lambda (&rest arguments) (setq skip t) (apply announce arguments))
        (symbol-function 'si::gbc) (lambda (kind) (or (shiftf skip nil) (funcall collect kind)))))
(lp)
)lisp";

std::string load(const fs::path& file) {
  return fmt::format("(ld {} :ld-error-action :error)", lisp_string(file));
}

// ACL2 8.6 and later know the folders of ACL2_PROJECTS by themselves.
std::string define_folders(const Folders& folders) {
  std::string script;
  for (const auto& [name, folder] : folders) {
    script += fmt::format(
        "(if (include-book-dir {0} state) (value nil)\n"
        "  (ld '((add-include-book-dir {0} {1})) :ld-error-action :error))\n",
        name, lisp_string(folder));
  }
  return script;
}

std::string ask_acl2(std::string_view form) {
  const ScratchFile log;
  const ScratchFile answer;
  run_acl2({fmt::format("(mv-let (channel state) (open-output-channel {} :character state)\n"
                        "  (pprogn (princ$ {} channel state)\n"
                        "          (close-output-channel channel state)))\n(good-bye 0)\n",
                        lisp_string(answer.path()), form),
            ".",
            log.path(),
            {{"ACL2_CUSTOMIZATION", "NONE"}}});
  return read_file(answer.path());
}

// A certificate starts with the commands that its .port file would hold. Each object in it begins a
// line, and with #Z if it is serialised.
std::string portcullis_of(const fs::path& certificate) {
  const std::string text = fs::exists(certificate) ? read_file(certificate) : "";
  const std::size_t first = text.find("BEGIN-PORTCULLIS-CMDS");
  const std::size_t last = text.find("END-PORTCULLIS-CMDS");
  if (last == std::string::npos || last < first) return "";
  const std::string_view boundary = text.starts_with("\n#Z") ? "\n#Z" : "\n";
  const std::size_t begin = text.find(boundary, first);
  return text.substr(begin, text.rfind(boundary, last) - begin);
}

// Debian has no .port files. Their stand-ins are loaded only while a package is missing.
std::string load_community_ports(const Book& book, std::list<ScratchFile>& ports) {
  std::string packages;
  for (const std::string& name : book.packages) packages += lisp_string(name);
  std::string script;
  for (const std::string& name : book.community) {
    static const fs::path folder = community_folder();
    fs::path port = folder / (name + ".port");
    if (!fs::exists(port)) {
      const std::string commands = portcullis_of(folder / (name + ".cert"));
      if (commands.empty()) continue;
      port = ports
                 .emplace_back(fmt::format("(set-cbd {}){}\n", lisp_string(port.parent_path() / ""),
                                           commands))
                 .path();
    }
    script += fmt::format(
        "(if (subsetp-equal '({}) (strip-non-hidden-package-names (known-package-alist state)))\n"
        "  (value nil) {})\n",
        packages, load(port));
  }
  return script;
}

}  // namespace

fs::path community_folder() { return ask_acl2("(include-book-dir :system state)"); }

bool acl2_has_reals() { return ask_acl2("(@ acl2-version)").find("(r)") != std::string::npos; }

bool acl2_has_projects() {
  return ask_acl2("(function-symbolp 'project-dir-alist (w state))") == "T";
}

void refuse_own_certify_book(const Book& book, std::string_view option) {
  throw std::runtime_error(
      fmt::format("{} calls certify-book, which {} must do itself. Replace the call with a `; "
                  "cert-flags:` line.",
                  shown(book.commands), option));
}

bool run_for_book(const Book& book, const std::string& forms) {
  std::string script;
  if (book.source.string().find_first_of(" \t\"'$`<>()&;|") != std::string::npos) {
    script = kQuoteFileNamesForGcl;
  }
  const bool own = is_own_book(book.source);
  if (own) script += kSkipCollectionOnGcl;
  // With checksums in place of dates, a certificate survives a copy or a checkout.
  script += "(set-ld-error-action '(:exit 1) state)\n(assign book-hash-alistp nil)\n";
  script += define_folders(book.assumed_folders);
  if (!book.commands.empty()) script += load(book.commands.filename()) + "\n";
  // Flags that count the commands leave room for no more, and our own books need none.
  const bool any_commands = book.flags.find('?') == book.flags.find_first_not_of(" \t");
  std::list<ScratchFile> ports;
  if (any_commands && !book.commands_certify && !own) {
    for (const Book::Include& include : book.includes) {
      const fs::path port = fs::path(include.source).replace_extension(".port");
      if (include.gives_port && fs::exists(port)) script += load(port) + "\n";
    }
    script += load_community_ports(book, ports);
  }
  return run_acl2({script + forms + "\n(good-bye 0)\n",
                   book.source.parent_path(),
                   book.file(".cert.out"),
                   {{"ACL2_CUSTOMIZATION", "NONE"}}});
}

}  // namespace smtlink::cli
