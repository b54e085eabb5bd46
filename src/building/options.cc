#include "building/options.h"

#include <algorithm>

#include "building/limits.h"

namespace smtlink::building {
namespace {

std::optional<int> read_level(const Value& value) {
  if (!value.is_integer()) return std::nullopt;
  return static_cast<int>(std::clamp<double>(value.real().get_d(), 0, kDeepestUnrolling));
}

}  // namespace

void append_opening(Opening opening, std::vector<Value>& hint) {
  if (opening == Opening::kAtOnce) return;
  hint.insert(hint.end(), {Value::keyword("OPEN"),
                           Value::keyword(opening == Opening::kLast ? "LAST" : "LATE")});
}

Options Options::read(const Value& properties, Work budget) {
  Options options;
  options.checked = !properties.property("CHECKED").is_nil();
  options.custom = !properties.property("SOLVER").is_nil();
  options.explain = !properties.property("EXPLAIN").is_nil();
  options.profile = !properties.property("PROFILE").is_nil();
  options.budget = budget;
  if (const Value& name = properties.property("EVENT"); name.is_string())
    options.event = name.text();
  options.depth = read_level(properties.property("DEPTH"));
  for (const Value& entry : properties.property("FUNCTIONS").items()) {
    options.functions.try_emplace(
        entry[0], FunctionOption{read_level(entry[1]), entry[2].items(), entry[3], entry[4]});
  }
  options.claims = properties.property("CLAIMS").items();
  options.opaque = properties.property("OPAQUE").items();
  options.lemmas = properties.property("LEMMAS").items();
  options.induction = !properties.property("INDUCTION").is_nil();
  options.search = !properties.property("SEARCH").is_keyword("OFF");
  options.invariant = properties.property("INVARIANT");
  options.auxiliary = properties.property("AUXILIARY").items();
  options.tried = properties.property("TRY").items();
  if (const Value& when = properties.property("OPEN"); !when.is_nil()) {
    options.opening = when.is_keyword("LAST") ? Opening::kLast : Opening::kLate;
  }
  options.unaided = !properties.property("UNAIDED").is_nil();
  options.definitions = properties.property("DEFINITIONS");
  options.quiet = !properties.property("QUIET").is_nil();
  if (const Value& count = properties.property("HYPOTHESIS-COUNT"); count.is_integer())
    options.hypothesis_count = count.to_int();
  if (const Value& file = properties.property("PICTURE"); file.is_string())
    options.picture = file.text();
  if (const Value& file = properties.property("SMTLIB"); file.is_string()) {
    options.smtlib = file.text();
  }
  return options;
}

}  // namespace smtlink::building
