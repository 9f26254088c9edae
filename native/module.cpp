// The kernels as Python sees them; src/pegwise/_native.pyi lists them, with their types.
// Each folder has its own bindings, and includes only itself and core/.
#include "core/python.hpp"

void bind_core(nb::module_&);
void bind_search(nb::module_&);
void bind_front(nb::module_&);
void bind_count(nb::module_&);
void bind_line(nb::module_&);
void bind_army(nb::module_&);
void bind_graphs(nb::module_&);

NB_MODULE(_native, module) {
  // A kernel stopped by an exception can leave objects in a traceback until the process ends.
  nb::set_leak_warnings(false);
  bind_core(module);
  bind_search(module);
  bind_front(module);
  bind_count(module);
  bind_line(module);
  bind_army(module);
  bind_graphs(module);
}
