// An immutable ACL2 object. Messages, source terms and evaluated results are all Values.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace smtlink {

// A message or object does not have the shape that its reader needs.
struct FormatError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Value {
 public:
  enum class Kind : std::uint8_t { kSymbol, kRational, kComplex, kString, kCharacter, kCons };

  Value() = default;  // NIL

  // An empty package stands for any symbol that the ACL2 package can name without a prefix.
  static Value symbol(std::string_view name, std::string_view package = "");
  static Value keyword(std::string_view name) { return symbol(name, "KEYWORD"); }
  static Value boolean(bool truth);
  static Value number(mpq_class real);
  static Value number(const mpq_class& real, const mpq_class& imaginary);
  static Value integer(std::int64_t n);
  static Value string(std::string text);
  static Value character(unsigned char code);
  static Value cons(Value car, Value cdr);
  static Value list(std::span<const Value> items, Value tail = {});
  static Value list(std::initializer_list<Value> items);

  [[nodiscard]] Kind kind() const;
  [[nodiscard]] bool is_nil() const { return cell_ == nullptr; }
  [[nodiscard]] bool is_symbol() const { return kind() == Kind::kSymbol; }
  [[nodiscard]] bool is_cons() const { return kind() == Kind::kCons; }
  [[nodiscard]] bool is_string() const { return kind() == Kind::kString; }
  [[nodiscard]] bool is_rational() const { return kind() == Kind::kRational; }
  [[nodiscard]] bool is_number() const { return is_rational() || kind() == Kind::kComplex; }
  [[nodiscard]] bool is_integer() const { return is_rational() && real().get_den() == 1; }
  [[nodiscard]] bool is_keyword(std::string_view name) const;

  // As in ACL2, these are total: an atom's car is NIL and a non-number's parts are 0.
  [[nodiscard]] const Value& car() const;
  [[nodiscard]] const Value& cdr() const;
  [[nodiscard]] const Value& operator[](std::size_t index) const;
  [[nodiscard]] const mpq_class& real() const;
  [[nodiscard]] const mpq_class& imaginary() const;
  // A symbol's name, or the text of a string or character.
  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] const std::string& package() const;

  [[nodiscard]] std::vector<Value> items() const;
  [[nodiscard]] std::size_t length() const;
  // What follows the keyword KEY in this property list, or NIL.
  [[nodiscard]] const Value& property(std::string_view key) const;
  // Throws FormatError unless this is an integer that fits.
  [[nodiscard]] std::int64_t to_int() const;

  [[nodiscard]] std::size_t hash() const;
  // The same as ==, and faster, if either is a symbol.
  [[nodiscard]] bool is(const Value& other) const { return cell_ == other.cell_; }
  friend bool operator==(const Value& a, const Value& b);

 private:
  struct Cell;
  struct NumberCell;
  struct TextCell;
  struct ConsCell;
  explicit Value(std::shared_ptr<const Cell> cell) : cell_(std::move(cell)) {}
  static const Value kNil;
  std::shared_ptr<const Cell> cell_;
};

struct Value::Cell {
  Kind kind;
  std::size_t hash;
};

struct Value::ConsCell : Cell {
  Value car;
  mutable Value cdr;

  ConsCell(std::size_t hash, Value head, Value tail)
      : Cell{Kind::kCons, hash}, car(std::move(head)), cdr(std::move(tail)) {}
  // Frees a long list in a loop, where the default would recurse once per item.
  ~ConsCell() {
    Value next = std::move(cdr);
    while (next.is_cons() && next.cell_.use_count() == 1) {
      Value after = std::move(static_cast<const ConsCell&>(*next.cell_).cdr);
      next = std::move(after);
    }
  }
};

inline Value::Kind Value::kind() const { return cell_ ? cell_->kind : Kind::kSymbol; }
inline std::size_t Value::hash() const { return cell_ ? cell_->hash : 0; }

inline const Value& Value::car() const {
  return is_cons() ? static_cast<const ConsCell&>(*cell_).car : kNil;
}

inline const Value& Value::cdr() const {
  return is_cons() ? static_cast<const ConsCell&>(*cell_).cdr : kNil;
}

}  // namespace smtlink

template <>
struct std::hash<smtlink::Value> {
  std::size_t operator()(const smtlink::Value& value) const { return value.hash(); }
};
