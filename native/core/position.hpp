// A position is an array of words with one bit a hole. Loops are compiled for one word, for two,
// and for any number: the template argument W is that number, or 0 for any.
//
//   hole  63 ... 1 0   127 ... 65 64   ...      Bits past the last hole are zero.
//        [  word 0  ] [   word 1    ]
#pragma once

#include <bit>
#include <utility>
#include <vector>

#include "core/compiler.hpp"

namespace pegwise {

using Word = std::uint64_t;
using Holes = std::vector<int>;

template <int W>
constexpr int word_count(int words) {
  return W ? W : words;
}

// Calls loop<W>() with the W that suits `words`, using the widest instructions at hand.
template <class Loop>
void specialised(int words, Loop&& loop) {
  if (words == 1) return vectorised([&] { loop.template operator()<1>(); });
  if (words == 2) return vectorised([&] { loop.template operator()<2>(); });
  vectorised([&] { loop.template operator()<0>(); });
}

template <int W = 0>
bool has_peg(const Word* position, unsigned hole) {
  return position[W == 1 ? 0 : hole / 64] >> hole % 64 & 1;
}

template <int W = 0>
void flip(Word* position, unsigned hole) {
  position[W == 1 ? 0 : hole / 64] ^= Word{1} << hole % 64;
}

template <int W = 0, class Visit>
void for_each_peg(const Word* position, int words, Visit&& visit) {
  for (int i = 0; i < word_count<W>(words); ++i)
    for (Word rest = position[i]; rest; rest &= rest - 1) visit(64 * i + std::countr_zero(rest));
}

inline int count_pegs(const Word* position, int words) {
  int pegs = 0;
  for (int i = 0; i < words; ++i) pegs += std::popcount(position[i]);
  return pegs;
}

template <int W = 0>
void copy_words(Word* PEGWISE_RESTRICT to, const Word* PEGWISE_RESTRICT from, int words) {
  for (int i = 0; i < word_count<W>(words); ++i) to[i] = from[i];
}

template <int W = 0>
bool same_position(const Word* a, const Word* b, int words) {
  for (int i = 0; i < word_count<W>(words); ++i)
    if (a[i] != b[i]) return false;
  return true;
}

template <int W = 0>
Word hash_position(const Word* position, int words) {
  Word hash = 0;
  for (int i = 0; i < word_count<W>(words); ++i) {
    hash = (hash ^ position[i]) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 32;
  }
  hash *= 0xD6E8FEB86659FD93;
  return hash ^ hash >> 32;
}

inline Word reverse_bits(Word word) {
  for (const auto& [shift, mask] : {std::pair<int, Word>{1, 0x5555555555555555},
                                    {2, 0x3333333333333333},
                                    {4, 0x0F0F0F0F0F0F0F0F}})
    word = (word >> shift & mask) | (word & mask) << shift;
  return swap_bytes(word);
}

inline std::vector<Word> pack(const Holes& pegs, int words) {
  std::vector<Word> position(words);
  for (const unsigned hole : pegs) position.at(hole / 64) |= Word{1} << hole % 64;
  return position;
}

inline Holes unpack(const Word* position, int words) {
  Holes pegs;
  for_each_peg(position, words, [&](int hole) { pegs.push_back(hole); });
  return pegs;
}

}  // namespace pegwise
