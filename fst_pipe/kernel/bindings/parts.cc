// Binds single parts of a bundle, which tools run on their own: its borders, grammars and cascade.
#include "bindings/bundle.h"
#include "search/search.h"

namespace fst_pipe {
namespace {

// Some local grammars over characters, with their matcher.
struct Grammars {
  Grammars(const Parts& parts, const py::object& families)
      : characters(parts.characters()),
        markers(parts.markers()),
        grammars(Data(families).each(
            [&](const Data& family) { return parts.grammar(family.object()); })) {}

  py::list find(const Text& text) {
    py::list matches;
    for (const Match& match : matcher.find(text, characters->mapped(text, &Character::label), 0)) {
      const Transduction& found = *match.transduction;
      matches.append(py::make_tuple(found.family->name, match.start, match.end, match.context_start,
                                    match.context_end, found.cost, found.value, found.unit,
                                    found.other_value));
    }
    return matches;
  }

  std::shared_ptr<const Characters> characters;
  Markers markers;
  std::vector<LocalGrammar> grammars;
  Matcher matcher{grammars, markers};
};

// A cascade, with its search.
struct Speller {
  Speller(const Parts& parts, const std::string& part)
      : characters(parts.characters()), cascade(parts.cascade(part)) {}

  py::list readings(const Text& text, int entry, double most_spent, double beam,
                    int most_readings) {
    std::vector<Reading> found =
        search.run({text, entry, most_spent, beam, kNever, most_readings, true});
    sort_by_cost(found);
    py::list readings;
    for (const Reading& reading : found) {
      py::list words;
      for (const Reading::Word& word : reading.words)
        words.append(py::make_tuple(word.form, word.start, word.end));
      py::list changes;
      for (const Reading::TextChange& c : reading.changes) {
        changes.append(py::make_tuple(c.start, c.end, c.meant, c.rule - cascade.rules.data(),
                                      c.local, c.added));
      }
      readings.append(py::make_tuple(reading.cost, reading.corrected, words, changes));
    }
    return readings;
  }

  std::shared_ptr<const Characters> characters;
  Cascade cascade;
  Search search{cascade, *characters};
};

}  // namespace

void bind_parts(py::module_& module) {
  py::class_<Borders>(module, "Borders")
      .def(py::init([](py::object data, py::object fst) {
        return Parts(std::move(data), std::move(fst)).borders();
      }))
      .def("cut", [](const Borders& borders, const Text& text) {
        const std::vector<TextView> pieces = pieces_between(text, cuts_in(text, {&borders, 1}));
        return std::vector<Text>(pieces.begin(), pieces.end());
      });

  py::class_<Grammars>(module, "Matcher")
      .def(py::init([](const py::handle& bundle, const py::object& families) {
        return std::make_unique<Grammars>(Parts(bundle), families);
      }))
      .def("find", &Grammars::find);

  py::class_<Speller>(module, "Search")
      .def(py::init([](const py::handle& bundle, const std::string& part) {
        return std::make_unique<Speller>(Parts(bundle), part);
      }))
      .def("readings", &Speller::readings);
}

}  // namespace fst_pipe
