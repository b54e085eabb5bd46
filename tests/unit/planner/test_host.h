// Stands in for ACL2, and answers as books/world/queries.lisp does. It proves nothing.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "building/host.h"

namespace smtlink::planner {

// Reads Lisp in either case, with comments, and with 'X only of a symbol.
Value read_lisp(std::string_view text);

// It starts with some of ACL2's own functions, and with the lemmas of books/theories.
class TestHost : public building::Host {
 public:
  TestHost();

  // DEFUN, DEFSTUB and DEFTHM. A recursion is measured by the first variable in its body. After a
  // theorem's formula, :type CALL or :linear CALL makes it a rule with that trigger.
  void submit(std::string_view events);
  // Forgets the latest theorem.
  void undo();

  // Translated, with only the common macros.
  [[nodiscard]] Value term(std::string_view text) const { return translate(read_lisp(text)); }
  [[nodiscard]] Value literals(std::string_view goal) const;

  Value ask(const Value& query) override;
  void trying(const std::string& /*activity*/) override {}
  [[nodiscard]] const std::vector<Value>& queries() const { return queries_; }

 private:
  enum class Origin : std::uint8_t { kAcl2, kLibrary, kUser };
  struct Event {
    Value form;
    Origin origin = Origin::kUser;
  };

  void submit(const Value& form, Origin origin);
  [[nodiscard]] Value expand(const Value& form) const;
  [[nodiscard]] Value translate(const Value& form) const;
  [[nodiscard]] Value formula(const Value& name) const;
  [[nodiscard]] Value describe_function(const Value& name) const;
  [[nodiscard]] Value rules(const Value& function) const;
  Value news(const Value& stamp);

  std::map<std::string, Event> events_;
  std::vector<Value> theorems_;  // The user's, oldest first.
  std::size_t told_ = 0;         // How many of those the engine has.
  std::vector<Value> queries_;
};

}  // namespace smtlink::planner
