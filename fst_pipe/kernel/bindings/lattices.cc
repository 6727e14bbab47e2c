// Binds lattices: their paths, their composition with models, and their writers.
#include "bindings/python.h"
#include "lattice/fst_writer.h"
#include "lattice/json_writer.h"
#include "lattice/tag_composition.h"
#include "lattice/word_composition.h"

namespace fst_pipe {
namespace {

// The places of the fields in Python's `Arc`.
enum ArcField : uint8_t { kSource, kTarget, kForm, kStart, kEnd, kCost, kKind, kFirstDetail };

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
    edges.push_back(
        {arc[kSource].cast<int>(), arc[kTarget].cast<int>(), arc[kCost].cast<double>()});
  }
  return edges;
}

std::vector<Edge> edges_of(const std::vector<py::tuple>& arcs) {
  std::vector<Edge> edges = unchecked_edges(arcs);
  check_states(edges, final_state(edges));
  return edges;
}

Arc packed_arc(const py::tuple& arc, TextPool& texts) {
  const auto name = arc[kKind].cast<std::string>();
  const auto* kind = std::find(kKindNames.begin(), kKindNames.end(), name);
  if (kind == kKindNames.end()) throw std::invalid_argument("no arc is of the kind " + name);
  std::vector<Text> details;
  for (size_t field = kFirstDetail; field < arc.size(); ++field) {
    const py::object detail = arc[field];
    details.push_back(detail.is_none() ? Text() : py::str(detail).cast<Text>());
  }
  return {arc[kSource].cast<int>(),
          arc[kTarget].cast<int>(),
          arc[kStart].cast<int64_t>(),
          arc[kEnd].cast<int64_t>(),
          arc[kCost].cast<double>(),
          texts.intern(arc[kForm].cast<Text>()),
          texts.intern(joined_details(details)),
          static_cast<Kind>(kind - kKindNames.begin())};
}

Lattice packed(const std::vector<std::pair<int64_t, int64_t>>& tokens,
               const std::vector<py::tuple>& arcs) {
  const auto texts = std::make_shared<TextPool>();
  Lattice lattice{{}, {}, texts};
  for (const auto& [start, end] : tokens) lattice.tokens.push_back({start, end});
  for (const py::tuple& arc : arcs) lattice.arcs.push_back(packed_arc(arc, *texts));
  check_states(lattice.arcs, final_state(lattice.arcs));
  return lattice;
}

Lattice pruned(const Lattice& lattice, double threshold) {
  Lattice kept{lattice.tokens, {}, lattice.texts};
  for (const int index : within_threshold(lattice.arcs, threshold)) {
    kept.arcs.push_back(lattice.arcs[index]);
  }
  renumber(kept.arcs);
  return kept;
}

// Each analysis is a category, a cost, and a tuple of labels that starts with the tag.
py::list composed_with_tags(const std::vector<py::tuple>& arcs,
                            const std::vector<std::vector<py::tuple>>& analyses, int final,
                            const Fst& model, double beam, double threshold) {
  // The kernel compares forms, tags and tuples of labels by number.
  py::dict numbers;
  py::list values;
  const auto number_of = [&](const py::object& value) {
    if (!numbers.contains(value)) {
      numbers[value] = values.size();
      values.append(value);
    }
    return numbers[value].cast<int>();
  };
  std::vector<TaggableArc> taggable;
  for (const Edge& edge : unchecked_edges(arcs)) {
    const size_t index = taggable.size();
    taggable.push_back({edge.source, edge.target, edge.cost, number_of(arcs[index][kForm]), {}});
    for (const py::tuple& analysis : analyses.at(index)) {
      const auto category = analysis[0].cast<int64_t>();
      const py::tuple labels = analysis[2];
      taggable.back().analyses.push_back({static_cast<Label>(std::abs(category)), category < 0,
                                          analysis[1].cast<double>(), number_of(labels[0]),
                                          number_of(labels)});
    }
  }
  check_states(taggable, final);
  py::list tagged;
  for (const TaggedArc& arc : TagComposition(taggable, final, model, beam).pruned(threshold)) {
    tagged.append(py::make_tuple(arc.source, arc.target, arc.arc, values[arc.analysis], arc.cost));
  }
  return tagged;
}

py::list composed_with_words(const std::vector<py::tuple>& arcs,
                             const std::vector<uint32_t>& labels, const py::object& model,
                             double threshold, size_t most_arcs) {
  std::vector<LabelledArc> labelled;
  for (const Edge& edge : edges_of(arcs)) {
    labelled.push_back({edge.source, edge.target, edge.cost, labels.at(labelled.size())});
  }
  const Fields f{model};
  const WordComposition composition({f("fst"), f("sentence_start"), f("sentence_end"),
                                     f("unknown_cost"), f("scale"), f("word_penalty")});
  const std::vector<ComposedArc> kept = composition.run(labelled, threshold);
  if (kept.size() > most_arcs) throw std::overflow_error("too many arcs");
  py::list composed;
  for (const ComposedArc& arc : kept) {
    composed.append(py::make_tuple(arc.source, arc.target, arc.cost, arc.arc));
  }
  return composed;
}

}  // namespace

py::list unpacked(const std::vector<Arc>& arcs) {
  py::list tuples;
  for (const Arc& arc : arcs) {
    py::object fields = py::make_tuple(arc.source, arc.target, *arc.form, arc.start, arc.end,
                                       arc.cost, kKindNames[static_cast<size_t>(arc.kind)]);
    for (TextView rest = *arc.details; !rest.empty();) {
      fields = fields + py::make_tuple(to_python(next_detail(rest)));
    }
    tuples.append(fields);
  }
  return tuples;
}

void bind_lattices(py::module_& module) {
  using Arcs = const std::vector<py::tuple>&;
  module.def("best_path", [](Arcs arcs) { return best_path(edges_of(arcs)); });
  module.def("costs_to_end", [](Arcs arcs) { return costs_to_end(edges_of(arcs)); });
  module.def("within_threshold", [](Arcs arcs, double threshold) {
    return within_threshold(edges_of(arcs), threshold);
  });
  module.def("composed_with_tags", &composed_with_tags);
  module.def("composed_with_words", &composed_with_words);

  py::class_<Lattice>(module, "PackedLattice")
      .def(py::init(&packed))
      .def("tokens",
           [](const Lattice& lattice) {
             py::list spans;
             for (const Span& span : lattice.tokens) {
               spans.append(py::make_tuple(span.start, span.end));
             }
             return spans;
           })
      .def("arcs", [](const Lattice& lattice) { return unpacked(lattice.arcs); })
      .def("pruned", &pruned)
      .def("acceptor_draft",
           [](const Lattice& lattice) { return py::bytes(acceptor_draft(lattice)); });

  py::class_<JsonWriter>(module, "JsonWriter")
      .def(py::init([](const std::vector<std::pair<std::string, bool>>& details) {
        std::vector<JsonWriter::Field> fields;
        fields.reserve(details.size());
        for (const auto& [name, quoted] : details) fields.push_back({name, quoted});
        return JsonWriter(fields);
      }))
      .def("write", [](JsonWriter& writer, const Text& lang, int64_t start, int64_t end,
                       const Text& text, const Lattice& lattice) {
        return py::bytes(writer.write(lang, {start, end}, text, lattice));
      });

  py::class_<FstWriter>(module, "FstWriter")
      .def(py::init<std::string, std::function<int32_t(const Text&)>, bool>())
      .def("write", [](FstWriter& writer, std::string_view draft) {
        return py::bytes(writer.write(draft));
      });
}

}  // namespace fst_pipe
