#include "model/reports/writer.h"

#include <fmt/format.h>

#include <unordered_set>

#include "model/inexact.h"
#include "term/operations.h"
#include "term/pretty.h"
#include "term/primitives.h"
#include "term/terms.h"

namespace smtlink::model {
namespace {

using namespace terms;  // NOLINT(google-build-using-namespace)

constexpr long kFuelForARecord = 100'000;
constexpr int kLargestByte = 255;
constexpr std::size_t kLongestExactNumber = 14;
constexpr std::size_t kLongestShownNumber = 60;
constexpr std::size_t kLongestShownValue = 160;
constexpr std::size_t kLongestCell = 36;
constexpr long kShortestRun = 10;

std::string decimal(const Value& number) { return fmt::format("{:.6g}", number.real().get_d()); }

bool is_long_number(const Value& value) {
  return value.is_rational() && value.real().get_str().size() > kLongestExactNumber;
}

Value quoted_form(const Value& value) {
  const bool is_bare = value.is_symbol()
                           ? value.is_nil() || value == sym<"T">() || value.package() == "KEYWORD"
                           : !value.is_cons();
  return is_bare ? value : term::quote(value);
}

}  // namespace

Writer::Writer(building::World& world, const Terms& terms) : evaluator_(world) {
  Terms texts = terms;
  std::unordered_set<Value> seen;
  for (std::size_t i = 0; i < texts.size(); ++i) {
    term::for_each_call(Value(texts[i]), [&](const Value& each) {
      const Value& head = each.car();
      const bool is_width = head == sym<"SIGNED-BYTE-P">() || head == sym<"UNSIGNED-BYTE-P">();
      has_words_ = has_words_ || is_width || term::is_bitwise(head) || head == sym<"ASH">() ||
                   head == sym<"LOGBITP">();
      if (is_width && each[1][1].is_integer() && term::is_quoted(each[1]) &&
          abs(each[1][1].real()) < term::kLargestNumberBits)
        widths_.insert(each[1][1].to_int());
      if (term::op_of(head) != term::Op::kOther || term::is_primitive(head) ||
          !seen.insert(head).second)
        return;
      const building::Function& function = world.function(head);
      const auto& type = function.data_type;
      if (type && head == type->recogniser && !type->products.empty() && !type->is_option())
        records_.push_back(&*type);
      if (type) texts.push_back(call_of(type->recogniser, {sym<"X">()}));
      if (function.definition != nullptr && !function.predefined &&
          (!type || head == type->recogniser))
        texts.push_back(function.body);
    });
  }
}

std::optional<Value> Writer::record_form(const Value& value) {
  const auto part = [&](const Value& function) {
    return evaluator_.apply(function, {{value}}, kFuelForARecord).value_or(Value());
  };
  for (const building::DataType* type : records_) {
    if (part(type->recogniser).is_nil()) continue;
    for (const auto& each : type->products) {
      if (!type->kind.is_nil() && part(type->kind) != each.kind) continue;
      Terms fields;
      for (const auto& field : each.fields) fields.push_back(part(field.accessor));
      if (contains(fields, value)) continue;
      for (Value& field : fields) field = form(field);
      return call_of(each.constructor, fields);
    }
  }
  return std::nullopt;
}

Value Writer::list_form(const Value& list) {
  Terms pieces;
  Terms forms;
  bool is_plain = true;
  const auto close_piece = [&] {
    if (!forms.empty()) pieces.push_back(call_of(sym<"LIST">(), std::exchange(forms, {})));
  };
  const Value* rest = &list;
  while (rest->is_cons()) {
    const Value& item = rest->car();
    long run = 0;
    for (; rest->is_cons() && rest->car() == item; rest = &rest->cdr()) ++run;
    const Value each = form(item);
    is_plain = is_plain && run < kShortestRun && each == quoted_form(item);
    if (run < kShortestRun) {
      forms.insert(forms.end(), run, each);
      continue;
    }
    close_piece();
    pieces.push_back(
        call<"MAKE-LIST">(Value::integer(run), Value::keyword("INITIAL-ELEMENT"), each));
  }
  close_piece();
  if (is_plain && form(*rest) == quoted_form(*rest)) return term::quote(list);
  if (!rest->is_nil()) pieces.push_back(form(*rest));
  return pieces.size() == 1 ? pieces[0] : call_of(sym<"APPEND">(), pieces);
}

Value Writer::form(const Value& value) {
  const auto is_odd = [](unsigned char c) { return std::isprint(c) == 0; };
  if (value.kind() == Value::Kind::kCharacter && (is_odd(value.text()[0]) || value.text() == " "))
    return call<"CODE-CHAR">(Value::integer(static_cast<unsigned char>(value.text()[0])));
  if (value.is_string() && std::ranges::any_of(value.text(), is_odd)) {
    Terms characters;
    for (const char c : value.text()) characters.push_back(Value::character(c));
    return call<"COERCE">(list_form(Value::list(characters)), term::quote(sym<"STRING">()));
  }
  if (!value.is_cons()) return quoted_form(value);
  if (auto record = record_form(value)) return *record;
  return list_form(value);
}

std::optional<std::string> Writer::exactly(const Value& value, std::size_t longest) {
  // Accessors and constructors are called by the names of their macros.
  const std::function<Value(const Value&)> named = [&](const Value& each) {
    if (!is_call(each)) return each;
    Terms arguments = each.cdr().items();
    for (Value& argument : arguments) argument = named(argument);
    std::string_view name = each.car().text();
    if (name.ends_with("$INLINE")) name.remove_suffix(std::string_view("$INLINE").size());
    return call_of(Value::symbol(name, each.car().package()), arguments);
  };
  std::string text = term::show_value(named(form(value)), longest);
  return text.size() > longest ? std::nullopt : std::optional(std::move(text));
}

std::string Writer::note(const Value& value) const {
  if (!value.is_integer()) return is_long_number(value) ? " (about " + decimal(value) + ")" : "";
  const mpz_class& n = value.real().get_num();
  const auto bits = static_cast<long>(mpz_sizeinbase(mpz_class(n < 0 ? ~n : n).get_mpz_t(), 2)) + 1;
  if (!has_words_ || abs(n) <= kLargestByte || bits > 4 * static_cast<long>(kLongestShownNumber))
    return "";
  if (n > 0) return " (#x" + n.get_str(-16) + ")";
  const auto fitting = widths_.lower_bound(bits);
  const long width = fitting != widths_.end() ? *fitting : (bits + 7) / 8 * 8;
  return fmt::format(" (#x{} in {} bits)", mpz_class(n + (mpz_class(1) << width)).get_str(-16),
                     width);
}

std::string Writer::show(const Value& value) {
  if (const auto range = to_enclosure(value); range && is_inexact(value))
    return "about " + decimal(Value::number(range->sign() == 0 ? 0 : range->middle()));
  if (value.is_rational() && !value.is_integer() &&
      value.real().get_str().size() > kLongestShownNumber)
    return "about " + decimal(value);
  return exactly(value, kLongestShownValue)
             .value_or(term::show_value(form(value), kLongestShownValue)) +
         note(value);
}

std::string Writer::briefly(const Value& value) {
  if (is_long_number(value)) return "~" + decimal(value);
  const Value shown = form(value);
  return term::show_value(term::is_quoted(shown) ? value : shown, kLongestCell);
}

}  // namespace smtlink::model
