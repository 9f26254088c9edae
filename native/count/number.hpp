// Whole numbers of any size, for counts of games, and a hash table of them.
#pragma once

#include "core/table.hpp"

namespace pegwise {

// A number is written in limbs of 63 bits, lowest first. Adding sets the spare bit of the first,
// which marks a table's slot as full.
//
//   [ full | bits 62 to 0 ]  [ 0 | bits 125 to 63 ]  ...
constexpr int kLimbBits = 63;
constexpr Word kOne = 1, kLimbMask = (kOne << kLimbBits) - 1;

// Whether a number of `limbs` limbs needs no more than `room` of them.
inline bool fits_limbs(const Word* number, int limbs, int room) {
  return limbs <= room ||
         std::all_of(number + room, number + limbs, [](Word limb) { return !limb; });
}

inline void add_number(Word* sum, int limbs, const Word* term, int term_limbs) {
  Word carry = 0;
  for (int i = 0; i < limbs; ++i) {
    carry += (sum[i] & kLimbMask) + (i < term_limbs ? term[i] & kLimbMask : 0);
    sum[i] = carry & kLimbMask;
    carry >>= kLimbBits;
  }
  PEGWISE_ASSERT(!carry && fits_limbs(term, term_limbs, limbs));
  sum[0] |= ~kLimbMask;
}

inline void add_product(Word* sum, int limbs, const Word* a, int a_limbs, const Word* b,
                        int b_limbs) {
  for (int i = 0; i < a_limbs; ++i) {
    DoubleWord carry = 0;
    for (int k = 0; i + k < limbs; ++k) {
      carry += sum[i + k] & kLimbMask;
      if (k < b_limbs) carry += DoubleWord(a[i] & kLimbMask) * (b[k] & kLimbMask);
      sum[i + k] = Word(carry) & kLimbMask;
      carry >>= kLimbBits;
    }
    PEGWISE_ASSERT(!carry);
  }
}

// The division must be exact.
inline void divide_number(Word* quotient, const Word* number, int limbs, Word divisor) {
  DoubleWord rest = 0;
  for (int i = limbs; i--;) {
    rest = rest << kLimbBits | (number[i] & kLimbMask);
    quotient[i] = Word(rest / divisor);
    rest -= DoubleWord(quotient[i]) * divisor;
  }
  PEGWISE_ASSERT(!rest);
}

// Keeps for each position the sum of the numbers that it came with.
class CountTable : public HashTable {
 public:
  using HashTable::HashTable;

  template <int W = 0>
  void insert(const Word* node, Word hash) {
    const int n = word_count<W>(words_);
    Word* place = probe<W>(node, hash);
    const bool fresh = !place[n];
    copy_words<W>(place, node, n);
    add_number(place + n, stride_ - n, node + n, stride_ - n);
    if (fresh) count_new_node();
  }

  // Makes the position's number other than zero, if it is here.
  template <int W = 0>
  void mark(const Word* position, Word hash) {
    Word& number = probe<W>(position, hash)[word_count<W>(words_)];
    number |= number != 0;
  }

  template <class Keep>
  void keep(Keep&& wanted) {
    rebuild(slots_, [&](const Word* node, Word) { return wanted(node); });
  }
};

}  // namespace pegwise
