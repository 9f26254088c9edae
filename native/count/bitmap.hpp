// A set of positions of one class, closed under symmetry, with all its tiles in memory.
//
// A tile that gains positions becomes due. Waves of equal weight take turns, heaviest first, and
// each due tile passes on what its jumps make. The set that results is the same in any order.
#pragma once

#include <mutex>
#include <optional>

#include "core/control.hpp"
#include "count/tile.hpp"

namespace pegwise {

class Bitmap {
 public:
  // Index 0 is the position `offset`. Tiles get their memory when first used, 2^`page_bits`
  // neighbours at a time, and there is room for so many `pages`.
  Bitmap(ControlPtr control, TilingPtr tiling, Word offset, int page_bits, std::size_t pages)
      : control_(std::move(control)),
        tiling_(std::move(tiling)),
        offset_(offset),
        page_bits_(page_bits),
        page_of_(control_, Word{1} << (tiling_->number_bits - page_bits)),
        numbers_(control_, pages + 1),
        states_(control_, numbers_.size() << page_bits),
        bits_(control_, states_.size() * tiling_->rows) {}

  // Adds these positions, which must be of its class, and all that can be reached from them.
  void play_from(const std::vector<Word>& starts) {
    for (const Word start : starts) {
      PEGWISE_ASSERT((offset_ ^ tiling_->holes_of(tiling_->index_of(start))) == start);
      const Word index = tiling_->least_index(start), slot = made_slot(index >> tiling_->tile_bits);
      add_position(tile(slot), tiling_->place_in_tile(index));
      release(slot, wave_of(tiling_->weight(start)));
    }
    for (bool busy = true; std::exchange(busy, false);)
      for (int wave = kWaves; wave > 0; --wave)
        for (; due_[wave].exchange(false); busy = true) play_wave(wave);
  }

  // Puts into an empty bitmap what one jump makes of the positions in `other`, or of every position
  // of the class. Returns one of them, if there are any. `play_from` then plays on from them.
  // The tiling must have no symmetries.
  std::optional<Word> fill_after(int jump, const Bitmap* other) {
    PEGWISE_ASSERT(tiling_->order == 1);
    const std::vector<Row> all(tiling_->rows, Row::where([](Word) { return true; }));
    const Word change = tiling_->index_changes.at(jump) >> tiling_->tile_bits;
    for_each_tile(Word{1} << tiling_->number_bits, [&](auto& hand, Word number, Levels&) {
      const Row* from = other ? other->tile(other->slot_of(number)) : all.data();
      hand.move_to(offset_, number);
      if (!hand.may_allow(jump) || hand.is_empty(from)) return;
      hand.read(from);
      const Word slot = made_slot(number ^ change);
      if (hand.leave({0, jump, 0}, tile(slot)))
        release(slot, wave_of(tiling_->weight(hand.first() ^ tiling_->holes_in(jump))));
    });
    for (Word number = 0; !(number >> tiling_->number_bits); ++number) {
      const Word slot = slot_of(number);
      for (Word place = 0; states_[slot] != kIdle; ++place)
        if (holds(slot << tiling_->tile_bits | place))
          return offset_ ^ tiling_->holes_of(number << tiling_->tile_bits | place);
    }
    return {};
  }

  bool contains(Word position) const { return holds(address_of(tiling_->least_index(position))); }

  // Counts the positions, or their orbits; with `other`, only those whose complement it holds.
  // `other` must have the same tiling, and the class of the complements.
  Levels count(const Bitmap* other, bool orbits) const {
    const Levels sums = for_each_tile(slots(), [&](auto& hand, Word slot, Levels& levels) {
      if (hand.is_empty(tile(slot))) return;
      hand.move_to(offset_, number_in(slot));
      hand.read(tile(slot));
      if (other) {
        const Exit complement = hand.complement();
        const Row* theirs = other->tile(other->slot_of(complement.number));
        if (hand.is_empty(theirs)) return;
        hand.meet(complement, other->offset_, theirs);
      }
      hand.count(orbits, levels);
    });
    return finish_count(*tiling_, sums, orbits, other);
  }

  // Whether the complements of some positions' children are here. Asking about a position a few
  // turns before the answers are needed lets the cache misses overlap.
  class Lookups {
   public:
    static constexpr std::size_t kAhead = 3;  // positions, with about ten children each

    explicit Lookups(const Bitmap& bitmap)
        : bitmap_(bitmap), tiling_(*bitmap.tiling_), indices_(tiling_.order) {
      for (std::vector<Word>& some : addresses_) some.resize(tiling_.jumps.size());
    }

    void ask(std::size_t turn, Word position) {
      for (int k = 0; k < tiling_.order; ++k) indices_[k] = tiling_.index_of(~position, k);
      tiling_.rules->for_each_jump<1>(&position, [&](int jump) {
        const Word* changes = &tiling_.index_changes[jump * tiling_.order];
        Word least = ~Word{0};
        for (int k = 0; k < tiling_.order; ++k) least = std::min(least, indices_[k] ^ changes[k]);
        const Word address = addresses_[turn % (kAhead + 1)][jump] = bitmap_.address_of(least);
        prefetch(&bitmap_.bits_[address >> kRowBits]);
      });
    }

    bool answer(std::size_t turn, int jump) const {
      return bitmap_.holds(addresses_[turn % (kAhead + 1)][jump]);
    }

   private:
    const Bitmap& bitmap_;
    const Tiling& tiling_;
    std::vector<Word> indices_;
    std::array<std::vector<Word>, kAhead + 1> addresses_;
  };

 private:
  // A tile's state is the wave in which it is due, if it is not idle or locked.
  static constexpr int kIdle = 0, kWaves = 254, kLocked = 255;
  static constexpr std::size_t kRowsInTask = 1 << 9;  // few, since a wave may have few tiles due
  static constexpr std::size_t kMostDue = 1 << 15;    // at a time, as this list is not counted

  static int wave_of(int weight) { return 1 + weight % kWaves; }

  // A slot is where a tile is stored. Those of page 0 stay empty, and stand for every unused tile.
  Word slots() const { return Word{pages_} << page_bits_; }
  Word in_page(Word tile) const { return tile & ((Word{1} << page_bits_) - 1); }
  Word number_in(Word slot) const {
    return Word{numbers_[slot >> page_bits_]} << page_bits_ | in_page(slot);
  }
  Word slot_of(Word number) const {
    const Word page = page_of_[number >> page_bits_].load(std::memory_order_relaxed);
    return page << page_bits_ | in_page(number);
  }
  Row* tile(Word slot) const { return &bits_[slot * tiling_->rows]; }
  Word address_of(Word least_index) const {
    const Word slot = slot_of(least_index >> tiling_->tile_bits);
    return slot << tiling_->tile_bits | tiling_->place_in_tile(least_index);
  }
  bool holds(Word address) const { return has_position(bits_.data(), address); }

  Word made_slot(Word number) {
    if (!page_of_[number >> page_bits_].load(std::memory_order_relaxed))
      add_page(number >> page_bits_);
    return slot_of(number);
  }

  PEGWISE_NOINLINE void add_page(Word number) {
    const std::lock_guard guard(adding_);
    if (page_of_[number]) return;
    if (pages_ == numbers_.size()) throw std::bad_alloc();
    numbers_[pages_] = number;
    page_of_[number] = pages_++;
  }

  int lock(Word slot) {
    for (;; std::this_thread::yield())
      if (const int state = states_[slot].exchange(kLocked, std::memory_order_acquire);
          state != kLocked)
        return state;
  }

  void release(Word slot, int state) {
    states_[slot].store(state, std::memory_order_release);
    if (!due_[state].load(std::memory_order_relaxed)) due_[state] = true;
  }

  void play_wave(int wave) {
    const auto* states = reinterpret_cast<const char*>(states_.data());
    const std::size_t each = kRowsInTask / tiling_->rows;
    std::vector<Word> due;
    for (Word next = 0; next < slots();) {
      for (due.clear(); due.size() < kMostDue && next < slots(); ++next) {
        const void* found = std::memchr(states + next, wave, slots() - next);
        next = found ? static_cast<const char*>(found) - states : slots() - 1;
        if (found) due.push_back(next);
      }
      const std::size_t tasks = (due.size() + each - 1) / each;
      control_->for_each(tasks, tasks > 1, [&](std::size_t task) {
        std::vector<Word> targets(tiling_->jumps.size());
        with_tile(*tiling_, [&](auto& hand) {
          const std::size_t end = std::min(due.size(), (task + 1) * each);
          for (std::size_t i = task * each; i < end; ++i) {
            if (i + 1 < end) fetch_tile(due[i + 1]);
            visit(hand, due[i], wave, targets.data());
          }
        });
      });
    }
  }

  void fetch_tile(Word slot) const {
    prefetch_to_write(&states_[slot]);
    // The processor follows a longer tile by itself.
    for (std::size_t row = 0; row < std::min<std::size_t>(tiling_->rows, 16); row += 2)
      prefetch_to_write(tile(slot) + row);
  }

  template <int L>
  void visit(Tile<L>& hand, Word slot, int wave, Word* targets) {
    hand.move_to(offset_, number_in(slot));
    const std::span<const Exit> exits = hand.exits(tiling_->outer_jumps);
    for (std::size_t k = 0; k < exits.size(); ++k)
      fetch_tile(targets[k] = made_slot(exits[k].number));
    lock(slot);
    hand.read(tile(slot));
    hand.close();
    std::copy_n(hand.bits(), tiling_->rows, tile(slot));
    release(slot, kIdle);
    for (const Exit& exit : exits) hand.image(exit.turn);  // while the targets are on their way
    for (std::size_t k = 0; k < exits.size(); ++k) {
      const int later = wave_of(wave - 1 + kWaves - tiling_->jumps[exits[k].jump].loss % kWaves);
      const int state = lock(targets[k]);
      const bool gained = hand.leave(exits[k], tile(targets[k]));
      release(targets[k], state ^ ((state ^ later) & -int{gained}));  // a branch would mispredict
    }
  }

  // Calls work(hand, i, levels) for each i below `count`, and adds up the levels.
  template <class Work>
  Levels for_each_tile(Word count, Work&& work) const {
    Levels levels(tiling_->rules->holes + 1);
    std::mutex lock;
    const Word each = 16 * kRowsInTask / tiling_->rows;
    control_->for_each((count + each - 1) / each, true, [&](std::size_t task) {
      Levels some(levels.size());
      with_tile(*tiling_, [&](auto& hand) {
        for (Word i = task * each; i < std::min(count, (task + 1) * each); ++i) work(hand, i, some);
      });
      const std::lock_guard guard(lock);
      for (std::size_t pegs = 0; pegs < levels.size(); ++pegs) levels[pegs] += some[pegs];
    });
    return levels;
  }

  ControlPtr control_;
  TilingPtr tiling_;
  Word offset_;
  int page_bits_;
  Buffer<std::atomic<std::uint32_t>> page_of_;
  Buffer<std::uint32_t> numbers_;  // the other way round
  Buffer<std::atomic<std::uint8_t>> states_;
  Buffer<Row> bits_;
  alignas(64) std::array<std::atomic<bool>, kWaves + 1> due_{};  // whether a wave has any such tile
  alignas(64) std::mutex adding_;
  std::uint32_t pages_ = 1;
};

}  // namespace pegwise
