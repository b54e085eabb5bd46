#include "theories/real/elementary.h"

#include <algorithm>

#include "numbers/rational.h"

namespace smtlink::theories {
namespace {

constexpr std::size_t kMostArguments = 24;
constexpr int kLargestMultiple = 8;
constexpr long kSparePlaces = 6;

bool is_ground(const Builder& builder, Id root) {
  std::set<Id> left{root};
  while (!left.empty()) {
    const kernel::Node& node = builder.node(left.extract(std::prev(left.end())).value());
    if (node.op == Op::kVariable) return false;
    left.insert(node.args.begin(), node.args.end());
  }
  return true;
}

// P over Q, if that is a small fraction.
std::optional<mpq_class> ratio(const Laurent& p, const Laurent& q) {
  if (p.is_zero() || q.is_zero()) return std::nullopt;
  const mpq_class r = p.begin()->second / q.begin()->second;
  if (p != r * q || abs(r.get_num()) > kLargestMultiple || r.get_den() > kLargestMultiple)
    return std::nullopt;
  return r;
}

}  // namespace

bool has_elementary_lemmas(World& world) {
  return term::has_reals() &&
         !term::is_quoted(
             world.theorem(term::library_symbol("ELEMENTARY-LEMMAS-ARE-HERE")).formula);
}

std::vector<Sample> samples_of(const Builder& builder, const model::Model& model,
                               const Value& function) {
  std::vector<Sample> samples;
  for (const Call* call : builder.calls_of(function)) {
    if (!model.relevant(call->result)) continue;
    const auto at = model.value(call->key.args[0]);
    const auto value = model.value(call->result);
    if (at && value && at->is_rational() && value->is_rational())
      samples.push_back({call, call->key.args[0], at->real(), value->real(),
                         is_ground(builder, call->key.args[0])});
  }
  return samples;
}

mpq_class step_within(const mpq_class& square) {
  mpq_class step = 1;
  while (step * step > square) step /= 2;
  return step;
}

long places_for(const mpq_class& gap) {
  return kSparePlaces + static_cast<long>(mpz_sizeinbase(floor_of(1 / gap).get_mpz_t(), 2));
}

void state_check(Builder& builder, std::string_view check, const std::vector<Id>& args) {
  builder.state_value({term::library_symbol(check), args}, Value::boolean(true));
}

std::optional<Laurent> Sums::half_turns(const Laurent& p) {
  const auto pi = builder_.kernel().find({term::sym<"ACL2-PI">(), {}});
  if (!pi) return std::nullopt;
  const Laurent turns = p * atom_power(*pi, -1);
  const bool whole = std::ranges::all_of(turns, [&](const auto& term) {
    return is_integer(builder_, term.first) &&
           term.second.get_den() <= (term.first.empty() ? 2 : 1);
  });
  return whole ? std::optional(turns) : std::nullopt;
}

// Multiples of one term come down to their common divisor, as in Euclid's algorithm.
bool Sums::is_worth_adding(const Laurent& p, const Laurent& x, const Laurent& z) {
  if (x.is_constant() || z.is_constant()) return false;
  if (p.is_constant() || half_turns(p)) return !half_turns(x);
  const auto to_x = ratio(p, x);
  const auto to_z = ratio(p, z);
  return to_x && to_z && (abs(*to_x) < 1 || abs(*to_z) < 1) && !(half_turns(x) && half_turns(z));
}

std::vector<Sum> Sums::among(const std::vector<Sample>& samples, Effort effort) {
  std::map<Laurent, const Sample*> known;
  for (const Sample& sample : samples) {
    if (known.size() < kMostArguments) known.emplace(expanded(sample.argument), &sample);
  }
  std::vector<Sum> sums;
  for (const auto& [x, first] : known) {
    for (const auto& [other, second] : known) {
      if (x.is_zero() || other.is_zero()) continue;
      const Origin origin = next_generation(
          std::ranges::max(first->call->origin, second->call->origin, {}, &Origin::generation));
      const Builder::From from(builder_, origin);
      const Laurent total = x + other;
      const Laurent difference = other - x;
      const bool may_add = effort != Effort::kBasic && known.size() < kMostArguments;
      if (const auto found = known.find(total);
          !(other < x) && (found != known.end() || total.is_zero())) {
        const Id z = found != known.end() ? found->second->argument : builder_.number(0);
        sums.push_back({first->argument, second->argument, z, origin});
      } else if (!(other < x) && may_add && is_worth_adding(total, x, other)) {
        sums.push_back({first->argument, second->argument, node_of(builder_, total), origin});
      }
      if (!may_add || difference.is_zero() || difference.begin()->second < 0 ||
          known.contains(difference))
        continue;
      if (is_worth_adding(difference, x, other) ||
          (effort == Effort::kLastResort && origin.generation == 1))
        sums.push_back({first->argument, node_of(builder_, difference), second->argument, origin});
    }
  }
  return sums;
}

}  // namespace smtlink::theories
