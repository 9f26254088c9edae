#include "core/python.hpp"
#include "graphs/lines.hpp"

using namespace pegwise;

void bind_graphs(nb::module_& module) {
  module.def("solve_graphs", [](const ControlPtr& control, const nb::bytes& block, int most_sliced,
                                std::size_t most_lost) {
    const std::string_view text(block.c_str(), block.size());
    const GraphLines answers = [&] {
      const nb::gil_scoped_release released;
      return GraphLines(control, text, most_sliced, most_lost);
    }();
    const std::size_t lines = answers.kinds.size();
    return std::pair(nb::bytes(answers.kinds.data(), lines),
                     nb::bytes(answers.vacancies.data(), lines * sizeof(Word)));
  });
}
