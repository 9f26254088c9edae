// A beam search for an army, on the relaxed game played backward. Python draws the settings, and
// tears out and regrows parts of the best army; see armies/search.py.
//
// A peg is surplus if it stands where none may start, or on another. Cells are swept outward from
// the target, and the surplus pegs there are taken back in every direction. A state is judged by
// how crowded the room ahead of it is, as seen from each of many centres, and by its size.
//
//   cell  near  far        cell  near  far
//    x     .     .    ->    .     x     x       an unjump, in the direction of the steps
#pragma once

#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <random>
#include <stdexcept>
#include <string>

#include "army/field.hpp"

namespace pegwise::army {

constexpr int kLanes = 16;        // the floats in the widest vector
constexpr int kMostSurplus = 80;  // a bound that gives a state a fixed size
// These, and the bare factors below, are heuristic and have no derivation. They decide only which
// armies are found: Python replays each one.
constexpr int kMostRounds = 30, kRingsBehind = 8, kRingsAhead = 2, kSymmetricRings = 7;
constexpr int kUnfinishedCost = 8;   // for each surplus peg left
constexpr float kSigma = 0.618034f;  // Conway's weight: its square and itself add up to 1

struct ArmySettings {
  int width;
  float focus;         // below 1, a peg counts for less at centres that it is not heading for
  float jump_cost;     // against the logarithm of the crowding
  float surplus_cost;  // in jumps
  int last_ring, most_jumps;
  std::uint64_t seed;
};

using Unjump = std::pair<int, int>;  // a cell and a direction

struct State {
  Word key;  // of the surplus pegs, and of the others that lie ahead
  int jumps, link, count;
  float crowding;                                       // NaN once the sweep has moved on
  std::array<std::uint16_t, kMostSurplus + 1> surplus;  // as places in the sweep, in order
  std::array<Word, kMostCells / 64> taken;
};

struct Candidate {
  Word key;
  float score, crowding;
  int jumps, parent, direction;  // -1 for the parent itself
};

// L is the number of words in a vector.
template <int L>
class ArmyBeam {
 public:
  ArmyBeam(const Field& field, const std::string& room, const ArmySettings& settings)
      : field_(field), room_(room), settings_(settings), limit_(settings.most_jumps) {
    std::mt19937_64 random(settings.seed);
    const auto uniform = [&] { return (random() >> 40) / float(1 << 24); };
    const float first = uniform(), sense = random() % 2 ? 1 : -1;
    std::vector<float> when;
    for (int cell = 0; cell < field.cells; ++cell) {
      when.push_back(2 * field.ring(cell) + std::fmod(2 + first + sense * field.angles[cell], 1));
      noise_.push_back(0.9f + 0.2f * uniform());
    }
    order_.resize(field.cells);
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, {}, [&](int cell) { return when[cell]; });
    place_.resize(field.cells);
    for (int k = 0; k < field.cells; ++k) place_[order_[k]] = k;
    states_.resize(2 * settings.width + 1);
    for (int slot = states_.size(); slot--;) free_.push_back(slot);
  }

  std::optional<std::vector<Unjump>> run(const Holes& surplus, bool symmetric) {
    if (surplus.size() > kMostSurplus) return {};
    State& start = states_[beam_.emplace_back(take_slot())];
    start.link = -1;
    for (const int cell : surplus) add_surplus(start, cell);
    if (surplus.empty()) return std::vector<Unjump>();
    for (int ring = -1; now_ < field_.cells && !beam_.empty(); ++now_) {
      const int cell = order_[now_];
      if (field_.ring(cell) > settings_.last_ring) break;
      if (field_.ring(cell) != ring && symmetric && ring < kSymmetricRings) drop_images();
      if (field_.ring(cell) != ring) centres_ring_ = -1;
      ring = field_.ring(cell);
      pass(cell);
      for (int round = 0; std::ranges::any_of(beam_, [&](int s) { return is_due(states_[s]); });) {
        if (centres_ring_ != ring) choose_centres(ring);
        if (++round <= kMostRounds)
          expand();
        else
          std::erase_if(beam_, [&](int s) { return drop_if_due(s); });
      }
    }
    return best();
  }

 private:
  using Floats = typename Lanes<L>::Floats;
  static const Floats& vector_at(const float* first) {
    return *reinterpret_cast<const Floats*>(first);
  }

  bool is_due(const State& state) const { return state.surplus[0] <= now_; }
  bool drop_if_due(int slot) { return is_due(states_[slot]) && (free_.push_back(slot), true); }
  bool fits(const State& state, int cell) const {
    return room_[cell] & 1 && !has_peg(state.taken.data(), cell);
  }
  int take_slot() {
    const int slot = free_.back();
    free_.pop_back();
    return slot;
  }
  float* load(int slot) { return &loads_[slot * size_]; }
  const float* weights(int cell) const { return &weights_[cell * size_]; }
  void add(float* PEGWISE_RESTRICT sum, const float* term, float times) const {
    for (int i = 0; i < size_; ++i) sum[i] += times * term[i];
  }

  void add_surplus(State& state, int cell) const {
    PEGWISE_ASSERT(state.count < kMostSurplus);
    int k = state.count++;
    for (; k && state.surplus[k - 1] > place_[cell]; --k) state.surplus[k] = state.surplus[k - 1];
    state.surplus[k] = place_[cell];
    state.key += field_.keys[cell][1];
  }

  // What a state's key must be. The search only ever adjusts it.
  Word key_of(const State& state) const {
    Word key = 0;
    for (int k = 0; k < state.count; ++k) key += field_.keys[order_[state.surplus[k]]][1];
    for_each_peg(state.taken.data(), state.taken.size(), [&](int cell) {
      if (place_[cell] > now_) key += field_.keys[cell][0];
    });
    return key;
  }

  // The sweep reaches a cell, which no longer counts as room, nor its peg as a load.
  void pass(int cell) {
    const bool weighed = centres_ring_ >= 0;
    if (weighed && room_[cell] & 1) add(room_ahead_.data(), weights(cell), -noise_[cell]);
    for (const int slot : beam_) {
      State& state = states_[slot];
      state.crowding = NAN;
      if (!has_peg(state.taken.data(), cell)) continue;
      state.key -= field_.keys[cell][0];
      if (weighed) add(load(slot), weights(cell), -1);
    }
  }

  void drop_images() {
    std::vector<std::pair<Word, int>> marks;
    for (const int slot : beam_) {
      const State& state = states_[slot];
      Word least = ~Word{0};
      for (const Holes& symmetry : field_.symmetries) {
        Word key = state.jumps;
        for (int k = 0; k < state.count; ++k)
          key += field_.keys[symmetry[order_[state.surplus[k]]]][1];
        for_each_peg(state.taken.data(), state.taken.size(),
                     [&](int cell) { key += field_.keys[symmetry[cell]][0]; });
        least = std::min(least, key);
      }
      marks.emplace_back(least, slot);
    }
    std::ranges::sort(marks);
    beam_.clear();
    for (std::size_t k = 0; k < marks.size(); ++k)
      (k && marks[k].first == marks[k - 1].first ? free_ : beam_).push_back(marks[k].second);
  }

  // The centres are cells near this ring that lie about in line with some surplus peg.
  void choose_centres(int ring) {
    std::vector<char> seen(field_.cells);
    Holes pegs, centres;
    for (const int slot : beam_)
      for (int k = 0; k < states_[slot].count; ++k)
        if (const int cell = order_[states_[slot].surplus[k]]; !std::exchange(seen[cell], 1))
          pegs.push_back(cell);
    for (int c = 0; c < field_.cells; ++c) {
      const int out = field_.ring(c) - ring;
      const auto in_line = [&](int peg) {
        return field_.distance(c, peg) <= std::abs(field_.ring(peg) - field_.ring(c)) + 2;
      };
      if (out >= -kRingsBehind && out <= kRingsAhead && out % 2 == 0 &&
          std::ranges::any_of(pegs, in_line))
        centres.push_back(c);
    }
    centres_ring_ = ring;
    size_ = (centres.size() + kLanes - 1) / kLanes * kLanes;
    weights_.assign(field_.cells * size_, 0);
    room_ahead_.assign(size_, 1e-6f);
    bias_.assign(size_, 0);
    scale_.resize(size_);
    for (std::size_t i = 0; i < centres.size(); ++i)
      bias_[i] = std::exp(0.02f * (field_.ring(centres[i]) - ring + 4));
    // Conway's weights about each centre, times `focus` for each step that does not lead outward.
    const float root = std::sqrt(settings_.focus);
    std::array<float, kFar + 1> by_distance{1};
    for (int d = 1; d < 60; ++d) by_distance[d] = by_distance[d - 1] * kSigma * root;
    for (int cell = 0; cell < field_.cells; ++cell) {
      const float outward = std::pow(root, std::max(ring - field_.ring(cell), -30));
      for (std::size_t i = 0; i < centres.size(); ++i)
        weights_[cell * size_ + i] = outward * by_distance[field_.distance(cell, centres[i])];
      if (room_[cell] & 1 && place_[cell] > now_)
        add(room_ahead_.data(), weights(cell), noise_[cell]);
    }
    loads_.resize(states_.size() * size_);
    for (const int slot : beam_) {
      const State& state = states_[slot];
      std::fill_n(load(slot), size_, 0);
      for (int k = 0; k < state.count; ++k) add(load(slot), weights(order_[state.surplus[k]]), 1);
      for_each_peg(state.taken.data(), state.taken.size(), [&](int cell) {
        if (place_[cell] > now_) add(load(slot), weights(cell), 1);
      });
    }
  }

  // A soft maximum, over the centres, of the load against the room. load_at(i, load) gives those
  // from the ith on. The sums are taken in the same order whatever the size of a vector.
  float crowding(auto&& load_at) const {
    constexpr int kEach = sizeof(Floats) / sizeof(float);
    Floats sums[kLanes / kEach] = {}, share;
    for (int first = 0; first < size_; first += kLanes)
      for (int k = 0; k < kLanes / kEach; ++k) {
        load_at(first + k * kEach, share);
        share *= vector_at(&scale_[first + k * kEach]);
        Lanes<L>::clamp(share, 0.01f, 100);
        for (int squarings = 0; squarings < 4; ++squarings) share *= share;
        sums[k] += share;
      }
    float total = 0;
    for (int i = 0; i < kLanes; ++i) total += sums[i / kEach][i % kEach];
    return std::log(total) / 16;
  }

  void offer(Word key, float crowding, int jumps, int count, int parent, int direction) {
    const float size = jumps + settings_.surplus_cost * count;
    const Candidate candidate{
        key, crowding + settings_.jump_cost * size, crowding, jumps, parent, direction};
    for (Word at = key;; ++at) {
      int& entry = table_[at & (table_.size() - 1)];
      if (entry < 0) return entry = candidates_.size(), candidates_.push_back(candidate);
      if (candidates_[entry].key != key) continue;
      if (jumps < candidates_[entry].jumps) candidates_[entry] = candidate;
      return;
    }
  }

  void offer_unjumps(int slot) {
    const State& state = states_[slot];
    const int cell = order_[state.surplus[0]];
    const float *sum = load(slot), *gone = weights(cell);
    for (std::size_t way = 0; way < field_.steps[cell].size(); ++way) {
      const int near = field_.steps[cell][way], far = near < 0 ? -1 : field_.steps[near][way];
      if (far < 0) continue;
      Word key = state.key - field_.keys[cell][1];
      int count = state.count - 1;
      const auto put = [&](int to) {
        const bool extra = !fits(state, to), counts = extra || place_[to] > now_;
        count += extra;
        key += counts ? field_.keys[to][extra] : 0;
        return float(counts);
      };
      const float a = put(near), b = put(far), *first = weights(near), *second = weights(far);
      if (state.jumps + 1 + count > limit_ || count > kMostSurplus) continue;
      if (!count) {
        limit_ = state.jumps;
        finished_ = add_link(state.link, cell, way);
        continue;
      }
      const auto load_at = [&](int i, Floats& load) {
        load = vector_at(sum + i) - vector_at(gone + i) + a * vector_at(first + i) +
               b * vector_at(second + i);
      };
      offer(key, crowding(load_at), state.jumps + 1, count, slot, way);
    }
  }

  void expand() {
    for (int i = 0; i < size_; ++i) scale_[i] = bias_[i] / std::max(room_ahead_[i], 1e-6f);
    candidates_.clear();
    table_.assign(std::bit_ceil(2 * field_.steps[0].size() * beam_.size()), -1);
    for (const int slot : beam_) {
      State& state = states_[slot];
      if (is_due(state)) {
        offer_unjumps(slot);
      } else if (state.jumps + state.count <= limit_) {
        const float* sum = load(slot);
        if (std::isnan(state.crowding))
          state.crowding = crowding([&](int i, Floats& load) { load = vector_at(sum + i); });
        offer(state.key, state.crowding, state.jumps, state.count, slot, -1);
      }
    }
    if (std::ssize(candidates_) > settings_.width) {
      std::ranges::nth_element(candidates_, candidates_.begin() + settings_.width, {},
                               [](const Candidate& c) { return std::pair(c.score, c.key); });
      candidates_.resize(settings_.width);
    }
    std::vector<int> before = std::exchange(beam_, {});
    std::vector<char> kept(states_.size());
    for (const Candidate& chosen : candidates_)
      kept[beam_.emplace_back(chosen.direction < 0 ? chosen.parent : child(chosen))] = 1;
    for (const int slot : before)
      if (!kept[slot]) free_.push_back(slot);
    PEGWISE_ASSERT(beam_.size() + free_.size() == states_.size());
  }

  int child(const Candidate& chosen) {
    const int slot = take_slot();
    State& state = states_[slot] = states_[chosen.parent];
    int cell = order_[state.surplus[0]];
    std::copy_n(state.surplus.begin() + 1, --state.count, state.surplus.begin());
    state.link = add_link(state.link, cell, chosen.direction);
    std::copy_n(load(chosen.parent), size_, load(slot));
    add(load(slot), weights(cell), -1);
    for (int step = 0; step < 2; ++step) {
      cell = field_.steps[cell][chosen.direction];
      const bool extra = !fits(state, cell);
      extra ? add_surplus(state, cell) : flip(state.taken.data(), cell);
      if (extra || place_[cell] > now_) add(load(slot), weights(cell), 1);
    }
    state.key = chosen.key, state.jumps = chosen.jumps, state.crowding = chosen.crowding;
    PEGWISE_ASSERT(state.key == key_of(state));
    PEGWISE_ASSERT(std::is_sorted(state.surplus.begin(), state.surplus.begin() + state.count));
    return slot;
  }

  int add_link(int before, int cell, int direction) {
    links_.push_back({before, {cell, direction}});
    return links_.size() - 1;
  }

  std::optional<std::vector<Unjump>> best() const {
    if (finished_ < 0 && beam_.empty()) return {};
    const auto cost = [&](int s) { return states_[s].jumps + kUnfinishedCost * states_[s].count; };
    int link = finished_ >= 0 ? finished_ : states_[std::ranges::min(beam_, {}, cost)].link;
    std::vector<Unjump> unjumps;
    for (; link >= 0; link = links_[link].first) unjumps.push_back(links_[link].second);
    return unjumps;
  }

  const Field& field_;
  const std::string& room_;
  const ArmySettings& settings_;
  int limit_, now_ = 0, centres_ring_ = -1, size_ = 0, finished_ = -1;
  Holes order_, place_, beam_, free_, table_;
  std::vector<State> states_;
  std::vector<Candidate> candidates_;
  std::vector<std::pair<int, Unjump>> links_;
  // A row for each cell or state, with an entry for each centre.
  std::vector<float> weights_, loads_, room_ahead_, bias_, scale_;
  std::vector<float> noise_;  // on each cell's room, so that no two sweeps go alike
};

// The fewest unjumps found that leave no surplus peg, or else the most promising that leave some.
// `room` has a 1 for each cell where a peg may stay. Symmetric states count once if `symmetric`.
inline std::optional<std::vector<Unjump>> grow_army(const Field& field, const std::string& room,
                                                    const Holes& surplus,
                                                    const ArmySettings& settings, bool symmetric) {
  std::optional<std::vector<Unjump>> found;
  with_lanes([&]<int L>() { found = ArmyBeam<L>(field, room, settings).run(surplus, symmetric); });
  return found;
}

}  // namespace pegwise::army
