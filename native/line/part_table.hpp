// The single-hop nim-value of every part up to some length, on the infinite line.
//
// There are about 1.8^n parts of n cells, against 2^n words, and each has one byte: an automaton
// that spots gaps ranks them. A word is read from its highest bit, so numbers are in the order of
// Moore and Eppstein's Table 2.
#pragma once

#include <array>
#include <mutex>

#include "core/control.hpp"
#include "line/hops.hpp"

namespace pegwise {

constexpr auto kRelaxed = std::memory_order_relaxed;
constexpr Word kCheckEvery = 1 << 12;  // reading the clock costs more than a look-up

class PartTable {
 public:
  static constexpr int kMostCells = 48;

  PartTable(ControlPtr control, int cells)
      : control_(std::move(control)),
        places_(kGap << (kLowBits - 1)),
        highs_(control_, Word{1} << std::max(cells - kLowBits, 0)) {
    for (int state = 0; state < kGap; ++state)
      for (Word low = 1; low < 1 << kLowBits; low += 2)
        if (after(State(state), low, kLowBits) == kPeg) {
          places_[(state << kLowBits | low) / 2] = endings_[state].size();
          endings_[state].push_back(low);
        }
    Word slots = 0;
    for (Word high = 0; high < highs_.size(); ++high) {
      const State state = after(State(highs_[high / 2] % (1 << kStateBits)), high, 1);
      highs_[high] = slots << kStateBits | state;
      slots += endings_[state].size();
    }
    values_ = {control_, slots};
  }

  // For each value, the least part of exactly this many cells that has it, or 0.
  std::vector<Word> first_parts(int cells) {
    std::vector<Word> first(64);
    std::mutex lock;
    const Word from = Word{1} << (cells - 1), highs = std::max<Word>(from >> kLowBits, 1);
    control_->for_each(highs, true, [&](std::size_t task) {
      const Word high = (from >> kLowBits) + task;
      auto* place = values_.data() + (highs_[high] >> kStateBits);
      std::array<Word, 64> least{};
      const auto& endings = endings_[highs_[high] % (1 << kStateBits)];
      for (const Word low : endings) {
        const Word part = high << kLowBits | low;
        if (std::bit_floor(part) == from) {
          const int known = place->load(kRelaxed),
                    value = known ? known - 1 : work_out(part, *place);
          if (!least[value]) least[value] = part;
        }
        ++place;
      }
      control_->met(endings.size());
      const std::lock_guard guard(lock);
      for (int value = 0; value < 64; ++value)
        if (least[value] && (!first[value] || least[value] < first[value]))
          first[value] = least[value];
    });
    return first;
  }

  // The number of ways in which prefixes of up to `prefix` cells differ in the values that they
  // make with all suffixes of `suffix` cells, other than by a constant. It may count too few.
  std::size_t prefix_classes(int prefix, int suffix) {
    const Buffer<Word> marks(control_, Word{1} << prefix);
    const Word each = std::min<Word>(marks.size(), 64);
    control_->for_each(marks.size() / each, true, [&](std::size_t task) {
      for (Word word = task * each; word < (task + 1) * each; ++word) {
        // What stands before a gap only adds a constant, so the mark 0 stays: that of the blank
        // word.
        if (after(kBlank, word, prefix) == kGap) continue;
        const int own = sum(word);
        for (Word end = 1; end >> suffix == 0; ++end) {
          const Word pair[] = {marks[word], Word(own ^ sum(word << suffix | end))};
          marks[word] = hash_position<2>(pair, 2) + end;
          if (end % kCheckEvery == 0) control_->check();
        }
      }
    });
    Word* end = std::remove(marks.data(), marks.data() + marks.size(), 0);
    Word compared = 0;
    std::sort(marks.data(), end, [&](Word a, Word b) {
      if (++compared % kCheckEvery == 0) control_->check();
      return a < b;
    });
    return std::max<std::size_t>(std::unique(marks.data(), end) - marks.data(), 1);
  }

 private:
  // How a word ends: with no peg yet, 1, 10, 00(10)*, 00(10)*1, or in a gap.
  enum State : std::uint8_t { kBlank, kPeg, kHole, kOpen, kLone, kGap };
  static constexpr int kLowBits = 16, kStateBits = 3;  // an ending and its place fit a uint16_t

  static State after(State state, Word bits, int count) {
    constexpr State next[][2] = {{kBlank, kLone}, {kHole, kPeg}, {kOpen, kPeg},
                                 {kGap, kLone},   {kOpen, kPeg}, {kGap, kGap}};
    while (count--) state = next[state][bits >> count & 1];
    return state;
  }

  std::atomic<std::uint8_t>& slot(Word part) const {
    PEGWISE_ASSERT(after(kBlank, part, std::bit_width(part)) == kPeg);
    const Word high = highs_[part >> kLowBits], low = part % (1 << kLowBits);
    return values_[(high >> kStateBits) +
                   places_[(high % (1 << kStateBits) << kLowBits | low) / 2]];
  }

  int sum(Word pegs) const {
    int total = 0;
    for_each_part(pegs << kMargin, [&](Word part, int) {
      auto& place = slot(part);
      const int known = place.load(kRelaxed);
      total ^= known ? known - 1 : work_out(part, place);
    });
    return total;
  }

  // Threads that meet at a slot both work it out, and write the same.
  PEGWISE_NOINLINE int work_out(Word part, std::atomic<std::uint8_t>& place) const {
    struct Term {
      Word part;
      std::atomic<std::uint8_t>* place;
      int move;
    } terms[2 * kMostCells];
    std::uint8_t totals[kMostCells] = {};
    int count = 0, moves = 0;
    if (hash_position<1>(&part, 1) % kCheckEvery == 0) control_->check();  // no counter to share
    // All the slots are asked for before any is read, so that their cache misses overlap.
    vectorised([&] {
      for_each_move(part << kMargin, ~Word{0}, false, [&](Word pegs) {
        for_each_part(pegs, [&](Word piece, int) {
          PEGWISE_ASSERT(count < 2 * kMostCells && moves < kMostCells);
          terms[count] = {piece, &slot(piece), moves};
          prefetch_near(terms[count++].place);
        });
        ++moves;
      });
    });
    for (const Term* term = terms; term != terms + count; ++term) {
      const int known = term->place->load(kRelaxed);
      totals[term->move] ^= known ? known - 1 : work_out(term->part, *term->place);
    }
    Word options = 0;
    while (moves--) options |= Word{1} << totals[moves];
    const int value = std::countr_one(options);
    place.store(value + 1, kRelaxed);
    auto& mirror = slot(reverse_bits(part) >> std::countl_zero(part));
    PEGWISE_ASSERT(!mirror || mirror == value + 1);
    mirror.store(value + 1, kRelaxed);
    return value;
  }

  ControlPtr control_;
  // For each state, the low bits that complete a part, and the place of each among them.
  std::array<std::vector<std::uint16_t>, kGap + 1> endings_;
  std::vector<std::uint16_t> places_;
  Buffer<Word> highs_;                        // for the high bits, the first slot above the state
  Buffer<std::atomic<std::uint8_t>> values_;  // one more than the value, or 0 until it is known
};

}  // namespace pegwise
