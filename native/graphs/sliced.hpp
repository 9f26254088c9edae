// Every position of many small graphs at once, each graph in one bit of a vector.
//
// `wins[pegs]` has the graphs on which those pegs can be played down to one. It is filled in by the
// number of pegs, with no branch that depends on a graph, so the answer is exact.
#pragma once

#include <span>

#include "core/control.hpp"
#include "graphs/graph.hpp"

namespace pegwise {

// Time and memory double with each vertex more; for so many, a vector of graphs takes a second.
constexpr int kMostSlicedVertices = 22;

// A graph with a bit for each pair, in the order of graph6, and the line that it is on.
struct SlicedGraph {
  SlicedGraph(const Graph& graph, std::size_t line) : line(line) {
    for (int b = 1, at = 0; b < graph.order; at += b++) {
      edges[at / 64] |= graph.earlier[b] << at % 64;
      if (at % 64 + b > 64) edges[at / 64 + 1] |= graph.earlier[b] >> (64 - at % 64);
    }
  }

  std::array<Word, (kMostSlicedVertices * (kMostSlicedVertices - 1) / 2 + 63) / 64> edges{};
  std::size_t line;
  Word vacancies = 0;  // from which it can be solved
};

// Within each lane, bit j of row i changes place with bit i of row j.
template <class Vector>
void transpose(Vector* rows) {
  Word low = 0xFFFFFFFF;
  for (int half = 32; half; half /= 2, low ^= low << half)
    for (int i = 0; i < 64; i = ((i | half) + 1) & ~half) {
      const Vector changed = (rows[i] >> half ^ rows[i | half]) & low;
      rows[i] ^= changed << half;
      rows[i | half] ^= changed;
    }
}

// The jumps that end with pegs on `rest` and one hole more, taken back. From `rest` and a and b, a
// jump over b wins if b has a neighbour other than a that wins together with `rest`.
template <class Vector>
void take_back(int order, unsigned rest, const Vector (*joined)[kMostSlicedVertices],
               Vector* wins) {
  int empty[kMostSlicedVertices], count = 0;
  Vector after[kMostSlicedVertices];
  for (Word left = first_bits(order) & ~rest; left; left &= left - 1, ++count) {
    empty[count] = std::countr_zero(left);
    after[count] = wins[rest | 1 << empty[count]];
  }
  Vector one[kMostSlicedVertices], two[kMostSlicedVertices];  // such neighbours, at least
  for (int b = 0; b < count; ++b) {
    const Vector* of_b = joined[empty[b]];
    Vector first{}, second{};
    for (int c = 0; c < count; ++c) {
      const Vector landing = of_b[empty[c]] & after[c];
      second |= first & landing;
      first |= landing;
    }
    one[b] = first, two[b] = second;
    for (int a = 0; a < b; ++a)
      wins[rest | 1 << empty[a] | 1 << empty[b]] |=
          of_b[empty[a]] & (second | (first & ~after[a]) | two[a] | (one[a] & ~after[b]));
  }
}

// Fills in the `vacancies` of graphs of one order.
inline void solve_sliced(const ControlPtr& control, int order, std::span<SlicedGraph> all) {
  PEGWISE_ASSERT(0 <= order && order <= kMostSlicedVertices);
  constexpr unsigned kCheckEvery = 1 << 14;
  with_lanes([&]<int L>() {
    using Vector = typename Lanes<L>::Vector;
    const Buffer<Word> room(control, std::size_t{L} << order);
    Vector* const wins = reinterpret_cast<Vector*>(room.data());
    Vector rows[64] = {}, joined[kMostSlicedVertices][kMostSlicedVertices] = {};
    const unsigned full = first_bits(order);
    for (std::size_t first = 0, steps = 0; first < all.size(); first += 64 * L) {
      const auto graphs = all.subspan(first, std::min<std::size_t>(64 * L, all.size() - first));
      for (int b = 0, pair = 0; b < order; ++b)
        for (int a = 0; a < b; ++a, ++pair) {
          if (pair % 64 == 0) {
            for (std::size_t k = 0; k < graphs.size(); ++k)
              rows[k / L][k % L] = graphs[k].edges[pair / 64];
            transpose(rows);
          }
          joined[a][b] = joined[b][a] = rows[pair % 64];
        }

      if (first) std::fill_n(room.data(), room.size(), 0);
      for (int hole = 0; hole < order; ++hole) wins[1 << hole] = ~Vector{};
      if (order >= 3) take_back(order, 0, joined, wins);
      for (int pegs = 1; pegs <= order - 3; ++pegs)
        for (unsigned rest = first_bits(pegs); rest < full;) {
          take_back(order, rest, joined, wins);
          if (++steps % kCheckEvery == 0) control->check();
          const unsigned carried = rest + (rest & (0 - rest));  // Gosper's next of as many bits
          rest = carried | (rest ^ carried) >> (std::countr_zero(rest) + 2);
        }

      for (int hole = 0; hole < 64; ++hole)
        rows[hole] = hole < order ? wins[full ^ 1 << hole] : Vector{};
      transpose(rows);
      for (std::size_t k = 0; k < graphs.size(); ++k) graphs[k].vacancies = rows[k / L][k % L];
    }
  });
}

}  // namespace pegwise
