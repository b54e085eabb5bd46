#include "theories/theories.h"

namespace smtlink::theories {

TheoryPointer rule_engine(const Context& context) { return context.rules.shared_from_this(); }

std::vector<TheoryPointer> install(Builder& builder, const Options& options, Reading reading) {
  const work::Uncounted uncounted;  // The tables of rules are made on first use.
  const auto rules = std::make_shared<Rules>(builder);
  const Context context{builder, options, *rules};
  std::vector<TheoryPointer> all;
#define THEORY(name, readers)                                            \
  if (Reading::readers == reading || Reading::readers == Reading::kBoth) \
    builder.add_theory(*all.emplace_back(name(context)));
#include "theories/list.inc"
#undef THEORY
  return all;
}

}  // namespace smtlink::theories
