// Binds texts and passages, and the classes that cut them into tokens and sentences.
#include "base/offset_map.h"
#include "bindings/python.h"
#include "tokens/segmenter.h"
#include "tokens/tokenizer.h"

namespace fst_pipe {
namespace {

std::shared_ptr<Characters> characters_from(std::function<py::object(const Text&)> describe) {
  return std::make_shared<Characters>([describe = std::move(describe)](Label code) {
    const py::gil_scoped_acquire locked;
    const py::object described = describe(Text(1, code));
    const Fields f{described};
    return Character{f("plain"), f("folded"), f("label"),  f("space"),   f("letter"), f("digit"),
                     f("upper"), f("lower"),  f("joiner"), f("parting"), f("closing")};
  });
}

std::shared_ptr<Matcher> matcher_from(const py::object& settings) {
  const Fields f{settings};
  const auto grammar = [](Fields g) {
    const std::vector<Text> classes = g("gate_classes");
    return LocalGrammar{
        std::make_shared<Family>(Family{g("name"), g("special_word"), g("role"), g("status"),
                                        g("value_detail"), g("spelt_by_context")}),
        g("transducer"), Gate(g("forward_gate"), classes), Gate(g("backward_gate"), classes)};
  };
  return std::make_shared<Matcher>(
      f.each("grammars", grammar),
      Markers{f("open"), f("close"), f("one_token"), f("uncut"), f("cut"), f("glue"), f("fields"),
              f("classes"), f("details")},
      f("longest"));
}

TagAlphabet tag_alphabet_from(const py::object& alphabet) {
  const py::tuple enums =
      py::make_tuple(alphabet.attr("gap"), alphabet.attr("shape"), alphabet.attr("status"));
  const Fields f{alphabet};
  const Fields gap{enums[0]};
  const Fields shape{enums[1]};
  const Fields status{enums[2]};
  return {{gap("GLUED"), gap("SPACE"), gap("ECHO"), gap("WRAP"), gap("LINE")},
          {shape("LOWER"), shape("CASELESS"), shape("CAPITALISED"), shape("CAPITALS"),
           shape("INITIAL"), shape("DIGITS"), shape("SYMBOL")},
          {status("KNOWN"), status("COMMON"), status("NAME_OR_COMMON"), status("UNKNOWN")},
          f("edge_tag"),
          f("no_class"),
          f("class_follows"),
          f("apostrophe"),
          f("quote"),
          f("before_opening_quote"),
          f("after_closing_quote")};
}

}  // namespace

void bind_text(py::module_& module) {
  py::class_<Characters, std::shared_ptr<Characters>>(module, "Characters")
      .def(py::init(&characters_from));

  py::class_<OffsetMap>(module, "OffsetMap")
      .def(py::init<>())
      .def("replace", &OffsetMap::replace)
      .def("original_start", &OffsetMap::original_start)
      .def("original_end", &OffsetMap::original_end);

  py::class_<Vocabulary, std::shared_ptr<Vocabulary>>(module, "Vocabulary")
      .def(py::init<std::shared_ptr<Characters>>())
      .def_property_readonly("bytes", &Vocabulary::bytes);

  py::class_<Passage>(module, "Passage")
      .def(py::init<Text, std::shared_ptr<Vocabulary>>())
      .def_readonly("longest_token", &Passage::longest_token)
      .def_readonly("tags", &Passage::tags)
      .def_readwrite("boundaries", &Passage::boundaries)
      .def_readonly("has_forced_boundary", &Passage::has_forced_boundary)
      .def("tokens",
           [](const Passage& passage) {
             py::list tokens;
             for (const PlacedToken& token : passage.tokens.placed) {
               tokens.append(py::make_tuple(token.text(), token.start, token.end));
             }
             return tokens;
           })
      .def("sentence_starts", [](const Passage& passage) {
        py::list starts;
        for (const Tokens& sentence : passage.sentences) starts.append(sentence[0].start);
        return starts;
      });
}

void bind_tokens(py::module_& module) {
  py::class_<Matcher, std::shared_ptr<Matcher>>(module, "Matcher")
      .def(py::init(&matcher_from))
      .def("find", [](Matcher& matcher, const Text& text, const Text& labels) {
        if (text.size() != labels.size()) {
          throw std::invalid_argument("give each character one label");
        }
        py::list matches;
        for (const Match& m : matcher.find(text, labels, 0)) {
          matches.append(py::make_tuple(m.start, m.end, m.context_start, m.context_end,
                                        m.transduction->cost, m.transduction->details));
        }
        return matches;
      });

  py::class_<Tokenizer>(module, "Tokenizer")
      .def(py::init([](std::shared_ptr<Matcher> matcher, const py::object& settings) {
        const Fields f{settings};
        return Tokenizer(std::move(matcher), {settings.attr("cut").cast<Cutter>(), f("cuts_words"),
                                              f("margin"), f("doubtful")});
      }))
      .def("run", &Tokenizer::run, Unlocked());

  using Lines = std::vector<std::pair<int, uint32_t>>;
  py::class_<Segmenter>(module, "Segmenter")
      .def(py::init([](std::shared_ptr<Matcher> matcher, std::shared_ptr<WordReader> reader,
                       Fst classes, const py::object& alphabet, const py::object& settings) {
        const Fields f{settings};
        return Segmenter(
            {std::move(classes), std::move(reader), tag_alphabet_from(alphabet)},
            std::move(matcher),
            {f("break_value"), f("doubtful"), f("longest_sentence"), f("pauses"), f("full_stop"),
             settings.attr("spelt_by").cast<decltype(SegmenterSettings::spelt_by)>()});
      }))
      .def(
          "find_boundaries",
          [](const Segmenter& segmenter, const Passages& passages,
             const std::vector<Lines>& lines) {
            for (size_t number = 0; number < passages.size(); ++number) {
              const Lines& own = lines.at(number);
              segmenter.find_boundaries(*passages[number], {own.begin(), own.end()});
            }
          },
          Unlocked())
      .def(
          "split",
          [](const Segmenter& segmenter, const Passages& passages) {
            for (Passage* passage : passages) segmenter.split(*passage);
          },
          Unlocked());
}

}  // namespace fst_pipe
