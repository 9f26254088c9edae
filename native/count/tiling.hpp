// The positions of a class as bits, in tiles: what a jump or a symmetry does to a tile, as tables.
//
// Jumps keep some sums of holes fixed modulo 2, so a few holes follow from the others. The others
// are the bits of a position's index. A tile is all the positions that differ only in the inner
// holes, a set that the symmetries keep. So a symmetry takes a tile to a tile, and of each such
// family only the one with the least number is ever stored.
//
//   index   [ number of the tile | row | word | bit ]
//   bits              rest        0 to 8   2     6
#pragma once

#include <map>

#include "core/linear_map.hpp"
#include "core/rules.hpp"

namespace pegwise {

constexpr int kRowBits = 8, kRowWords = 4, kMostTileBits = 16;

// 256 positions. The rim of a small board has no more, so a row is no wider with AVX-512.
struct alignas(32) Row {
  Word words[kRowWords];

  template <class Test>
  static Row where(Test&& test) {
    Row row{};
    for (Word i = 0; i < 1 << kRowBits; ++i) row.words[i / 64] |= Word(test(i)) << i % 64;
    return row;
  }
};

inline bool has_position(const Row* tile, Word place) {
  return tile[place >> kRowBits].words[place / 64 % kRowWords] >> place % 64 & 1;
}

inline void add_position(Row* tile, Word place) {
  tile[place >> kRowBits].words[place / 64 % kRowWords] |= Word{1} << place % 64;
}

inline int parity(Word word) { return std::popcount(word) & 1; }

// Three bits, for from, over and to. The jump needs them to be 1, 1 and 0.
inline int state_of(const Jump& holes, Word position) {
  return (position >> holes[0] & 1) | (position >> holes[1] & 1) << 1 |
         (position >> holes[2] & 1) << 2;
}

class Tiling {
 public:
  using JumpSet = std::vector<Word>;  // a bit for each

  // A jump adds a constant to the indices that allow it: a mask, a shuffle and a shift.
  struct JumpTable {
    struct Source {
      std::uint8_t row, mask;
    };
    Jump holes;
    int loss;  // of weight
    int row_change, word_change, rotation;
    std::array<Row, 8> masks;  // each filed under the word in which a position lands
    // For each state of the three holes in a tile's first position, the rows that allow the jump.
    std::array<std::vector<Source>, 8> sources;
  };

  // Flips `bit` in each index whose other bits have a certain odd sum. A symmetry is an affine map
  // of the indices, and so a few of these in turn, as in a Benes network.
  struct Exchange {
    int bit;
    Word constant;             // these bits of the image of index 0 are part of the sum
    std::array<Row, 2> masks;  // the indices of a row that flip, if the rest is even or odd
    std::vector<std::uint8_t> odd_rows;
  };

  struct Symmetry {
    std::vector<int> jumps;  // what becomes of each
    std::vector<Exchange> exchanges;
    // Within a tile the map is x -> Ax + b. For each b, an x that stays put, or -1; and the
    // differences between any two such.
    std::vector<int> one_fixed, kernel;
  };

  // `symmetries` form a group, the identity first. Bit k of an index is the hole `index_holes[k]`,
  // and `basis[k]` the holes that change with it; the first `tile_bits` change only inner holes.
  // Tiles are played in falling order of their pegs' `weights`, which are 0 for the inner holes
  // alone. That order is only for speed: if no jump keeps or gains weight, each is played once.
  Tiling(RulesPtr all_rules, const std::vector<Holes>& turns, const Holes& index_holes,
         const std::vector<Word>& basis, int tile_bits, const std::vector<int>& weights)
      : rules(std::move(all_rules)),
        order(turns.size()),
        tile_bits(tile_bits),
        number_bits(basis.size() - tile_bits),
        rows(1 << (tile_bits - kRowBits)),
        holes_of(basis.size(), 1, [&](int bit, int) { return basis[bit]; }),
        index_of(rules->holes, order,
                 [&](int hole, int turn) {
                   const std::size_t bit =
                       std::ranges::find(index_holes, turns[turn][hole]) - index_holes.begin();
                   return bit < index_holes.size() ? Word{1} << bit : 0;
                 }),
        outer_jumps((rules->jumps.size() + 63) / 64),
        weights_(weights),
        bytes_((rules->holes + 7) / 8),
        allowed_(outer_jumps.size() * bytes_ * 256) {
    PEGWISE_ASSERT(rules->words == 1 && order <= 256 && number_bits >= 0);
    PEGWISE_ASSERT(kRowBits <= tile_bits && tile_bits <= kMostTileBits);
    for (int hole = 0; hole < rules->holes; ++hole) outer_ |= Word{weights[hole] != 0} << hole;
    for (int bit = 0; bit < tile_bits; ++bit) PEGWISE_ASSERT(!(basis[bit] & outer_));
    for (Word index = 0; index < 1 << kRowBits; ++index) along_row.push_back(holes_of(index));
    for (Word row = 0; row < rows; ++row) across_rows.push_back(holes_of(row << kRowBits));
    for (const Word holes : along_row) row_holes |= holes;
    following = LinearMap(rules->holes, 1, [&, seen = 0](int hole, int) mutable -> Word {
      const Word own = Word{1} << hole;
      return own & row_holes && !index_of(own) ? 1 << seen++ % kFollowingBits : 0;
    });
    complement_changes.assign(order, ~Word{0} >> (64 - basis.size()));
    for (const Jump& holes : rules->jumps) add_jump(holes);
    for (const Holes& turn : turns) add_symmetry(turn);
    for (const int jump : inner_jumps) add_enabled(rules->jumps[jump]);
  }

  int weight(Word position) const {
    int total = 0;
    for_each_peg<1>(&position, 1, [&](int hole) { total += weights_[hole]; });
    return total;
  }
  // One word of the set of jumps that a position's outer holes allow.
  Word allowed(Word position, int word) const {
    Word found = ~Word{0};
    for (int byte = 0; byte < bytes_; ++byte, position >>= 8)
      found &= allowed_[(word * bytes_ + byte) * 256 + position % 256];
    return found;
  }
  Word holes_in(int jump) const {
    const auto& [from, over, to] = rules->jumps[jump];
    return Word{1} << from | Word{1} << over | Word{1} << to;
  }
  Word least_index(Word position) const {
    Word least = ~Word{0};
    for (int turn = 0; turn < order; ++turn) least = std::min(least, index_of(position, turn));
    return least;
  }
  Word place_in_tile(Word index) const { return index & ((Word{1} << tile_bits) - 1); }

  const RulesPtr rules;
  const int order, tile_bits, number_bits;
  const std::size_t rows;
  const LinearMap holes_of;  // from an index to how its position differs from that of index 0
  const LinearMap index_of;  // from a position to the index of each of its images
  std::vector<Word> along_row, across_rows;  // the same as `holes_of`, for the parts of a tile
  Word row_holes = 0;                        // those that change along a row
  static constexpr int kFollowingBits = 6;
  LinearMap following;  // a hash of those among them that are no bit of the index

  std::vector<JumpTable> jumps;
  std::vector<Symmetry> symmetries;
  // What each jump, and what taking the complement, does to the index of each image.
  std::vector<Word> index_changes, complement_changes;

  JumpSet outer_jumps;  // those that leave the tile
  // The jumps within a tile, and for each the places in that list of those that it may enable.
  std::vector<int> inner_jumps;
  std::vector<std::vector<int>> enabled;

 private:
  void add_jump(const Jump& holes) {
    const Word before = Word{1} << holes[0] | Word{1} << holes[1], after = Word{1} << holes[2];
    const Word all = before | after, change = place_in_tile(index_of(all));
    const int jump = jumps.size();
    all& outer_ ? flip(outer_jumps.data(), jump) : inner_jumps.push_back(jump);
    for (int byte = 0; byte < bytes_; ++byte) {
      const Word tested = (all & outer_) >> 8 * byte & 255, wanted = before >> 8 * byte & tested;
      for (Word pegs = 0; pegs < 256; ++pegs)
        allowed_[(jump / 64 * bytes_ + byte) * 256 + pegs] |= Word((pegs & tested) == wanted)
                                                              << jump % 64;
    }
    for (int turn = 0; turn < order; ++turn) index_changes.push_back(index_of(all, turn));

    JumpTable& table = jumps.emplace_back();
    table.holes = holes;
    table.loss = weight(before) - weight(after);
    table.row_change = change >> kRowBits;
    table.word_change = change / 64 % kRowWords;
    table.rotation = int(index_of(after) % 64) - int(index_of(before) % 64);
    std::array<bool, 8> possible{};
    for (Word index = 0; index < along_row.size(); ++index) {
      const int mask = state_of(holes, along_row[index]) ^ 0b011;
      table.masks[mask].words[index / 64 ^ table.word_change] |= Word{1} << index % 64;
      possible[mask] = true;
    }
    // In a small tile it is quicker to play every row than to mispredict how many there are.
    if (rows <= 2) possible.fill(true);
    for (int first = 0; first < 8; ++first)
      for (std::size_t row = 0; row < rows; ++row)
        if (const int mask = first ^ state_of(holes, across_rows[row]); possible[mask])
          table.sources[first].push_back({std::uint8_t(row), std::uint8_t(mask)});
  }

  // Jumps that share no hole commute, so neither makes new work for the other.
  void add_enabled(const Jump& played) {
    std::vector<int>& places = enabled.emplace_back();
    for (std::size_t place = 0; place < inner_jumps.size(); ++place) {
      const Jump& next = rules->jumps[inner_jumps[place]];
      bool shares = false, agrees = true;
      for (int a = 0; a < 3; ++a)
        for (int b = 0; b < 3; ++b)
          if (played[a] == next[b]) shares = true, agrees &= (a == 2) == (b != 2);
      if (shares && agrees) places.push_back(place);
    }
  }

  void add_symmetry(const Holes& turn) {
    const int number = symmetries.size();
    Symmetry& symmetry = symmetries.emplace_back();
    std::map<Jump, int> numbers;
    for (const Jump& holes : rules->jumps) numbers.emplace(holes, numbers.size());
    for (const auto& [from, over, to] : rules->jumps)
      symmetry.jumps.push_back(numbers.at({turn[from], turn[over], turn[to]}));
    if (!number) return;

    const LinearMap image(tile_bits, 1,
                          [&](int bit, int) { return index_of(holes_of(Word{1} << bit), number); });
    symmetry.one_fixed.resize(rows << kRowBits, -1);
    for (Word index = 0; index < rows << kRowBits; ++index) {
      symmetry.one_fixed[image(index) ^ index] = index;
      if (image(index) == index) symmetry.kernel.push_back(index);
    }

    // Gaussian elimination. `sums[k]` gives bit k of the image as a sum of the bits as they now
    // are.
    std::vector<Word> sums(tile_bits);
    for (int bit = 0; bit < tile_bits; ++bit)
      for (int k = 0; k < tile_bits; ++k) sums[k] |= (image(Word{1} << bit) >> k & 1) << bit;
    const auto exchange = [&](int bit, Word others, Word constant) {
      for (Word& sum : sums) sum ^= sum >> bit & 1 ? others : 0;
      if (others || constant) symmetry.exchanges.push_back(exchange_for(bit, others, constant));
    };
    Word shifted = 0;  // the bits of the image that holes outside the tile's own index can flip
    for (int hole = 0; hole < rules->holes; ++hole)
      if (!place_in_tile(index_of(Word{1} << hole))) shifted |= index_of(Word{1} << hole, number);
    for (int bit = 0; bit < tile_bits; ++bit) {
      const Word own = Word{1} << bit;
      if (!(sums[bit] & own)) exchange(std::bit_width(sums[bit]) - 1, own, 0);
      exchange(bit, sums[bit] ^ own, sums[bit] & (2 * own - 1) & shifted);
    }
  }

  Exchange exchange_for(int bit, Word others, Word constant) const {
    Exchange exchange{bit, constant, {}, {}};
    const Word upper = bit < 6 ? Word{1} << bit : 0;  // within a word, a mask marks the lower bit
    for (int odd = 0; odd < 2; ++odd)
      exchange.masks[odd] =
          Row::where([&](Word index) { return !(index & upper) && parity(index & others) != odd; });
    for (Word row = 0; row < rows; ++row)
      exchange.odd_rows.push_back(parity(row << kRowBits & others));
    return exchange;
  }

  std::vector<int> weights_;
  Word outer_ = 0;
  int bytes_;
  std::vector<Word> allowed_;  // by each byte of a position
};

using TilingPtr = std::shared_ptr<const Tiling>;

}  // namespace pegwise
