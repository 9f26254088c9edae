// A beam search in a window of 11 x 11 cells, held in one 128-bit word.
//
//   . . . . . . . . . . .    Bit 11 y + x is the cell (x, y). The rim is seen but not played
//   . o o o o o o o o o .    in, so a shift that wraps round a row's end changes no choice.
//   . o o o o o o o o o .
//   :                   :
#pragma once

#include <array>
#include <bit>
#include <span>
#include <vector>

#include "core/control.hpp"
#include "core/position.hpp"

namespace pegwise::front {

using Bits = DoubleWord;

constexpr int kSide = 11, kCells = kSide * kSide, kMaxDepth = 16;

inline Bits bit(int cell) { return Bits{1} << cell; }

inline int count(Bits bits) { return std::popcount(Word(bits)) + std::popcount(Word(bits >> 64)); }

inline int lowest(Bits bits) {
  const auto low = Word(bits);
  return low ? std::countr_zero(low) : 64 + std::countr_zero(Word(bits >> 64));
}

struct Window {
  Bits pegs = 0, goal = 0;
  Bits holes = 0;                             // those inside the rim
  std::array<std::int16_t, kCells> weight{};  // what a peg costs in each cell
  int depth = 0, width = 0;                   // of the beam

  bool operator==(const Window&) const = default;
};

struct Jump {
  std::uint8_t from, over;  // it lands on 2 over - from
};

// `Axes` lines pass through a cell: 2 on the square grid, 3 on the triangular, 4 with diagonals.
template <int Axes>
class WindowBeam {
 public:
  // A straight front shows the same few windows again and again, so their lines are remembered.
  WindowBeam(const ControlPtr& control, std::size_t holes)
      : control_(control),
        known_(control, std::bit_ceil(std::clamp<std::size_t>(holes / 32, 1, kMostKnown))) {}

  // The cheapest line of `depth` jumps that the beam finds, or of as many as it can make.
  std::span<const Jump> best_line(const Window& window) {
    PEGWISE_ASSERT(window.depth > 0 && window.depth <= kMaxDepth);
    Word hash = hash_of(window.pegs) + hash_of(window.holes) / 2;
    for (int cell = 0; cell < kCells; cell += 4) hash = hash * 31 + window.weight[cell];
    Known& known = known_[hash_of(hash) & (known_.size() - 1)];
    if (known.window != window) {
      known = {window, 0, {}};
      for (auto node = search(window); node; node = nodes_[node].parent)
        known.line[known.length++] = nodes_[node].jump;
      std::reverse(known.line.begin(), known.line.begin() + known.length);
    }
    return {known.line.data(), known.length};
  }

 private:
  static constexpr std::array<int, 4> kShifts{1, kSide, kSide + 1, kSide - 1};
  static constexpr std::size_t kMostKnown = 1 << 15;  // 12 MiB
  // Tuned on seeded boards of all shapes. Half or twice these changes the work by under a fifth.
  static constexpr int kEdgeCost = 40 / Axes, kAloneCost = 110;

  struct Known {
    Window window;
    std::size_t length;
    std::array<Jump, kMaxDepth> line;
  };

  struct Node {
    Bits pegs;
    int weight;
    std::uint32_t parent;
    Jump jump;
  };

  static Word hash_of(Bits bits) {
    const Word words[] = {Word(bits), Word(bits >> 64)};
    return hash_position(words, 2);
  }

  // Gives the last node of the best line.
  std::uint32_t search(const Window& window) {
    nodes_.assign(1, Node{window.pegs, 0, 0, {}});
    std::uint32_t first = 0;
    for (int made = 0; made < window.depth; ++made) {
      const std::uint32_t end = nodes_.size();
      children_.clear(), ranks_.clear();
      vectorised([&] {
        for (auto parent = first; parent < end; ++parent) expand(window, parent);
      });
      if (children_.empty()) break;
      control_->met(children_.size());
      keep_best(window.width);
      first = end;
    }
    return first;
  }

  // The cells that differ from the goal clear best as one lump: a short edge, and none alone.
  static int shape_cost(Bits wrong, Bits holes) {
    int edges = 0;
    Bits beside = 0;
    for (int axis = 0; axis < Axes; ++axis) {
      edges += count(wrong ^ (wrong >> kShifts[axis]));
      beside |= wrong >> kShifts[axis] | wrong << kShifts[axis];
    }
    return kEdgeCost * edges + kAloneCost * count(wrong & holes & ~beside);
  }

  void expand(const Window& window, std::uint32_t parent) {
    const Node node = nodes_[parent];
    const Bits pegs = node.pegs & window.holes, empty = window.holes & ~pegs;
    const Bits wrong = node.pegs ^ window.goal;
    auto add = [&](int from, int step) {
      const int over = from + step, to = over + step;
      const Bits flips = bit(from) | bit(over) | bit(to);
      const int weight =
          node.weight + window.weight[to] - window.weight[from] - window.weight[over];
      const std::int64_t cost = weight + shape_cost(wrong ^ flips, window.holes);
      ranks_.push_back(cost << 32 | children_.size());
      children_.push_back(
          {node.pegs ^ flips, weight, parent, {std::uint8_t(from), std::uint8_t(over)}});
    };
    for (int axis = 0; axis < Axes; ++axis) {
      const int shift = kShifts[axis];
      for (Bits from = pegs & pegs >> shift & empty >> 2 * shift; from; from &= from - 1)
        add(lowest(from), shift);
      for (Bits from = pegs & pegs << shift & empty << 2 * shift; from; from &= from - 1)
        add(lowest(from), -shift);
    }
  }

  // Ranks are all different, so the choice is the same with every standard library.
  void keep_best(int width) {
    const std::size_t first = nodes_.size();
    seen_.assign(std::bit_ceil(4u * width), 0);
    auto next = ranks_.begin();
    while (next != ranks_.end() && nodes_.size() - first < std::size_t(width)) {
      const auto end = next + std::min<std::ptrdiff_t>(2 * width, ranks_.end() - next);
      std::nth_element(next, end - 1, ranks_.end());
      std::sort(next, end);
      for (; next != end && nodes_.size() - first < std::size_t(width); ++next) {
        const Node& child = children_[std::uint32_t(*next)];
        if (is_new(child.pegs)) nodes_.push_back(child);
      }
    }
  }

  bool is_new(Bits pegs) {
    for (Word slot = hash_of(pegs);; ++slot) {
      std::uint32_t& node = seen_[slot & (seen_.size() - 1)];
      if (!node) return node = nodes_.size(), true;
      if (nodes_[node].pegs == pegs) return false;
    }
  }

  const ControlPtr control_;
  Buffer<Known> known_;
  std::vector<Node> nodes_, children_;
  std::vector<std::int64_t> ranks_;  // a child's cost, then its place
  std::vector<std::uint32_t> seen_;
};

}  // namespace pegwise::front
