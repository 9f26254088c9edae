#include "core/rules.hpp"

#include <map>
#include <set>

namespace pegwise {

Rules::Rules(int board_holes, std::vector<Jump> all_jumps, const std::vector<Holes>& symmetries,
             Marks all_marks)
    : board_holes(board_holes),
      holes(board_holes + all_marks.bits),
      words((holes + 63) / 64),
      jumps(std::move(all_jumps)),
      marks(std::move(all_marks)),
      symmetries_(symmetries.size()),
      image_words_((symmetries_ * words + kVector - 1) / kVector * kVector),
      jump_words_((jumps.size() + 64 * kVector - 1) / (64 * kVector) * kVector),
      no_flips_(image_words_) {
  PEGWISE_ASSERT(marks.bits || std::set(jumps.begin(), jumps.end()).size() == jumps.size());
  for (const Holes& symmetry : symmetries) PEGWISE_ASSERT(keeps_jumps(symmetry));
  fill_groups();
  if (words <= 2) fill_nibble_jumps();
  if (symmetries_) fill_images(symmetries);
}

bool Rules::keeps_jumps(const Holes& symmetry) const {
  std::set<Jump> images;
  for (const auto& [from, over, to] : jumps)
    images.insert({symmetry[from], symmetry[over], symmetry[to]});
  return images == std::set(jumps.begin(), jumps.end());
}

void Rules::fill_groups() {
  const auto window = [&](int bit) {
    return Window{std::clamp(bit >> 6, 0, words - 1), std::clamp((bit >> 6) + 1, 0, words - 1),
                  bit & 63};
  };
  std::map<std::array<int, 4>, std::size_t> group_of;
  int repeats = 0;  // the copies of a jump stand together
  for (std::size_t j = 0; j < jumps.size(); ++j) {
    repeats = j && jumps[j] == jumps[j - 1] ? repeats + 1 : 0;
    const auto [from, over, to] = jumps[j];
    const int word = from / 64, bit = from % 64;
    const auto [place, fresh] =
        group_of.insert({{word, over - bit, to - bit, repeats}, groups_.size()});
    if (fresh) groups_.push_back({word, repeats > 0, 0, window(over - bit), window(to - bit), {}});
    groups_[place->second].sources |= Word{1} << bit;
    groups_[place->second].jump[bit] = j;
  }
}

void Rules::fill_nibble_jumps() {
  const int rows = (holes + 3) / 4 * 16;
  nibble_jumps_.resize(rows * jump_words_);
  // Every row starts with all the jumps, and loses those that its four holes forbid.
  for (std::size_t j = 0; j < jumps.size(); ++j) flip(nibble_jumps_.data(), j);
  for (int row = 1; row < rows; ++row)
    std::copy_n(nibble_jumps_.data(), jump_words_, nibble_jumps_.data() + row * jump_words_);
  flips_.resize(jumps.size() * words);
  cleared_.resize(flips_.size());
  for (std::size_t j = 0; j < jumps.size(); ++j)
    for_each_change(j, [&](int hole, bool full) {
      flip(&flips_[j * words], hole);
      if (full) flip(&cleared_[j * words], hole);
      for (int nibble = 0; nibble < 16; ++nibble)
        if ((nibble >> hole % 4 & 1) != full)
          nibble_jumps_[(hole / 4 * 16 + nibble) * jump_words_ + j / 64] &= ~(Word{1} << j % 64);
    });
}

void Rules::fill_images(const std::vector<Holes>& symmetries) {
  nibble_images_.resize((holes + 3) / 4 * 16 * image_words_);
  // Spare room in the last vector repeats earlier symmetries, which changes no minimum.
  for (int s = 0; s < image_words_ / words; ++s)
    for (int hole = 0; hole < holes; ++hole)
      for (int nibble = 0; nibble < 16; ++nibble)
        if (nibble >> hole % 4 & 1)
          flip(&nibble_images_[(hole / 4 * 16 + nibble) * image_words_ + s * words],
               symmetries[s % symmetries_].at(hole));
  jump_images_.resize(jumps.size() * image_words_);
  for (std::size_t j = 0; j < jumps.size(); ++j) {
    std::vector<Word> flips(words);
    for_each_change(j, [&](int hole, bool) { flip(flips.data(), hole); });
    find_images(flips.data(), &jump_images_[j * image_words_]);
  }
}

std::vector<Word> Rules::least(std::vector<Word> position) const {
  std::vector<Word> images(image_words_);
  find_images(position.data(), images.data());
  keep_least<0>(position.data(), images.data(), no_flips_.data());
  return position;
}

}  // namespace pegwise
