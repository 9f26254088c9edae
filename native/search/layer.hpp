// The positions reached after some number of jumps, up to symmetry: all of them, or the best few.
// Python decides which layer to advance and how wide; see search/beam.py.
#pragma once

#include <mutex>
#include <optional>

#include "core/expander.hpp"
#include "core/shards.hpp"
#include "search/score.hpp"

namespace pegwise {

class Layer {
 public:
  // `backward` play starts from the complements of `starts`.
  Layer(ControlPtr control, RulesPtr rules, std::vector<Holes> starts, bool backward)
      : control_(std::move(control)),
        rules_(std::move(rules)),
        starts_(std::make_shared<Starts>(Starts{std::move(starts), backward})),
        nodes_(control_, starts_->pegs.size() * (rules_->words + 1)),
        size_(starts_->pegs.size()) {
    control_->for_each(size_, false, [&](std::size_t i) {
      std::ranges::copy(rules_->least(rules_->pack_start(starts_->pegs[i], backward)), node(i));
    });
  }

  std::size_t size() const { return size_; }
  // Whether no position was dropped for lack of width, here or in an earlier layer.
  bool complete() const { return complete_; }

  // The best `width` positions one jump on, among those that the pagoda functions allow.
  Layer advance(const Pagodas& pagodas, const ScorePtr& score, std::size_t width) {
    rescore(score);
    // Scores are kept relative to the best parent, so that they fit a tag.
    const std::int64_t shift = kMiddleScore - best_score_;
    const auto foresee = [&](const Word* parent, Word tag, int jump) {
      return clamp_score(score_in(tag) + shift + score->change(parent, jump));
    };
    return best_children(pagodas, width, foresee, [](const Word*, int total) { return total; });
  }

  // The `width` positions one jump on that have the fewest legal jumps. So any dead end is kept.
  Layer advance_to_dead_ends(std::size_t width) const {
    const auto rate = [&](const Word* child, int) { return 1 + rules_->count_jumps(child); };
    Layer next = best_children({*rules_, {}, {}}, width, [](auto&&...) { return 1; }, rate);
    next.score_ = nullptr;
    return next;
  }

  // The positions that have no jump, up to symmetry: at most so many.
  std::vector<Holes> dead_ends(std::size_t most) const {
    std::vector<Holes> found;
    for (std::size_t i = first_dead_end(0); i < size_ && found.size() < most;
         i = first_dead_end(i + 1))
      found.push_back(rules_->pegs_in(node(i)));
    return found;
  }

  std::optional<Game> game_to_dead_end() const {
    const std::size_t index = first_dead_end(0);
    return index < size_ ? std::optional(game_through(index)) : std::nullopt;
  }

  // A game that ends in this layer with pegs in all of `holes`.
  std::optional<Game> game_covering(const Holes& holes) const {
    for (std::size_t i = 0; i < size_; ++i)
      if (std::ranges::all_of(holes, [&](int hole) { return has_peg(node(i), hole); }))
        return game_through(i);
    return {};
  }

  // A game through this layer and one jump more to the complement of a position in `other`, and
  // the game that reaches that position. They fit together after applying some symmetry.
  std::optional<std::pair<Game, Game>> meet(const Pagodas& pagodas, const Layer& other) const {
    const Rules& rules = *rules_;
    const int words = rules.words;
    const std::size_t each = task_size(words), shards = shard_count(other.size_);
    const std::size_t jumps = rules.jumps.size();
    Shards<BeamTable> targets(shards, control_, words, other.size_, other.size_ / shards);
    const auto complements = [&]<int W>(std::size_t task, const Partitioner& out) {
      std::vector<Word> least(rules.scratch_words());
      for (std::size_t i = task * each; i < std::min(other.size_, (task + 1) * each); ++i) {
        rules.least_complement<W>(other.node(i), least.data());
        *out.add<W>(least.data(), words) = make_tag(1, i);
      }
    };
    map_reduce(
        control_, words, words + 1, parts_of(other.size_, each), shards, shards > 1, complements,
        [&]<int W>(std::size_t shard, Bin& bin) { bin.insert_into<W>(targets[shard], words); });

    std::mutex lock;
    std::atomic<Word> first_link{
        kPayloadMask};  // the first, so that threads do not change the answer
    std::size_t met = 0;
    control_->for_each(parts_of(size_, each), true, [&](std::size_t task) {
      if (task * each * jumps > first_link) return;
      Bin children(control_, words + 1);
      specialised(words, [&]<int W>() {
        Expander<W> expander(rules, pagodas);
        for (std::size_t i = task * each; i < std::min(size_, (task + 1) * each); ++i)
          expander.expand(node(i), kEveryJump, [&](const Word* child, int jump, int) {
            *children.add<W>(child, words) = i * jumps + jump;
          });
        children.find_in<W>(targets, words, [&](const Word* child, const Word* target) {
          const std::lock_guard guard(lock);
          if (child[words] >= first_link) return;
          first_link = child[words];
          met = payload_in(target[words]);
        });
      });
    });
    if (first_link == kPayloadMask) return {};
    return std::pair(game_through(first_link / jumps, first_link % jumps), other.game_through(met));
  }

  // Up to `count` positions, evenly spread over the layer.
  std::vector<Holes> sample(std::size_t count) const {
    count = std::min(count, size_);
    std::vector<Holes> positions;
    for (std::size_t i = 0; i < count; ++i)
      positions.push_back(rules_->pegs_in(node(i * size_ / count)));
    return positions;
  }

 private:
  // How each node was reached, as parent * jumps + jump. Earlier layers keep only this.
  struct Links {
    Buffer<Word> links;
    std::shared_ptr<Links> before;

    ~Links() {
      // Unlinked one by one: a chain as long as a large board's game would overflow the stack.
      while (before.use_count() == 1) before = std::shared_ptr(std::move(before->before));
    }
  };

  struct Starts {
    std::vector<Holes> pegs;
    bool backward;
  };

  Layer(const Layer& parent, Shards<BeamTable>& children)
      : control_(parent.control_),
        rules_(parent.rules_),
        starts_(parent.starts_),
        history_(std::make_shared<Links>()),
        score_(parent.score_),
        nodes_(control_, children.nodes() * (rules_->words + 1)),
        size_(children.nodes()),
        complete_(parent.complete_ && std::ranges::none_of(children, &BeamTable::dropped_any)) {
    history_->links = Buffer<Word>(control_, size_);
    history_->before = parent.history_;
    const std::size_t count = children.size();
    std::vector<std::size_t> first(count + 1);
    for (std::size_t s = 0; s < count; ++s) first[s + 1] = first[s] + children[s].size();
    std::vector<Word> best(count);
    control_->for_each(count, count > 1, [&](std::size_t s) {
      const BeamTable table = std::move(children[s]);
      specialised(rules_->words, [&]<int W>() {
        const int n = word_count<W>(rules_->words);
        std::size_t index = first[s];
        Word least = ~Word{0};
        table.for_each([&](const Word* child) {
          PEGWISE_ASSERT(rules_->is_least(child));
          PEGWISE_ASSERT(
              rules_->pegs_in(child).size() + 1 ==
              rules_->pegs_in(parent.node(payload_in(child[n]) / rules_->jumps.size())).size());
          std::copy_n(child, n + 1, node(index));
          history_->links[index++] = payload_in(child[n]);
          least = std::min(least, child[n]);
        });
        best[s] = least;
      });
    });
    best_score_ = score_in(std::ranges::min(best));
    control_->met(size_);
  }

  Word* node(std::size_t index) const { return nodes_.data() + index * (rules_->words + 1); }

  // A child's score is rate(child, foresee(parent, tag, jump)), which is no lower than was
  // foreseen.
  template <class Foresee, class Rate>
  Layer best_children(const Pagodas& pagodas, std::size_t width, Foresee&& foresee,
                      Rate&& rate) const {
    const std::size_t jumps = rules_->jumps.size();
    if (size_ * jumps > kPayloadMask) throw std::bad_alloc();
    const int words = rules_->words;
    const std::size_t shards = shard_count(std::min(size_, width));
    Shards<BeamTable> children(shards, control_, words, parts_of(width, shards),
                               2 * size_ / shards);
    // Small batches let the cutoff tighten early, and a child that misses it is never built.
    const std::size_t each = std::clamp<std::size_t>(width / 64, 1, task_size(words));
    const auto produce = [&]<int W>(std::size_t task, const Partitioner& out) {
      const std::int64_t worst = worst_score(children);
      Expander<W> expander(*rules_, pagodas);
      for (std::size_t i = task * each; i < std::min(size_, (task + 1) * each); ++i) {
        const Word* parent = node(i);
        const auto hopeful = [&](int jump) {
          const int total = foresee(parent, parent[words], jump);
          return total <= worst ? total : 0;
        };
        expander.expand(parent, hopeful, [&](const Word* child, int jump, int foreseen) {
          if (const int total = rate(child, foreseen); total <= worst)
            *out.add<W>(child, words) = make_tag(total, i * jumps + jump);
        });
      }
    };
    // On a large board even a narrow beam has enough children to share out.
    const bool parallel = shards > 1 || each * rules_->holes > 1 << 14;
    map_reduce(
        control_, words, words + 1, parts_of(size_, each), shards, parallel, produce,
        [&]<int W>(std::size_t shard, Bin& bin) { bin.insert_into<W>(children[shard], words); });
    trim(*control_, children);
    return Layer(*this, children);
  }

  // It is for a layer from `advance_to_dead_ends`, in which only they have the lowest score.
  std::size_t first_dead_end(std::size_t from) const {
    PEGWISE_ASSERT(!score_ && history_);
    if (best_score_ > 1) return size_;
    while (from < size_ && score_in(node(from)[rules_->words]) > 1) ++from;
    return from;
  }

  void rescore(const ScorePtr& score) {
    if (score == score_ || !size_) return;
    score_ = nullptr;  // until every node has its new score
    const int words = rules_->words;
    const std::int64_t origin = score->of(node(0), words) - kMiddleScore;
    const std::size_t each = task_size(words);
    control_->for_each(parts_of(size_, each), true, [&](std::size_t task) {
      specialised(words, [&]<int W>() {
        for (std::size_t i = task * each; i < std::min(size_, (task + 1) * each); ++i)
          node(i)[words] = make_tag(score->of<W>(node(i), words) - origin, 0);
      });
    });
    best_score_ = kMiddleScore;
    score_ = score;
  }

  Game game_through(std::size_t index, std::optional<int> last_jump = {}) const {
    const Rules& rules = *rules_;
    std::vector<int> jumps;
    if (last_jump) jumps.push_back(*last_jump);
    for (const Links* step = history_.get(); step; step = step->before.get()) {
      jumps.push_back(step->links[index] % rules.jumps.size());
      index = step->links[index] / rules.jumps.size();
    }
    std::ranges::reverse(jumps);
    std::vector<Word> real = rules.pack_start(starts_->pegs[index], starts_->backward);
    const Holes start = unpack(real.data(), rules.words);
    if (!rules.image_words()) return {start, jumps};

    // Each recorded jump was played on a least image. Find its image in the real game.
    std::vector<Word> least = rules.least(real), child = real, images(rules.image_words());
    for (int& jump : jumps) {
      rules.play(least.data(), jump);
      least = rules.least(least);
      rules.find_images(real.data(), images.data());
      rules.for_each_jump(real.data(), [&](int image) {
        rules.least_child(real.data(), images.data(), image, child.data());
        if (child == least) jump = image;
      });
      PEGWISE_ASSERT(rules.allows(real.data(), jump));
      rules.play(real.data(), jump);
    }
    return {start, jumps};
  }

  ControlPtr control_;
  RulesPtr rules_;
  std::shared_ptr<const Starts> starts_;
  std::shared_ptr<Links> history_;
  ScorePtr score_;
  Buffer<Word> nodes_;
  std::size_t size_;
  std::int64_t best_score_ = kWorstScore;
  bool complete_ = true;
};

}  // namespace pegwise
