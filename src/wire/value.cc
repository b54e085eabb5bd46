#include "wire/value.h"

#include <unordered_map>
#include <utility>

#include "work/meter.h"

namespace smtlink {

struct Value::NumberCell : Cell {
  mpq_class real;
  std::unique_ptr<mpq_class> imaginary;
};

struct Value::TextCell : Cell {
  std::string text;
  std::string package;
};

constinit const Value Value::kNil;

namespace {

std::size_t mix(std::size_t a, std::size_t b) {
  return (a ^ (b + 0x9e3779b97f4a7c15U + (a << 6U) + (a >> 2U))) * 0xff51afd7ed558ccdU;
}

std::size_t hash_of(const mpq_class& q) {
  return mix(mix(mpz_get_ui(q.get_num_mpz_t()), mpz_get_ui(q.get_den_mpz_t())),
             mpz_size(q.get_num_mpz_t()) * 2 + (sgn(q) < 0 ? 1 : 0));
}

const mpq_class& zero() {
  static const mpq_class value;
  return value;
}

}  // namespace

Value Value::symbol(std::string_view name, std::string_view package) {
  if (package.empty() && name == "NIL") return {};
  // Interned, so that comparing symbols compares pointers.
  const work::Uncounted uncounted;
  static std::unordered_map<std::string, Value> table;
  std::string key = std::to_string(package.size());
  key.append(":").append(package).append(name);
  Value& entry = table[key];
  if (entry.is_nil()) {
    entry = Value(std::make_shared<TextCell>(TextCell{
        {Kind::kSymbol, std::hash<std::string>()(key)}, std::string(name), std::string(package)}));
  }
  return entry;
}

Value Value::boolean(bool truth) {
  static const Value t = symbol("T");
  return truth ? t : Value();
}

Value Value::number(mpq_class real) {
  auto cell = std::make_shared<NumberCell>();
  cell->kind = Kind::kRational;
  cell->hash = hash_of(real);
  cell->real.swap(real);
  return Value(std::move(cell));
}

Value Value::integer(std::int64_t n) {
  constexpr std::int64_t kMostShared = 256;
  static const std::vector<Value> shared = [] {
    std::vector<Value> all;
    for (std::int64_t i = -kMostShared; i <= kMostShared; ++i) all.push_back(number(mpq_class(i)));
    return all;
  }();
  return -kMostShared <= n && n <= kMostShared ? shared[n + kMostShared] : number(mpq_class(n));
}

Value Value::number(const mpq_class& real, const mpq_class& imaginary) {
  if (imaginary == 0) return number(real);
  auto cell = std::make_shared<NumberCell>(
      NumberCell{{Kind::kComplex, mix(hash_of(real), hash_of(imaginary))}, real, {}});
  cell->imaginary = std::make_unique<mpq_class>(imaginary);
  return Value(std::move(cell));
}

Value Value::string(std::string text) {
  const std::size_t hash = std::hash<std::string>()(text);
  return Value(std::make_shared<TextCell>(TextCell{{Kind::kString, hash}, std::move(text), {}}));
}

Value Value::character(unsigned char code) {
  return Value(std::make_shared<TextCell>(
      TextCell{{Kind::kCharacter, code}, std::string(1, static_cast<char>(code)), {}}));
}

Value Value::cons(Value car, Value cdr) {
  const std::size_t hash = mix(mix(car.hash(), 1), cdr.hash());
  return Value(std::make_shared<ConsCell>(hash, std::move(car), std::move(cdr)));
}

Value Value::list(std::span<const Value> items, Value tail) {
  for (std::size_t i = items.size(); i-- > 0;) tail = cons(items[i], std::move(tail));
  return tail;
}

Value Value::list(std::initializer_list<Value> items) {
  return list(std::span(items.begin(), items.size()));
}

bool Value::is_keyword(std::string_view name) const {
  return is_symbol() && text() == name && package() == "KEYWORD";
}

const Value& Value::operator[](std::size_t index) const {
  const Value* rest = this;
  for (; index > 0 && rest->is_cons(); --index) rest = &rest->cdr();
  return rest->car();
}

const mpq_class& Value::real() const {
  return is_number() ? static_cast<const NumberCell&>(*cell_).real : zero();
}

const mpq_class& Value::imaginary() const {
  return kind() == Kind::kComplex ? *static_cast<const NumberCell&>(*cell_).imaginary : zero();
}

const std::string& Value::text() const {
  static const std::string nil_name = "NIL";
  static const std::string none;
  if (is_nil()) return nil_name;
  return is_number() || is_cons() ? none : static_cast<const TextCell&>(*cell_).text;
}

const std::string& Value::package() const {
  static const std::string none;
  return cell_ && is_symbol() ? static_cast<const TextCell&>(*cell_).package : none;
}

std::vector<Value> Value::items() const {
  std::vector<Value> result;
  for (const Value* rest = this; rest->is_cons(); rest = &rest->cdr()) {
    result.push_back(rest->car());
  }
  return result;
}

std::size_t Value::length() const {
  std::size_t count = 0;
  for (const Value* rest = this; rest->is_cons(); rest = &rest->cdr()) ++count;
  return count;
}

const Value& Value::property(std::string_view key) const {
  for (const Value* rest = this; rest->is_cons(); rest = &rest->cdr().cdr()) {
    if (rest->car().is_keyword(key)) return rest->cdr().car();
  }
  return kNil;
}

std::int64_t Value::to_int() const {
  if (!is_integer() || !real().get_num().fits_slong_p()) {
    throw FormatError("expected a machine-sized integer");
  }
  return real().get_num().get_si();
}

bool operator==(const Value& a, const Value& b) {
  const Value* left = &a;
  const Value* right = &b;
  for (; left->cell_ != right->cell_; left = &left->cdr(), right = &right->cdr()) {
    if (left->hash() != right->hash() || left->kind() != right->kind()) return false;
    if (left->is_symbol()) return false;
    if (left->is_number()) {
      return left->real() == right->real() && left->imaginary() == right->imaginary();
    }
    if (!left->is_cons()) return left->text() == right->text();
    if (left->car() != right->car()) return false;
  }
  return true;
}

}  // namespace smtlink
