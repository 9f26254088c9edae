// Every move from a position: each jump, and each way in which the same peg can go on.
#pragma once

#include "core/control.hpp"
#include "core/pagodas.hpp"
#include "search/estimate.hpp"
#include "search/score.hpp"

namespace pegwise {

// For each jump, those that can continue its move. Backward, on complements, a move's jumps come
// in the reverse order.
struct Continuations {
  Continuations() = default;
  Continuations(const Rules& rules, bool backward) : backward(backward) {
    std::vector<std::vector<int>> by_hole(rules.holes);
    for (std::size_t j = 0; j < rules.jumps.size(); ++j)
      by_hole[rules.jumps[j][backward ? 2 : 0]].push_back(j);
    for (const Jump& jump : rules.jumps) {
      following.push_back(by_hole[jump[backward ? 0 : 2]]);
      std::erase_if(following.back(), [&](int next) { return rules.jumps[next][1] == jump[1]; });
      most = std::max(most, following.back().size());
    }
  }

  bool backward = false;
  std::vector<std::vector<int>> following;
  std::size_t most = 0;  // that follow one jump
};

// Holds one thread's working space.
class MoveWalk {
 public:
  // The `score` may be null, and so may the `estimate` that adds to it.
  MoveWalk(Control& control, const Rules& rules, const Continuations& continuations,
           const Pagodas& pagodas, const Score* score = nullptr, const Estimate* estimate = nullptr)
      : control_(control),
        rules_(rules),
        following_(continuations.following),
        backward_(continuations.backward),
        pagodas_(pagodas),
        score_(score),
        estimate_(estimate),
        positions_((rules.holes + 1) * rules.words),
        least_(rules.words),
        images_(rules.image_words()),
        slack_((rules.holes + 1) * pagodas.size()),
        scores_(rules.holes + 1),
        entries_(estimate ? estimate->tuples() : 0),
        path_(rules.holes),
        untried_(rules.jumps.size() + continuations.most * rules.holes) {}

  // Calls visit(jumps) after each move of up to `longest` jumps that the pagoda functions allow,
  // and carries the move on if that returns true. Unless `movers` is null, only those pegs move.
  // Gives up, and returns false, after `most` of them: a sweep can be played in very many orders.
  template <int W, class Visit>
  [[nodiscard]] bool from(const Word* start, const Word* movers, int longest, std::size_t most,
                          Visit&& visit) {
    const int lanes = pagodas_.size(), words = word_count<W>(rules_.words);
    std::size_t waiting = 0;
    if (longest > 0)
      rules_.for_each_jump<W>(start, [&](int jump) {
        untried_[waiting] = {jump, 0};
        waiting += !movers || has_peg<W>(movers, rules_.jumps[jump][0]);
      });
    if (!waiting) return true;
    begin<W>(start);
    while (waiting) {
      const auto [jump, before] = untried_[--waiting];
      Pagodas::Value* slack = slack_.data() + before * lanes;
      if (!pagodas_.spend(slack, jump, slack + lanes)) continue;
      if (!most--) return false;
      if (++steps_ % kCheckEvery == 0) control_.check();
      PEGWISE_ASSERT(before <= made_ && before < longest);
      step<W>(before, jump);
      if (made_ >= kShortestLoop && seen_before<W>(jump)) continue;
      if (!visit(made_) || made_ == longest) continue;
      const Word* position = &positions_[made_ * words];
      for (const int next : following_[jump]) {
        untried_[waiting] = {next, made_};
        waiting += rules_.allows<W>(position, next);
      }
    }
    return true;
  }

  // These describe the move being visited.
  const Word* position() const { return position_; }
  std::int64_t score() const { return scores_[made_] / Estimate::kFraction; }
  std::vector<int> path() const { return {path_.begin(), path_.begin() + made_}; }
  template <int W>
  const Word* least_image() {
    if (!rules_.symmetries()) return position_;
    catch_up(imaged_, made_ - 1, [&](int jump) { rules_.play_on_images(images_.data(), jump); });
    rules_.least_child<W>(position_ - rules_.words, images_.data(), path_[made_ - 1],
                          least_.data());
    return least_.data();
  }

 private:
  // A triangle is the shortest loop on a grid. A repeat that is missed costs only time.
  static constexpr int kShortestLoop = 3;
  static constexpr int kRemembered = 2048;  // 32 KB at one word, the size of a first-level cache
  static constexpr int kCheckEvery = 4096;  // reading the clock costs more than a step

  template <int W>
  void begin(const Word* start) {
    ++walks_;
    made_ = imaged_ = entered_ = 0;
    copy_words<W>(positions_.data(), start, rules_.words);
    pagodas_.find_slack<W>(start, slack_.data());
    rules_.find_images<W>(start, images_.data());
    if (score_) scores_[0] = score_->of<W>(start, rules_.words) * Estimate::kFraction;
    if (!estimate_) return;
    estimate_->find_entries<W>(start, entries_.data());
    scores_[0] += estimate_->of(entries_.data());
  }

  // Makes `jump` the one after the first `before` of the path.
  template <int W>
  void step(int before, int jump) {
    const int words = word_count<W>(rules_.words);
    const Word* parent = &positions_[before * words];
    PEGWISE_ASSERT(rules_.allows(parent, jump));
    if (imaged_ > before)
      catch_up(imaged_, before, [&](int old) { rules_.play_on_images(images_.data(), old); });
    if (score_)
      scores_[before + 1] =
          scores_[before] + std::int64_t{score_->change(parent, jump)} * Estimate::kFraction;
    if (estimate_) {
      catch_up(entered_, before, [&](int old) { estimate_->play(entries_.data(), old); });
      scores_[before + 1] += estimate_->change(entries_.data(), jump);
    }
    path_[before] = jump;
    made_ = before + 1;
    position_ = &positions_[made_ * words];
    copy_words<W>(position_, parent, words);
    rules_.play<W>(position_, jump);
  }

  // Most moves go no further, so the images and the entries follow the path only when they must.
  void catch_up(int& played, int wanted, auto&& toggle) const {
    while (played > wanted) toggle(path_[--played]);
    while (played < wanted) toggle(path_[played++]);
  }

  // A move that closes a loop could have gone round it the other way, to the same position with
  // the peg in the same hole. Remembering most of those saves an exponential amount of work.
  template <int W>
  bool seen_before(int jump) {
    const int n = word_count<W>(rules_.words), hole = rules_.jumps[jump][backward_ ? 0 : 2];
    if (seen_.empty()) seen_.resize(kRemembered * (n + 1));
    Word* entry = &seen_[(hash_position<W>(position_, n) + hole) % kRemembered * (n + 1)];
    const Word mark = walks_ * rules_.holes + hole;
    if (entry[n] == mark && same_position<W>(entry, position_, n)) return true;
    copy_words<W>(entry, position_, n);
    entry[n] = mark;
    return false;
  }

  Control& control_;
  const Rules& rules_;
  const std::vector<std::vector<int>>& following_;
  const bool backward_;
  const Pagodas& pagodas_;
  const Score* score_;
  const Estimate* estimate_;
  std::vector<Word> positions_, least_, images_, seen_;
  Word* position_ = nullptr;
  Word walks_ = 0, steps_ = 0;
  int made_ = 0, imaged_ = 0, entered_ = 0;  // jumps of the path
  std::vector<Pagodas::Value> slack_;
  std::vector<std::int64_t> scores_;
  std::vector<Estimate::Entry> entries_;
  std::vector<int> path_;
  std::vector<std::pair<int, int>> untried_;  // a jump, and the jumps before it
};

}  // namespace pegwise
