#include "certificate/words/blast.h"

#include <algorithm>

namespace smtlink::words {
namespace {

using term::WordOperation;

// The checker has the first three too.
constexpr std::size_t kWidestWord = 4096;
constexpr int kLongestShift = 1024;
constexpr std::size_t kLargestArray = 524'288;
constexpr Signal kMostGates = 2'000'000;

bool is_short(const mpz_class& n) { return constant_bus(n).size() <= kWidestWord; }

Word ranged_word(Signal exact, const Interval<mpz_class>& range, const Bus& bus) {
  if (exact == kLow || bus.size() > kWidestWord) return {};
  Word word{exact,
            {std::max(range.low, bound_of(bus, false)), std::min(range.high, bound_of(bus, true))}};
  word.bus = within(bus, word.range.low, word.range.high);
  return word;
}

Word plain_word(Signal exact, const Bus& bus) {
  return ranged_word(exact, {bound_of(bus, false), bound_of(bus, true)}, bus);
}

Word constant_word(const mpz_class& n) { return {kHigh, {n, n}, constant_bus(n)}; }

bool array_fits(const Word& a, const Word& b) {
  return a.bus.size() * b.bus.size() <= kLargestArray;
}

class Blaster {
 public:
  Blaster(const core::Formula& formula, const Widths& widths)
      : formula_(formula), widths_(widths), circuit_(out_.circuit) {}

  std::optional<Blasting> run(const std::vector<Link>& links) && {
    auto link = links.begin();
    for (core::Id id = 0; id < formula_.nodes.size(); ++id) {
      const Link* own = link != links.end() && link->result == id ? &*link++ : nullptr;
      out_.signals.push_back(boolean(id));
      out_.words.push_back(out_.signals.back() == 0 ? number(id, own) : Word());
      if (circuit_.last() > kMostGates) return std::nullopt;
    }
    for (const core::Id id : formula_.assertions) {
      out_.root = circuit_.both(out_.root, out_.signals[id]);
    }
    return std::move(out_);
  }

 private:
  Signal boolean(core::Id id) {
    const core::Node& node = formula_.nodes[id];
    const auto& [a, b, c] = node.args;
    switch (node.op) {
      case core::Op::kTrue:
        return kHigh;
      case core::Op::kFalse:
        return kLow;
      case core::Op::kBool:
        return circuit_.input(id, std::nullopt);
      case core::Op::kLess:
      case core::Op::kEqual:
        return comparison(id, node.op, out_.words[a], out_.words[b]);
      case core::Op::kIf:
        if (out_.signals[b] == 0) return 0;
        return circuit_.choose(out_.signals[a], out_.signals[b], out_.signals[c]);
      default:
        return 0;
    }
  }

  Signal comparison(core::Id id, core::Op op, const Word& a, const Word& b) {
    const Signal exact = circuit_.both(a.exact, b.exact);
    const Signal free = circuit_.input(id, std::nullopt);
    if (exact == kLow) return free;
    return circuit_.choose(
        exact, op == core::Op::kLess ? below(a, b) : equal(circuit_, a.bus, b.bus), free);
  }

  Signal below(const Word& a, const Word& b) {
    if (a.range.high < b.range.low) return kHigh;
    return b.range.high <= a.range.low ? kLow : less(circuit_, a.bus, b.bus);
  }

  Word number(core::Id id, const Link* link) {
    const core::Node& node = formula_.nodes[id];
    const auto& [a, b, c] = node.args;
    switch (node.op) {
      case core::Op::kNumber:
        if (node.number.get_den() != 1 || !is_short(node.number.get_num())) return {};
        return constant_word(node.number.get_num());
      case core::Op::kInt:
        if (link == nullptr || out_.words[link->a].exact == kLow ||
            out_.words[link->b].exact == kLow) {
          return input(id);
        }
        return linked(*link, out_.words[link->a], out_.words[link->b]);
      case core::Op::kAdd:
      case core::Op::kMultiply:
        return arithmetic(node, out_.words[a], out_.words[b]);
      case core::Op::kIf:
        return chosen(out_.signals[a], out_.words[b], out_.words[c]);
      default:
        return {};
    }
  }

  Word input(core::Id id) {
    const auto found = widths_.limits.find(id);
    if (found == widths_.limits.end()) return {};
    const auto& [low, high] = found->second;
    if (!low || !high || !is_short(low->value) || !is_short(high->value)) return {};
    out_.ranges.push_back(Value::list({Value::integer(id), low->derivation, high->derivation}));
    return plain_word(kHigh, input_bus(circuit_, id, low->value, high->value));
  }

  Word arithmetic(const core::Node& node, const Word& a, const Word& b) {
    const Signal exact = circuit_.both(a.exact, b.exact);
    if (exact == kLow) return {};
    if (node.op == core::Op::kAdd) {
      return ranged_word(exact, a.range + b.range, sum(circuit_, a.bus, b.bus, kLow));
    }
    if (!array_fits(a, b)) return {};
    const bool swapped =
        a.range.low < a.range.high && (b.range.low == b.range.high || node.args[1] < node.args[0]);
    return ranged_word(exact, a.range * b.range,
                       product(circuit_, (swapped ? b : a).bus, (swapped ? a : b).bus));
  }

  Word chosen(Signal test, const Word& a, const Word& b) {
    const Signal exact = circuit_.choose(test, a.exact, b.exact);
    if (test == kHigh || b.exact == kLow) return ranged_word(exact, a.range, a.bus);
    if (test == kLow || a.exact == kLow) return ranged_word(exact, b.range, b.bus);
    return ranged_word(exact, hull(a.range, b.range), choice(circuit_, test, a.bus, b.bus));
  }

  Word linked(const Link& link, const Word& a, const Word& b) {
    const Signal exact = circuit_.both(a.exact, b.exact);
    if (exact == kLow) return {};
    switch (link.operation) {
      case WordOperation::kAnd:
      case WordOperation::kXor:
        return plain_word(exact,
                          bitwise(circuit_, link.operation == WordOperation::kXor, a.bus, b.bus));
      case WordOperation::kOr:
        return plain_word(exact,
                          inverted(bitwise(circuit_, false, inverted(a.bus), inverted(b.bus))));
      case WordOperation::kShift:
        out_.amounts.push_back(link.b);
        return shifted(exact, a, b);
      case WordOperation::kCount:
        return plain_word(exact, bit_count(circuit_, a.bus));
      case WordOperation::kLength:
        return plain_word(exact, bit_length(circuit_, a.bus));
      default:
        return divided(link.operation == WordOperation::kMod, exact, a, b);
    }
  }

  Word shifted(Signal exact, const Word& a, const Word& b) {
    const mpz_class most = std::clamp<mpz_class>(b.range.high, 0, kLongestShift);
    exact = circuit_.both(exact, -below(constant_word(most), b));
    const Bus back = sum(circuit_, constant_bus(most), inverted(b.bus), kHigh);
    return plain_word(exact, shifted_right(circuit_, shifted_left(a.bus, most.get_ui()),
                                           within(back, 0, most - b.range.low)));
  }

  Word divided(bool remainder, Signal exact, const Word& a, const Word& b) {
    if (!array_fits(a, b)) return {};
    exact = circuit_.both(exact, below(constant_word(0), b));
    const Division division = divide(circuit_, a.bus, b.bus, b.range.high);
    return remainder ? ranged_word(exact, {0, b.range.high - 1}, division.remainder)
                     : plain_word(exact, division.quotient);
  }

  const core::Formula& formula_;
  const Widths& widths_;
  Blasting out_;
  Circuit& circuit_;
};

}  // namespace

std::optional<Blasting> blast(const core::Formula& formula, const std::vector<Link>& links,
                              const Widths& widths) {
  return Blaster(formula, widths).run(links);
}

}  // namespace smtlink::words
