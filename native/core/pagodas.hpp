// Pagoda functions for pruning. Each has a slack, what the pegs are worth above the least that a
// winning position can be; jumps use it up, and a position whose slack is negative is lost.
#pragma once

#include "core/rules.hpp"

namespace pegwise {

class Pagodas {
 public:
  using Value = std::int32_t;

  Pagodas(const Rules& rules, const std::vector<std::vector<Value>>& weights,
          const std::vector<Value>& floors)
      : words_(rules.words),
        size_((floors.size() + kLanes - 1) / kLanes * kLanes),
        floors_(size_),
        weights_(rules.holes * size_),
        costs_(rules.jumps.size() * size_) {
    for (std::size_t p = 0; p < floors.size(); ++p) {
      const auto& weight = weights.at(p);
      floors_[p] = floors[p];
      for (int hole = 0; hole < rules.board_holes; ++hole)
        weights_[hole * size_ + p] = weight.at(hole);
      for (std::size_t j = 0; j < rules.jumps.size(); ++j) {
        const auto [from, over, to] = rules.jumps[j];
        costs_[j * size_ + p] = weight[from] + weight[over] - weight[to];
        PEGWISE_ASSERT(costs_[j * size_ + p] >= 0);
      }
    }
  }

  // The number of slacks, padded to whole vectors.
  int size() const { return size_; }

  template <int W>
  void find_slack(const Word* position, Value* PEGWISE_RESTRICT slack) const {
    for (int first = 0; first < size_; first += kLanes) {
      Value sum[kLanes];
      for (int i = 0; i < kLanes; ++i) sum[i] = -floors_[first + i];
      for_each_peg<W>(position, words_, [&](int hole) {
        const Value* weight = &weights_[hole * size_ + first];
        PEGWISE_KEEP_ROLLED
        for (int i = 0; i < kLanes; ++i) sum[i] += weight[i];
      });
      for (int i = 0; i < kLanes; ++i) slack[first + i] = sum[i];
    }
  }

  // Writes the slack after a jump, and tells whether the game can still be won.
  bool spend(const Value* slack, int jump, Value* PEGWISE_RESTRICT left) const {
    const Value* cost = costs_.data() + jump * size_;
    Value signs = 0;
    for (int i = 0; i < (size_ & -kLanes); ++i) signs |= left[i] = slack[i] - cost[i];
    return signs >= 0;
  }

 private:
  static constexpr int kLanes = 16;  // the values in the widest vector
  int words_, size_;
  std::vector<Value> floors_, weights_, costs_;
};

using PagodasPtr = std::shared_ptr<const Pagodas>;

}  // namespace pegwise
