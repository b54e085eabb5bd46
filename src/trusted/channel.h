// Lines of text to and from another process.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace smtlink::trusted {

struct Channel {
  int input = 0;
  int output = 1;
  std::string received{};
  std::string unsent{};
  std::size_t scanned = 0;  // No line ends before this point of `received`.

  // Whatever a non-blocking output will not take stays in `unsent`, for flush.
  void send(std::string_view line);
  void flush();
  // Reads once. False at the end of the input.
  bool fill();
  // A whole line that has already been read, if there is one.
  std::optional<std::string> take_line();
  // Waits for a whole line. Nothing at the end of the input.
  std::optional<std::string> read_line();
};

// Removes and returns what precedes the first SEPARATOR, or all of TEXT.
std::string take_word(std::string_view& text, char separator = ' ');

}  // namespace smtlink::trusted
