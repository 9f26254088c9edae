// Duotaire on a line, with a word's pegs as the bits of one number.
//
// By Moore and Eppstein's Lemma 1 nothing crosses a gap 00(10)*0, so a position is a sum of parts.
// A part starts and ends with a peg, and has no gap even with holes put on either side.
//
//   1 1 0 1 0 0 1 0 0 1 1
//   \_____/ \_______/ \_/       The lone peg in the gap is stranded.
//    part      gap    part
#pragma once

#include "core/position.hpp"

namespace pegwise {

inline int lowest_bit(Word bits) { return std::countr_zero(bits); }
inline int lowest_bit(DoubleWord bits) {
  return Word(bits) ? lowest_bit(Word(bits)) : 64 + lowest_bit(Word(bits >> 64));
}

// Room for a hop past either end of a part, and for the holes that show it to be stranded there.
constexpr int kMargin = 3;

// Calls visit(part, shift) for each part of some pegs, which must keep the margin on both sides.
template <class Bits, class Visit>
void for_each_part(Bits pegs, Visit&& visit) {
  const Bits lone = pegs & ~(pegs << 1) & ~(pegs >> 1);
  Bits chain = lone & ~(pegs << 2), stranded = 0;
  for (Bits end = chain; end; chain |= end = lone & end << 2) stranded |= end & ~(pegs >> 2);
  for (; stranded; stranded = chain & stranded >> 2) pegs ^= stranded;
  while (pegs) {
    const int shift = lowest_bit(pegs);
    const Bits rest = pegs >> shift, gaps = ~(rest | rest >> 1 | rest >> 2);
    const Bits part = rest & (gaps - 1) & ~gaps;
    PEGWISE_ASSERT(part & 1 && (pegs & part << shift) == part << shift);
    visit(part, shift);
    pegs ^= part << shift;
  }
}

// Calls visit(pegs) after each move that lands only in the holes that `free` allows.
template <class Bits, class Visit>
void for_each_move(Bits pegs, Bits free, bool multihop, Visit&& visit) {
  const Bits holes = free & ~pegs;
  for (Bits up = pegs & pegs >> 1 & holes >> 2; up; up &= up - 1) {
    Bits after = pegs, from = up & -up;
    do visit(after ^= from * 0b111);
    while (multihop && (from <<= 2) << 1 & pegs && from << 2 & holes);
  }
  for (Bits down = pegs & pegs >> 1 & holes << 1; down; down &= down - 1) {
    Bits after = pegs, to = (down & -down) >> 1;
    do visit(after ^= to * 0b111);
    while (multihop && (to >>= 2) << 1 & pegs && to & holes);
  }
}

}  // namespace pegwise
