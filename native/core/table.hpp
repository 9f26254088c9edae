// Hash tables of positions. A node is a position followed by some words of data, the first of which
// is never zero. What a table ends up holding does not depend on the order of insertion.
#pragma once

#include "core/control.hpp"
#include "core/position.hpp"

namespace pegwise {

class alignas(64) HashTable {  // threads fill neighbouring tables
 public:
  HashTable(ControlPtr control, int words, int data_words, std::size_t expected)
      : control_(std::move(control)), words_(words), stride_(words + data_words) {
    rebuild(std::bit_ceil(expected * 3 / 2 + 4), [](const Word*, Word) { return true; });
  }

  std::size_t size() const { return size_; }
  std::size_t slots() const { return slots_; }
  const Word* home(Word hash) const { return slot(hash & (slots_ - 1)); }

  // The node that holds a position, or null.
  template <int W = 0>
  const Word* find(const Word* position, Word hash) const {
    const Word* node = probe<W>(position, hash);
    return node[word_count<W>(words_)] ? node : nullptr;
  }

  // Visits the nodes in some of the slots, or in all.
  template <class Visit>
  void for_each(Visit&& visit, std::size_t begin = 0, std::size_t end = -1) const {
    // Full slots are first gathered in a mask: a branch on each would be mispredicted.
    for (end = std::min(end, slots_); begin < end; begin += 64) {
      Word full = 0;
      for (std::size_t i = 0; i < std::min<std::size_t>(64, end - begin); ++i)
        full |= Word{slot(begin + i)[words_] != 0} << i;
      for (; full; full &= full - 1) visit(slot(begin + std::countr_zero(full)));
    }
  }

 protected:
  Word* slot(std::size_t index) const { return nodes_.data() + index * stride_; }

  // The position's node, or the empty slot for it.
  template <int W>
  Word* probe(const Word* position, Word hash) const {
    PEGWISE_ASSERT(size_ < slots_ && hash == hash_position<W>(position, words_));
    for (;; ++hash) {
      Word* node = slot(hash & (slots_ - 1));
      if (!node[word_count<W>(words_)] || same_position<W>(node, position, words_)) return node;
    }
  }

  // Linear probing slows sharply as a table fills, so it doubles at three quarters.
  void count_new_node() {
    if (++size_ * 4 >= slots_ * 3) rebuild(2 * slots_, [](const Word*, Word) { return true; });
  }

  // Stopped part of the way, it leaves a sound table that lacks some nodes.
  template <class Keep>
  PEGWISE_NOINLINE void rebuild(std::size_t slots, Keep&& keep) {
    Buffer<Word> old(control_, slots * stride_);
    std::swap(old, nodes_);
    slots_ = slots;
    size_ = 0;
    for (const Word* node = old.data(); node != old.data() + old.size(); node += stride_) {
      if (!node[words_]) continue;
      const Word hash = hash_position(node, words_);
      if (!keep(node, hash)) continue;
      copy_words(probe<0>(node, hash), node, stride_);
      if (++size_ % (1 << 14) == 0) control_->check();
    }
  }

  ControlPtr control_;
  int words_, stride_;
  std::size_t size_ = 0, slots_ = 0;
  Buffer<Word> nodes_;
};

// A tag is the data word of a beam's node. A lower one is better.
//
//    63            40 39                          0
//   [ score, from 1  | payload, for the owner's use ]
constexpr int kPayloadBits = 40;
constexpr Word kPayloadMask = (Word{1} << kPayloadBits) - 1;
constexpr std::int64_t kWorstScore = (1 << 24) - 1;
constexpr std::int64_t kMiddleScore = kWorstScore / 2;

inline std::int64_t clamp_score(std::int64_t score) {
  return std::clamp<std::int64_t>(score, 1, kWorstScore);
}
inline Word make_tag(std::int64_t score, Word payload) {
  PEGWISE_ASSERT(payload <= kPayloadMask);
  return clamp_score(score) << kPayloadBits | payload;
}
inline std::int64_t score_in(Word tag) { return tag >> kPayloadBits; }
inline Word payload_in(Word tag) { return tag & kPayloadMask; }

// Keeps the `width` best positions, each with the lowest tag that it came with.
class BeamTable : public HashTable {
 public:
  static constexpr std::size_t kKeepAll = ~Word{0} / 4;  // a width that makes it a plain map

  BeamTable(ControlPtr control, int words, std::size_t width, std::size_t expected)
      : HashTable(std::move(control), words, 1, std::min(expected, 2 * width)), width_(width) {}

  bool dropped_any() const { return cutoff_ != kNoCutoff; }
  // Nodes that score worse than this have no chance.
  std::int64_t worst_score() const { return score_in(cutoff_); }

  template <int W = 0>
  void insert(const Word* node, Word hash) {
    const int n = word_count<W>(words_);
    PEGWISE_ASSERT(score_in(node[n]) > 0);
    if (rank(node[n], hash) > cutoff_) return;
    Word* place = probe<W>(node, hash);
    if (place[n]) {
      place[n] = std::min(place[n], node[n]);
      return;
    }
    copy_words<W>(place, node, n);
    place[n] = node[n];
    count_new_node();
    if (size_ >= 2 * width_) trim();  // so seldom that it costs a constant for each node
  }

  // Drops all but the best `width` nodes.
  PEGWISE_NOINLINE void trim() {
    if (size_ <= width_) return;
    const Buffer<Word> ranks(control_, size_);
    Word* end = ranks.data();
    for_each([&](const Word* node) { *end++ = rank(node[words_], hash_position(node, words_)); });
    std::nth_element(ranks.data(), ranks.data() + width_ - 1, end);
    cutoff_ = ranks[width_ - 1];
    rebuild(slots_,
            [&](const Word* node, Word hash) { return rank(node[words_], hash) <= cutoff_; });
    PEGWISE_ASSERT(size_ >= width_);
  }

 private:
  static constexpr Word kNoCutoff = ~Word{0};

  // Ties in score go by a hash of the hash, so that the survivors still spread over the slots.
  static Word rank(Word tag, Word hash) {
    return (tag & ~kPayloadMask) | (hash * 0xC2B2AE3D27D4EB4F) >> (65 - kPayloadBits);
  }

  std::size_t width_;
  Word cutoff_ = kNoCutoff;
};

}  // namespace pegwise
