// A linear map over GF(2) from a word to `width` words, looked up a byte at a time. Bits past the
// first `bits` are ignored.
#pragma once

#include "core/position.hpp"

namespace pegwise {

class LinearMap {
 public:
  LinearMap() = default;
  // `image(bit, k)` is word k of what that bit alone becomes.
  template <class Image>
  LinearMap(int bits, int width, Image&& image)
      : bytes_((bits + 7) / 8), width_(width), table_(bytes_ * 256 * width) {
    for (int bit = 0; bit < 8 * bytes_; ++bit) {
      Word* rows = &table_[bit / 8 * 256 * width];
      for (int k = 0, top = 1 << bit % 8; k < width; ++k)
        for (Word added = bit < bits ? image(bit, k) : 0, low = 0; low < Word(top); ++low)
          rows[(top + low) * width + k] = rows[low * width + k] ^ added;
    }
  }

  Word operator()(Word word, int k = 0) const {
    Word sum = 0;
    for (int byte = 0; byte < bytes_; ++byte, word >>= 8)
      sum ^= table_[(256 * byte + word % 256) * width_ + k];
    return sum;
  }

 private:
  int bytes_ = 0, width_ = 0;
  std::vector<Word> table_;
};

}  // namespace pegwise
