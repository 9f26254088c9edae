#include "core/control.hpp"
#include "core/pagodas.hpp"
#include "core/python.hpp"

using namespace pegwise;

void bind_core(nb::module_& module) {
  module.attr("CHECKED") = kChecked;
  module.def("limit_simd", &limit_simd);

  nb::class_<Control>(module, "Control")
      .def(nb::init<std::size_t, int, std::function<void(std::uint64_t)>>())
      .def_prop_ro("positions", &Control::positions);

  nb::class_<Marks>(module, "Marks").def(nb::init<int, std::vector<std::array<Holes, 2>>>());

  nb::class_<Rules>(module, "Rules")
      .def(nb::init<int, std::vector<Jump>, const std::vector<Holes>&>())
      .def(nb::init<int, std::vector<Jump>, const std::vector<Holes>&, Marks>());

  nb::class_<Pagodas>(module, "Pagodas")
      .def(nb::init<const Rules&, const std::vector<std::vector<Pagodas::Value>>&,
                    const std::vector<Pagodas::Value>&>());
}
