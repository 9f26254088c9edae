#include "core/python.hpp"
#include "search/board_nimbers.hpp"
#include "search/full_layer.hpp"
#include "search/layer.hpp"
#include "search/training.hpp"

using namespace pegwise;

void bind_search(nb::module_& module) {
  nb::class_<Score>(module, "Score")
      .def(nb::init<Control&, const Rules&, std::vector<int>, std::vector<Score::Pair>>());

  nb::class_<Layer>(module, "Layer")
      .def(nb::init<ControlPtr, RulesPtr, std::vector<Holes>, bool>())
      .def("__len__", &Layer::size)
      .def_prop_ro("complete", &Layer::complete)
      .def("advance", &Layer::advance, unlocked)
      .def("advance_to_dead_ends", &Layer::advance_to_dead_ends, unlocked)
      .def("dead_ends", &Layer::dead_ends, unlocked)
      .def("game_to_dead_end", &Layer::game_to_dead_end, unlocked)
      .def("meet", &Layer::meet, unlocked)
      .def("game_covering", &Layer::game_covering, unlocked)
      .def("sample", &Layer::sample);

  nb::class_<FullLayer>(module, "FullLayer")
      .def(nb::init<ControlPtr, RulesPtr, const std::vector<Holes>&, bool>())
      .def("__len__", &FullLayer::size)
      .def("advance", &FullLayer::advance, unlocked)
      .def("turned", &FullLayer::turned, unlocked)
      .def("meet", &FullLayer::meet, unlocked);

  nb::class_<MoveBound>(module, "MoveBound")
      .def(nb::init<const Rules&, bool, const Holes&, const std::vector<Holes>&,
                    const std::vector<MoveBound::Surplus>&>())
      .def_ro_static("MOVE", &Potentials::kMove)
      .def("set_potentials", &MoveBound::set_potentials)
      .def("at", &MoveBound::at);

  nb::class_<Estimate>(module, "Estimate")
      .def(nb::init<const ControlPtr&, const Rules&, const std::vector<Estimate::Tuple>&>());

  using Plan = MoveSearch::Plan;
  nb::class_<Plan>(module, "Plan")
      .def("__init__",
           [](Plan* plan, std::vector<Holes> starts, PagodasPtr pagodas,
              std::shared_ptr<const MoveBound> bound, std::size_t most_tried) {
             new (plan) Plan{std::move(starts), pagodas, bound, most_tried, {}, {}};
           })
      .def_rw("score", &Plan::score)
      .def_rw("estimate", &Plan::estimate)
      .def_rw("width", &Plan::width)
      .def_rw("move_cost", &Plan::move_cost)
      .def_rw("bound_cost", &Plan::bound_cost)
      .def_rw("noise", &Plan::noise)
      .def_rw("seed", &Plan::seed)
      .def_rw("margin", &Plan::margin);

  nb::class_<MoveSearch>(module, "MoveSearch")
      .def(nb::init<ControlPtr, RulesPtr, std::array<MoveSearch::Plan, 2>, int, int,
                    std::optional<int>>(),
           nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none())
      .def_prop_ro("done", &MoveSearch::done)
      .def_prop_ro("complete", &MoveSearch::complete)
      .def_prop_ro("tried", &MoveSearch::tried)
      .def_prop_ro("fewest", &MoveSearch::fewest)
      .def("waiting", &MoveSearch::waiting)
      .def("sample", &MoveSearch::sample_waiting)
      .def("expand", &MoveSearch::expand, unlocked)
      .def("best", &MoveSearch::best, unlocked);

  module.def("play_and_learn", &Trainer::play_and_learn, unlocked);

  nb::class_<BoardNimbers>(module, "BoardNimbers")
      .def(nb::init<ControlPtr, RulesPtr, bool>())
      .def("value", &BoardNimbers::value, unlocked);
}
