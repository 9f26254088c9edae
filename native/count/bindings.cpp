#include "core/python.hpp"
#include "count/longest.hpp"
#include "count/slab.hpp"
#include "count/stored_shard.hpp"

using namespace pegwise;

// Lets a method take a block as `bytes`, with no copy and without the GIL.
template <class Shard, class Result, class... Rest>
auto on_block(Result (Shard::*method)(std::string_view, Rest...)) {
  return [method](Shard& shard, const nb::bytes& block, Rest... rest) {
    const std::string_view view(block.c_str(), block.size());
    const nb::gil_scoped_release released;
    return (shard.*method)(view, rest...);
  };
}

void bind_count(nb::module_& module) {
  nb::class_<Tiling>(module, "Tiling")
      .def(nb::init<RulesPtr, const std::vector<Holes>&, const Holes&, const std::vector<Word>&,
                    int, const std::vector<int>&>(),
           unlocked)
      .def_ro_static("LEAST_BITS", &kRowBits)
      .def_ro_static("MOST_BITS", &kMostTileBits);

  nb::class_<Bitmap>(module, "Bitmap")
      .def(nb::init<ControlPtr, TilingPtr, Word, int, std::size_t>())
      .def("play_from", &Bitmap::play_from, unlocked)
      .def("fill_after", &Bitmap::fill_after, nb::arg(), nb::arg().none(), unlocked)
      .def("__contains__", &Bitmap::contains)
      .def("count", &Bitmap::count, nb::arg().none(), nb::arg() = false, unlocked);

  nb::class_<Slab>(module, "Slab")
      .def(nb::init<ControlPtr, TilingPtr, Word, Word, Word>(), unlocked)
      .def("__len__", &Slab::size)
      .def("take_starts", &Slab::take_starts)
      .def("take", on_block(&Slab::take))
      .def("take_children", on_block(&Slab::take_children))
      .def("close", &Slab::close, unlocked)
      .def("drop", on_block(&Slab::drop))
      .def("count", &Slab::count, unlocked)
      .def("count_with_complements", on_block(&Slab::count_with_complements))
      .def("block", [](const Slab& slab, std::size_t first, std::size_t count) {
        const std::string block = [&] {
          const nb::gil_scoped_release released;
          return slab.block(first, count);
        }();
        return nb::bytes(block.data(), block.size());
      });

  nb::class_<Census>(module, "Census")
      .def(nb::init<ControlPtr, RulesPtr, const Holes&, std::optional<int>>(), nb::arg(), nb::arg(),
           nb::arg(), nb::arg().none())
      .def("__len__", &Census::size)
      .def("advance", &Census::advance, nb::arg(), nb::arg().none(), nb::arg(),
           nb::arg() = std::vector<Census::Number>(), unlocked)
      .def("ways_to_win", &Census::ways_to_win, nb::arg().none(), nb::arg(), nb::arg(), nb::arg(),
           unlocked)
      .def("positions", &Census::positions, unlocked)
      .def("total", &Census::total, unlocked)
      .def("total_stuck", &Census::total_stuck, unlocked)
      .def("total_at", &Census::total_at, unlocked)
      .def("branchings", &Census::branchings, unlocked)
      .def("total_at_target", &Census::total_at_target, unlocked)
      .def("total_with_complements", &Census::total_with_complements, unlocked)
      .def("full_holes", &Census::full_holes, unlocked)
      .def("number_at", &Census::number_at)
      .def("numbers_after", &Census::numbers_after);

  nb::class_<Sieve>(module, "Sieve")
      .def(nb::init<const Rules&, const std::vector<std::pair<Holes, Word>>&, Word, Word>());

  nb::class_<StoredShard, Census>(module, "StoredShard")
      .def(nb::init<ControlPtr, RulesPtr, std::optional<int>, int, std::size_t, Word, Word>(),
           nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
           unlocked)
      .def("take_start", &StoredShard::take_start)
      .def("take", on_block(&StoredShard::take))
      .def("take_children", on_block(&StoredShard::take_children))
      .def("mark_parents", on_block(&StoredShard::mark_parents))
      .def("keep_hopeful", &StoredShard::keep_hopeful, unlocked)
      .def("keep_winning", &StoredShard::keep_winning, unlocked)
      .def("blocks", [](const StoredShard& shard, int limbs, std::size_t each) {
        const auto written = [&] {
          const nb::gil_scoped_release released;
          return shard.blocks(limbs, each);
        }();
        nb::list blocks;
        for (const std::string& block : written)
          blocks.append(nb::bytes(block.data(), block.size()));
        return blocks;
      });

  nb::class_<Longest>(module, "Longest")
      .def(nb::init<ControlPtr, RulesPtr, const Census&, const Longest*,
                    const std::vector<std::vector<Longest::Points>>&, const std::vector<Holes>&>(),
           nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), unlocked)
      .def("first", &Longest::first);
}
