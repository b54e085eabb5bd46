#include "library/index.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "term/term.h"
#include "wire/text.h"
#include "work/meter.h"

namespace smtlink::library {
namespace {

constexpr double kRecencyBonus = 0.6;
constexpr double kRecentTheorems = 8;
// The functions of the best few theorems are relevant too.
constexpr std::size_t kLeadingTheorems = 6;
constexpr double kSecondHand = 0.3;

}  // namespace

bool is_commonplace(const Value& function) {
  static const auto names = [] {
    const work::Uncounted uncounted;
    const std::vector<Value> items =
        wire::parse(
            "(IMPLIES IFF = /= EQL EQ FORCE CASE-SPLIT SYNP RETURN-LAST DOUBLE-REWRITE HIDE NATP "
            "POSP ZP ZIP "
            "FIX IFIX NFIX RFIX REALFIX RATIONALP UNARY-/ ABS MIN MAX NULL ATOM ENDP CONSP CAR CDR "
            "CONS MV-NTH)")
            .items();
    return std::unordered_set(items.begin(), items.end());
  }();
  return term::op_of(function) != term::Op::kOther || names.contains(function);
}

void Index::update(building::Host& host) {
  const work::Uncounted uncounted;  // How much is new depends on earlier goals.
  const Value news =
      host.ask(Value::list({Value::keyword("NEWS"), std::exchange(stamp_, Value())}));
  for (; !theorems_.empty() && theorems_.back().event > news[1].to_int(); theorems_.pop_back()) {
    for (const Value& function : theorems_.back().functions) by_function_[function].pop_back();
  }
  for (const Value& entry : news.cdr().cdr().items()) {
    std::vector<Value> functions = entry.cdr().cdr().items();
    std::erase_if(functions, is_commonplace);
    for (const Value& function : functions) by_function_[function].push_back(theorems_.size());
    theorems_.push_back({entry[0].to_int(), entry[1], std::move(functions)});
  }
  stamp_ = news[0];
}

double Index::weight(const Value& function) const {
  return 1 / std::log(2.0 + static_cast<double>(by_function_.at(function).size()));
}

std::vector<std::pair<double, std::size_t>> Index::scores(const Relevance& relevance) const {
  std::unordered_set<std::size_t> seen;
  std::vector<std::pair<double, std::size_t>> scored;
  for (const auto& entry : relevance) {
    const auto users = by_function_.find(entry.first);
    if (users == by_function_.end()) continue;
    for (const std::size_t i : users->second) {
      if (!seen.insert(i).second) continue;
      double shared = 0;
      double all = 0;
      for (const Value& function : theorems_[i].functions) {
        const auto found = relevance.find(function);
        shared += found == relevance.end() ? 0 : found->second * weight(function);
        all += weight(function);
      }
      const auto age = static_cast<double>(theorems_.size() - i);
      const double fit = shared / all;
      scored.emplace_back(fit * (fit + shared / 2 + kRecencyBonus / (1 + age / kRecentTheorems)),
                          i);
    }
  }
  std::ranges::sort(scored, std::greater());
  return scored;
}

std::vector<Index::Hit> Index::rank(Relevance relevance, std::size_t count) const {
  const auto first = scores(relevance);
  for (std::size_t i = 0; i < std::min(first.size(), kLeadingTheorems); ++i) {
    for (const Value& function : theorems_[first[i].second].functions)
      relevance.try_emplace(function, kSecondHand);
  }
  std::vector<Hit> hits;
  for (const auto& [score, i] : scores(relevance)) {
    if (hits.size() < count) hits.push_back({theorems_[i].name, score});
  }
  return hits;
}

}  // namespace smtlink::library
