// For each winning position of a layer, the most that a way to win from it can score, by many
// scores at once. Python chooses the scores; see analysis/exact.py.
//
// A node has a row of scores for each symmetry, so passing to an image only reorders whole rows.
#pragma once

#include "count/census.hpp"

namespace pegwise {

class Longest {
 public:
  using Points = std::int8_t;

  // `gains` has, for each jump, what it adds to every score of every row. Row g of a position is
  // row `products[s][g]` of its image under symmetry s; the identity comes first.
  Longest(ControlPtr control, RulesPtr rules, const Census& layer, const Longest* next,
          const std::vector<std::vector<Points>>& gains, const std::vector<Holes>& products)
      : size_(gains.at(0).size()),
        points_(control, layer.size() * size_),
        places_(layer.nodes().size(), control, rules->words, BeamTable::kKeepAll,
                layer.size() / layer.nodes().size()) {
    const int words = rules->words;
    std::vector<std::size_t> first{0};
    for (const CountTable& shard : layer.nodes()) first.push_back(first.back() + shard.size());
    control->for_each(places_.size(), true, [&](std::size_t shard) {
      std::vector<Word> place(words + 1);
      layer.nodes()[shard].for_each([&](const Word* node) {
        copy_words(place.data(), node, words);
        place[words] = make_tag(1, first[shard]++);
        places_[shard].insert(place.data(), hash_position(node, words));
      });
    });
    if (!next) return;
    const std::size_t each = task_size(words) / 4 + 1;
    control->for_each(places_.parts(each), true, [&](std::size_t part) {
      specialised(words, [&]<int W>() {
        relax(edges<W>(control, *rules, layer, *next, part, each), gains, products);
      });
    });
  }

  // The scores of the first position, which at the start of a game is the only one.
  std::vector<Points> first() const { return {points_.data(), points_.data() + size_}; }

 private:
  struct Edge {
    Points* parent;
    const Points* child;
    int jump, symmetry;
  };

  // The winning jumps from a part of the layer, those of one position together.
  template <int W>
  std::vector<Edge> edges(const ControlPtr& control, const Rules& rules, const Census& layer,
                          const Longest& next, std::size_t part, std::size_t each) const {
    const int words = rules.words;
    std::vector<Word> child(words), least(words), images(rules.image_words());
    std::vector<Edge> all, winning;
    Bin children(control, words + 1);
    places_.for_each_in(part, each, [&](const Word* parent) {
      if (layer.stopped(parent)) return;
      rules.for_each_jump<W>(parent, [&](int jump) {
        copy_words<W>(child.data(), parent, words);
        rules.play<W>(child.data(), jump);
        rules.find_images<W>(child.data(), images.data());
        rules.least_image<W>(child.data(), images.data(), least.data());
        int symmetry = 0;
        for (const Word* image = child.data(); !same_position<W>(image, least.data(), words);)
          image = &images[symmetry++ * words];
        PEGWISE_ASSERT(symmetry <= rules.symmetries());
        *children.add<W>(least.data(), words) = all.size();
        all.push_back({points_of(parent, words), nullptr, jump, symmetry});
      });
    });
    children.find_in<W>(next.places_, words, [&](const Word* node, const Word* found) {
      winning.emplace_back(all[node[words]]).child = next.points_of(found, words);
    });
    return winning;
  }

  void relax(const std::vector<Edge>& edges, const std::vector<std::vector<Points>>& gains,
             const std::vector<Holes>& products) const {
    constexpr std::size_t kAhead = 6;  // edges whose scores are being fetched
    const std::size_t row = size_ / products.size();
    for (std::size_t k = 0; k < edges.size(); ++k) {
      for (std::size_t at = 0; at < size_ && k + kAhead < edges.size(); at += 64)
        prefetch(edges[k + kAhead].child + at);
      const auto& [parent, child, jump, symmetry] = edges[k];
      if (!k || parent != edges[k - 1].parent) std::fill_n(parent, size_, INT8_MIN);
      for (std::size_t g = 0; g < products.size(); ++g)
        keep_greater(parent + g * row, child + products[symmetry][g] * row, &gains[jump][g * row],
                     row);
    }
  }

  Points* points_of(const Word* node, int words) const {
    return &points_[payload_in(node[words]) * size_];
  }
  static void keep_greater(Points* PEGWISE_RESTRICT best, const Points* rest, const Points* gain,
                           std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
      PEGWISE_ASSERT(rest[i] + gain[i] == Points(rest[i] + gain[i]));
      best[i] = std::max<Points>(best[i], rest[i] + gain[i]);
    }
  }

  std::size_t size_;
  Buffer<Points> points_;
  Shards<BeamTable> places_;
};

}  // namespace pegwise
