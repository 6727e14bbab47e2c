// Binds users' language models, and the fitting of a lattice to a decoder's words.
#include "bindings/bundle.h"
#include "ranking/arpa.h"
#include "ranking/language_model.h"

namespace fst_pipe {
namespace {

LanguageModel::Conventions conventions_in(const py::dict& conventions) {
  const Data own(conventions);
  return {own("sentence_start"), own("sentence_end"), own("unknown_words"), own("unknown_cost")};
}

std::shared_ptr<LanguageModel> finished(ArpaReader& reader, const py::dict& conventions) {
  const LanguageModel::Conventions own = conventions_in(conventions);
  const Text epsilon = Data(conventions)("epsilon");
  const Unlocked unlocked;
  Fst fst = reader.finish(own.sentence_start, own.sentence_end, epsilon);
  std::vector<std::pair<Label, Text>> symbols;
  for (WordId word = 1; word <= reader.highest_word(); ++word)
    symbols.emplace_back(word, reader.words()[word]);
  return std::make_shared<LanguageModel>(std::move(fst), symbols, own);
}

// A rescorer for lattices from files, which may have no language.
struct LoneRescorer {
  LoneRescorer(RescoringSettings own, std::shared_ptr<const Characters> table)
      : settings(std::move(own)), characters(std::move(table)) {}

  RescoringSettings settings;
  std::shared_ptr<const Characters> characters;
  Rescorer rescorer{settings, *characters};
};

// The fitted lattice, and the decoder's number for each of its arcs.
std::pair<Lattice, std::vector<uint32_t>> fitted(const py::handle& given, const py::object& look_up,
                                                 const Characters& characters) {
  Lattice lattice = packed(given);
  const DecoderWords words(
      [&](TextView word) { return call(look_up, to_python(word)).cast<uint32_t>(); },
      DecoderWords::Owner::kSymbolTable, characters);
  words.fit(lattice, true);
  std::vector<uint32_t> labels;
  labels.reserve(lattice.arcs.size());
  for (const Arc& arc : lattice.arcs) labels.push_back(words.label_of(arc, lattice));
  return {std::move(lattice), std::move(labels)};
}

}  // namespace

void bind_models(py::module_& module) {
  py::register_exception<TooLarge>(module, "TooLargeError");
  py::register_exception<Rescorer::DamagedModel>(module, "DamagedModelError");
  py::register_exception<ArpaReader::Fault>(module, "ArpaError");

  py::class_<Characters, std::shared_ptr<Characters>>(module, "Characters")
      .def(py::init([](const py::dict& plain) {
        Alphabet alphabet;
        alphabet.plain = character_map<Label>(Data(plain));
        return std::make_shared<Characters>(unicode, std::move(alphabet));
      }));

  py::class_<LanguageModel, std::shared_ptr<LanguageModel>>(module, "LanguageModel")
      .def(py::init([](const Fst& fst, const py::dict& conventions) {
        return std::make_shared<LanguageModel>(fst, symbols_of(fst), conventions_in(conventions));
      }));

  py::class_<ArpaReader>(module, "ArpaReader")
      .def(py::init<>())
      .def_property_readonly("line", &ArpaReader::line)
      .def("read", [](ArpaReader& reader, const Text& text) { reader.read(text); })
      .def("finish", &finished);

  py::class_<RescoringSettings>(module, "Rescoring")
      .def(py::init<std::shared_ptr<LanguageModel>, double, double, double>());

  py::class_<LoneRescorer>(module, "Rescorer")
      .def(py::init<RescoringSettings, std::shared_ptr<Characters>>())
      .def("rescore", [](LoneRescorer& own, const py::handle& given) {
        Lattice lattice = packed(given);
        own.rescorer.rescore(lattice, Source::kRecogniser);
        return lattice;
      });

  module.def("fitted", &fitted);
}

}  // namespace fst_pipe
