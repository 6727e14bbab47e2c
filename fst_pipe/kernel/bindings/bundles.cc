// Binds what is made from a bundle: a language, or the profiles of several.
#include "bindings/bundle.h"
#include "bindings/optional_stages.h"
#include "engine/language.h"
#include "languages/evidence.h"

namespace fst_pipe {
namespace {

// Reads one language. `choices` is what a user's options come to; engine/language.py lists them.
class LanguageReader {
 public:
  LanguageReader(const py::handle& bundle, const py::dict& choices)
      : parts_(bundle),
        choices_(choices),
        marks_(parts_.data("marks")),
        cascade_(choices_("cascade").as<std::string>()),
        ranker_(parts_.data(choices_("ranker").as<std::string>())),
        labels_(decision_labels()) {}

  LanguageSettings settings() const {
    const Data traits = parts_.data("traits/labels");
    const Data kinds = traits("kinds");
    const auto grammar = [&](const Data& family) { return parts_.grammar(family.object()); };
    const Decisions<Place> places = decisions("places", [&](const Data& place) {
      return Place{entry(place("entry")), place("corrects"), place("keeps_last_letter")};
    });
    LanguageSettings language{
        choices_("code"),
        parts_.characters(),
        parts_.markers(),
        choices_("over_characters").each(grammar),
        choices_("over_tokens").each(grammar),
        {parts_.fst("traits"),
         {kinds("upper"), kinds("lower"), kinds("caseless"), kinds("digit"), kinds("sign")},
         traits("shapes")},
        labels_,
        tokenizer(),
        segmenter(),
        parts_.cascade(cascade_),
        ranker(),
        {numbers("surroundings"), parts_.data("ranker/features")("usual_rate"),
         parts_.data("ranker/features")("least_uses")},
        foreign(),
        words(),
        {numbered(places.outcomes, places.outcomes.size() - 1),
         choices_("most_spent"),
         {},
         parts_.fst("agglutinates"),
         choices_("keeps_rivals")},
        places,
        windows(),
        parts_.acceptor("compounds")};
    for (const Text& word : choices_("keep").as<std::vector<Text>>())
      language.reader.kept.insert(language.characters->folded(word));
    check_ramps(language.ranker.of_correction, language.ranker.features.size());
    check_ramps(language.ranker.ceilings, language.ranker.features.size());
    check_ramps(language.ranker.bars, language.ranker.features.size());
    check_ramps(language.ranker.of_occurrence, language.occurrences.size(language.ranker));
    OptionalStages(parts_, choices_).add_to(language);
    return language;
  }

 private:
  int entry(const Data& name) const { return parts_.entry(cascade_, name.object()); }

  DecisionLabels decision_labels() const {
    const Data labels = parts_.data("traits/labels");
    const Data c = labels("circumstances");
    return {{c("glued"), c("in_entity"), c("doubtful"), c("kept"), c("joins_next")},
            labels("first_traits"),
            labels("first_rule"),
            length(labels("shapes").as<Text>())};
  }

  template <typename Make>
  Decisions<std::invoke_result_t<Make, Data>> decisions(const std::string& name,
                                                        const Make& outcome) const {
    const std::string part = "decisions/" + name;
    return {{parts_.fst(part + "/forward"), labels_},
            {parts_.fst(part + "/backward"), labels_},
            parts_.data(part).each(outcome)};
  }

  Decisions<int> numbers(const std::string& name) const {
    return decisions(name, [](const Data& number) { return number.as<int>(); });
  }

  TokenizerSettings tokenizer() const {
    const Data own = parts_.data("settings/tokens");
    TokenizerSettings settings{parts_.borders(), {}, own("margin"), own("doubtful")};
    if (const Data cuts = choices_("token_classifier"); !cuts.is_none()) {
      settings.classifier = [classify = cuts.object()](const Text& run) {
        const Locked locked;
        return call(classify, run).cast<std::vector<int>>();
      };
    }
    return settings;
  }

  SegmenterSettings segmenter() const {
    const Data own = parts_.data("settings/signatures");
    const Data gap = own("gap");
    const Data shape = own("shape");
    const Data status = own("status");
    const Data initials = parts_.data("initials/labels");
    SegmenterSettings settings{
        {{gap("glued"), gap("space"), gap("echo"), gap("wrap"), gap("line")},
         {shape("lower"), shape("caseless"), shape("symbol")},
         {status("known"), status("common"), status("name_or_common"), status("unknown"),
          status("entity")},
         own("edge"),
         own("no_class"),
         own("class_follows"),
         parts_.fst("classes"),
         numbers("quotes")},
        std::nullopt,
        own("break"),
        parts_.data("settings/tokens")("doubtful"),
        marks_("pauses"),
        {parts_.fst("initials"), initials("taken"), initials("left"), initials("word_end")},
        numbers("cuts"),
        {}};
    if (choices_("reads_lines").as<bool>()) {
      const Data lines = parts_.data("settings/lines");
      settings.lines = LineSettings{lines("narrowest"), lines("widest"), lines("decile"),
                                    lines("full_share"), lines("running_on")};
    }
    if (const Data boundaries = choices_("sentence_classifier"); !boundaries.is_none()) {
      settings.classifier = [classify = boundaries.object()](const Passage& passage) {
        const Locked locked;
        return call(classify, segmentation_of(passage)).cast<std::vector<int>>();
      };
    }
    return settings;
  }

  WordSettings words() const {
    const Data own = parts_.data("settings/words");
    const Data costs = own("costs");
    const Data rules = own("rules");
    return {{costs("corrected"), costs("close_split"), costs("compound"), costs("other_separator"),
             costs("literal"), costs("held_back")},
            {rules("word"), rules("variant"), rules("unknown"), rules("part"), rules("compound"),
             rules("correction")},
            own("space"),
            own("hyphen"),
            own("affix_mark"),
            marks_("apostrophe"),
            marks_("typographic_apostrophe"),
            own("unknown_name"),
            own("unknown_word")};
  }

  Ranker ranker() const {
    const Data own = parts_.data("ranker/features");
    const Data labels = parts_.data("settings/cascade");
    const auto clue = [&](const Data& name) {
      const Data each = own("clues").at(name.object());
      return Clue{parts_.fst(each("analyses")), each("kind"), parts_.any_fst(each("bases"))};
    };
    const auto conjunction = [](const Data& each) {
      const auto ramp = [](const Data& r) { return Ramp{r.at(0), r.at(1), r.at(2)}; };
      return Conjunction{each.at(0), each.at(1).each(ramp)};
    };
    const auto count = [&](const char* list) {
      return static_cast<int>(py::len(own(list).object()));
    };
    return {{own("clues").each(clue), own("end_of_base"), parts_.fst(own("letters")),
             labels("letter"), labels("sign"), count("categories"), count("situations")},
            ranker_("correction").each(conjunction),
            ranker_("occurrence").each(conjunction),
            ranker_("ceilings").each(conjunction),
            ranker_("bars").each(conjunction)};
  }

  static void check_ramps(const std::vector<Conjunction>& model, int features) {
    const auto is_bad = [&](const Ramp& ramp) {
      return ramp.feature < 0 || ramp.feature >= features || !std::isfinite(ramp.from - ramp.to);
    };
    for (const Conjunction& each : model) {
      if (!std::isfinite(each.weight) || any_of(each.ramps, is_bad)) {
        throw Damaged("the ranker names a feature or a weight that cannot be");
      }
    }
  }

  ForeignSettings foreign() const {
    const Data own = parts_.data("ranker/foreign");
    return {parts_.fst(own("words")),
            own("first_language"),
            static_cast<int>(py::len(own("languages").object())),
            own("unlisted"),
            own("margin"),
            own("unknown_word"),
            own("known_word")};
  }

  WindowSettings windows() const {
    const auto choice = [&](const Data& window) {
      return WindowChoice{window("size"), window("marks_cost"),
                          window("entry").as<Text>().empty() ? -1 : entry(window("entry"))};
    };
    Decisions<WindowChoice> windows =
        decisions("windows/" + choices_("noise").as<std::string>(), choice);
    // Only the window of two known words names its own entry.
    const bool joins_known_words =
        any_of(windows.outcomes, [](const WindowChoice& each) { return each.entry >= 0; });
    return {std::move(windows),
            decisions("window_entries", [&](const Data& name) { return entry(name); }),
            joins_known_words};
  }

  Parts parts_;
  Data choices_;
  Data marks_;
  std::string cascade_;
  Data ranker_;
  DecisionLabels labels_;
};

// The first bundle gives the alphabet and the settings.
std::shared_ptr<Profiles> profiles_of(const std::vector<py::object>& bundles) {
  const Parts first(bundles.at(0));
  const Data own = first.data("settings/evidence");
  const Data marks = first.data("marks");
  auto profiles = std::make_shared<Profiles>(Profiles{
      first.characters(),
      {},
      {},
      {},
      {own("strongest_word"), own("unlisted"), own("spelling_share"), own("strongest_spelling"),
       own("capital_share"), own("first_word_share"), own("change"), own("sure_change")},
      own("opening"),
      own("word_edge"),
      own("hyphen"),
      {marks("apostrophe"), marks("full_stop"), marks("end_marks"), marks("closers"),
       marks("spaced_closers"), marks("quotes"), marks("in_addresses")}});
  for (const py::object& bundle : bundles) {
    const Parts parts(bundle);
    profiles->words.push_back(parts.fst("words"));
    profiles->letters.push_back(parts.fst("letters"));
    profiles->borders.push_back(parts.borders());
  }
  return profiles;
}

}  // namespace

void bind_bundles(py::module_& module) {
  py::class_<Language, std::shared_ptr<Language>>(module, "Language")
      .def(py::init([](const py::handle& bundle, const py::dict& choices) {
        return std::make_shared<Language>(LanguageReader(bundle, choices).settings(),
                                          choices["cache_bytes"].cast<size_t>());
      }));
  py::class_<Profiles, std::shared_ptr<Profiles>>(module, "Profiles").def(py::init(&profiles_of));
}

}  // namespace fst_pipe
