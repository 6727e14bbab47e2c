// Reads the settings of the stages that run only if a user's options or a bundle ask for them.
#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "bindings/bundle.h"
#include "engine/language.h"

namespace fst_pipe {

// `choices` is what a user's options come to; engine/language.py lists them.
class OptionalStages {
 public:
  OptionalStages(const Parts& parts, const Data& choices) : parts_(parts), choices_(choices) {}

  void add_to(LanguageSettings& language) const {
    if (choices_("context").as<bool>()) language.context = context(language.cascade.labels);
    if (choices_("odds").as<bool>()) {
      const Data odds = parts_.data("settings/words")("odds");
      language.odds = OddsSettings{parts_.fst("compound_odds"), odds("before"), odds("after"),
                                   odds("boundary")};
    }
    if (!choices_("over_words").is_none()) language.over_words = over_words(choices_("over_words"));
    if (!choices_("speech").is_none()) language.speech = speech(choices_("speech"));
    if (choices_("tag").as<bool>()) language.tagger = tagger();
    if (choices_("chunk").as<bool>()) language.chunker = chunker();
    for (auto& names : choices_("special_words").as<std::map<Text, Text>>())
      language.renamed_words.emplace_back(names);
    if (!choices_("rescoring").is_none())
      language.rescoring = choices_("rescoring").as<RescoringSettings>();
    if (!choices_("threshold").is_none()) language.threshold = choices_("threshold").as<double>();
    language.least_probability = choices_("least_probability");
  }

 private:
  ContextSettings context(const CascadeLabels& labels) const {
    const Data own = parts_.data("settings/context");
    const Data weights = parts_.data(choices_("ranker"))("context");
    return {parts_.fst("context/terms"),
            parts_.fst("context/words"),
            parts_.fst("context/classes"),
            labels.capital,
            own("digit"),
            labels.edge,
            weights("word_scale"),
            weights("class_scale"),
            own("beam"),
            parts_.data(choices_("cascade"))("rival_beam"),
            own("reach")};
  }

  WordGrammarSettings over_words(const Data& own) const {
    const Data l = own("labels");
    const auto level = [&](const Data& grammars) {
      return grammars.each([&](const Data& grammar) { return word_grammar(grammar); });
    };
    WordGrammarSettings settings{{l("space"),
                                  l("edge"),
                                  l("exact"),
                                  l("digit"),
                                  l("upper"),
                                  l("lower"),
                                  l("punctuation"),
                                  l("visible"),
                                  l("word"),
                                  l("entity"),
                                  l("lemma"),
                                  l("tag"),
                                  l("separator"),
                                  l("end"),
                                  l("any"),
                                  l("open"),
                                  l("close"),
                                  l("copy"),
                                  l("copy_word"),
                                  l("end_field"),
                                  l("first_list"),
                                  l("first_capture"),
                                  l("first_setting"),
                                  l("first_not_after"),
                                  l("first_not_before"),
                                  l("first_never"),
                                  l("range")},
                                 own("levels").each(level),
                                 own("tie_break")};
    if (own("tags").as<bool>()) settings.tagger = tagger();
    return settings;
  }

  WordGrammar word_grammar(const Data& own) const {
    const auto fst = [&](const Data& name) { return parts_.fst(name); };
    const auto piece = [](const Data& each) { return WordGrammar::Piece{each.at(0), each.at(1)}; };
    WordGrammar grammar{own("name"),
                        own("special_word"),
                        fst(own("fst")),
                        own("lists").each(fst),
                        own("exclusions").each(fst),
                        own("fields"),
                        own("value").each(piece)};
    const auto is_unknown = [&](const WordGrammar::Piece& each) {
      return each.field >= length(grammar.fields);
    };
    if (grammar.special_word.empty() || any_of(grammar.value, is_unknown))
      throw Damaged("a grammar over words lacks a name");
    return grammar;
  }

  SpeechSettings speech(const std::string& part) const {
    const Data own = parts_.data(part);
    const auto rules = [&](const Data& name) {
      return SpeechSettings::Rules{name, parts_.fst(part + "/" + name.as<std::string>())};
    };
    const auto condition = [](const Data& each) {
      return SpeechSettings::Condition{each.at(0), each.at(1), each.at(2)};
    };
    SpeechSettings settings{own("speaks"),
                            own("families").each(rules),
                            parts_.fst(own("numbers")),
                            RangeTable(parts_.fst(own("labels"))),
                            own("margin"),
                            own("space"),
                            parts_.data("marks")("full_stop"),
                            own("open"),
                            own("close"),
                            own("keep"),
                            own("conditions").each(condition),
                            own("match_cost"),
                            own("unmatched_cost"),
                            choices_("speech_beam"),
                            choices_("facts")};
    for (SpeechSettings::Rules& guard : own("guards").each(rules)) {
      guard.is_guard = true;
      settings.families.push_back(std::move(guard));
    }
    const auto is_bad = [](const SpeechSettings::Condition& each) { return !(each.cost >= 0); };
    if (length(settings.conditions) > std::numeric_limits<Conditions>::digits ||
        any_of(settings.conditions, is_bad))
      throw Damaged("the rules of speech have a condition that cannot be");
    if (choices_("agrees").as<bool>()) {
      const Data agreement = own("agreement");
      settings.agreement = {tagger(),
                            names_in(agreement("nouns")),
                            names_in(agreement("modifiers")),
                            agreement("reach"),
                            agreement("beam"),
                            agreement("features")};
    }
    return settings;
  }

  TaggerSettings tagger() const {
    const Data own = parts_.data("settings/tagging");
    const Data heads = own("heads");
    const Data keys = own("keys");
    const Data shapes = keys("shapes");
    return {parts_.fst("tagger"),
            analyses("morphology"),
            analyses("guesser"),
            own("threshold"),
            own("beam"),
            own("lowered_penalty"),
            own("acronym_penalty"),
            own("whole_token_bonus"),
            own("affix_penalty"),
            {heads("other_penalty"), heads("shortest"), heads("shortest_modifier"),
             names_in(heads("tags"))},
            {keys("part"), keys("any_compound"), keys("capitalised"), keys("figures"),
             keys("longest_ending")},
            {shapes("digits"), shapes("punctuation"), shapes("symbol"), shapes("capitals"),
             shapes("capitalised"), shapes("lower")},
            names_in(choices_("grammar_names"))};
  }

  AnalysisFst analyses(const std::string& name) const {
    AnalysisFst result{parts_.fst(name), {}};
    result.symbols.resize(result.fst.output_symbols().size() + 1);
    for (auto& [label, symbol] : symbols_of(result.fst)) {
      if (label < result.symbols.size()) result.symbols[label] = std::move(symbol);
    }
    return result;
  }

  ChunkerSettings chunker() const {
    const Data own = parts_.data("settings/tagging")("chunks");
    const auto level = [&](const Data& name) {
      return ChunkerSettings::Level{parts_.fst(name),
                                    parts_.fst(name.as<std::string>() + ".domain")};
    };
    return {parts_.data("chunker").each(level), names_in(own("labels")), own("head")};
  }

  static std::set<Text, std::less<>> names_in(const Data& list) {
    const std::vector<Text> names = list;
    return {names.begin(), names.end()};
  }

  const Parts& parts_;
  const Data& choices_;
};

}  // namespace fst_pipe
