#include "term/pretty.h"

#include <algorithm>
#include <cctype>
#include <unordered_map>
#include <vector>

#include "term/term.h"

namespace smtlink::term {
namespace {

const Package* reader = nullptr;

bool is_accessible(const Value& symbol) {
  if (reader == nullptr) return symbol.package().empty();
  return symbol.package() == reader->name || reader->imports.contains(symbol) ||
         symbol == sym<"...">();
}

std::string escaped(const std::string& text, char delimiter) {
  std::string out(1, delimiter);
  for (const char c : text) {
    if (c == delimiter || c == '\\') out += '\\';
    out += c;
  }
  return out + delimiter;
}

std::string show_name(std::string name) {
  const auto plain = [](unsigned char c) {
    return std::isgraph(c) != 0 && std::islower(c) == 0 &&
           std::string_view("()'\"`,;:|\\#").find(static_cast<char>(c)) == std::string_view::npos;
  };
  const auto digit = [](unsigned char c) { return std::isdigit(c) != 0; };
  if (!std::ranges::all_of(name, plain) || std::ranges::all_of(name, digit)) {
    return escaped(name, '|');
  }
  for (char& c : name) c = static_cast<char>(std::tolower(c));
  return name;
}

std::string show_atom(const Value& value) {
  switch (value.kind()) {
    case Value::Kind::kRational:
      return value.real().get_str();
    case Value::Kind::kComplex:
      return "#c(" + value.real().get_str() + " " + value.imaginary().get_str() + ")";
    case Value::Kind::kString:
      return escaped(value.text(), '"');
    case Value::Kind::kCharacter: {
      const auto code = static_cast<unsigned char>(value.text()[0]);
      return std::isgraph(code) != 0 ? "#\\" + value.text()
                                     : "#.(code-char " + std::to_string(code) + ")";
    }
    default:
      if (value.package() == "KEYWORD") return ":" + show_name(value.text());
      if (is_accessible(value)) return show_name(value.text());
      return show_name(value.package().empty() ? "ACL2" : value.package()) +
             "::" + show_name(value.text());
  }
}

void write(const Value& value, std::string& out, std::size_t longest) {
  if (out.size() > longest) return;
  if (!value.is_cons()) {
    out += show_atom(value);
    return;
  }
  if (is_quoted(value) && value.cdr().is_cons() && value.cdr().cdr().is_nil()) {
    out += '\'';
    return write(value[1], out, longest);
  }
  const Value* rest = &value;
  for (; rest->is_cons() && out.size() <= longest; rest = &rest->cdr()) {
    out += rest == &value ? '(' : ' ';
    write(rest->car(), out, longest);
  }
  if (!rest->is_nil()) {
    out += " . ";
    write(*rest, out, longest);
  }
  out += ')';
}

// (HEAD A B), with B's arguments spliced in if it too is a call of HEAD.
Value associate(const Value& head, const Value& a, const Value& b) {
  return Value::cons(head, Value::cons(a, b.car() == head ? b.cdr() : Value::list({b})));
}

Value macro_name(const Value& function) {
  std::string_view name = function.text();
  for (const std::string_view prefix : {"BINARY-", "UNARY-"}) {
    if (function.package().empty() && name.starts_with(prefix)) name.remove_prefix(prefix.size());
  }
  constexpr std::string_view kInline = "$INLINE";
  if (name.ends_with(kInline)) name.remove_suffix(kInline.size());
  return Value::symbol(name, function.package());
}

Value untranslate(const Value& term, std::size_t& budget) {
  if (is_variable(term)) return term;
  if (is_quoted(term)) {
    const Value& value = term[1];
    const bool bare = value.is_symbol()
                          ? value.is_nil() || value == sym<"T">() || value.package() == "KEYWORD"
                          : !value.is_cons();
    return bare ? value : term;
  }
  if (budget == 0) return sym<"...">();
  --budget;
  if (term.car() == sym<"RETURN-LAST">()) return untranslate(term[3], budget);
  if (term.car() == sym<"THE-CHECK">()) return untranslate(term[3], budget);
  std::vector<Value> args = term.cdr().items();
  for (Value& arg : args) arg = untranslate(arg, budget);
  if (is_lambda_call(term)) {
    std::vector<Value> bindings;
    const std::vector<Value> formals = term.car()[1].items();
    for (std::size_t i = 0; i < formals.size() && i < args.size(); ++i) {
      if (formals[i] != args[i]) bindings.push_back(Value::list({formals[i], args[i]}));
    }
    Value body = untranslate(term.car()[2], budget);
    // This is what THE becomes.
    if (bindings.size() == 1 && body == bindings[0][0]) return bindings[0][1];
    return bindings.empty() ? body : Value::list({sym<"LET">(), Value::list(bindings), body});
  }
  Value call = Value::cons(macro_name(term.car()), Value::list(args));
  switch (op_of(term.car())) {
    case Op::kAdd:
    case Op::kMultiply:
      return associate(call[0], call[1], call[2]);
    case Op::kNot:
      return call[1].car() == sym<"<">() ? Value::list({sym<"<=">(), call[1][2], call[1][1]})
                                         : call;
    case Op::kIf:
      if (call[3].is_nil()) return associate(sym<"AND">(), call[1], call[2]);
      return call[1] == call[2] ? associate(sym<"OR">(), call[1], call[3]) : call;
    default:
      return call;
  }
}

}  // namespace

void show_in(const Package* package) { reader = package; }

std::string show_value(const Value& value, std::size_t longest) {
  std::string out;
  write(value, out, longest);
  if (out.size() > longest) out.replace(longest, std::string::npos, 3, '.');
  return out;
}

std::string show_local_name(const Value& symbol) { return show_name(symbol.text()); }

std::string show_term(const Value& term, std::size_t longest) {
  std::size_t budget = longest;
  return show_value(untranslate(term, budget), longest);
}

}  // namespace smtlink::term
