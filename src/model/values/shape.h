// What some conditions say of one value, read off the definitions of their recognizers. A shape
// allows more than the conditions do, so each value that is made from it must still be tested.
#pragma once

#include <deque>
#include <unordered_map>

#include "building/world.h"
#include "term/terms.h"

namespace smtlink::model {

using terms::Terms;

// The variable that a shape's terms use for the value.
const Value& subject();

using Classes = unsigned;
namespace classes {
constexpr Classes kInteger = 1, kRatio = 2, kComplex = 4, kNil = 8, kT = 16, kSymbol = 32,
                  kString = 64, kCharacter = 128, kCons = 256, kAll = 511;
constexpr Classes kRational = kInteger | kRatio;
Classes of(const Value& value);
}  // namespace classes

// A term in the subject that must not be negative, or if STRICT must be positive.
struct Limit {
  Value slack;
  bool strict = false;
};

struct Shape;

// One of the ways to meet the conditions. Its terms may mention the goal's other variables.
struct Form {
  Classes classes = classes::kAll;
  Terms guards;  // They do not mention the subject.
  std::vector<Limit> limits;
  std::vector<Limit> length_limits;  // Here the subject stands for the length.
  std::optional<Value> choices;      // A term for the list of all its values.
  const building::DataType::Product* product = nullptr;
  // The conditions on its car and cdr, or on the product's fields.
  std::vector<Terms> parts = std::vector<Terms>(2);
  mutable std::vector<const Shape*> part_shapes;
};

struct Shape {
  std::vector<Form> forms;
};

class Shapes {
 public:
  explicit Shapes(building::World& world) : world_(world) {}

  const Shape& of(const Terms& conditions);
  // That of a variable, by those of the goal's CONDITIONS that mention it.
  const Shape& of_variable(const Value& variable, const Terms& conditions);
  // A part's shape is derived when it is first wanted, so recursion needs no care.
  const Shape& part(const Form& form, std::size_t index);

 private:
  struct Draft {
    Form form;
    Terms pending;
    Terms opened;
    const building::DataType* type = nullptr;
  };

  Value plain(const Value& term);
  void grow(Draft draft, Shape& shape, int& room);
  bool split(Draft& draft, const Value& condition, Shape& shape, int& room);
  bool note_part(Draft& draft, const Value& condition);
  bool note_class(Form& form, const Value& test, bool holds);
  void open(Draft& draft, const Value& test, bool holds);

  building::World& world_;
  std::unordered_map<Value, Shape> shapes_;
};

}  // namespace smtlink::model
