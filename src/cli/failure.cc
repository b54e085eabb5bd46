#include "cli/failure.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <sstream>
#include <vector>

#include "cli/source.h"

namespace smtlink::cli {
namespace {

constexpr std::size_t kLogLines = 45;
constexpr std::size_t kMostLogLines = 200;
constexpr std::size_t kFormLines = 15;

std::vector<std::string> lines_of(std::string_view text) {
  std::vector<std::string> lines;
  std::istringstream stream{std::string(text)};
  for (std::string line; std::getline(stream, line);) {
    if (line.ends_with('\r')) line.pop_back();
    lines.push_back(line);
  }
  return lines;
}

// Words in lower case, without packages or parentheses.
std::vector<std::string> words_of(std::string text) {
  for (char& c : text) {
    c = c == '(' || c == ')' ? ' ' : static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  }
  std::vector<std::string> words;
  std::istringstream stream(text);
  for (std::string word; stream >> word;) words.push_back(word.substr(word.rfind(':') + 1));
  return words;
}

// The last "ACL2 Error in ( DEFTHM NAME ...)" gives NAME.
std::string failing_name(std::string_view log) {
  for (std::size_t at = log.rfind("ACL2 Error"); at != std::string_view::npos && at > 0;
       at = log.rfind("ACL2 Error", at - 1)) {
    const std::vector<std::string> words = words_of(std::string(log.substr(at, 200)));
    const auto in = std::ranges::find(words, "in");
    if (words.end() - in > 2 && in[1].starts_with("def")) return in[2];
  }
  return "";
}

std::vector<const Form*> definers_of(const std::string& name, const Source& source) {
  std::vector<const Form*> found;
  for_each_list(source.forms, [&](const Form& form) {
    if (form[0].text.starts_with("def") && form[1].text == name) found.push_back(&form);
  });
  return found;
}

// Local events may share a name. ACL2 echoes each form after a prompt, and sums up each attempt.
const Form* likeliest(const std::string& name, std::string_view text, const Source& source,
                      std::string_view log) {
  const std::vector<const Form*> definers = definers_of(name, source);
  const std::vector<std::string> said = words_of(std::string(log));
  std::size_t attempts = 0;
  auto echo = said.end();
  for (auto word = said.begin(); word + 2 < said.end(); ++word) {
    if (!word[1].starts_with("def") || word[2] != name) continue;
    // The colon of "Form:" leaves an empty word.
    if (word->empty()) ++attempts;
    if (word + 3 < said.end() && word[3] != "...") echo = word + 1;
  }
  const Form* best = nullptr;
  std::pair<std::ptrdiff_t, bool> best_fit{-1, false};
  for (std::size_t i = 0; i < definers.size(); ++i) {
    const Form& form = *definers[i];
    const auto written = words_of(std::string(text.substr(form.begin, form.end - form.begin)));
    const auto agreed = std::mismatch(written.begin(), written.end(), echo, said.end()).first;
    const std::pair fit{agreed - written.begin(), i + 1 == attempts};
    if (fit > best_fit) std::tie(best, best_fit) = std::pair(&form, fit);
  }
  return best;
}

std::string failing_form(std::string_view file, std::string_view text, std::string_view log) {
  const Source source = read_source(text);
  const std::string name = failing_name(log);
  const Form* form = name.empty() ? nullptr : likeliest(name, text, source, log);
  if (form == nullptr) return "";
  const std::vector<std::string> lines = lines_of(text.substr(0, text.find('\n', form->end)));
  const auto first =
      static_cast<std::size_t>(std::ranges::count(text.substr(0, form->begin), '\n'));
  std::string result = fmt::format("{}:{}: this form failed:\n", file, first + 1);
  for (std::size_t i = first; i < std::min(lines.size(), first + kFormLines); ++i) {
    result += fmt::format("    {}\n", lines[i]);
  }
  return result;
}

// The end of the log, and all of Smtlink's last message if that is about the same failure.
std::size_t first_line_shown(const std::vector<std::string>& lines) {
  const std::size_t usual = lines.size() - std::min(lines.size(), kLogLines);
  for (std::size_t i = lines.size(); i-- > 0 && lines.size() - i < kMostLogLines;) {
    if (lines[i].starts_with("Counterexample:") || lines[i].starts_with("The goal may be false"))
      return std::min(i, usual);
  }
  return usual;
}

}  // namespace

std::string describe_failure(std::string_view name, std::string_view source, std::string_view log) {
  // What follows the last form's failure is only certify-book's own summary.
  const std::size_t summary = log.rfind("Summary\nForm:  (CERTIFY-BOOK");
  std::vector<std::string> lines = lines_of(log.substr(0, summary));
  std::erase_if(lines, [](const std::string& line) { return line.empty(); });
  std::string result;
  for (std::size_t i = first_line_shown(lines); i < lines.size(); ++i) {
    result += fmt::format("  | {}\n", lines[i]);
  }
  return result + failing_form(name, source, log);
}

}  // namespace smtlink::cli
