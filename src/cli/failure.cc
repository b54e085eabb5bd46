#include "cli/failure.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <sstream>
#include <vector>

namespace smtlink::cli {
namespace {

constexpr std::size_t kLogLines = 45;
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

std::string failing_form(std::string_view file, std::string_view source, const std::string& name) {
  const std::vector<std::string> lines = lines_of(source);
  for (std::size_t start = 0; start < lines.size(); ++start) {
    const std::vector<std::string> words = words_of(lines[start]);
    const auto definer = std::ranges::adjacent_find(
        words, [&](const auto& a, const auto& b) { return a.starts_with("def") && b == name; });
    if (definer == words.end()) continue;
    std::string result = fmt::format("{}:{}: this form failed:\n", file, start + 1);
    std::ptrdiff_t depth = 0;
    for (std::size_t i = start; i < std::min(lines.size(), start + kFormLines); ++i) {
      result += fmt::format("    {}\n", lines[i]);
      depth += std::ranges::count(lines[i], '(') - std::ranges::count(lines[i], ')');
      if (depth <= 0) break;
    }
    return result;
  }
  return "";
}

}  // namespace

std::string describe_failure(std::string_view name, std::string_view source, std::string_view log) {
  // What follows the last form's failure is only certify-book's own summary.
  const std::size_t summary = log.rfind("Summary\nForm:  (CERTIFY-BOOK");
  std::vector<std::string> lines = lines_of(log.substr(0, summary));
  std::erase_if(lines, [](const std::string& line) { return line.empty(); });
  std::string result;
  for (std::size_t i = lines.size() - std::min(lines.size(), kLogLines); i < lines.size(); ++i) {
    result += fmt::format("  | {}\n", lines[i]);
  }
  return result + failing_form(name, source, failing_name(log));
}

}  // namespace smtlink::cli
