// Conses, symbols, strings, characters and lists. The core knows only whether two such objects
// are equal, so each selector and recogniser is a variable that these lemmas constrain.
#include <algorithm>

#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using term::sym;

bool neither_is_atomic(const Match& m) {
  return !m.is("X", ~kernel::kOther) && !m.is("Y", ~kernel::kOther);
}

const std::vector<Rule>& data_rules() {
  constexpr auto kNew = Effort::kNewTerms;
  static const std::vector<Rule> rules = {
      {"CAR-OF-CONS", on("(CAR (CONS A B))"), Use::kRewrite},
      {"CDR-OF-CONS", on("(CDR (CONS A B))"), Use::kRewrite},
      {"CONSP-OF-CONS", on("(CONSP (CONS A B))"), Use::kRewrite},
      {"CAR-OF-IF", on("(CAR (IF C A B))"), Use::kRewrite},
      {"CDR-OF-IF", on("(CDR (IF C A B))"), Use::kRewrite},
      {"CONSP-OF-IF", on("(CONSP (IF C A B))"), Use::kRewrite},
      {"TEST-OF-A-BOOLEAN", on("(IF X (QUOTE T) (QUOTE NIL))"), Use::kRewrite,
       [](const Match& m) { return m.is("X", kernel::kBoolean); }},
      {"LEN-OF-APPEND", on("(LEN (BINARY-APPEND X Y))"), Use::kRewrite},
      {"LEN-OF-UPDATE", on("(LEN (UPDATE-NTH J V X))"), Use::kRewrite},
      {"NTH-OF-UPDATE", on("(NTH I (UPDATE-NTH J V X))"), Use::kRewrite},

      {"CONS-IS-OTHER", on("(CONS A B)"), Use::kType},
      {"CONSP-IS-BOOLEAN", on("(CONSP X)"), Use::kType},
      {"SYMBOLP-IS-BOOLEAN", on("(SYMBOLP X)"), Use::kType},
      {"STRINGP-IS-BOOLEAN", on("(STRINGP X)"), Use::kType},
      {"CHARACTERP-IS-BOOLEAN", on("(CHARACTERP X)"), Use::kType},
      {"TRUE-LISTP-IS-BOOLEAN", on("(TRUE-LISTP X)"), Use::kType},
      {"CONSES-ARE-OTHER", on("(CONSP X)"), Use::kType},
      {"STRINGS-ARE-OTHER", on("(STRINGP X)"), Use::kType},
      {"CHARACTERS-ARE-OTHER", on("(CHARACTERP X)"), Use::kType},
      {"SYMBOLS-ARE-NOT-NUMBERS", on("(SYMBOLP X)"), Use::kType},
      {"BOOLEANS-ARE-SYMBOLS", on("(SYMBOLP X)"), Use::kType},
      {"LISTS-ARE-NOT-NUMBERS", on("(TRUE-LISTP X)"), Use::kType},
      {"LEN-IS-NATURAL", on("(LEN X)"), Use::kType},
      {"CHAR-CODE-IS-A-BYTE", on("(CHAR-CODE X)"), Use::kType},

      {"CAR-OF-ATOM", on("(CAR X)"), Use::kIfUndecided},
      {"CDR-OF-ATOM", on("(CDR X)"), Use::kIfUndecided},
      {"LEN-OF-ATOM", on("(LEN X)"), Use::kIfViolated},
      {"NTH-PAST-THE-END", on("(NTH I X)"), Use::kIfViolated},
      {"ASSOC-FINDS-ITS-KEY", on("(ASSOC-EQUAL K X)"), Use::kIfViolated},
      {"ASSOC-IN-AN-ALIST", on("(ASSOC-EQUAL K X)"), Use::kIfViolated},
      {"CHAR-CODE-IS-INJECTIVE", on("(CHAR-CODE X) (CHAR-CODE Y)"), Use::kIfViolated},
      {"EQUAL-TO-A-CONS", on("(EQUAL X (CONS A B))"), Use::kAlways, nullptr, Effort::kBasic, 0},
      {"EQUAL-TO-A-CONS", on("(EQUAL (CONS A B) X)"), Use::kAlways, nullptr, Effort::kBasic, 0},
      {"EQUAL-TO-A-CONS", on("(CAR X) (CONS A B)"), Use::kIfViolated},
      {"EQUAL-TO-A-CONS", on("(CDR X) (CONS A B)"), Use::kIfViolated},
      {"EQUAL-TO-A-CONS", on("(CONSP X) (CONS A B)"), Use::kIfViolated},
      {"CONSES-ARE-EQUAL", on("(CONS A B) (CONS C D)"), Use::kIfViolated},
      {"CONSES-WITH-EQUAL-PARTS", on("(EQUAL X Y)"), Use::kIfViolated, neither_is_atomic},
      {"CLASSES-ARE-DISJOINT", on("(SYMBOLP X)"), Use::kIfUndecided, nullptr, kNew, 1},
      {"CLASSES-ARE-DISJOINT", on("(STRINGP X)"), Use::kIfUndecided, nullptr, kNew, 1},
      {"CLASSES-ARE-DISJOINT", on("(CHARACTERP X)"), Use::kIfUndecided, nullptr, kNew, 1},
      {"CONSES-WITH-EQUAL-PARTS", on("(EQUAL X Y)"), Use::kIfUndecided, neither_is_atomic,
       Effort::kLastResort, 3},
      {"PARTS-ARE-SMALLER", on("(CONSP X)"), Use::kIfUndecided, nullptr, Effort::kLastResort, 1},
  };
  return rules;
}

class Data : public Theory {
 public:
  [[nodiscard]] bool interprets(const Value& function) const override {
    static const std::unordered_set<Value> functions = {
        sym<"CONS">(),       sym<"CAR">(),
        sym<"CDR">(),        sym<"CONSP">(),
        sym<"SYMBOLP">(),    sym<"STRINGP">(),
        sym<"CHARACTERP">(), term::library_symbol("CONS-COUNT")};
    return functions.contains(function);
  }
};

}  // namespace

TheoryPointer data(const Context& context) {
  context.rules.add(data_rules());
  return std::make_unique<Data>();
}

}  // namespace smtlink::theories
