// One graph at a time, depth first, remembering the positions that are lost.
//
// A game found for one vacancy serves others: its first two pegs can jump into any of their
// neighbours, and played backward it starts from the hole where it ended. Each is replayed.
#pragma once

#include <optional>
#include <stdexcept>

#include "core/control.hpp"
#include "graphs/graph.hpp"

namespace pegwise {

class DepthFirst {
 public:
  explicit DepthFirst(const ControlPtr& control) : control_(control), lost_(control) {}

  // The vacancies from which it can be solved; nothing, once `most_lost` positions are lost.
  std::optional<Word> solve(const Graph& graph, std::size_t most_lost) {
    most_lost_ = most_lost;
    renumber(graph);
    lost_.assign(kFirstSlots, 0);
    count_ = 0, solved_ = 0;
    for (int hole = order_; hole-- && order_ > 2 && count_ < most_lost_;)
      if (!(solved_ & bit_at(hole)) && wins(first_bits(order_) ^ bit_at(hole), 0)) spread();
    if (count_ >= most_lost_) return {};
    Word vacancies = order_ == 2 ? 3 : 0;
    for_each_peg<1>(&solved_, 1, [&](int hole) { vacancies |= bit_at(vertex_[hole]); });
    return vacancies;
  }

 private:
  using Step = std::array<int, 3>;  // from, over, to

  // Pegs are tried from the lowest hole and land on the highest. So the holes far from a vertex of
  // most edges, and those with few edges, come first: they are the ones that get stranded.
  void renumber(const Graph& graph) {
    order_ = graph.order;
    std::array<Word, kMostVertices> around;
    for (int b = 0; b < order_; ++b) {
      around[b] = graph.earlier[b];
      for_each_peg<1>(&graph.earlier[b], 1, [&](int a) { around[a] |= bit_at(b); });
    }
    std::array<int, kMostVertices> keys, hole_of;
    Word near = 0, reached = 0;
    for (int v = 0, most = -1; v < order_; ++v) {
      keys[v] = 64 * std::popcount(around[v]) + v;
      if (keys[v] > most) most = keys[v], near = bit_at(v);
    }
    for (int nearness = 64; near; --nearness) {
      Word next = 0;
      for_each_peg<1>(&near, 1, [&](int v) { keys[v] += 64 * 64 * nearness, next |= around[v]; });
      reached |= near;
      near = next & ~reached;
    }
    std::sort(keys.begin(), keys.begin() + order_);
    for (int hole = 0; hole < order_; ++hole) hole_of[vertex_[hole] = keys[hole] % 64] = hole;
    for (int hole = 0; hole < order_; ++hole) {
      Word joined = 0;
      for_each_peg<1>(&around[vertex_[hole]], 1, [&](int v) { joined |= bit_at(hole_of[v]); });
      around_[hole] = joined;
    }
  }

  bool wins(Word pegs, int made) {
    if (made == order_ - 2) return true;
    if (slot(pegs)) return false;
    for (Word froms = pegs; froms; froms &= froms - 1) {
      const int from = std::countr_zero(froms);
      for (Word overs = around_[from] & pegs; overs; overs &= overs - 1) {
        const int over = std::countr_zero(overs);
        for (Word tos = around_[over] & ~pegs; tos;) {
          const int to = std::bit_width(tos) - 1;
          tos ^= bit_at(to);
          game_[made] = {from, over, to};
          if (wins(pegs ^ bit_at(from) ^ bit_at(over) ^ bit_at(to), made + 1)) return true;
          if (count_ >= most_lost_) return false;
        }
      }
    }
    remember(pegs);
    return false;
  }

  Word& slot(Word pegs) {
    const std::size_t mask = lost_.size() - 1;
    std::size_t at = hash_position<1>(&pegs, 1) >> std::countl_zero(mask);
    while (lost_[at] && lost_[at] != pegs) at = (at + 1) & mask;
    return lost_[at];
  }

  void remember(Word pegs) {
    slot(pegs) = pegs;
    if (++count_ % kCheckEvery == 0) control_->check();
    if (2 * count_ < lost_.size()) return;
    CountedVector<Word> old(4 * lost_.size(), control_);
    old.swap(lost_);
    for (const Word known : old)
      if (known) slot(known) = known;
  }

  void spread() {
    for (int way = 0; way < 2; ++way) {
      const auto [a, b, own] = game_[0];
      for (const auto& [from, over] : {std::pair{a, b}, {b, a}}) {
        const Word open = around_[over] & ~bit_at(from) & ~solved_;
        for_each_peg<1>(&open, 1, [&, from = from, over = over](int to) {
          game_[0] = {from, over, to};
          replay(to);
        });
      }
      game_[0] = {a, b, own};
      std::reverse(game_.begin(), game_.begin() + order_ - 2);
    }
  }

  void replay(int vacancy) {
    Word pegs = first_bits(order_) ^ bit_at(vacancy);
    bool legal = true;
    for (int made = 0; made < order_ - 2; ++made) {
      const auto [from, over, to] = game_[made];
      const Word ends = bit_at(from) | bit_at(to), taken = bit_at(from) | bit_at(over);
      legal &= (around_[over] & ends) == ends && (pegs & taken) == taken && !(pegs & bit_at(to));
      pegs ^= taken | bit_at(to);
    }
    if (!legal || !std::has_single_bit(pegs)) throw std::logic_error("a game does not replay");
    solved_ |= bit_at(vacancy);
  }

  static constexpr std::size_t kFirstSlots = 64;  // most graphs are solved with hardly a loss
  static constexpr std::size_t kCheckEvery = 16384;

  const ControlPtr control_;
  int order_ = 0;
  std::array<int, kMostVertices> vertex_;
  std::array<Word, kMostVertices> around_;
  std::array<Step, kMostVertices> game_;
  CountedVector<Word> lost_;
  std::size_t count_ = 0, most_lost_ = 0;
  Word solved_ = 0;
};

}  // namespace pegwise
