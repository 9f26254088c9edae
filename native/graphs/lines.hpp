// A block of lines, a graph on each, shared out among the threads.
#pragma once

#include "graphs/depth_first.hpp"
#include "graphs/sliced.hpp"

namespace pegwise {

// A search solves most graphs at once, but may meet every position of a sparse one. Slicing takes
// the same time for any. So the smallest graphs are sliced, and the others only if a short search
// does not settle them.
class GraphLines {
 public:
  static constexpr std::uint8_t kLeftOpen = 255;

  // Each line ends with a line feed. Graphs of over `most_sliced` vertices are only searched, until
  // `most_lost` positions are lost.
  GraphLines(ControlPtr control, std::string_view block, int most_sliced, std::size_t most_lost)
      : control_(std::move(control)),
        block_(block),
        most_sliced_(std::min(most_sliced, kMostSlicedVertices)),
        most_lost_(most_lost) {
    for (std::size_t end; (end = block.find('\n', starts_.back())) != block.npos;)
      starts_.push_back(end + 1);
    vacancies.resize(starts_.size() - 1);
    kinds.resize(vacancies.size(), kLeftOpen);
    slice_the_smallest();
    // About half of what slicing would cost, as measured on trees and random graphs.
    search_open([](std::size_t order) { return (order * order << order) / 100'000 + 1; });
    slice_open();
    search_open([](std::size_t order) { return std::size_t{2} << order; }, true);
  }

  // For each line, the vacancies from which its graph can be solved.
  std::vector<Word> vacancies;
  // Three times its order, plus 1 if that is some of them, or 2 if it is all. A line that is no
  // graph of up to 64 vertices, or whose search gave up, is left open.
  std::vector<std::uint8_t> kinds;

 private:
  using ByOrder = std::array<std::vector<SlicedGraph>, kMostSlicedVertices + 1>;

  static constexpr int kAlwaysSliced = 12;  // up to here, that is quicker than the best search
  static constexpr std::size_t kLinesATask = 2048;  // whole vectors, and under a millisecond
  static constexpr std::size_t kSearchTasks = 256;  // enough to even out a few hard graphs
  static constexpr std::size_t kLeastSliced = 8;    // so many whole searches cost about a vector

  bool read(std::size_t line, Graph& graph) const {
    return graph.read(block_.substr(starts_[line], starts_[line + 1] - starts_[line] - 1));
  }

  void answer(std::size_t line, int order, Word solved) {
    vacancies[line] = solved;
    kinds[line] = 3 * order + (solved != 0) + (solved && solved == first_bits(order));
  }

  void slice(int order, std::span<SlicedGraph> graphs) {
    if (!graphs.empty()) solve_sliced(control_, order, graphs);
    for (const SlicedGraph& graph : graphs) answer(graph.line, order, graph.vacancies);
  }

  std::vector<std::size_t> open_lines() const {
    std::vector<std::size_t> lines;
    for (std::size_t line = 0; line < kinds.size(); ++line)
      if (kinds[line] == kLeftOpen) lines.push_back(line);
    return lines;
  }

  void slice_the_smallest() {
    const int most = std::min(most_sliced_, kAlwaysSliced);
    control_->for_each((kinds.size() + kLinesATask - 1) / kLinesATask, true, [&](std::size_t task) {
      ByOrder graphs;
      Graph graph;
      const std::size_t end = std::min(kinds.size(), (task + 1) * kLinesATask);
      for (std::size_t line = task * kLinesATask; line < end; ++line)
        if (read(line, graph) && graph.order <= most) graphs[graph.order].emplace_back(graph, line);
      for (int order = 0; order <= most; ++order) slice(order, graphs[order]);
    });
  }

  // `most_lost(order)` is for the graphs that could be sliced. The others get only one search.
  void search_open(auto&& most_lost, bool again = false) {
    const std::vector<std::size_t> lines = open_lines();
    const std::size_t tasks = std::min(lines.size(), kSearchTasks);
    control_->for_each(tasks, true, [&](std::size_t task) {
      DepthFirst search(control_);
      Graph graph;
      for (auto k = task * lines.size() / tasks; k < (task + 1) * lines.size() / tasks; ++k) {
        if (!read(lines[k], graph) || (again && graph.order > most_sliced_)) continue;
        const std::size_t most = graph.order > most_sliced_ ? most_lost_ : most_lost(graph.order);
        if (const auto solved = search.solve(graph, most)) answer(lines[k], graph.order, *solved);
        if (most > kLinesATask) control_->check();  // it may have been a long one
      }
    });
  }

  void slice_open() {
    ByOrder graphs;
    Graph graph;
    for (const std::size_t line : open_lines())
      if (read(line, graph) && graph.order <= most_sliced_)
        graphs[graph.order].emplace_back(graph, line);
    std::size_t vector = 0;
    with_lanes([&]<int L>() { vector = 64 * L; });
    for (int order = 0; order <= most_sliced_; ++order) {
      const std::span<SlicedGraph> all = graphs[order];
      const std::size_t tasks = (all.size() + vector - kLeastSliced) / vector;
      control_->for_each(tasks, true, [&](std::size_t task) {
        slice(order, all.subspan(task * vector, std::min(vector, all.size() - task * vector)));
      });
    }
  }

  const ControlPtr control_;
  const std::string_view block_;
  const int most_sliced_;
  const std::size_t most_lost_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace pegwise
