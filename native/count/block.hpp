// Nodes as bytes that compress well. They are sorted by their first word, which is kept as the gap
// from the one before, and each byte of a word has a plane of its own.
//
// A column is one word of every node, and a plane one byte of a column. Low bytes come first.
//
//   | nodes | columns | planes in each column | planes of column 0 | planes of column 1 | ...
//       4        4           1 each               `nodes` bytes each
#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "core/position.hpp"

namespace pegwise {

// `word(node, column)` gives each word of `count` sorted nodes.
template <class Get>
std::string write_block(std::size_t count, std::size_t columns, Get&& word) {
  std::string block(8 + columns, 0);
  for (int i = 0; i < 4; ++i) block[i] = count >> 8 * i, block[4 + i] = columns >> 8 * i;
  std::vector<Word> values(count);
  for (std::size_t column = 0; column < columns; ++column) {
    Word all = 0;
    for (std::size_t i = 0; i < count; ++i)
      all |= values[i] = word(i, column) - (i && !column ? word(i - 1, 0) : 0);
    const int planes = block[8 + column] = (std::bit_width(all) + 7) / 8;
    for (int plane = 0; plane < planes; ++plane) {
      block.resize(block.size() + count);
      std::ranges::transform(values, block.end() - count, [=](Word v) { return v >> 8 * plane; });
    }
  }
  return block;
}

// Reads a block a batch at a time, so that its nodes stay in the cache.
class BlockReader {
 public:
  static constexpr std::size_t kBatch = 1024;  // 8 KB a column

  BlockReader(std::string_view block, std::size_t least_columns)
      : bytes_(reinterpret_cast<const std::uint8_t*>(block.data()), block.size()) {
    require(bytes_.size() >= 8);
    for (int i = 4; i--;)
      count_ = count_ << 8 | bytes_[i], columns_ = columns_ << 8 | bytes_[4 + i];
    require(columns_ >= least_columns && bytes_.size() >= 8 + columns_);
    std::size_t size = 8 + columns_;
    for (const std::size_t planes : bytes_.subspan(8, columns_)) {
      require(planes <= 8);
      size += planes * count_;
    }
    require(size == bytes_.size());
    batch_.resize(columns_ * kBatch);
  }

  std::size_t columns() const { return columns_; }
  const Word* column(std::size_t index) const { return &batch_[index * kBatch]; }

  // Fills the columns with the next nodes, and returns how many there are.
  std::size_t next() {
    const std::size_t size = std::min(kBatch, count_ - done_);
    const std::uint8_t* plane = bytes_.data() + 8 + columns_;
    for (std::size_t c = 0; c < columns_; ++c) {
      Word* PEGWISE_RESTRICT words = &batch_[c * kBatch];
      std::fill_n(words, size, 0);
      for (int shift = 0, end = 8 * bytes_[8 + c]; shift < end; shift += 8, plane += count_)
        for (std::size_t i = 0, first = done_; i < size; ++i)
          words[i] |= Word{plane[first + i]} << shift;
    }
    Word sum = last_;
    for (Word& gap : std::span(batch_.data(), size)) gap = sum += gap;
    last_ = sum;
    done_ += size;
    return size;
  }

 private:
  static void require(bool sound) {
    if (!sound) throw std::invalid_argument("a block's header does not fit its size");
  }

  std::span<const std::uint8_t> bytes_;
  std::size_t count_ = 0, columns_ = 0, done_ = 0;
  Word last_ = 0;
  std::vector<Word> batch_;
};

}  // namespace pegwise
