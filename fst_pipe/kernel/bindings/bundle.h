// Reads the parts of a bundle into the kernel's settings. grammars/ compiles those parts.
#pragma once

#include <memory>
#include <string>
#include <utility>

#include "base/characters.h"
#include "bindings/python.h"
#include "scanning/matcher.h"
#include "search/cascade.h"
#include "tokens/borders.h"
#include "tokens/passage.h"

namespace fst_pipe {

// Unicode's properties, from Python's own tables. Reading them needs no lock.
inline Character unicode(Label code) {
  const auto is = [](int answer) { return answer != 0; };
  return {Py_UNICODE_TOLOWER(code),     Py_UNICODE_TOUPPER(code),
          is(Py_UNICODE_ISSPACE(code)), is(Py_UNICODE_ISALPHA(code)),
          is(Py_UNICODE_ISDIGIT(code)), is(Py_UNICODE_ISNUMERIC(code)),
          is(Py_UNICODE_ISUPPER(code)), is(Py_UNICODE_ISLOWER(code))};
}

// A dict from characters to characters or to texts.
template <typename Value>
std::map<Label, Value> character_map(const Data& table) {
  std::map<Label, Value> map;
  for (const auto& [key, value] : table.as<std::map<Text, py::object>>())
    map[key[0]] = Data(value).as<Value>();
  return map;
}

// The output symbols of an FST, by label.
inline std::vector<std::pair<Label, Text>> symbols_of(const Fst& fst) {
  std::vector<std::pair<Label, Text>> symbols;
  for (const auto& [label, name] : fst.output_symbols()) {
    if (label < 0 || label > std::numeric_limits<int32_t>::max()) continue;
    PyObject* decoded =
        PyUnicode_DecodeUTF8(name.data(), static_cast<Py_ssize_t>(name.size()), "replace");
    if (decoded == nullptr) throw py::error_already_set();
    symbols.emplace_back(label, py::reinterpret_steal<py::object>(decoded).cast<Text>());
  }
  return symbols;
}

// The fields of Python's `Segmentation`.
inline py::tuple segmentation_of(const Passage& passage) {
  py::list tokens;
  for (const PlacedToken& token : passage.tokens.placed)
    tokens.append(py::make_tuple(to_python(token.text()), token.start));
  return py::make_tuple(tokens, passage.signatures, passage.boundaries);
}

// The data and the FSTs of a bundle, by name.
class Parts {
 public:
  Parts(py::object data, py::object fst) : data_(std::move(data)), fst_(std::move(fst)) {}
  explicit Parts(const py::handle& bundle)
      : Parts(bundle.attr("data").attr("__getitem__"), bundle.attr("view")) {}

  Data data(const std::string& name) const { return Data(call(data_, name)); }
  Fst fst(const std::string& name) const { return call(fst_, name).cast<Fst>(); }

  AnyFst any_fst(const std::string& name) const {
    const py::object view = call(fst_, name);
    if (py::isinstance<Acceptor>(view)) return view.cast<Acceptor>();
    return view.cast<Fst>();
  }

  Acceptor acceptor(const std::string& name) const {
    const AnyFst view = any_fst(name);
    return std::holds_alternative<Fst>(view) ? Acceptor::of(std::get<Fst>(view))
                                             : std::get<Acceptor>(view);
  }

  std::shared_ptr<const Characters> characters() const {
    const Data alphabet = data("alphabet");
    const Data marks = data("marks");
    return std::make_shared<Characters>(
        unicode,
        Alphabet{character_map<Label>(alphabet("plain")), character_map<Label>(alphabet("bare")),
                 character_map<Text>(alphabet("long_capitals")), RangeTable(fst("alphabet/labels")),
                 RangeTable(fst("alphabet/punctuation")), marks("joiners"), marks("parting"),
                 marks("closing")});
  }

  Borders borders() const {
    const Data labels = data("borders/labels");
    return {fst("borders/acceptor"), RangeTable(fst("borders/classes")), labels("open"),
            labels("close"), labels("end")};
  }

  Markers markers() const {
    const Data m = data("settings/markers");
    return {m("open"), m("close"), m("one_token"),   m("uncut"),  m("cut"),
            m("glue"), m("unit"),  m("other_value"), m("fields"), m("classes")};
  }

  // The local grammar that a Python `Family` describes.
  LocalGrammar grammar(const py::handle& family) const {
    const auto field = [&](const char* name) { return Data(family.attr(name)); };
    const auto role =
        std::find(kRoleNames.begin(), kRoleNames.end(), field("role").as<std::string>()) -
        kRoleNames.begin();
    if (role == length(kRoleNames)) throw Damaged("a grammar has an unknown role");
    const std::vector<Text> classes = data(field("gate_classes"));
    return {{field("name"), field("special_word"), static_cast<Role>(role), field("status"),
             field("names_language"), field("spelt_by_context")},
            fst(field("transducer")),
            Gate(acceptor(field("forward_gate")), classes),
            Gate(acceptor(field("backward_gate")), classes)};
  }

  // The cascade whose parts have names that start with `part`. Each kind of noise has one.
  Cascade cascade(const std::string& part) const {
    const Data own = data(part);
    const Data l = data("settings/cascade");
    const auto call = [&](const Data& c) {
      return Call{fst(c("fst")), c("word_class"),  c("reads"),         c("filter"),
                  c("skips"),    c("scale"),       c("special_word"),  c("blocked_by"),
                  c("is_joint"), c("restored_as"), c("only_in_parts"), c("doubtful"),
                  c("penalty"),  c("is_phrase")};
    };
    return {
        {l("capital"), l("capitals"), l("small_letters"), l("space"), l("line_end"), l("edge"),
         l("any"), l("letter"), l("digit"), l("sign"), l("context_follows"), l("first_rule")},
        {fst(part + "/channel/variants"), fst(part + "/channel/light"), fst(part + "/channel/all")},
        fst(part + "/filter"),
        fst(part + "/grammar"),
        acceptor("cascade/endings"),
        rules_in(own("rules")),
        own("calls").each(call),
        own("entries").each(
            [&](const Data& name) { return entry_in(own("entries").at(name.object())); }),
        own("letters"),
        own("kept")};
  }

  // The number of one of that cascade's entries.
  int entry(const std::string& part, const py::handle& name) const {
    return call(py::list(data(part)("entries").object()).attr("index"), name).cast<int>();
  }

 private:
  static std::vector<Rule> rules_in(const Data& columns) {
    const std::vector<Text> names = columns("name");
    const std::vector<uint32_t> firings = columns("firing");
    const std::vector<int> categories = columns("category");
    const std::vector<double> compositions = columns("composition");
    const std::vector<bool> corrects = columns("corrects");
    const std::vector<bool> counts = columns("counts");
    const std::vector<bool> capitalises = columns("capitalises");
    std::vector<Rule> rules;
    rules.reserve(names.size());
    for (size_t at = 0; at < names.size(); ++at) {
      rules.push_back({names[at], firings.at(at), categories.at(at), compositions.at(at),
                       corrects.at(at), counts.at(at), capitalises.at(at)});
    }
    return rules;
  }

  static Entry entry_in(const Data& e) {
    const auto round = [](const Data& r) { return Round{r.at(0), r.at(1)}; };
    return {e("start"),
            e("rounds").each(round),
            e("channel"),
            e("most_readings"),
            e("longest_run"),
            e("least_cost"),
            e("least_per_letter"),
            e("otherwise"),
            e("margin").is_none() ? -kNever : e("margin").as<double>(),
            e("situation"),
            e("rival_beam")};
  }

  py::object data_;
  py::object fst_;
};

}  // namespace fst_pipe
