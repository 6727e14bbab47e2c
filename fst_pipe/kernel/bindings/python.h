// What the bindings share: conversions between Python's values and the kernel's.
#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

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

inline py::object to_python(TextView text) {
  return py::reinterpret_steal<py::object>(py::detail::type_caster<Text>::cast(text, {}, {}));
}

// Runs something that may wait for the interpreter's lock. At exit, Python ends a daemon thread
// there by unwinding its stack, which C++ frames do not survive. So the thread sleeps instead.
template <typename Wait>
auto surviving_exit(const Wait& wait) noexcept {
  try {
    return wait();
  } catch (...) {
    for (;;) pause();
  }
}

// Lets other threads run Python while it lives.
class Unlocked {
 public:
  Unlocked() : thread_(PyEval_SaveThread()) {}
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
  ~Unlocked() {
    surviving_exit([&] { PyEval_RestoreThread(thread_); });
  }

 private:
  PyThreadState* thread_;
};

// Holds the interpreter's lock while it lives.
class Locked {
 public:
  Locked() : state_(surviving_exit(PyGILState_Ensure)) {}
  Locked(const Locked&) = delete;
  Locked& operator=(const Locked&) = delete;
  ~Locked() { PyGILState_Release(state_); }

 private:
  PyGILState_STATE state_;
};

// Calls a Python function. The lock must be held.
template <typename... Arguments>
py::object call(const py::handle& function, const Arguments&... arguments) {
  const py::tuple packed = py::make_tuple(arguments...);
  PyObject* result =
      surviving_exit([&] { return PyObject_CallObject(function.ptr(), packed.ptr()); });
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

// A Python value, such as a bundle's data, which converts to whatever type it initialises. A Label
// may be given as a number or as a character, and the empty string is kEpsilon.
class Data {
 public:
  explicit Data(py::object value) : value_(std::move(value)) {}

  const py::object& object() const { return value_; }
  bool is_none() const { return value_.is_none(); }

  template <typename Key>
  Data at(const Key& key) const {
    return Data(value_[py::make_tuple(key)[0]]);
  }
  Data operator()(const char* key) const { return Data(value_[key]); }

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

  template <typename Value>
  Value as() const {
    return operator Value();
  }

  // The items of a list, or the keys of a dict, each made into a value by `make`.
  template <typename Make>
  auto each(const Make& make) const {
    std::vector<decltype(make(*this))> values;
    for (const py::handle item : value_)
      values.push_back(make(Data(py::reinterpret_borrow<py::object>(item))));
    return values;
  }

 private:
  py::object value_;
};

// The kernel's form of a Python `Lattice`.
Lattice packed(const py::handle& lattice,
               std::shared_ptr<WordTable> words = std::make_shared<WordTable>());

void bind_fsts(py::module_& module);
void bind_lattices(py::module_& module);
void bind_models(py::module_& module);
void bind_bundles(py::module_& module);
void bind_parts(py::module_& module);
void bind_workers(py::module_& module);

}  // namespace fst_pipe
