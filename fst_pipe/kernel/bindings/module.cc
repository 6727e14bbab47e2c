// The extension module. _native.pyi describes it.

#include "bindings/python.h"
#include "fst/bytes.h"

PYBIND11_MODULE(_native, module) {
  namespace py = pybind11;
  const py::object base = py::module_::import("fst_pipe.errors").attr("DamagedBundleError");
  py::register_exception<fst_pipe::Damaged>(module, "DamagedFstError", base);
  fst_pipe::bind_fsts(module);
  fst_pipe::bind_text(module);
  fst_pipe::bind_lattices(module);
  fst_pipe::bind_words(module);
  fst_pipe::bind_tokens(module);
}
