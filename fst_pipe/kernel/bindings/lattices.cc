// Binds lattices: their Python form, their paths and their writers.
#include "bindings/python.h"
#include "lattice/cheapest_paths.h"
#include "lattice/corrections.h"
#include "lattice/fst_writer.h"
#include "lattice/json_writer.h"
#include "lattice/pruning.h"

namespace fst_pipe {
namespace {

// The places of the fields in Python's `Arc`.
enum class Field : uint8_t {
  kSource,
  kTarget,
  kForm,
  kStart,
  kEnd,
  kCost,
  kKind,
  kRule,
  kValue,
  kLanguage,
  kTag,
  kLemma,
  kFeatures,
  kUnit,
  kOtherValue,
  kAcoustic,
  kSilence,
  kFields,
  kEdits,
};

template <typename Value>
Value field_of(const py::tuple& arc, Field field) {
  PyObject* item = PyTuple_GetItem(arc.ptr(), static_cast<Py_ssize_t>(field));
  if (item == nullptr) throw py::error_already_set();
  return py::handle(item).cast<Value>();
}

// The fields of a Python `Arc` that its paths depend on.
struct Edge {
  int source;
  int target;
  double cost;
};

std::vector<Edge> unchecked_edges(const std::vector<py::tuple>& arcs) {
  std::vector<Edge> edges;
  edges.reserve(arcs.size());
  for (const py::tuple& arc : arcs) {
    edges.push_back({field_of<int>(arc, Field::kSource), field_of<int>(arc, Field::kTarget),
                     field_of<double>(arc, Field::kCost)});
  }
  return edges;
}

std::vector<Edge> edges_of(const std::vector<py::tuple>& arcs) {
  std::vector<Edge> edges = unchecked_edges(arcs);
  check_states(edges, final_state(edges));
  return edges;
}

// An offset of the input, counted from a lattice's origin.
int within(const Lattice& lattice, int64_t offset) {
  constexpr int64_t kFurthest = 1 << 30;
  if (lattice.origin < 0 || offset < 0 || std::abs(offset - lattice.origin) >= kFurthest) {
    throw std::invalid_argument("a lattice's offsets must lie in its text");
  }
  return static_cast<int>(offset - lattice.origin);
}

Arc packed_arc(const py::tuple& fields, Lattice& lattice) {
  WordTable& words = *lattice.words;
  const auto word = [&](Field field) { return words.id(field_of<Text>(fields, field)); };
  const auto name = field_of<std::string_view>(fields, Field::kKind);
  const auto* kind = std::find(kKindNames.begin(), kKindNames.end(), name);
  if (kind == kKindNames.end())
    throw std::invalid_argument("no arc is of the kind " + std::string(name));
  Arc arc{field_of<int>(fields, Field::kSource),
          field_of<int>(fields, Field::kTarget),
          within(lattice, field_of<int64_t>(fields, Field::kStart)),
          within(lattice, field_of<int64_t>(fields, Field::kEnd)),
          field_of<double>(fields, Field::kCost),
          word(Field::kForm),
          word(Field::kRule),
          static_cast<Kind>(kind - kKindNames.begin())};
  Text named;
  for (const auto& [field, value] :
       field_of<std::vector<std::pair<Text, Text>>>(fields, Field::kFields))
    named += {words.id(field), words.id(value)};
  arc.values = words.record({word(Field::kValue), word(Field::kLanguage), word(Field::kUnit),
                             word(Field::kOtherValue), words.id(named)});
  arc.analysis = words.record({word(Field::kTag), word(Field::kLemma), word(Field::kFeatures)});
  arc.sound = lattice.add_sound({field_of<std::optional<double>>(fields, Field::kAcoustic),
                                 field_of<std::optional<double>>(fields, Field::kSilence)});
  std::vector<Edit> edits;
  for (const auto& [start, end, text] :
       field_of<std::vector<std::tuple<int64_t, int64_t, Text>>>(fields, Field::kEdits)) {
    edits.push_back({within(lattice, start), within(lattice, end), words.id(text)});
  }
  set_edits(arc, edits, words);
  return arc;
}

py::list edit_tuples(const std::vector<Edit>& edits, const Lattice& lattice) {
  py::list tuples;
  for (const Edit& edit : edits) {
    tuples.append(py::make_tuple(lattice.origin + edit.start, lattice.origin + edit.end,
                                 to_python(lattice[edit.text])));
  }
  return tuples;
}

py::list correction_tuples(const Lattice& lattice) {
  py::list tuples;
  for (const Correction& each :
       lattice.corrections ? *lattice.corrections : weighed_corrections(lattice)) {
    py::list spellings;
    const auto add = [&](const Correction::Spelling& spelling) {
      spellings.append(py::make_tuple(edit_tuples(spelling.edits, lattice), spelling.probability));
    };
    add(each.chosen);
    std::for_each(each.runners_up.begin(), each.runners_up.end(), add);
    tuples.append(py::make_tuple(lattice.origin + each.start, lattice.origin + each.end, spellings,
                                 each.is_made, each.margin));
  }
  return tuples;
}

// The best path's spoken or written words, each with whether it is spoken.
py::list rewording_tuples(const Lattice& lattice) {
  const auto is_reworded = [](const Arc& arc) {
    return arc.kind == Kind::kSpoken || arc.kind == Kind::kWritten;
  };
  py::list tuples;
  if (!any_of(lattice.arcs, is_reworded)) return tuples;
  for (const int index : best_path(lattice.arcs)) {
    const Arc& arc = lattice.arcs[index];
    if (!is_reworded(arc)) continue;
    tuples.append(py::make_tuple(lattice.origin + arc.start, lattice.origin + arc.end,
                                 to_python(lattice[arc.form]), arc.kind == Kind::kSpoken));
  }
  return tuples;
}

py::tuple named_fields(const Arc& arc, const WordTable& words) {
  const TextView record = words[words.field(arc.values, kFields)];
  py::tuple pairs(record.size() / 2);
  for (size_t at = 0; at < record.size(); at += 2)
    pairs[at / 2] = py::make_tuple(to_python(words[record[at]]), to_python(words[record[at + 1]]));
  return pairs;
}

py::list arc_tuples(const Lattice& lattice) {
  const WordTable& words = *lattice.words;
  const auto text = [&](WordId word) { return to_python(words[word]); };
  const auto field = [&](WordId record, size_t index) { return text(words.field(record, index)); };
  std::vector<py::str> kinds(kKindNames.begin(), kKindNames.end());
  py::list tuples;
  for (const Arc& arc : lattice.arcs) {
    const Sound sound = lattice.sound_of(arc);
    tuples.append(py::make_tuple(
        arc.source, arc.target, text(arc.form), lattice.origin + arc.start,
        lattice.origin + arc.end, arc.cost, kinds[static_cast<size_t>(arc.kind)], text(arc.rule),
        field(arc.values, kValue), field(arc.values, kLanguage), field(arc.analysis, kTag),
        field(arc.analysis, kLemma), field(arc.analysis, kFeatures), field(arc.values, kUnit),
        field(arc.values, kOtherValue), sound.acoustic, sound.silence, named_fields(arc, words),
        arc.edits == kNoWord ? py::tuple()
                             : py::tuple(edit_tuples(edits_of(arc, words), lattice))));
  }
  return tuples;
}

py::object chunk_tuples(const Lattice& lattice) {
  if (!lattice.chunks) return py::none();
  py::list tuples;
  for (const Chunk& chunk : *lattice.chunks) {
    tuples.append(py::make_tuple(to_python(lattice[chunk.label]), chunk.source, chunk.target,
                                 lattice.origin + chunk.start, lattice.origin + chunk.end,
                                 chunk.head));
  }
  return tuples;
}

void bind_paths(py::module_& module) {
  using Arcs = const std::vector<py::tuple>&;
  module.def("best_path", [](Arcs arcs) { return best_path(edges_of(arcs)); });
  module.def("costs_to_end", [](Arcs arcs) { return costs_to_end(edges_of(arcs)); });
  module.def("costs_from_start", [](Arcs arcs) { return costs_from_start(edges_of(arcs)); });
  module.def("pushed_costs", [](Arcs arcs) {
    std::vector<Edge> edges = edges_of(arcs);
    push_costs(edges);
    std::vector<double> costs;
    costs.reserve(edges.size());
    for (const Edge& edge : edges) costs.push_back(edge.cost);
    return costs;
  });
  module.def("connected", [](Arcs arcs, int final) {
    const std::vector<Edge> edges = unchecked_edges(arcs);
    check_states(edges, kMostStates);
    return final < 0 || final > kMostStates ? std::vector<int>() : connected(edges, final);
  });
  module.def("cheapest_between", [](Arcs arcs, int source, int target) {
    const std::vector<Edge> edges = unchecked_edges(arcs);
    check_states(edges, kMostStates);
    std::vector<ptrdiff_t> indices;
    if (source < 0 || source >= target || target > kMostStates) return indices;
    const auto is_later = [&](const Edge& edge) { return edge.source >= source; };
    for (const Edge* edge : cheapest_between(View(edges), source, target, is_later))
      indices.push_back(edge - edges.data());
    return indices;
  });
  py::class_<CheapestPaths>(module, "CheapestPaths")
      .def(py::init<const Lattice&, bool>())
      .def("next", &CheapestPaths::next);
}

}  // namespace

Lattice packed(const py::handle& lattice, std::shared_ptr<WordTable> words) {
  Lattice result;
  result.words = std::move(words);
  result.origin = lattice.attr("start").cast<int64_t>();
  result.text = lattice.attr("text").cast<Text>();
  for (const auto& [start, end] :
       lattice.attr("tokens").cast<std::vector<std::pair<int64_t, int64_t>>>()) {
    result.tokens.push_back({within(result, start), within(result, end)});
  }
  for (const py::tuple& arc : lattice.attr("arcs").cast<std::vector<py::tuple>>())
    result.arcs.push_back(packed_arc(arc, result));
  const int final = final_state(result.arcs);
  check_states(result.arcs, final);
  const auto by_source = [](const Arc& a, const Arc& b) { return a.source < b.source; };
  if (result.arcs.empty() || !std::is_sorted(result.arcs.begin(), result.arcs.end(), by_source) ||
      connected(result.arcs, final).empty()) {
    throw std::invalid_argument(
        "arcs must be sorted, and lead through the states from first to last");
  }
  result.times = lattice.attr("times").cast<std::optional<std::vector<double>>>().value_or(
      std::vector<double>());
  if (!result.times.empty() && length(result.times) != final + 1)
    throw std::invalid_argument("give each state one time");
  if (const py::object chunks = lattice.attr("chunks"); !chunks.is_none()) {
    result.chunks.emplace();
    for (const auto& [label, source, target, start, end, head] :
         chunks.cast<std::vector<std::tuple<Text, int, int, int64_t, int64_t, int>>>()) {
      result.chunks->push_back({result.words->id(label), source, target, within(result, start),
                                within(result, end), head});
    }
  }
  return result;
}

void bind_lattices(py::module_& module) {
  module.attr("JSON_VERSION") = kJsonVersion;
  py::class_<Lattice>(module, "PackedLattice")
      .def(py::init([](const py::handle& lattice) { return packed(lattice); }))
      .def("tokens",
           [](const Lattice& lattice) {
             py::list spans;
             for (const Span& span : lattice.tokens)
               spans.append(py::make_tuple(lattice.origin + span.start, lattice.origin + span.end));
             return spans;
           })
      .def("arcs", &arc_tuples)
      .def("times", [](const Lattice& lattice) { return lattice.times; })
      .def("chunks", &chunk_tuples)
      .def("costs",
           [](const Lattice& lattice) {
             py::list costs;
             for (const Arc& arc : lattice.arcs)
               costs.append(py::make_tuple(arc.costs.channel, arc.costs.word, arc.costs.unknown,
                                           arc.costs.context));
             return costs;
           })
      .def("corrections", &correction_tuples)
      .def("rewordings", &rewording_tuples)
      .def("covers",
           [](const Lattice& lattice) {
             py::list found;
             for (const Cover& cover : covers(lattice))
               found.append(py::make_tuple(cover.arc, cover.first, cover.last));
             return found;
           })
      .def("pruned",
           [](Lattice lattice, double threshold) {
             prune(lattice, threshold);
             return lattice;
           })
      .def("acceptor_draft",
           [](const Lattice& lattice) { return py::bytes(acceptor_draft(lattice)); });
  bind_paths(module);

  py::class_<JsonWriter>(module, "JsonWriter")
      .def(py::init<bool>())
      .def("write", [](JsonWriter& writer, const Text& lang, int64_t end, const Text& text,
                       const Lattice& lattice) {
        return py::bytes(writer.write(lang, end, text, lattice));
      });

  py::class_<FstWriter>(module, "FstWriter")
      .def(py::init<std::string, std::function<int32_t(const Text&)>, bool>())
      .def("write", [](FstWriter& writer, std::string_view draft) {
        return py::bytes(writer.write(draft));
      });
}

}  // namespace fst_pipe
