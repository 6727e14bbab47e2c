// Binds the search, and the classes that build word lattices from it.
#include "bindings/python.h"
#include "words/lattice_builder.h"

namespace fst_pipe {
namespace {

std::shared_ptr<Cascade> cascade_from(py::handle cascade) {
  const Fields f{cascade};
  const py::object alphabet = cascade.attr("alphabet");
  const Fields a{alphabet};
  const auto rule = [](Fields r) {
    return Rule{r("name"),        r("firing"),   r("category"),
                r("composition"), r("corrects"), r("counts")};
  };
  const auto call = [](Fields c) {
    return Call{c("fst"),       c("word_class"),    c("reads"),        c("filter"),
                c("skips"),     c("scale"),         c("special_word"), c("yields"),
                c("is_joint"),  c("only_in_parts"), c("doubtful"),     c("penalty"),
                c("is_phrase"), c("unstretches")};
  };
  const auto entry = [](Fields e) {
    const auto round = [](Fields r) { return Round{r("most_edits"), r("beam")}; };
    return Entry{e("start"),       e.each("rounds", round), e("channel"), e("most_readings"),
                 e("longest_run"), e("least_cost"),         e("margin"),  e("rarity_share")};
  };
  return std::make_shared<Cascade>(Cascade{
      {a("capital"), a("capitals"), a("small_letters"), a("space"), a("line_end"), a("edge"),
       a("any"), a("letter"), a("digit"), a("sign"), a("context_follows"), a("first_rule")},
      f("channels"),
      f("filter"),
      f("grammar"),
      f("endings"),
      f.each("rules", rule),
      f.each("calls", call),
      f.each("entries", entry),
      f("letters"),
      f("kept"),
      f("longest_word"),
      f("longest_corrected"),
      f("most_typed_readings"),
      f("most_steps"),
      f("usual_rarity")});
}

py::list readings_of(Search& search, const Text& text, int entry, double most_spent, double beam,
                     int most_readings) {
  py::list readings;
  for (const Reading& reading :
       search.run({text, entry, most_spent, beam, kNever, most_readings, true})) {
    py::list words;
    for (const Reading::Word& word : reading.words) {
      words.append(py::make_tuple(word.form, word.start, word.end));
    }
    py::list changes;
    for (const Reading::TextChange& c : reading.changes) {
      changes.append(py::make_tuple(c.start, c.end, c.meant, c.rule - search.cascade().rules.data(),
                                    c.local, c.added));
    }
    readings.append(py::make_tuple(reading.cost, reading.corrected, words, changes));
  }
  return readings;
}

std::optional<ContextSettings> context_from(const py::object& context) {
  if (context.is_none()) return std::nullopt;
  const Fields f{context};
  return ContextSettings{f("terms"),       f("words"),     f("classes"),    f("capital"),
                         f("digit"),       f("edge"),      f("word_scale"), f("class_scale"),
                         f("search_beam"), f("rival_beam")};
}

// Ctrl-C is noticed in the middle of a long call.
void raise_signals() {
  const py::gil_scoped_acquire locked;
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

// A sentence's start, end and lattice.
using SpanAndLattice = std::tuple<int64_t, int64_t, Lattice>;

std::vector<std::vector<SpanAndLattice>> build_lattices(LatticeBuilder& builder,
                                                        const Passages& passages,
                                                        const std::vector<OffsetMap>& offsets,
                                                        const std::vector<int64_t>& origins) {
  std::vector<std::vector<SpanAndLattice>> results(passages.size());
  for (size_t number = 0; number < passages.size(); ++number) {
    for (Lattice& lattice :
         builder.build(*passages[number], offsets.at(number), origins.at(number))) {
      const Span span{lattice.tokens.front().start, lattice.tokens.back().end};
      results[number].emplace_back(span.start, span.end, std::move(lattice));
    }
  }
  return results;
}

}  // namespace

void bind_words(py::module_& module) {
  py::class_<Search, std::shared_ptr<Search>>(module, "Search")
      .def(py::init([](const py::object& cascade, std::shared_ptr<Characters> characters) {
        return std::make_shared<Search>(cascade_from(cascade), std::move(characters));
      }))
      .def("readings", &readings_of);

  py::class_<WordReader, std::shared_ptr<WordReader>>(module, "WordReader")
      .def(py::init(
          [](std::shared_ptr<Search> search, Fst agglutinates, const py::object& settings) {
            const Fields f{settings};
            return std::make_shared<WordReader>(
                std::move(search), std::move(agglutinates),
                ReaderSettings{f("entries"), f("most_spent"), f("beam"), f("corrected"),
                               f("close_split"), f("kept"), f("word_rule"), f("variant_rule"),
                               f("unknown_rule"), f("part_rule"), f("correction_rule")},
                raise_signals);
          }));

  py::class_<Compounds, std::shared_ptr<Compounds>>(module, "Compounds")
      .def(py::init([](Fst acceptor, std::shared_ptr<Characters> characters,
                       const py::object& settings, std::optional<Fst> odds) {
        const Fields f{settings};
        std::optional<CompoundOdds> weigher;
        if (odds) {
          weigher.emplace(std::move(*odds), OddsSettings{f("space"), f("before"), f("after"),
                                                         f("boundary"), f("rule"), f("cost")});
        }
        return std::make_shared<Compounds>(
            std::move(acceptor), std::move(characters),
            CompoundSettings{f("space"), f("hyphen"), f("cost"), f("other_separator"), f("rule")},
            std::move(weigher));
      }))
      .def("find", [](Compounds& compounds, const Lattice& lattice) {
        TextPool texts;
        return unpacked(compounds.find(lattice.arcs, {}, texts));
      });

  py::class_<LatticeBuilder>(module, "LatticeBuilder")
      .def(py::init([](const std::shared_ptr<WordReader>& reader,
                       std::shared_ptr<Compounds> compounds, const py::object& neighbours,
                       const py::object& context, double literal) {
        const Fields f{neighbours};
        return LatticeBuilder(reader, std::move(compounds),
                              {f("first_entry"), f("inside_entry"), f("symbol_entry"),
                               f("known_entry"), f("stray_marks"), f("break_marks"),
                               f("apostrophe"), f("before_words"), f("stray_joiner")},
                              context_from(context), literal);
      }))
      .def("written_words", &LatticeBuilder::written_words, Unlocked())
      .def("build", &build_lattices, Unlocked());
}

}  // namespace fst_pipe
