// How promising a position looks, lower being better: a weight for each peg plus a weight for each
// listed pair of pegs. A jump changes it by a few bit counts.
#pragma once

#include <map>
#include <span>

#include "core/control.hpp"
#include "core/rules.hpp"

namespace pegwise {

class Score {
 public:
  using Pair = std::array<int, 3>;  // hole, hole, weight

  Score(Control& control, const Rules& rules, std::vector<int> weights, std::vector<Pair> pairs)
      : weights_(std::move(weights)), pairs_(std::move(pairs)) {
    weights_.resize(rules.holes);  // the bits of marks may have weights too
    std::vector<std::map<int, int>> partners(rules.holes);
    for (const auto& [a, b, weight] : pairs_) {
      partners.at(a)[b] += weight;
      partners.at(b)[a] += weight;
    }
    for (const auto& [from, over, to] : rules.jumps) {
      if (changes_.size() % 4096 == 4095) control.check();
      std::map<int, int> gain = partners[to];
      for (const auto& [hole, weight] : partners[over]) gain[hole] -= weight;
      for (const auto& [hole, weight] : partners[from]) gain[hole] -= weight;
      const int within = partners[from].contains(over) ? partners[from][over] : 0;
      std::map<std::array<int, 2>, Word> masks;
      for (const auto& [hole, weight] : gain)
        if (weight && hole != from && hole != over && hole != to)
          masks[{hole / 64, weight}] |= Word{1} << hole % 64;
      int constant = -within;
      rules.for_each_change(changes_.size(), [&](int hole, bool full) {
        constant += full ? -weights_[hole] : weights_[hole];
      });
      changes_.push_back({constant, int(terms_.size()), int(masks.size())});
      for (const auto& [key, mask] : masks) terms_.push_back({mask, key[0], key[1]});
    }
  }

  template <int W = 0>
  std::int64_t of(const Word* position, int words) const {
    std::int64_t total = 0;
    for_each_peg<W>(position, words, [&](int hole) { total += weights_[hole]; });
    for (const auto& [a, b, weight] : pairs_)
      total += weight * (has_peg<W>(position, a) & has_peg<W>(position, b));
    return total;
  }

  // What a legal jump from this position adds.
  int change(const Word* position, int jump) const {
    auto [total, first, count] = changes_[jump];
    for (const Term& term : std::span(terms_.data() + first, count))
      total += term.weight * std::popcount(position[term.word] & term.mask);
    return total;
  }

 private:
  struct Term {
    Word mask;
    int word, weight;
  };
  struct Change {
    int constant, first, count;
  };
  std::vector<int> weights_;
  std::vector<Pair> pairs_;
  std::vector<Change> changes_;
  std::vector<Term> terms_;
};

using ScorePtr = std::shared_ptr<const Score>;

}  // namespace pegwise
