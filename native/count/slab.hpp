// One shard of a bitmap that is kept on disk: some of its tiles, gathered on one thread from the
// blocks of other slabs. counting/slabs.py says which blocks to give it.
//
// A block is a run of tiles without their zero words, which are most. A slab is read a dozen times,
// and this is undone ten times as fast as Zstandard. Every word has its low byte first.
//
//   | number | a bit for each word that is not zero, in whole words | those words | number | ...
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "core/table.hpp"
#include "count/sieve.hpp"
#include "count/tile.hpp"

namespace pegwise {

class Slab {
 public:
  Slab(ControlPtr control, TilingPtr tiling, Word offset, Word part, Word parts)
      : control_(std::move(control)),
        tiling_(std::move(tiling)),
        offset_(offset),
        part_{part, parts},
        words_(tiling_->rows * kRowWords),
        masks_((words_ + 63) / 64),
        chunk_bits_(kChunkBits - tiling_->tile_bits),
        slots_(control_, 1, BeamTable::kKeepAll, 0) {}

  // Its tiles, of which some may be empty.
  std::size_t size() const { return slots_.size(); }

  void take_starts(const std::vector<Word>& starts) {
    for (const Word start : starts) {
      const Word index = tiling_->least_index(start);
      if (Row* to = made(index >> tiling_->tile_bits))
        add_position(to, tiling_->place_in_tile(index));
    }
  }

  void take(std::string_view block) {
    each_in(block, offset_, [&](auto& hand, Word number, auto&& read) {
      if (Row* to = made(number)) read(), combine(to, hand.bits(), std::bit_or());
    });
  }

  // Takes what the jumps make of those tiles in the block that pass the sieve.
  void take_children(std::string_view block, const std::vector<int>& jumps, const Sieve& sieve) {
    const Tiling::JumpSet chosen = pack(jumps, tiling_->outer_jumps.size());
    each_in(block, offset_, [&](auto& hand, Word, auto&& read) {
      const Word first = hand.first();
      const std::span<const Exit> exits = hand.exits(chosen);
      if (exits.empty() || !sieve.passes<1>(&first, 1)) return;
      read();
      for (const Exit& exit : exits)
        if (Row* to = made(exit.number)) hand.leave(exit, to);
    });
  }

  // Plays the jumps that stay within a tile.
  void close() {
    each_held([&](auto& hand, Row* held) {
      hand.close();
      std::copy_n(hand.bits(), tiling_->rows, held);
    });
  }

  // Takes out the positions that are in the block.
  void drop(std::string_view block) {
    each_in(block, offset_, [&](auto& hand, Word number, auto&& read) {
      if (Row* held = find(number))
        read(), combine(held, hand.bits(), [](Word mine, Word theirs) { return mine & ~theirs; });
    });
  }

  Levels count(bool orbits) const {
    Levels levels(tiling_->rules->holes + 1);
    each_held([&](auto& hand, Row*) { hand.count(orbits, levels); });
    return finish_count(*tiling_, levels, orbits, false);
  }

  // Counts the positions whose complement is in the block, which is of the class of `offset`.
  Levels count_with_complements(std::string_view block, Word offset, bool orbits) {
    Levels levels(tiling_->rules->holes + 1);
    each_in(block, offset, [&](auto& hand, Word, auto&& read) {
      const Exit complement = hand.complement();
      if (const Row* held = find(complement.number)) {
        read();
        hand.meet(complement, offset_, held);
        hand.count(orbits, levels);
      }
    });
    return finish_count(*tiling_, levels, orbits, false);
  }

  // Those that are not empty, of `count` tiles from the `first` on.
  std::string block(std::size_t first, std::size_t count) const {
    std::string block;
    std::vector<Word> stored(1 + masks_ + words_);
    for (std::size_t slot = first; slot < std::min(size(), first + count); ++slot) {
      std::fill_n(&stored[1], masks_, 0);
      stored[0] = number_in(slot);
      std::size_t end = 1 + masks_;
      for (std::size_t i = 0; i < words_; ++i) {
        stored[end] = word_in(tile(slot), i);
        const bool any = stored[end];
        stored[1 + i / 64] |= Word{any} << i % 64;
        end += any;
      }
      if (end == 1 + masks_) continue;
      std::transform(stored.begin(), stored.begin() + end, stored.begin(), low_byte_first);
      block.append(reinterpret_cast<const char*>(stored.data()), 8 * end);
    }
    return block;
  }

 private:
  // Tiles get their memory 64 KiB at a time, which the allocator has at hand from the last slab.
  static constexpr int kChunkBits = 19;
  struct Chunk {
    Buffer<Word> numbers;
    Buffer<Row> tiles;
  };

  static Word low_byte_first(Word word) {
    return std::endian::native == std::endian::little ? word : swap_bytes(word);
  }
  static Word& word_in(Row* tile, std::size_t i) { return reinterpret_cast<Word*>(tile)[i]; }

  template <class Operation>
  void combine(Row* to, const Row* other, Operation&& operation) const {
    for (std::size_t row = 0; row < tiling_->rows; ++row)
      std::ranges::transform(to[row].words, other[row].words, to[row].words, operation);
  }

  std::size_t in_chunk(std::size_t slot) const { return slot & ((1 << chunk_bits_) - 1); }
  Word& number_in(std::size_t slot) const {
    return chunks_[slot >> chunk_bits_].numbers[in_chunk(slot)];
  }
  Row* tile(std::size_t slot) const {
    return &chunks_[slot >> chunk_bits_].tiles[in_chunk(slot) * tiling_->rows];
  }

  Row* find(Word number) const {
    const Word* node = slots_.find<1>(&number, hash_position<1>(&number, 1));
    return node ? tile(payload_in(node[1])) : nullptr;
  }

  // Null if the tile belongs to another part.
  Row* made(Word number) {
    if (Row* known = find(number)) return known;
    const Word hash = hash_position<1>(&number, 1), slot = size();
    if (!part_.holds(hash)) return nullptr;
    if (const std::size_t tiles = 1 << chunk_bits_; slot == chunks_.size() * tiles)
      chunks_.push_back({{control_, tiles}, {control_, tiles * tiling_->rows}});
    const Word node[] = {number_in(slot) = number, make_tag(1, slot)};
    slots_.insert<1>(node, hash);
    return tile(slot);
  }

  // Calls visit(hand, number, read) at each tile of a block; read() brings its bits to hand.
  template <class Visit>
  void each_in(std::string_view block, Word offset, Visit&& visit) const {
    const auto word = [bytes = block.data()](std::size_t at) {
      Word stored;
      std::memcpy(&stored, bytes + 8 * at, 8);
      return low_byte_first(stored);
    };
    const auto require = [](bool sound) {
      if (!sound) throw std::invalid_argument("a block does not hold whole tiles");
    };
    with_tile(*tiling_, [&](auto& hand) {
      for (std::size_t at = 0, end; 8 * at < block.size(); at = end) {
        require(8 * (end = at + 1 + masks_) <= block.size());
        for (std::size_t k = 0; k < masks_; ++k) end += std::popcount(word(at + 1 + k));
        require(8 * end <= block.size() && std::size_t(std::bit_width(word(at + 1))) <= words_);
        hand.move_to(offset, word(at));
        visit(hand, word(at), [&] {
          Row* rows = hand.bits();
          std::fill_n(rows, tiling_->rows, Row{});
          for (std::size_t k = 0, next = at + 1 + masks_; k < masks_; ++k)
            for (Word left = word(at + 1 + k); left; left &= left - 1)
              word_in(rows, 64 * k + std::countr_zero(left)) = word(next++);
        });
      }
    });
  }

  // Calls visit(hand, tile) with each of its own tiles in hand.
  template <class Visit>
  void each_held(Visit&& visit) const {
    with_tile(*tiling_, [&](auto& hand) {
      for (std::size_t slot = 0; slot < size(); ++slot) {
        if (!in_chunk(slot)) control_->check();
        if (hand.is_empty(tile(slot))) continue;
        hand.move_to(offset_, number_in(slot));
        hand.read(tile(slot));
        visit(hand, tile(slot));
      }
    });
  }

  ControlPtr control_;
  TilingPtr tiling_;
  Word offset_;
  Part part_;
  std::size_t words_, masks_;  // of a tile, and of its mask in a block
  int chunk_bits_;
  BeamTable slots_;  // by the number of a tile
  std::vector<Chunk> chunks_;
};

}  // namespace pegwise
