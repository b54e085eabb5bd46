// The theories. Each adds its table of rules, and returns whatever a table cannot express.
#pragma once

#include <memory>

#include "plan/builder.h"
#include "plan/options.h"
#include "plan/rules.h"

namespace smtlink::theories {

struct Context {
  plan::Builder& builder;
  plan::Rules& rules;
  const plan::Options& options;
};

using TheoryPointer = std::unique_ptr<plan::Theory>;

TheoryPointer field(const Context& context);
TheoryPointer powers(const Context& context);
TheoryPointer integers(const Context& context);
TheoryPointer quotients(const Context& context);
TheoryPointer cuts(const Context& context);
TheoryPointer bits(const Context& context);
TheoryPointer data(const Context& context);
TheoryPointer data_types(const Context& context);
TheoryPointer user_rules(const Context& context);
TheoryPointer congruence(const Context& context);
TheoryPointer definitions(const Context& context);

}  // namespace smtlink::theories
