#include "trusted/channel.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>

namespace smtlink::trusted {

void Channel::send(std::string_view line) {
  const auto start = static_cast<std::ptrdiff_t>(unsent.size());
  unsent += line;
  std::replace(unsent.begin() + start, unsent.end(), '\n', ' ');
  unsent += '\n';
  flush();
}

void Channel::flush() {
  while (!unsent.empty()) {
    const ssize_t count = write(output, unsent.data(), unsent.size());
    if (count < 0 && errno == EAGAIN) return;
    if (count >= 0 || errno != EINTR) unsent.erase(0, count < 0 ? unsent.size() : count);
  }
}

bool Channel::fill() {
  std::array<char, 65536> buffer;
  const ssize_t count = read(input, buffer.data(), buffer.size());
  if (count > 0) received.append(buffer.data(), count);
  return count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR));
}

std::optional<std::string> Channel::take_line() {
  const std::size_t end = received.find('\n', scanned);
  scanned = end == std::string::npos ? received.size() : 0;
  if (end == std::string::npos) return std::nullopt;
  std::string line = received.substr(0, end);
  received.erase(0, end + 1);
  return line;
}

std::optional<std::string> Channel::read_line() {
  std::optional<std::string> line = take_line();
  while (!line && fill()) line = take_line();
  return line;
}

std::string take_word(std::string_view& text, char separator) {
  std::string word(text.substr(0, text.find(separator)));
  text.remove_prefix(std::min(text.size(), word.size() + 1));
  return word;
}

}  // namespace smtlink::trusted
