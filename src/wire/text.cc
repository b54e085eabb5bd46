#include "wire/text.h"

#include <fmt/format.h>

#include <utility>
#include <vector>

#include "work/meter.h"

namespace smtlink::wire {
namespace {

constexpr std::string_view kHexDigits = "0123456789ABCDEF";

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_printable(char c) { return c >= ' ' && c <= '~'; }

bool is_plain_in_string(char c) { return is_printable(c) && c != '%' && c != '"'; }

bool is_plain_in_name(char c) {
  return is_plain_in_string(c) && std::string_view(" ():#.").find(c) == std::string_view::npos;
}

bool starts_like_number(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && is_digit(text.front());
}

class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) {}

  Value whole() {
    Value result = value(0);
    skip_spaces();
    if (at_ != text_.size()) fail("text follows the value");
    return result;
  }

 private:
  [[noreturn]] void fail(std::string_view why) const {
    throw FormatError(fmt::format("malformed message at byte {}: {}", at_, why));
  }

  [[nodiscard]] char peek() const { return at_ < text_.size() ? text_[at_] : '\0'; }

  bool take(std::string_view token) {
    if (!text_.substr(at_).starts_with(token)) return false;
    at_ += token.size();
    return true;
  }

  void expect(std::string_view token) {
    if (!take(token)) fail(fmt::format("expected '{}'", token));
  }

  void skip_spaces() {
    while (peek() == ' ') ++at_;
  }

  Value value(std::size_t depth) {
    skip_spaces();
    if (take("(")) return list(depth + 1);
    Value result = atom();
    if (at_ < text_.size() && peek() != ' ' && peek() != ')' && peek() != '(') {
      fail("unexpected character");
    }
    return result;
  }

  Value list(std::size_t depth) {
    if (depth > kMaxNesting) fail(fmt::format("it nests more than {} deep", kMaxNesting));
    std::vector<Value> items;
    for (skip_spaces(); !take(")"); skip_spaces()) {
      if (!items.empty() && take(".")) {
        Value tail = value(depth);
        skip_spaces();
        expect(")");
        return Value::list(items, std::move(tail));
      }
      items.push_back(value(depth));
    }
    return Value::list(items);
  }

  Value atom() {
    if (starts_like_number(text_.substr(at_))) return Value::number(rational());
    if (take("#C(")) return complex();
    if (take("#")) return Value::character(hex_byte());
    if (take(":")) return Value::keyword(name());
    if (take("\"")) {
      std::string text = unescaped(is_plain_in_string);
      expect("\"");
      return Value::string(std::move(text));
    }
    const std::string first = name();
    return take("::") ? Value::symbol(name(), first) : Value::symbol(first);
  }

  Value complex() {
    const mpq_class real = rational();
    expect(" ");
    const mpq_class imaginary = rational();
    expect(")");
    return Value::number(real, imaginary);
  }

  mpq_class rational() {
    const bool negative = take("-");
    mpq_class result;
    result.get_num() = natural();
    if (take("/")) {
      result.get_den() = natural();
      if (result.get_den() == 0) fail("a denominator is zero");
      result.canonicalize();
    }
    if (negative) result = -result;
    return result;
  }

  mpz_class natural() {
    const std::size_t start = at_;
    while (is_digit(peek())) ++at_;
    if (at_ == start) fail("expected a digit");
    return mpz_class(std::string(text_.substr(start, at_ - start)), 10);
  }

  unsigned char hex_byte() {
    std::size_t code = 0;
    for (int i = 0; i < 2; ++i, ++at_) {
      const char c = peek();
      const std::size_t digit =
          kHexDigits.find(c >= 'a' && c <= 'f' ? static_cast<char>(c - 32) : c);
      if (digit == std::string_view::npos) fail("expected a hexadecimal digit");
      code = code * 16 + digit;
    }
    return static_cast<unsigned char>(code);
  }

  std::string name() {
    if (take("%-")) return "";
    std::string result = unescaped(is_plain_in_name);
    if (result.empty()) fail("expected a value");
    return result;
  }

  std::string unescaped(bool (*is_plain)(char)) {
    std::string result;
    while (true) {
      if (is_plain(peek())) {
        result += text_[at_++];
      } else if (take("%")) {
        result += static_cast<char>(hex_byte());
      } else {
        return result;
      }
    }
  }

  std::string_view text_;
  std::size_t at_ = 0;
};

void print_byte(char prefix, char c, std::string& out) {
  const auto code = static_cast<unsigned char>(c);
  out += {prefix, kHexDigits[code / 16], kHexDigits[code % 16]};
}

void print_escaped(std::string_view text, bool (*is_plain)(char), std::string& out) {
  for (const char c : text) {
    if (is_plain(c)) {
      out += c;
    } else {
      print_byte('%', c, out);
    }
  }
}

void print_name(std::string_view name, std::string& out) {
  if (name.empty()) out += "%-";
  if (starts_like_number(name)) {
    print_byte('%', name.front(), out);
    name.remove_prefix(1);
  }
  print_escaped(name, is_plain_in_name, out);
}

void print_symbol(const Value& symbol, std::string& out) {
  if (symbol.package() == "KEYWORD") {
    out += ':';
  } else if (!symbol.package().empty()) {
    print_name(symbol.package(), out);
    out += "::";
  }
  print_name(symbol.text(), out);
}

void print_value(const Value& value, std::string& out) {
  switch (value.kind()) {
    case Value::Kind::kSymbol:
      print_symbol(value, out);
      break;
    case Value::Kind::kRational:
      out += value.real().get_str();
      break;
    case Value::Kind::kComplex:
      out += "#C(" + value.real().get_str() + " " + value.imaginary().get_str() + ")";
      break;
    case Value::Kind::kCharacter:
      print_byte('#', value.text().front(), out);
      break;
    case Value::Kind::kString:
      out += '"';
      print_escaped(value.text(), is_plain_in_string, out);
      out += '"';
      break;
    case Value::Kind::kCons: {
      const Value* rest = &value;
      for (; rest->is_cons(); rest = &rest->cdr()) {
        out += rest == &value ? '(' : ' ';
        print_value(rest->car(), out);
      }
      if (!rest->is_nil()) {
        out += " . ";
        print_value(*rest, out);
      }
      out += ')';
    }
  }
}

}  // namespace

Value parse(std::string_view text) {
  const work::Uncounted uncounted;  // Tables of terms are read on first use.
  return Parser(text).whole();
}

std::string print(const Value& value) {
  std::string out;
  print_value(value, out);
  return out;
}

std::size_t printed_length(const Value& value, std::size_t most) {
  if (value.is_number()) {
    return mpz_sizeinbase(value.real().get_num_mpz_t(), 10) +
           mpz_sizeinbase(value.real().get_den_mpz_t(), 10) - 1;
  }
  if (!value.is_cons()) return value.text().size();
  std::size_t length = 1;
  const Value* rest = &value;
  for (; rest->is_cons() && length <= most; rest = &rest->cdr())
    length += 1 + printed_length(rest->car(), most - length);
  return rest->is_cons() || rest->is_nil() ? length : length + printed_length(*rest, most);
}

}  // namespace smtlink::wire
