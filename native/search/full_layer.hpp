// All the positions after some number of jumps, on a board of up to 64 holes. It is for exhaustion:
// with no scores, links or symmetry it is twice as fast as a `Layer`, and smaller.
//
// Positions are filed in buckets by their last holes. A jump takes a bucket to one other bucket, so
// each new bucket can be gathered by itself, in the cache.
//
//   position   [ bucket | the other holes ]
#pragma once

#include <optional>
#include <span>
#include <stdexcept>
#include <utility>

#include "core/control.hpp"
#include "core/linear_map.hpp"
#include "search/potentials.hpp"

namespace pegwise {

// A hash set of words other than zero, which is emptied and used again for each bucket.
class WordSet {
 public:
  explicit WordSet(const ControlPtr& control) : slots_(control) {}

  // It must then be given no more than so many words.
  void clear(std::size_t room) {
    shift_ = std::countl_zero(Word{room | 1});
    slots_.assign(std::size_t{1} << (64 - shift_), 0);
  }

  // Where a word is, or the zero that it would replace.
  Word& slot(Word word) {
    Word* slots = slots_.data();
    std::size_t at = word * 0x9E3779B97F4A7C15 >> shift_;
    // One test, which is nearly always false, where two would often be mispredicted.
    while (std::min(slots[at], slots[at] ^ word)) at = (at + 1) & (slots_.size() - 1);
    return slots[at];
  }

 private:
  CountedVector<Word> slots_;
  int shift_ = 63;
};

class FullLayer {
 public:
  // `backward` play starts from the complements of `starts`.
  FullLayer(ControlPtr control, RulesPtr rules, const std::vector<Holes>& starts, bool backward)
      : FullLayer(std::move(control), std::move(rules)) {
    if (rules_->words != 1) throw std::invalid_argument("a position must fit one word");
    file([&](auto&& visit) {
      for (const Holes& start : starts) visit(rules_->pack_start(start, backward)[0]);
    });
  }

  FullLayer(FullLayer&&) = default;
  FullLayer(const FullLayer&) = delete;  // its vector would claim that it can copy the parts

  std::size_t size() const { return size_; }

  // The positions one jump on, but for those in which one of the `lost` is above zero.
  FullLayer advance(const std::vector<Potentials::Potential>& lost) const {
    const Potentials losses(rules_->holes, 0, lost);
    FullLayer next(control_, rules_);
    const std::size_t each = buckets_.size() / parts_.size();
    control_->for_each(parts_.size(), true, [&](std::size_t part) {
      CountedVector<Word> kept(control_), children(control_);
      WordSet seen(control_);
      std::vector<std::size_t> ends;
      for (Word bucket = part * each; bucket < (part + 1) * each; ++bucket) {
        vectorised([&] {
          const std::size_t count = gather(bucket, children);
          std::size_t fresh = 0;
          seen.clear(count + count / 4);
          for_each_checked({children.data(), count}, [&](Word child) {
            children[fresh] = child;
            fresh += !std::exchange(seen.slot(child), child);
          });
          const std::size_t first = kept.size();
          kept.resize(first + fresh);
          Word* end = kept.data() + first;
          for_each_checked({children.data(), fresh}, [&](Word child) {
            *end = child;
            end += !losses.of<1>(&child, 0, 0);
          });
          kept.resize(end - kept.data());
        });
        ends.push_back(kept.size());
      }
      Word* stored = (next.parts_[part] = Buffer<Word>(control_, kept.size())).data();
      std::ranges::copy(kept, stored);
      for (std::size_t i = 0; i < each; ++i)
        next.buckets_[part * each + i] = {stored + (i ? ends[i - 1] : 0), stored + ends[i]};
    });
    for (const Buffer<Word>& part : next.parts_) next.size_ += part.size();
    control_->met(next.size_);
    return next;
  }

  // These positions, with each hole's peg moved to turn[hole].
  FullLayer turned(const Holes& turn) const {
    const LinearMap image(rules_->holes, 1,
                          [&](int hole, int) { return Word{1} << turn.at(hole) % rules_->holes; });
    FullLayer other(control_, rules_);
    other.file([&](auto&& visit) {
      std::size_t seen = 0;
      for (const Buffer<Word>& part : parts_)
        for (const Word position : std::span(part.data(), part.size())) {
          visit(image(position));
          if (++seen % kCheckEvery == 0) control_->check();
        }
    });
    return other;
  }

  // A position one jump on whose complement is in `other`: the least, so that threads do not
  // choose.
  std::optional<Holes> meet(const FullLayer& other) const {
    const Word full = ~Word{0} >> (64 - rules_->holes);
    const std::size_t each = buckets_.size() / parts_.size();
    std::vector<Word> found(parts_.size(), full);
    control_->for_each(parts_.size(), true, [&](std::size_t part) {
      CountedVector<Word> children(control_);
      WordSet targets(control_);
      for (Word bucket = part * each; bucket < (part + 1) * each; ++bucket) {
        const Bucket theirs = other.buckets_[buckets_.size() - 1 - bucket];
        if (theirs.empty()) continue;
        targets.clear(8 *
                      theirs.size());  // nearly every search fails, which is quick in a sparse set
        for_each_checked(theirs,
                         [&](Word position) { targets.slot(position ^ full) = position ^ full; });
        const std::size_t count = gather(bucket, children);
        for_each_checked({children.data(), count}, [&](Word child) {
          if (targets.slot(child)) found[part] = std::min(found[part], child);
        });
      }
    });
    const Word least = std::ranges::min(found);
    return least == full ? std::nullopt : std::optional(unpack(&least, 1));
  }

 private:
  static constexpr int kBucketBits = 18, kPartBits = 10;
  static constexpr std::size_t kCheckEvery = 1 << 20;
  using Bucket = std::span<const Word>;

  FullLayer(ControlPtr control, RulesPtr rules)
      : control_(std::move(control)),
        rules_(std::move(rules)),
        shift_(std::max(rules_->holes - kBucketBits, 0)),
        buckets_(control_, Word{1} << (rules_->holes - shift_)),
        parts_(std::min<std::size_t>(buckets_.size(), 1 << kPartBits)) {
    for (const auto [from, over, to] : rules_->jumps)
      jumps_.push_back({Word{1} << from % 64 | Word{1} << over % 64, Word{1} << to % 64});
  }

  // Writes the children that belong in a bucket, repeats and all, and gives their number.
  std::size_t gather(Word bucket, CountedVector<Word>& children) const {
    std::size_t count = 0;
    for (const auto [taken, filled] : jumps_) {
      const Word flips = taken | filled;
      if ((bucket & flips >> shift_) != filled >> shift_) continue;
      const Bucket parents = buckets_[bucket ^ flips >> shift_];
      if (children.size() < count + parents.size()) children.resize(count + parents.size());
      Word* end = children.data() + count;
      for_each_checked(parents, [&, flips = flips, taken = taken](Word parent) {
        *end = parent ^ flips;
        end += (parent & flips) == taken;
      });
      count = end - children.data();
    }
    return count;
  }

  // Files the positions that for_each(visit) gives, which is called twice.
  void file(auto&& for_each) {
    CountedVector<std::size_t> ends(buckets_.size(), control_);
    for_each([&](Word position) { ++ends[position >> shift_], ++size_; });
    Word* all = (parts_[0] = Buffer<Word>(control_, size_)).data();
    for (std::size_t bucket = 0, first = 0; bucket < ends.size(); ++bucket) {
      buckets_[bucket] = {all + first, ends[bucket]};
      first = ends[bucket] += first;
    }
    for_each([&](Word position) { all[--ends[position >> shift_]] = position; });
  }

  // On a board whose last holes seldom change, one bucket may hold a whole layer.
  void for_each_checked(Bucket positions, auto&& visit) const {
    for (; positions.size() > kCheckEvery; positions = positions.subspan(kCheckEvery)) {
      for (const Word position : positions.first(kCheckEvery)) visit(position);
      control_->check();
    }
    for (const Word position : positions) visit(position);
  }

  ControlPtr control_;
  RulesPtr rules_;
  int shift_;
  Buffer<Bucket> buckets_;
  std::vector<Buffer<Word>> parts_;  // what the buckets point into
  std::vector<std::array<Word, 2>> jumps_;
  std::size_t size_ = 0;
};

}  // namespace pegwise
