// All the positions after some number of jumps, up to symmetry, each with an exact number of games.
// Python takes the sums and decides how many limbs they need; see counting/layers.py.
#pragma once

#include <mutex>
#include <optional>

#include "core/expander.hpp"
#include "core/shards.hpp"
#include "count/bitmap.hpp"
#include "count/number.hpp"

namespace pegwise {

class Census {
 public:
  using Number = std::vector<Word>;  // in limbs; see number.hpp

  // The start, with one game. Games stop once they have a peg in `target`, if there is one.
  Census(ControlPtr control, RulesPtr rules, const Holes& start, std::optional<int> target)
      : Census(std::move(control), std::move(rules), target, 1, 1, 1) {
    put_start(start);
  }

  std::size_t size() const { return nodes_.nodes(); }
  const Shards<CountTable>& nodes() const { return nodes_; }
  bool stopped(const Word* position) const { return target_ && has_peg(position, *target_); }

  // The positions one jump on, each with the games that lead to any of its images; with no limbs,
  // only the positions. Those whose complement `winning` lacks are left out.
  // Given `shares`, a position with k legal jumps passes its number on times `shares[k]`.
  Census advance(const Pagodas& pagodas, const Bitmap* winning, int limbs,
                 const std::vector<Number>& shares) const {
    const int words = rules_->words, carried = shares.empty() ? std::min(limbs, limbs_) : limbs;
    Census next(*this, size(), std::max(limbs, 1));
    const std::size_t each = 2 * task_size(words), shards = next.nodes_.size();
    const auto produce = [&]<int W>(std::size_t part, const Partitioner& out) {
      Expander<W> expander(*rules_, pagodas);
      std::vector<const Word*> parents;
      nodes_.for_each_in(part, each, [&](const Word* node) {
        if (!stopped(node)) parents.push_back(node);
      });
      Number product(shares.empty() ? 0 : limbs);
      std::optional<Bitmap::Lookups> lookups;
      if (W == 1 && winning) lookups.emplace(*winning);
      for (std::size_t k = 0, asked = 0; k < parents.size(); ++k) {
        for (; lookups && asked < parents.size() && asked <= k + lookups->kAhead; ++asked)
          lookups->ask(asked, *parents[asked]);
        const Word* parent = parents[k];
        PEGWISE_ASSERT(rules_->is_least(parent));
        PEGWISE_ASSERT(!limbs || fits_limbs(parent + words, limbs_, limbs));
        const Word* passed = shares.empty() ? parent + words : product.data();
        if (!shares.empty()) {
          const Number& share = shares.at(rules_->count_jumps(parent));
          std::ranges::fill(product, 0);
          add_product(product.data(), limbs, parent + words, limbs_, share.data(), share.size());
        }
        const auto can_win = [&](int jump) { return int(!lookups || lookups->answer(k, jump)); };
        expander.expand(parent, can_win, [&](const Word* child, int, int) {
          Word* number = out.add<W>(child, words);
          for (int i = 0; i < next.limbs_; ++i) number[i] = i < carried ? passed[i] : 0;
        });
      }
    };
    map_reduce(
        control_, words, words + next.limbs_, nodes_.parts(each), shards, shards > 1, produce,
        [&]<int W>(std::size_t shard, Bin& bin) { bin.insert_into<W>(next.nodes_[shard], words); });
    control_->met(next.size());
    return next;
  }

  // This layer's winning positions, each with the ways to win from it. They are won already if they
  // have a peg in the target, or equal one of `ends`, or `all_won`; else `next` tells.
  Census ways_to_win(const Census* next, const std::vector<Holes>& ends, bool all_won,
                     int limbs) const {
    const int words = rules_->words;
    const CountTable finishes = least_images(ends);
    const Pagodas none(*rules_, {}, {});
    Census ways(*this, next ? std::min(next->size(), size()) : 0, limbs);
    const std::size_t each = 2 * task_size(words), shards = ways.nodes_.size();
    const auto produce = [&]<int W>(std::size_t part, const Partitioner& out) {
      Expander<W> expander(*rules_, none);
      Bin children(control_, words + 1);
      std::vector<const Word*> parents;
      std::vector<Word> sums;
      nodes_.for_each_in(part, each, [&](const Word* parent) {
        const bool at_end =
            finishes.size() && finishes.find<W>(parent, hash_position<W>(parent, words));
        sums.resize(sums.size() + limbs);
        if (all_won || stopped(parent) || at_end)
          add_number(&sums[parents.size() * limbs], limbs, &kOne, 1);
        else if (next)
          expander.expand(parent, kEveryJump, [&](const Word* child, int, int) {
            *children.add<W>(child, words) = parents.size();
          });
        parents.push_back(parent);
      });
      if (next)
        children.find_in<W>(next->nodes_, words, [&](const Word* child, const Word* found) {
          add_number(&sums[child[words] * limbs], limbs, found + words, next->limbs_);
        });
      for (std::size_t i = 0; i < parents.size(); ++i)
        if (sums[i * limbs]) copy_words(out.add<W>(parents[i], words), &sums[i * limbs], limbs);
    };
    map_reduce(
        control_, words, words + limbs, nodes_.parts(each), shards, shards > 1, produce,
        [&]<int W>(std::size_t shard, Bin& bin) { bin.insert_into<W>(ways.nodes_[shard], words); });
    return ways;
  }

  // The positions with every image counted.
  std::uint64_t positions() const {
    return kLimbMask & sum([&]<int W>(const Word* node, Word* total, Word* images) {
             rules_->find_images<W>(node, images);
             *total += rules_->orbit_size(node, images);
           })[0];
  }

  // The sum of the numbers: of all positions, of those with no jump, and of those at the target.
  Number total() const {
    return sum([&]<int W>(const Word* node, Word* total, Word*) { add_to(total, node); });
  }

  Number total_stuck() const {
    return sum([&]<int W>(const Word* node, Word* total, Word*) {
      bool stuck = true;
      rules_->for_each_jump<W>(node, [&](int) { stuck = false; });
      if (stuck) add_to(total, node);
    });
  }

  Number total_at_target() const {
    return sum([&]<int W>(const Word* node, Word* total, Word*) {
      if (stopped(node)) add_to(total, node);
    });
  }

  // The same for those among `ends`, which must hold all their own images.
  Number total_at(const std::vector<Holes>& ends) const {
    Number all(limbs_ + 1);
    least_images(ends).for_each([&](const Word* end) {
      if (const Word* node = nodes_.find(end, rules_->words)) add_to(all.data(), node);
    });
    return all;
  }

  // Each number of legal jumps that some position has.
  std::vector<int> branchings() const {
    std::vector<std::atomic<bool>> seen(rules_->jumps.size() + 1);
    sum([&]<int W>(const Word* node, Word*, Word*) {
      if (std::atomic<bool>& its = seen[rules_->count_jumps(node)]; !its) its = true;
    });
    std::vector<int> found;
    for (std::size_t count = 0; count < seen.size(); ++count)
      if (seen[count]) found.push_back(count);
    return found;
  }

  // The pairs of games, one to here and one to `other`, that end in complementary positions.
  Number total_with_complements(const Census& other) const {
    const Rules& rules = *rules_;
    const int words = rules.words, limbs = limbs_ + other.limbs_ + 1;
    const auto weigh = [&]<int W>(const Word* node, Word* total, Word* scratch) {
      rules.least_complement<W>(node, scratch);
      const Word* found = other.nodes_.find<W>(scratch, words);
      if (!found) return;
      // Its number covers all of its images, and only one of them fits each game that comes here.
      Word *images = scratch + words, *each = scratch + rules.scratch_words();
      rules.complement<W>(node, scratch);
      divide_number(each, found + words, other.limbs_, rules.orbit_size(scratch, images));
      add_product(total, limbs, node + words, limbs_, each, other.limbs_);
    };
    return sum(weigh, other.limbs_ + 1);
  }

  // The holes that are full in some position here, and those that are full in all.
  std::pair<Holes, Holes> full_holes() const {
    const int words = rules_->words;
    std::vector<Word> some(words), all(words, ~Word{0});
    for (const CountTable& shard : nodes_)
      shard.for_each([&](const Word* node) {
        for (int i = 0; i < words; ++i) some[i] |= node[i], all[i] &= node[i];
      });
    return {unpack(some.data(), words), unpack(all.data(), words)};
  }

  // The number that goes with a position, if it is here.
  std::optional<Number> number_at(const Holes& pegs) const {
    const Word* node = nodes_.find(rules_->least(pack(pegs, rules_->words)).data(), rules_->words);
    return node ? std::optional(number_in(node)) : std::nullopt;
  }

  // Each jump from a position of the layer before that leads here, with the number that it finds.
  std::vector<std::pair<int, Number>> numbers_after(const Holes& pegs) const {
    std::vector<std::pair<int, Number>> found;
    const Pagodas none(*rules_, {}, {});
    Expander<0>(*rules_, none)
        .expand(pack(pegs, rules_->words).data(), kEveryJump,
                [&](const Word* child, int jump, int) {
                  if (const Word* node = nodes_.find(child, rules_->words))
                    found.emplace_back(jump, number_in(node));
                });
    return found;
  }

 protected:
  // Empty, with room for `expected` positions in that many tables.
  Census(ControlPtr control, RulesPtr rules, std::optional<int> target, int limbs,
         std::size_t tables, std::size_t expected)
      : control_(std::move(control)),
        rules_(std::move(rules)),
        target_(target),
        limbs_(limbs),
        nodes_(tables, control_, rules_->words, limbs, expected / tables) {}

  void put_start(const Holes& start) {
    std::vector<Word> node = rules_->least(pack(start, rules_->words));
    node.resize(rules_->words + limbs_);
    node[rules_->words] = kOne;
    nodes_[0].insert(node.data(), hash_position(node.data(), rules_->words));
  }

  ControlPtr control_;
  RulesPtr rules_;
  std::optional<int> target_;
  int limbs_;
  Shards<CountTable> nodes_;

 private:
  Census(const Census& like, std::size_t expected, int limbs)
      : Census(like.control_, like.rules_, like.target_, limbs, shard_count(like.size()),
               expected) {}

  CountTable least_images(const std::vector<Holes>& positions) const {
    CountTable table(control_, rules_->words, 1, positions.size());
    for (const Holes& pegs : positions) {
      std::vector<Word> node = rules_->least(pack(pegs, rules_->words));
      node.push_back(kOne);
      table.insert(node.data(), hash_position(node.data(), rules_->words));
    }
    return table;
  }

  // Adds up the nodes, each by weigh<W>(node, sum, scratch).
  template <class Weigh>
  Number sum(Weigh&& weigh, int more_limbs = 1) const {
    const int limbs = limbs_ + more_limbs;
    Number all(limbs);
    std::mutex lock;
    const std::size_t each = 16 * task_size(rules_->words);
    control_->for_each(nodes_.parts(each), nodes_.size() > 1, [&](std::size_t part) {
      Number some(limbs);
      std::vector<Word> scratch(rules_->scratch_words() + limbs);
      specialised(rules_->words, [&]<int W>() {
        nodes_.for_each_in(part, each, [&](const Word* node) {
          weigh.template operator()<W>(node, some.data(), scratch.data());
        });
      });
      const std::lock_guard guard(lock);
      add_number(all.data(), limbs, some.data(), limbs);
    });
    return all;
  }

  void add_to(Word* total, const Word* node) const {
    add_number(total, limbs_ + 1, node + rules_->words, limbs_);
  }

  Number number_in(const Word* node) const {
    return {node + rules_->words, node + rules_->words + limbs_};
  }
};

}  // namespace pegwise
