// The cells on which an army is sought, with the steps and distances between them.
#pragma once

#include <array>
#include <random>
#include <stdexcept>

#include "core/position.hpp"

namespace pegwise::army {

constexpr int kFar = 255;         // the most in a byte
constexpr int kMostCells = 2560;  // a bound that gives a state a fixed size

// Cell 0 is the target. A step in each direction leads to another cell, or to -1.
struct Field {
  Field(std::vector<Holes> all_steps, std::vector<float> all_angles,
        std::vector<Holes> all_symmetries)
      : steps(std::move(all_steps)),
        symmetries(std::move(all_symmetries)),
        angles(std::move(all_angles)),
        cells(steps.size()),
        distances(cells * cells, kFar) {
    if (cells > kMostCells) throw std::length_error("the field has too many cells");
    std::mt19937_64 random;
    for (int from = 0; from < cells; ++from) {
      keys.push_back({random(), random()});
      std::uint8_t* found = &distances[from * cells];
      found[from] = 0;
      Holes queue{from};
      for (std::size_t k = 0; k < queue.size(); ++k)
        for (const int next : steps[queue[k]])
          if (next >= 0 && found[next] == kFar && found[queue[k]] + 1 < kFar)
            found[queue.emplace_back(next)] = found[queue[k]] + 1;
    }
  }

  int distance(int a, int b) const { return distances[a * cells + b]; }
  int ring(int cell) const { return distances[cell]; }

  const std::vector<Holes> steps, symmetries;
  const std::vector<float> angles;  // as a fraction of a turn
  const int cells;
  std::vector<std::uint8_t> distances;
  std::vector<std::array<Word, 2>> keys;  // for a cell's own peg, and for a surplus one
};

}  // namespace pegwise::army
