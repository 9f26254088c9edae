// Lower bounds on moves that are linear in the pegs and in the Merson regions that still need a
// move. algebra/move_potentials.py finds them, and says why they hold.
#pragma once

#include "core/rules.hpp"

namespace pegwise {

class Potentials {
 public:
  using Value = std::int32_t;
  // A constant, a weight for each hole, and one for each region.
  using Potential = std::tuple<Value, std::vector<Value>, std::vector<Value>>;
  static constexpr Value kMove = 1 << 14;  // what a move is worth

  Potentials() = default;
  Potentials(int holes, int regions, const std::vector<Potential>& potentials)
      : hole_nibbles_((holes + 3) / 4),
        nibbles_(hole_nibbles_ + (regions + 3) / 4),
        blocks_((potentials.size() + kLanes - 1) / kLanes),
        sums_(blocks_ * nibbles_ * 16) {
    for (std::size_t p = 0; p < potentials.size(); ++p) {
      const auto& [constant, by_hole, by_region] = potentials[p];
      Row* block = &sums_[p / kLanes * nibbles_ * 16];
      const auto add = [&](int bit, Value weight) {
        for (int nibble = 0; nibble < 16; ++nibble)
          block[bit / 4 * 16 + nibble].lanes[p % kLanes] += (nibble >> bit % 4 & 1) * weight;
      };
      for (int nibble = 0; nibble < 16; ++nibble) block[nibble].lanes[p % kLanes] = constant;
      for (int hole = 0; hole < std::min<int>(holes, by_hole.size()); ++hole)
        add(hole, by_hole[hole]);
      for (int r = 0; r < regions; ++r) add(4 * hole_nibbles_ + r, by_region.at(r));
    }
  }

  // The best of the bounds, or any one that is above `enough`.
  template <int W>
  int of(const Word* position, Word regions, int enough) const {
    if (simd_ == kAvx512) return in_lanes<W, 8>(position, regions, enough);
    if (simd_ == kAvx2) return in_lanes<W, 4>(position, regions, enough);
    return in_lanes<W, 2>(position, regions, enough);
  }

 private:
  template <int W, int L>
  int in_lanes(const Word* position, Word regions, int enough) const {
    using Ints = typename Lanes<L>::Ints;
    constexpr int kVectors = sizeof(Row) / sizeof(Ints);
    int best = 0;
    for (int block = 0; block < blocks_ && best <= enough; ++block) {
      const Row* rows = &sums_[block * nibbles_ * 16];
      Ints sums[kVectors] = {}, larger = {};
      for (int place = 0; place < nibbles_; ++place) {
        const Word nibble = place < hole_nibbles_
                                ? position[W == 1 ? 0 : place / 16] >> place % 16 * 4
                                : regions >> (place - hole_nibbles_) * 4;
        const auto* row = reinterpret_cast<const Ints*>(&rows[16 * place + (nibble & 15)]);
        for (int i = 0; i < kVectors; ++i) sums[i] += row[i];
      }
      for (int i = 0; i < kVectors; ++i) Lanes<L>::keep_greater(larger, sums[i]);
      Value most = 0;
      for (int i = 0; i < 2 * L; ++i) most = std::max<Value>(most, larger[i]);
      best = std::max(best, (most + kMove - 1) / kMove);
    }
    return best;
  }

  static constexpr int kLanes = 32;  // their tables fit a first-level cache, on a classic board
  struct alignas(64) Row {
    Value lanes[kLanes];
  };

  int simd_ = simd_in_use;  // a vector wider than the processor's would go through memory
  int hole_nibbles_ = 0, nibbles_ = 0, blocks_ = 0;
  std::vector<Row> sums_;  // by block of potentials, by four holes or regions, by what they hold
};

}  // namespace pegwise
