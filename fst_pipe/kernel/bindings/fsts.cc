// Binds FSTs, archives and maps of offsets.
#include "base/offset_map.h"
#include "bindings/python.h"
#include "fst/archive.h"
#include "fst/compose.h"

namespace fst_pipe {

void bind_fsts(py::module_& module) {
  py::class_<Fst>(module, "Fst")
      .def(py::init([](const py::bytes& bytes) {
        const auto copy = std::make_shared<std::string>(bytes);
        return Fst(*copy, copy);
      }))
      .def_property_readonly("start", &Fst::start)
      .def("final_cost", &Fst::final_cost)
      .def("arcs",
           [](const Fst& fst, StateId state) {
             std::vector<std::tuple<uint32_t, uint32_t, double, StateId>> arcs;
             for (const FstArc& arc : fst.arcs(state)) {
               arcs.emplace_back(Label{arc.input}, Label{arc.output}, arc.cost(),
                                 StateId{arc.target});
             }
             return arcs;
           })
      .def("transduce",
           [](const Fst& fst, const Text& text) { return outputs(fst, text, fst.start()); })
      .def("checked_bytes", [](const Fst& fst) {
        fst.check();
        return py::bytes(fst.bytes());
      });

  py::class_<Acceptor>(module, "Acceptor").def("checked_bytes", [](const Acceptor& acceptor) {
    acceptor.check();
    return py::bytes(acceptor.bytes());
  });

  module.def("view_of", [](const py::bytes& bytes) {
    const auto copy = std::make_shared<std::string>(bytes);
    return view_of(*copy, copy);
  });

  py::class_<OffsetMap>(module, "OffsetMap")
      .def(py::init<>())
      .def("replace", &OffsetMap::replace)
      .def("original_start", &OffsetMap::original_start)
      .def("original_end", &OffsetMap::original_end);

  py::class_<Archive>(module, "Archive")
      .def(py::init<int, size_t>())
      .def("fst", &Archive::fst)
      .def("release_pages", &Archive::release_pages);
}

}  // namespace fst_pipe
