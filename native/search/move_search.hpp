// A search for a game of at most so many moves, from both ends.
//
// Each side files its positions by the jumps made, with the fewest moves that reach them. A move
// makes at least one jump, so a layer is final once all before it are expanded. When the sides
// have expanded as many layers as the game has jumps, every game has been seen from one of them.
//
//   forward layer     0   1   2 | 3   4   5        A move may leap the frontier, so each side
//   start             o---o-------o-------o  end   also files positions beyond it.
//   backward layer    5   4   3 | 2   1   0
#pragma once

#include <mutex>
#include <optional>
#include <stdexcept>

#include "core/shards.hpp"
#include "search/move_bound.hpp"
#include "search/move_walk.hpp"

namespace pegwise {

// A move fills one hole at most, at any stage of it, so this holds all along a move to `goal`.
template <int W>
bool lacks_one_peg_at_most(const Word* position, const Word* goal, const Rules& rules) {
  int lacking = 0;
  for (int i = 0; i < word_count<W>(rules.words); ++i)
    lacking += std::popcount(goal[i] & ~position[i]);
  return lacking <= (rules.marks.bits ? 2 : 1);  // a second bit says what kind of peg it is
}

class MoveSearch {
 public:
  // How one side plays. It tries at most `most_tried` moves from one position; the search is not
  // complete if there are more.
  struct Plan {
    std::vector<Holes> starts;  // the backward side plays from their complements
    PagodasPtr pagodas;
    std::shared_ptr<const MoveBound> bound;
    std::size_t most_tried;
    // With a score, it keeps the `width` best positions of each layer: by the score and the
    // estimate, the costs of the moves made and of those that the bound foresees, and some noise.
    std::optional<ScorePtr> score;
    std::optional<EstimatePtr> estimate;
    std::size_t width = BeamTable::kKeepAll;
    int move_cost = 0, bound_cost = 0, noise = 0;
    Word seed = 0;
    int margin = 0;  // a move that misses the beam by less is still carried on
  };

  // If the backward side has no starts, a game wins by filling `target` or, with none, by making
  // all `jumps`.
  MoveSearch(ControlPtr control, RulesPtr rules, std::array<Plan, 2> plans, int jumps,
             int most_moves, std::optional<int> target)
      : control_(std::move(control)),
        rules_(std::move(rules)),
        jumps_(jumps),
        most_moves_(most_moves),
        target_(target) {
    const int words = rules_->words;
    for (int s = 0; s < 2; ++s) {
      Side& side = sides_[s];
      static_cast<Plan&>(side) = std::move(plans[s]);
      side.continuations = Continuations(*rules_, s);
      const std::size_t shards = std::min<std::size_t>(shard_count(4 * side.width), 8);
      for (int made = 0; made <= jumps_; ++made)
        side.layers.emplace_back(shards, control_, words, parts_of(side.width, shards), 0);
      for (const Holes& start : side.starts) {
        std::vector<Word> node = rules_->least(rules_->pack_start(start, s));
        node.push_back(make_tag(1, 0));
        const Word hash = hash_position(node.data(), words);
        side.layers[0].of(hash).insert(node.data(), hash);
      }
    }
  }

  const Rules& rules() const { return *rules_; }
  const Plan& plan(int side) const { return sides_.at(side); }
  int jumps() const { return jumps_; }
  bool done() const { return sides_[0].expanded + sides_[1].expanded >= jumps_; }
  // Whether every game within the bound has been looked at, so far.
  bool complete() const { return complete_; }
  // The positions in a side's next layer.
  std::size_t waiting(int side) const { return sides_[side].layers[sides_[side].expanded].nodes(); }
  // The moves tried so far: a measure of the work done.
  std::uint64_t tried() const { return tried_; }

  // The moves of the best game so far.
  std::optional<int> fewest() const { return best_ ? std::optional(best_->moves) : std::nullopt; }

  // Up to `count` positions of a layer, in no order, each with the moves that reach it.
  std::vector<std::pair<const Word*, int>> sample(int side, int made, std::size_t count) const {
    constexpr std::size_t kSlots = 64;
    const Shards<BeamTable>& layer = sides_[side].layers[made];
    std::vector<std::pair<const Word*, int>> nodes;
    for (std::size_t part = 0, parts = layer.parts(kSlots); part < parts && nodes.size() < count;)
      layer.for_each_in(part++, kSlots, [&](const Word* node) {
        if (nodes.size() < count) nodes.emplace_back(node, moves_in(node[rules_->words]));
      });
    return nodes;
  }

  // The same for a side's next layer, as the holes that have a peg on the board.
  std::vector<std::pair<Holes, int>> sample_waiting(int side, std::size_t count) const {
    std::vector<std::pair<Holes, int>> found;
    for (const auto& [node, moves] : sample(side, sides_.at(side).expanded, count)) {
      std::vector position(node, node + rules_->words);
      if (side) rules_->complement(node, position.data());
      found.emplace_back(rules_->pegs_in(position.data()), moves);
    }
    return found;
  }

  void expand(int s) {
    PEGWISE_ASSERT(!done() && !(s && open_ended()));
    Side& side = sides_[s];
    const Rules& rules = *rules_;
    const int words = rules.words, made = side.expanded;
    const Shards<BeamTable>& parents = side.layers[made];
    const std::size_t each = std::min(std::max<std::size_t>(side.width / 16, 32), task_size(words));
    const std::size_t shards = parents.size();
    const auto produce = [&]<int W>(std::size_t part, const Partitioner& out) {
      std::unique_ptr<Worker> worker;
      parents.for_each_in(part, each, [&](const Word* parent) {
        if (!worker) worker = take_worker(side);
        play_moves<W>(s, parent, *worker, out);
      });
      if (!worker) return;
      tried_ += std::exchange(worker->tried, 0);
      const std::lock_guard guard(lock_);
      side.idle.push_back(std::move(worker));
    };
    const auto consume = [&]<int W>(std::size_t shard, Bin& bin) {
      std::vector<Word> scratch(rules.scratch_words());
      const auto table = [&](const Word* node) -> BeamTable& {
        return side.layers[jumps_in(node[words])][shard];
      };
      bin.drain<W>(
          words, [&](const Word* node, Word hash) { return table(node).home(hash); },
          [&](const Word* node, Word hash) {
            PEGWISE_ASSERT(jumps_in(node[words]) > made &&
                           moves_in(node[words]) <= jumps_in(node[words]));
            // Where the other side's layer is final, it is enough to look there.
            if (is_final(1 - s, jumps_ - jumps_in(node[words])))
              meet<W>(s, node, scratch.data());
            else
              table(node).template insert<W>(node, hash);
          });
    };
    map_reduce(control_, words, words + 1, parents.parts(each), shards, parents.nodes() > kFewNodes,
               produce, consume);
    control_->met(parents.nodes());
    ++side.expanded;
    finish_layer(s);
  }

  // The best game found, as a forward half and a backward half that meet up to a symmetry.
  std::optional<std::pair<Game, Game>> best() const {
    if (!best_) return {};
    const auto& [moves, jumps, forward_moves, position] = *best_;
    std::vector<Word> complement(rules_->words);
    rules_->complement(position.data(), complement.data());
    return std::pair(
        trace_back(0, position, jumps, forward_moves),
        open_ended() ? Game() : trace_back(1, complement, jumps_ - jumps, moves - forward_moves));
  }

 private:
  // One thread's working space, which costs more to make than a narrow beam's task does.
  struct Worker {
    MoveWalk walk;
    std::vector<Word> scratch, movers;
    std::vector<std::int64_t> worst;  // by layer, the score that a position must meet
    std::uint64_t tried = 0;
  };
  struct Side : Plan {
    Continuations continuations;
    std::vector<std::unique_ptr<Worker>> idle;
    std::vector<Shards<BeamTable>> layers;
    int expanded = 0;
  };
  struct Meeting {
    int moves, forward_jumps, forward_moves;
    std::vector<Word> position;
    auto operator<=>(const Meeting&) const = default;
  };

  // A move, with the position before it and the jumps and moves that lead there.
  struct Predecessor {
    int moves, jumps;
    std::vector<Word> position;
    std::vector<int> move;
    auto operator<=>(const Predecessor&) const = default;
  };

  static constexpr std::size_t kFewNodes = 1000;  // too few to be worth waking threads for

  // A node's payload is [ jumps made | moves made ], in equal halves.
  static constexpr int kMoveBits = kPayloadBits / 2;
  static int jumps_in(Word tag) { return payload_in(tag) >> kMoveBits; }
  static int moves_in(Word tag) { return tag & ((1 << kMoveBits) - 1); }

  bool open_ended() const { return sides_[1].starts.empty(); }
  bool is_final(int side, int jumps) const {
    return !open_ended() && jumps <= sides_[side].expanded;
  }

  std::unique_ptr<Worker> take_worker(Side& side) {
    std::unique_ptr<Worker> worker;
    if (const std::lock_guard guard(lock_); !side.idle.empty()) {
      worker = std::move(side.idle.back());
      side.idle.pop_back();
    } else {
      const std::vector<Word> blank(rules_->words);
      worker.reset(
          new Worker{{*control_, *rules_, side.continuations, *side.pagodas,
                      side.score.value_or(nullptr).get(), side.estimate.value_or(nullptr).get()},
                     blank,
                     blank,
                     std::vector(jumps_ + 1, kWorstScore)});
    }
    for (int made = side.expanded; side.score && made <= jumps_; ++made)
      worker->worst[made] = worst_score(side.layers[made]);
    return worker;
  }

  // Sends out each position that is a move on from `parent` and may be worth keeping.
  template <int W>
  void play_moves(int s, const Word* parent, Worker& worker, const Partitioner& out) {
    const Side& side = sides_[s];
    MoveWalk& walk = worker.walk;
    const int words = rules_->words, made = side.expanded, moves = moves_in(parent[words]) + 1;
    const int left = most_moves_ - moves;  // after this one
    const auto bound = [&](const Word* position, int enough) {
      return moves_to_come<W>(s, position, enough, worker.scratch.data());
    };
    // The bound may have grown since the parent was filed.
    const int optimistic = bound(parent, left + 1) - 1;
    if (optimistic > left) return;
    const auto keep = [&](int length) {
      const Word* position = walk.position();
      const int jumps = made + length;
      ++worker.tried;
      if (open_ended() && (target_ ? has_peg<W>(position, *target_) : jumps == jumps_)) {
        record(s, position, jumps, moves, 0);
        return false;
      }
      const auto rate = [&](int to_come) {
        const std::int64_t costs = side.move_cost * moves + side.bound_cost * to_come;
        return clamp_score(side.score ? kMiddleScore + walk.score() + costs : moves);
      };
      // Most moves miss a beam even if they lower the bound, which is dear to work out.
      const std::int64_t worst = worker.worst[jumps];
      if (rate(optimistic) > worst) return rate(optimistic) < worst + side.margin;
      const int to_come = std::max<int>(bound(position, left), jumps < jumps_);
      std::int64_t rating = rate(to_come);
      // The rest of this move could be one of those to come.
      if (to_come > left || rating > worst) return to_come <= left + 1;
      PEGWISE_ASSERT(!side.score || side.estimate ||
                     walk.score() == (*side.score)->of<W>(position, words));
      const Word* least = walk.least_image<W>();
      if (side.noise) {
        const Word mixed = hash_position<W>(least, words) + side.seed;
        rating += (hash_position<1>(&mixed, 1) >> 32) * side.noise >> 32;
      }
      *out.add<W>(least, words) = make_tag(rating, Word(jumps) << kMoveBits | moves);
      return true;
    };
    const Word* movers =
        s ? nullptr : side.bound->needed_movers<W>(parent, left + 1, worker.movers.data());
    if (!walk.from<W>(parent, movers, jumps_ - made, side.most_tried, keep)) complete_ = false;
  }

  template <int W>
  int moves_to_come(int s, const Word* position, int enough, Word* scratch) const {
    if (s) rules_->complement<W>(position, scratch);
    return sides_[s].bound->of<W>(s ? scratch : position, enough);
  }

  template <int W>
  void meet(int s, const Word* node, Word* scratch) {
    const int words = rules_->words, jumps = jumps_in(node[words]);
    rules_->least_complement<W>(node, scratch);
    if (const Word* other = sides_[1 - s].layers[jumps_ - jumps].find<W>(scratch, words))
      record(s, node, jumps, moves_in(node[words]), moves_in(other[words]));
  }

  PEGWISE_NOINLINE void record(int s, const Word* position, int jumps, int moves, int other_moves) {
    PEGWISE_ASSERT(moves <= jumps && other_moves <= jumps_ - jumps);
    if (moves + other_moves > most_moves_) return;
    Meeting meeting{moves + other_moves,
                    s ? jumps_ - jumps : jumps,
                    s ? other_moves : moves,
                    {position, position + rules_->words}};
    if (s) rules_->complement(position, meeting.position.data());
    const std::lock_guard guard(lock_);
    if (!best_ || meeting < *best_) best_ = std::move(meeting);
  }

  // A side's next layer has become final. It meets what the other side has filed there, which is
  // then of no more use.
  void finish_layer(int s) {
    Shards<BeamTable>& layer = sides_[s].layers[sides_[s].expanded];
    trim(*control_, layer);
    if (std::ranges::any_of(layer, &BeamTable::dropped_any)) complete_ = false;
    if (open_ended()) return;
    const int words = rules_->words;
    Shards<BeamTable>& opposite = sides_[1 - s].layers[jumps_ - sides_[s].expanded];
    if (std::ranges::any_of(opposite, &BeamTable::dropped_any)) complete_ = false;
    const std::size_t each = 8 * task_size(words);
    control_->for_each(opposite.parts(each), opposite.nodes() > kFewNodes, [&](std::size_t part) {
      std::vector<Word> scratch(rules_->scratch_words());
      specialised(words, [&]<int W>() {
        opposite.for_each_in(part, each,
                             [&](const Word* node) { meet<W>(1 - s, node, scratch.data()); });
      });
    });
    opposite = Shards<BeamTable>(opposite.size(), control_, words, 1, 0);
  }

  // Goes back from a position, a move at a time, through positions that took fewer moves.
  Game trace_back(int s, std::vector<Word> position, int jumps, int moves) const {
    std::vector<int> game;
    while (jumps) {
      Predecessor before = predecessor(s, position.data(), jumps, moves);
      game.insert(game.begin(), before.move.begin(), before.move.end());
      position = std::move(before.position);
      jumps = before.jumps;
      moves = before.moves;
      // A bound that overshoots would make every proof worthless.
      PEGWISE_ASSERT(
          moves + moves_to_come<0>(s, position.data(), jumps_, std::vector(position).data()) <=
          best_->moves);
    }
    return {unpack(position.data(), rules_->words), game};
  }

  // Nodes keep no link to a parent, so one is sought in the layers before, nearest first. Taking
  // moves back from the position would not do: an open board has too many sweeps that end there.
  Predecessor predecessor(int s, const Word* position, int jumps, int moves) const {
    const Rules& rules = *rules_;
    const Side& side = sides_[s];
    const int words = rules.words;
    const std::size_t each = 8 * task_size(words);
    const Pagodas none(rules, {}, {});
    std::mutex lock;
    std::optional<Predecessor> found;  // the least, so that threads do not change the answer
    std::atomic<bool> gave_up;
    const auto seek = [&]<int W>(int made, std::size_t part, std::size_t most) {
      std::optional<MoveWalk> walk;
      std::vector<Word> images(rules.scratch_words());
      side.layers[made].for_each_in(part, each, [&](const Word* node) {
        if (moves_in(node[words]) >= moves) return;
        copy_words<W>(images.data(), node, words);
        rules.find_images<W>(node, images.data() + words);
        for (int symmetry = 0; symmetry <= rules.symmetries(); ++symmetry) {
          const Word* parent = &images[symmetry * words];
          if (!lacks_one_peg_at_most<W>(parent, position, rules)) continue;
          if (!walk) walk.emplace(*control_, rules, side.continuations, none);
          std::vector<int> move;
          const bool whole = walk->from<W>(parent, nullptr, jumps - made, most, [&](int) {
            if (same_position<W>(walk->position(), position, words)) move = walk->path();
            return move.empty() && lacks_one_peg_at_most<W>(walk->position(), position, rules);
          });
          if (!whole) gave_up = true;
          if (move.empty()) continue;
          Predecessor before{
              moves_in(node[words]), made, {parent, parent + words}, std::move(move)};
          const std::lock_guard guard(lock);
          if (!found || before < *found) found = std::move(before);
        }
      });
    };
    // The cap only keeps a false parent from holding up the true one. It grows until that is found.
    for (std::size_t most = side.most_tried;; most *= 8) {
      gave_up = false;
      for (int made = std::min(jumps, side.expanded); made--;) {
        const Shards<BeamTable>& layer = side.layers[made];
        control_->for_each(layer.parts(each), layer.nodes() > kFewNodes, [&](std::size_t part) {
          specialised(words, [&]<int W>() { seek.template operator()<W>(made, part, most); });
        });
        if (found) return *found;
      }
      if (!gave_up) throw std::logic_error("a position has lost the move that led to it");
    }
  }

  ControlPtr control_;
  RulesPtr rules_;
  std::array<Side, 2> sides_;
  int jumps_, most_moves_;
  std::optional<int> target_;
  std::atomic<bool> complete_{true};
  std::atomic<std::uint64_t> tried_{0};
  std::mutex lock_;
  std::optional<Meeting> best_;
};

}  // namespace pegwise
