// Values and terms as a user would write them.
#pragma once

#include <string>
#include <unordered_set>

#include "wire/value.h"

namespace smtlink::term {

struct Package {
  std::string name;
  std::unordered_set<Value> imports;
};
// From now on, symbols are written as they would be in PACKAGE. Null stands for ACL2's own.
void show_in(const Package* package);

constexpr std::size_t kLongestShown = 400;
// Both cut the text short, with "...", past that many characters.
std::string show_value(const Value& value, std::size_t longest = kLongestShown);
std::string show_term(const Value& term, std::size_t longest = kLongestShown);
// With no package.
std::string show_local_name(const Value& symbol);

}  // namespace smtlink::term
