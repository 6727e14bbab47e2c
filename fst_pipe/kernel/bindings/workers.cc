// Binds the workers, which convert a batch in one call and without the interpreter's lock.
#include "bindings/bundle.h"
#include "engine/worker.h"
#include "lattice/json_writer.h"

namespace fst_pipe {
namespace {

// The fields of an `Input`.
using Batch = std::vector<std::tuple<Text, const OffsetMap*, int64_t, int>>;

// Ctrl-C is noticed in the middle of a long call.
void raise_signals() {
  const Locked locked;
  if (surviving_exit(PyErr_CheckSignals) != 0) throw py::error_already_set();
}

std::unique_ptr<Worker> worker_of(const py::object& load, std::shared_ptr<Profiles> profiles,
                                  bool by_sentence) {
  const auto locked_load = [load](int language) {
    const Locked locked;
    return call(load, language).cast<std::shared_ptr<Language>>();
  };
  return std::make_unique<Worker>(locked_load, std::move(profiles), by_sentence, raise_signals);
}

std::vector<Input> inputs_of(Batch& batch) {
  std::vector<Input> inputs;
  inputs.reserve(batch.size());
  for (auto& [clean, offsets, origin, passage] : batch) {
    inputs.push_back({std::move(clean), offsets == nullptr || offsets->empty() ? nullptr : offsets,
                      origin, passage});
  }
  return inputs;
}

std::pair<std::vector<py::list>, Report> convert(Worker& worker, Batch batch, size_t passages) {
  std::vector<Sentence> sentences;
  Report report;
  {
    const Unlocked unlocked;
    report = worker.convert(inputs_of(batch), [&](Sentence sentence) {
      sentence.lattice.text = Text();  // Python has it, as it was typed.
      sentences.push_back(std::move(sentence));
    });
  }
  std::vector<py::list> found(passages);
  std::map<int, py::object> codes;
  for (Sentence& sentence : sentences) {
    py::object& code = codes[sentence.language];
    if (!code) code = to_python(worker.code_of(sentence.language));
    const int64_t start = sentence.lattice.origin;
    found.at(sentence.passage)
        .append(py::make_tuple(code, start, sentence.end, std::move(sentence.lattice)));
  }
  return {std::move(found), std::move(report)};
}

// Each lattice is written as soon as it is made, while it is still in the processor's cache.
// `passages` has the text of each as it was typed, and its offset.
std::pair<std::vector<py::list>, Report> write_json(
    Worker& worker, Batch batch, const std::vector<std::pair<Text, int64_t>>& passages,
    JsonWriter& writer) {
  std::vector<std::pair<int, std::string>> records;
  Report report;
  {
    const Unlocked unlocked;
    report = worker.convert(inputs_of(batch), [&](const Sentence& sentence) {
      const auto& [typed, origin] = passages.at(sentence.passage);
      const Lattice& lattice = sentence.lattice;
      const TextView text =
          TextView(typed).substr(lattice.origin - origin, sentence.end - lattice.origin);
      records.emplace_back(sentence.passage, writer.write(worker.code_of(sentence.language),
                                                          sentence.end, text, lattice));
    });
  }
  std::vector<py::list> found(passages.size());
  for (const auto& [passage, record] : records) found[passage].append(py::bytes(record));
  return {std::move(found), std::move(report)};
}

Lattice analyse(Worker& worker, int language, const py::handle& given) {
  Converter& converter = worker.converter(language);
  Lattice lattice = packed(given, converter.words());
  const Unlocked unlocked;
  converter.analyse(lattice);
  return lattice;
}

std::vector<Text> written_words(Worker& worker, const Text& text) {
  const Unlocked unlocked;
  Converter& converter = worker.converter(0);
  const Passage passage = converter.segment(text);
  std::vector<Text> lines;
  lines.reserve(passage.sentences.size());
  for (const Tokens& sentence : passage.sentences)
    lines.push_back(converter.written_words(passage, sentence));
  return lines;
}

py::list attempts(Worker& worker, const Text& text, const Text& grammar) {
  Converter& converter = worker.converter(0);
  const Passage passage = converter.segment(text);
  py::list found;
  for (const Tokens& sentence : passage.sentences) {
    const Attempt own = converter.attempt(passage, sentence, grammar);
    found.append(py::make_tuple(own.span.start, own.span.end, own.places, own.is_ruled_out));
  }
  return found;
}

py::list examples(Worker& worker, const Text& text) {
  std::vector<Example> found;
  {
    const Unlocked unlocked;
    Converter& converter = worker.converter(0);
    found = converter.examples(converter.segment(text));
  }
  py::list examples;
  for (const auto& [start, end, corrections, features] : found) {
    const py::bytes rows(reinterpret_cast<const char*>(features.data()),
                         features.size() * sizeof(float));
    examples.append(py::make_tuple(start, end, corrections, rows));
  }
  return examples;
}

}  // namespace

void bind_workers(py::module_& module) {
  py::register_exception<TooDense>(module, "TooDenseError");
  module.attr("MOST_ENTITY_STEPS") = Entities::kMostSteps;

  module.attr("CORRECTION_FEATURES") = feature::kNames;
  module.attr("OCCURRENCE_FEATURES") = occurrence::kNames;

  py::class_<Report>(module, "Report")
      .def_readonly("has_long_token", &Report::has_long_token)
      .def_readonly("has_long_sentence", &Report::has_long_sentence)
      .def_readonly("characters", &Report::characters);

  py::class_<Worker>(module, "Worker")
      .def(py::init(&worker_of))
      .def("convert", &convert)
      .def("write_json", &write_json)
      .def("analyse", &analyse)
      .def("attempts", &attempts)
      .def("examples", &examples)
      .def("written_words", &written_words)
      .def("segment",
           [](Worker& worker, const Text& text) {
             return segmentation_of(worker.converter(0).segment(text));
           })
      .def("evidence",
           [](Worker& worker, const Text& text) { return worker.runs().evidence(text); })
      .def("is_clear",
           [](Worker& worker, const Text& text) { return worker.runs().is_clear(text); });
}

}  // namespace fst_pipe
