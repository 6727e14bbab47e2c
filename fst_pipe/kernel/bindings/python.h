// What the bindings share: conversions between Python's values and the kernel's.
#pragma once

#include <pybind11/pybind11.h>

#include "lattice/lattice.h"

// Converts between `str` and Text, code point by code point. pybind11's own conversion goes through
// a codec, which refuses lone surrogates and drops a BOM.
template <>
struct pybind11::detail::type_caster<fst_pipe::Text> {
  PYBIND11_TYPE_CASTER(fst_pipe::Text, const_name("str"));

  bool load(handle source, bool /*convert*/) {
    if (PyUnicode_Check(source.ptr()) == 0) return false;
    const Py_ssize_t size = PyUnicode_GetLength(source.ptr());
    value.resize(size);
    return PyUnicode_AsUCS4(source.ptr(), reinterpret_cast<Py_UCS4*>(value.data()), size, 0) !=
           nullptr;
  }

  static handle cast(fst_pipe::TextView text, return_value_policy /*policy*/, handle /*parent*/) {
    // Only a damaged FST writes a label that is no character.
    const auto invalid = [](fst_pipe::Label label) { return label >= fst_pipe::kCodePoints; };
    fst_pipe::Text valid;
    if (std::any_of(text.begin(), text.end(), invalid)) {
      std::replace_copy_if(text.begin(), text.end(), std::back_inserter(valid), invalid, U'\uFFFD');
      text = valid;
    }
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, text.data(), fst_pipe::length(text));
  }
};

#include <pybind11/functional.h>
#include <pybind11/stl.h>

namespace fst_pipe {

namespace py = pybind11;

// Lets other threads run Python during a call.
using Unlocked = py::call_guard<py::gil_scoped_release>;

inline py::object to_python(TextView text) {
  return py::reinterpret_steal<py::object>(py::detail::type_caster<Text>::cast(text, {}, {}));
}

// An attribute of a Python object, which converts to whatever type it initialises. A Label may be
// given as a number or as a character, and the empty string is kEpsilon.
class Attribute {
 public:
  explicit Attribute(py::object value) : value_(std::move(value)) {}

  template <typename Value>
  operator Value() const {  // NOLINT(google-explicit-constructor)
    if constexpr (std::is_same_v<Value, Label>) {
      return py::isinstance<py::str>(value_) ? value_.cast<Text>()[0] : value_.cast<uint32_t>();
    } else if constexpr (std::is_enum_v<Value>) {
      return static_cast<Value>(value_.cast<uint8_t>());
    } else {
      return value_.cast<Value>();
    }
  }

 private:
  py::object value_;
};

// Reads the settings that Python hands over as named tuples: `Fields{tuple}("name")`.
struct Fields {
  py::handle object;

  Attribute operator()(const char* name) const { return Attribute(object.attr(name)); }

  // An attribute that is a sequence of such tuples, each made into a value by `make`.
  template <typename Make>
  auto each(const char* name, const Make& make) const {
    std::vector<decltype(make(*this))> values;
    for (const py::handle item : object.attr(name)) values.push_back(make(Fields{item}));
    return values;
  }
};

// Each arc as a tuple of its fields, up to the last that is filled.
py::list unpacked(const std::vector<Arc>& arcs);

void bind_fsts(py::module_& module);
void bind_text(py::module_& module);
void bind_lattices(py::module_& module);
void bind_words(py::module_& module);
void bind_tokens(py::module_& module);

}  // namespace fst_pipe
