// The extension module. _native.pyi describes it.

#include "base/limits.h"
#include "bindings/python.h"
#include "fst/bytes.h"

PYBIND11_MODULE(_native, module) {
  namespace py = pybind11;
  const py::object base = py::module_::import("fst_pipe.errors").attr("DamagedBundleError");
  py::register_exception<fst_pipe::Damaged>(module, "DamagedFstError", base);
  fst_pipe::guard_forks();
  module.attr("LONGEST_WORD") = fst_pipe::kLongestWord;
  module.attr("LONGEST_CORRECTED") = fst_pipe::kLongestCorrected;
  module.attr("LONGEST_TOKEN") = fst_pipe::kLongestMatch;
  module.attr("LONGEST_SENTENCE") = fst_pipe::kLongestSentence;
  module.attr("MOST_ARCS") = fst_pipe::kMostArcs;
  fst_pipe::bind_fsts(module);
  fst_pipe::bind_lattices(module);
  fst_pipe::bind_bundles(module);
  fst_pipe::bind_parts(module);
  fst_pipe::bind_models(module);
  fst_pipe::bind_workers(module);
}
