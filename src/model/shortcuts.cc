#include "model/shortcuts.h"

#include <unordered_map>

#include "term/term.h"

namespace smtlink::model {
namespace {

using Arguments = std::span<const Value>;
using Shortcut = Value (*)(Arguments, long&);

bool is_natural(const Value& x) { return x.is_integer() && x.real() >= 0; }

Value is_atom(Arguments a, long& /*steps*/) { return Value::boolean(!a[0].is_cons()); }
Value are_equal(Arguments a, long& /*steps*/) { return Value::boolean(a[0] == a[1]); }

Value element(Arguments a, long& steps) {
  const Value* rest = &a[1];
  for (long i = 0; a[0].is_integer() && a[0].real() > i && rest->is_cons(); ++i, ++steps)
    rest = &rest->cdr();
  return rest->car();
}

Value length(Arguments a, long& steps) {
  const auto count = static_cast<long>(a[0].length());
  steps += count;
  return Value::integer(count);
}

const std::unordered_map<Value, Shortcut>& shortcuts() {
  using term::sym;
  static const std::unordered_map<Value, Shortcut> table = {
      {sym<"ATOM">(), is_atom},
      {sym<"ENDP">(), is_atom},
      {sym<"EQ">(), are_equal},
      {sym<"EQL">(), are_equal},
      {sym<"=">(), are_equal},
      {sym<"NTH">(), element},
      {sym<"MV-NTH">(), element},
      {sym<"LEN">(), length},
      {sym<"NATP">(), [](Arguments a, long&) { return Value::boolean(is_natural(a[0])); }},
      {sym<"ZP">(),
       [](Arguments a, long&) { return Value::boolean(!a[0].is_integer() || a[0].real() <= 0); }},
      {sym<"NFIX">(),
       [](Arguments a, long&) { return is_natural(a[0]) ? a[0] : Value::integer(0); }},
  };
  return table;
}

}  // namespace

std::optional<Value> apply_shortcut(const Value& function, Arguments args, long& steps) {
  const auto found = shortcuts().find(function);
  return found == shortcuts().end() ? std::nullopt : std::optional(found->second(args, steps));
}

}  // namespace smtlink::model
