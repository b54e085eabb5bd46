// Values as a user would write them.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "model/evaluator.h"

namespace smtlink::model {

class Writer {
 public:
  // It learns the records and the widths of words from TERMS and their functions.
  Writer(building::World& world, const std::vector<Value>& terms);

  // A form that evaluates to the value, with the records' constructors, and short for long runs.
  Value form(const Value& value);
  // That form, or nothing if it is longer than LONGEST.
  std::optional<std::string> exactly(const Value& value, std::size_t longest);
  // What follows a number: its bits in two's complement, or its size in decimals.
  [[nodiscard]] std::string note(const Value& value) const;
  // For a line of a report. It may be rounded or cut short.
  std::string show(const Value& value);
  // Likewise, for a cell of a table.
  std::string briefly(const Value& value);

 private:
  std::optional<Value> record_form(const Value& value);
  Value list_form(const Value& list);

  Evaluator evaluator_;
  std::vector<const building::DataType*> records_;
  std::set<long> widths_;
  bool has_words_ = false;
};

}  // namespace smtlink::model
