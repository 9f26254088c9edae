// A board as plain tables: which jumps a position allows, and its least image under symmetry.
#pragma once

#include <array>
#include <cstring>
#include <memory>

#include "core/position.hpp"

namespace pegwise {

using Jump = std::array<int, 3>;  // from, over, to
// A start, given as the holes with pegs, and the jumps played from it.
using Game = std::pair<Holes, std::vector<int>>;

// Bits past the board's holes say which pegs are marked. A jump then comes once for each kind of
// peg that can make it, with the bits that it needs set and clears, and those that it needs clear
// and sets.
struct Marks {
  int bits = 0;
  std::vector<std::array<Holes, 2>> cleared_and_set;  // for each jump, or empty
};

class Rules {
 public:
  // No jump may be given twice, but for `marks`. Two may share their ends, or all three holes.
  // `symmetries` are permutations of the holes that form a group, with the identity left out.
  Rules(int holes, std::vector<Jump> jumps, const std::vector<Holes>& symmetries, Marks marks = {});

  const int board_holes, holes, words;  // `holes` takes in the bits of the marks
  const std::vector<Jump> jumps;
  const Marks marks;

  // Calls visit(jump) for each legal jump. On small boards, each four holes look up the jumps that
  // they allow; that takes fewer branches than going by groups, but grows quadratically.
  template <int W = 0, class Visit>
  void for_each_jump(const Word* position, Visit&& visit) const {
    if constexpr (W == 0) {
      for (const ShiftGroup& group : groups_)
        for (Word legal = group.legal(position); legal; legal &= legal - 1)
          if (const int jump = group.jump[std::countr_zero(legal)]; marks_allow(position, jump))
            visit(jump);
    } else {
      constexpr int kWords = 64;  // at a time; only a dense graph has more jumps
      Word legal[kWords];
      const int used = (jumps.size() + 63) / 64;
      for (int first = 0; first < used; first += kWords) {
        fold_nibbles<W, ~Word{0}>(position, nibble_jumps_.data() + first, jump_words_,
                                  std::min(kWords, jump_words_ - first), legal);
        for_each_peg(legal, std::min(kWords, used - first),
                     [&](int jump) { visit(64 * first + jump); });
      }
    }
  }

  // The legal jumps on the board, whichever pegs are marked.
  int count_jumps(const Word* position) const {
    int count = 0;
    for (const ShiftGroup& group : groups_)
      count += group.repeat ? 0 : std::popcount(group.legal(position));
    return count;
  }

  template <int W = 0>
  bool allows(const Word* position, int jump) const {
    if constexpr (W == 0) {
      const auto& [from, over, to] = jumps[jump];
      return has_peg(position, from) && has_peg(position, over) && !has_peg(position, to) &&
             marks_allow(position, jump);
    } else {
      Word wrong = 0;
      for (int i = 0; i < W; ++i)
        wrong |= (position[i] & flips_[jump * W + i]) ^ cleared_[jump * W + i];
      return !wrong;
    }
  }

  // Plays a jump, or takes it back.
  template <int W = 0>
  void play(Word* position, int jump) const {
    PEGWISE_ASSERT(has_peg(position, jumps[jump][0]) == has_peg(position, jumps[jump][1]) &&
                   has_peg(position, jumps[jump][1]) != has_peg(position, jumps[jump][2]));
    if constexpr (W == 0) for_each_change(jump, [&](int hole, bool) { flip(position, hole); });
    for (int i = 0; i < W; ++i) position[i] ^= flips_[jump * W + i];
  }

  // Calls visit(hole, full before) for each bit that a jump flips.
  template <class Visit>
  void for_each_change(int jump, Visit&& visit) const {
    for (int place = 0; place < 3; ++place) visit(jumps[jump][place], place < 2);
    if (!marks.bits) return;
    for (int set = 0; set < 2; ++set)
      for (const int bit : marks.cleared_and_set[jump][set]) visit(bit, !set);
  }

  // The board's holes that have a peg.
  Holes pegs_in(const Word* position) const {
    Holes pegs = unpack(position, words);
    std::erase_if(pegs, [&](int hole) { return hole >= board_holes; });
    return pegs;
  }

  // The identity is not counted.
  int symmetries() const { return symmetries_; }
  // The words needed for a position's images under the symmetries: whole vectors of them.
  int image_words() const { return image_words_; }

  template <int W = 0>
  void find_images(const Word* position, Word* PEGWISE_RESTRICT images) const {
    fold_nibbles<W, 0>(position, nibble_images_.data(), image_words_, image_words_, images);
  }

  // Writes the least image of the position after a jump. A jump flips three bits in every image,
  // so the parent's images are all that it takes.
  template <int W = 0>
  void least_child(const Word* position, const Word* images, int jump, Word* child) const {
    copy_words<W>(child, position, words);
    play<W>(child, jump);
    keep_least<W>(child, images, jump_images_.data() + jump * image_words());
  }

  template <int W = 0>
  void least_image(const Word* position, const Word* images, Word* least) const {
    copy_words<W>(least, position, words);
    keep_least<W>(least, images, no_flips_.data());
  }

  template <int W = 0>
  void play_on_images(Word* PEGWISE_RESTRICT images, int jump) const {
    const int size = image_words();
    for (int i = 0; i < size; ++i) images[i] ^= jump_images_[jump * size + i];
  }

  // The number of different images that a position has, itself included.
  int orbit_size(const Word* position, const Word* images) const {
    int fixing = 1;
    for (int s = 0; s < symmetries_; ++s)
      fixing += same_position(position, images + s * words, words);
    PEGWISE_ASSERT((symmetries_ + 1) % fixing == 0);  // they form a group
    return (symmetries_ + 1) / fixing;
  }

  template <int W = 0>
  void complement(const Word* position, Word* other) const {
    const int n = word_count<W>(words);
    for (int i = 0; i < n; ++i) other[i] = ~position[i];
    other[n - 1] &= ~Word{0} >> (64 * n - holes);
  }

  // Writes the least image of the complement to the start of `scratch`, and the complement's images
  // after it. That takes `scratch_words()`.
  template <int W>
  void least_complement(const Word* position, Word* scratch) const {
    complement<W>(position, scratch);
    find_images<W>(scratch, scratch + words);
    keep_least<W>(scratch, scratch + words, no_flips_.data());
  }
  int scratch_words() const { return words + image_words_; }

  // Backward play is play on the complements, with the same jumps: none needs a reverse.
  //
  //   position     x x .  ->  . . x
  //   complement   . . x  <-  x x .
  std::vector<Word> pack_start(const Holes& pegs, bool backward) const {
    std::vector<Word> packed = pack(pegs, words);
    if (backward) complement(packed.data(), packed.data());
    return packed;
  }

  // The least image of a position. For use outside the inner loops.
  std::vector<Word> least(std::vector<Word> position) const;
  bool is_least(const Word* position) const {
    return same_position(least({position, position + words}).data(), position, words);
  }

 private:
  // 64 bits of a position, starting anywhere. Bits past its ends are never looked at.
  struct Window {
    int low, high, shift;
    Word read(const Word* position) const {
      return position[low] >> shift | position[high] << 1 << (63 - shift);
    }
  };
  // Jumps from one word whose holes are the same distances apart, and so are tested at once.
  // A grid has few such groups; with holes in no order, each jump may have its own.
  //
  //   sources        . . x x . x .      the holes that such a jump starts from
  //   position       x . x x . x x
  //   over window    . x x . x x .      the position, shifted by over - from
  //   to window      x x . x x . .      the position, shifted by to - from
  //   legal          . . x . . x .
  struct ShiftGroup {
    int word;
    bool repeat;  // of an earlier group's jumps, for another kind of peg
    Word sources;
    Window over, to;
    std::array<int, 64> jump;
    Word legal(const Word* position) const {
      return position[word] & sources & over.read(position) & ~to.read(position);
    }
  };

  // Combines, over each four holes, `size` words of the row that `table` has for their pegs: by
  // AND if `neutral` is all ones, and by XOR if it is zero.
  template <int W, Word neutral>
  void fold_nibbles(const Word* position, const Word* table, int stride, int size,
                    Word* PEGWISE_RESTRICT result) const {
    // A vector wider than the processor's would go through memory, ten times as slowly.
    if (simd_ == kAvx512)
      return fold_in_lanes<W, neutral, 8>(position, table, stride, size, result);
    if (simd_ == kAvx2) return fold_in_lanes<W, neutral, 4>(position, table, stride, size, result);
    fold_in_lanes<W, neutral, 2>(position, table, stride, size, result);
  }

  template <int W, Word neutral, int L>
  void fold_in_lanes(const Word* position, const Word* table, int stride, int size,
                     Word* PEGWISE_RESTRICT result) const {
    for (int first = 0; first < size; first += kVector) {
      typename Lanes<L>::Vector sums[kVector / L] = {}, row;
      for (auto& sum : sums) sum += neutral;
      for (int hole = 0; hole < holes; hole += 4) {
        const int nibble = position[W == 1 ? 0 : hole / 64] >> hole % 64 & 15;
        for (int k = 0; k < kVector / L; ++k) {
          std::memcpy(&row, &table[(4 * hole + nibble) * stride + first + k * L], sizeof row);
          neutral ? sums[k] &= row : sums[k] ^= row;
        }
      }
      for (int k = 0; k < kVector / L; ++k) {
        row = sums[k];
        std::memcpy(result + first + k * L, &row, sizeof row);
      }
    }
  }

  bool marks_allow(const Word* position, int jump) const {
    if (!marks.bits) return true;
    const auto full = [&](int bit) { return has_peg(position, bit); };
    const auto& [cleared, set] = marks.cleared_and_set[jump];
    return std::ranges::all_of(cleared, full) && std::ranges::none_of(set, full);
  }

  bool keeps_jumps(const Holes& symmetry) const;
  void fill_groups();
  void fill_nibble_jumps();
  void fill_images(const std::vector<Holes>& symmetries);

  template <int W>
  void keep_least(Word* PEGWISE_RESTRICT least, const Word* images, const Word* flips) const {
    if (W == 1 && symmetries_ > 2) {
      Word best = least[0];
      for (int first = 0; first < image_words_; first += kVector) {
        PEGWISE_KEEP_ROLLED
        for (int i = 0; i < kVector; ++i)
          best = std::min(best, images[first + i] ^ flips[first + i]);
      }
      least[0] = best;
      return;
    }
    const int n = word_count<W>(words);
    for (int s = 0; s < symmetries_; ++s, images += n, flips += n) {
      int i = 0;
      while (i + 1 < n && (images[i] ^ flips[i]) == least[i]) ++i;
      const bool less = (images[i] ^ flips[i]) < least[i];
      for (; i < n; ++i) least[i] = less ? images[i] ^ flips[i] : least[i];
    }
  }

  static constexpr int kVector = 8;  // the words in the widest vector, that of AVX-512
  const int simd_ = simd_in_use;
  const int symmetries_, image_words_, jump_words_;
  std::vector<ShiftGroup> groups_;
  std::vector<Word> nibble_jumps_, nibble_images_, jump_images_, no_flips_;
  std::vector<Word> flips_, cleared_;  // by jump, on a board of one word or two
};

using RulesPtr = std::shared_ptr<const Rules>;

}  // namespace pegwise
