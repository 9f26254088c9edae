// A graph of up to 64 vertices, read from nauty's graph6 or sparse6.
//
// These readers only take or leave a line. What is wrong with one that they leave is for Python's.
#pragma once

#include <array>
#include <string_view>

#include "core/position.hpp"

namespace pegwise {

constexpr int kMostVertices = 64;

constexpr Word bit_at(int place) { return Word{1} << place; }
constexpr Word first_bits(int count) { return count ? ~Word{0} >> (64 - count) : 0; }

// Vertex a is joined to a later b if bit a of `earlier[b]` is set.
struct Graph {
  int order = 0;
  std::array<Word, kMostVertices> earlier;

  bool read(std::string_view line) {
    while (!line.empty() && (line.back() == ' ' || line.back() == '\t')) line.remove_suffix(1);
    const bool sparse = line.starts_with(':');
    line.remove_prefix(sparse);
    for (const char letter : line)
      if (letter < '?' || letter > '~') return false;
    if (line.empty()) return false;
    const std::size_t digits = line[0] == '~' ? 4 : 1;
    if (line.size() < digits || (digits == 4 && line[1] != '?')) return false;
    order = digits == 1 ? line[0] - '?' : 64 * (line[2] - '?') + line[3] - '?';
    if (order > kMostVertices) return false;
    line.remove_prefix(digits);
    return sparse ? read_sparse(line) : read_dense(line);
  }

 private:
  // Each letter holds six bits, the highest first.
  static constexpr auto kReversed = [] {
    std::array<std::uint8_t, 64> table{};
    for (int six = 0; six < 64; ++six)
      for (int bit = 0; bit < 6; ++bit) table[six] |= (six >> bit & 1) << (5 - bit);
    return table;
  }();

  bool read_dense(std::string_view text) {
    if (std::ssize(text) != (order * (order - 1) / 2 + 5) / 6) return false;
    const char* next = text.data();
    Word letter = 0;
    for (int b = 0, held = 0; b < order; held -= b++) {  // bits of the letter that are not yet used
      Word row = letter >> (6 - held);
      for (; held < b; held += 6) row |= (letter = kReversed[*next++ - '?']) << held;
      earlier[b] = row & first_bits(b);
    }
    return true;
  }

  // Each entry is a bit that moves on to the next vertex, and then the number of a vertex: an
  // earlier one to join it to, or a later one to move on to.
  bool read_sparse(std::string_view text) {
    std::fill_n(earlier.begin(), order, 0);
    const int width = order > 1 ? std::bit_width(unsigned(order - 1)) : 0;
    unsigned bits = 0;
    int held = 0, b = 0;
    for (std::size_t at = 0; at < text.size(); ++at)
      for (bits = bits << 6 | (text[at] - '?'), held += 6; held > width;) {
        held -= width + 1;
        const int a = bits >> held & first_bits(width);
        b += bits >> (held + width) & 1;
        if (std::max(a, b) >= order) return at + 1 == text.size();  // padding
        if (a == b || (a < b && earlier[b] & bit_at(a))) return false;
        if (a < b) earlier[b] |= bit_at(a);
        b = std::max(a, b);
      }
    return true;
  }
};

}  // namespace pegwise
