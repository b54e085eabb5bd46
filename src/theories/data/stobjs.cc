// A stobj is a list of fields, and an array is a list of cells. Its functions open to NTH and
// UPDATE-NTH, which stay closed and cancel by lemmas, so neither list is ever walked.
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

bool is_within_stobj(const Match& m) {
  return comes_from_stobj(m.builder.world(), m.builder.origin());
}

const std::vector<Rule>& stobj_rules() {
  static const std::vector<Rule> rules = {
      {"NTH-OF-IF", on("(NTH I (IF C A B))"), Use::kRewrite, is_within_stobj},
      {"LEN-OF-IF", on("(LEN (IF C A B))"), Use::kRewrite, is_within_stobj},
      {"TRUE-LISTP-OF-IF", on("(TRUE-LISTP (IF C A B))"), Use::kRewrite, is_within_stobj},
      {"LENGTH-OF-A-LIST", on("(LENGTH X)"), Use::kRewrite, is_within_stobj},
      {"STRINGS-ARE-NOT-LISTS", on("(STRINGP X)"), Use::kAlways, is_within_stobj},
      {"TRUE-LISTP-OF-UPDATE", on("(TRUE-LISTP (UPDATE-NTH J V X))"), Use::kAlways},
      {"LEN-OF-MADE-LIST", on("(LEN (MAKE-LIST-AC N V (QUOTE NIL)))"), Use::kRewrite},
      {"NTH-OF-MADE-LIST", on("(NTH I (MAKE-LIST-AC N V (QUOTE NIL)))"), Use::kRewrite},
      {"LEN-OF-RESIZED-LIST", on("(LEN (RESIZE-LIST X N V))"), Use::kRewrite},
      {"NTH-OF-RESIZED-LIST", on("(NTH I (RESIZE-LIST X N V))"), Use::kRewrite},
      {"UPDATE-WITH-THE-SAME", on("(UPDATE-NTH J V X)"), Use::kIfUndecided, nullptr,
       Effort::kNewTerms, 0},
      {"UPDATES-IN-TURN", on("(UPDATE-NTH I U (UPDATE-NTH J V X))"), Use::kIfUndecided, nullptr,
       Effort::kNewTerms, 0},
  };
  return rules;
}

}  // namespace

bool comes_from_stobj(World& world, const Origin& origin) {
  for (const Nesting* at = origin.nesting.get(); at != nullptr; at = at->outer.get()) {
    if (world.function(at->function).of_stobj) return true;
  }
  return false;
}

TheoryPointer stobjs(const Context& context) {
  context.rules.add(stobj_rules());
  return std::make_unique<Theory>();
}

}  // namespace smtlink::theories
