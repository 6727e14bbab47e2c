// The tags, lemmas and features that a word may have.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "base/characters.h"
#include "lattice/lattice.h"
#include "tagging/analyses.h"
#include "tagging/settings.h"
#include "words/settings.h"

namespace fst_pipe {

// Gives words their analyses, from the known words or else by guessing. What it returns stays in
// place, and is never empty, except for a capitalised word.
class Morphology {
 public:
  Morphology(const TaggerSettings& settings, const WordSettings& word_settings,
             const Characters& characters, WordTable& words)
      : settings_(settings),
        word_settings_(word_settings),
        characters_(characters),
        words_(words) {}

  View<Analysis> of_word(WordId form) {
    return by_word_.get(form, [&] { return word_analyses(words_[form]); });
  }

  // A part of an agglutinate has tags of its own: the `les` of `des` is never a pronoun.
  View<Analysis> of_part(WordId form) {
    return by_part_.get(form, [&] { return part_analyses(form); });
  }

  // For an entity or an unknown word.
  View<Analysis> of_typed(WordId special_word, TextView typed) {
    const WordId key = words_.id(Text(1, special_word).append(typed));
    return by_typed_.get(key, [&] { return typed_analyses(words_[special_word], typed); });
  }

  // For a capitalised word inside a sentence. There is none if its lower case is unknown.
  View<Analysis> of_capitalised(TextView typed) {
    return by_capitalised_.get(words_.id(typed), [&] { return capitalised_analyses(typed); });
  }

  TextView lemma_of(const Analysis& analysis) const {
    return words_[words_.field(analysis.record, kLemma)];
  }

 private:
  // No head is longer, and a token of any length must not take quadratic time.
  static constexpr int kLongestHead = 30;

  // An analysis as a symbol has it, with the way from a form to its lemma.
  struct Labelling {
    Label category;
    WordId tag;
    WordId features;
    bool lowers;
    size_t cut;
    TextView added;
  };

  Analyses word_analyses(TextView form) {
    const TextView text = word_settings_.without_affix_marks(form);
    Analyses found = look_up(form, form);
    if (found.empty() && text != form) found = look_up(text, text);
    if (found.empty() && contains(form, word_settings_.space))
      found = look_up(settings_.keys.any_compound, form);
    return found.empty() ? guess(text) : found;
  }

  Analyses part_analyses(WordId id) {
    const TextView form = words_[id];
    if (Analyses known = look_up(Text(settings_.keys.part).append(form), form); !known.empty())
      return known;
    // The tags that parts usually have are kept: the `da` of `dámelo` is no preposition.
    const Analyses usual = guessed(settings_.keys.part, form);
    const View<Analysis> all = of_word(id);
    Analyses kept;
    std::copy_if(all.begin(), all.end(), std::back_inserter(kept),
                 [&](const Analysis& each) { return has_tag(usual, each.tag); });
    return kept.empty() ? Analyses(all.begin(), all.end()) : kept;
  }

  Analyses typed_analyses(TextView special_word, TextView typed) {
    // Signs are their own lemmas, even where they look like apostrophes.
    Text text = characters_.single_spaced(
        characters_.has_alphanumeric(typed) ? characters_.plain(typed) : typed);
    if (text.empty()) text = special_word;
    if (Analyses known = look_up(characters_.plain(text), text); !known.empty()) {
      return known;
    }
    if (special_word == word_settings_.unknown_name && characters_.is_upper(text) &&
        !look_up(characters_.lowered(text), text).empty()) {
      return with_penalty(guess(text), settings_.acronym_penalty);
    }
    const Analyses family = look_up(
        characters_.all(text, &Character::digit) ? settings_.keys.figures : special_word, text);
    return family.empty() ? guess(text) : family;
  }

  Analyses capitalised_analyses(TextView text) {
    const Text lowered = characters_.lowered(text);
    const Analyses common = look_up(lowered, lowered);
    if (common.empty()) return {};
    const Analyses usual =
        guessed(Text(settings_.keys.capitalised).append(words_[likeliest(common).tag]) +
                    word_settings_.space,
                text);
    if (usual.empty()) return {};
    Analyses found = look_up(text, text);
    if (found.empty()) found = with_own_features(usual, common);
    return with_other_tags(found, common, settings_.lowered_penalty);
  }

  // From the word's shape and the longest ending that the guesser knows; and from its head.
  Analyses guess(TextView text) {
    Text key(1, shape_of(text));
    for (auto code = text.rbegin();
         code != text.rend() && key.size() <= settings_.keys.longest_ending; ++code) {
      key += *code >= '0' && *code <= '9' ? U'0' : characters_[*code].small;
    }
    Analyses guesses = guessed(key, text);
    while (guesses.empty()) {
      if (key.empty()) throw Damaged("its guesser has no reading");
      key.pop_back();
      guesses = guessed(key, text);
    }
    const Analyses heads = of_head(text);
    return heads.empty() ? guesses : with_other_tags(heads, guesses, settings_.heads.other_penalty);
  }

  Label shape_of(TextView text) const {
    const auto& shapes = settings_.shapes;
    if (text.empty()) return shapes.punctuation;
    const Character& first = characters_[text[0]];
    if (first.digit) return shapes.digits;
    if (!characters_.has_alphanumeric(text))
      return first.punctuation ? shapes.punctuation : shapes.symbol;
    if (!first.upper) return shapes.lower;
    return characters_.is_upper(text) ? shapes.capitals : shapes.capitalised;
  }

  // The analyses of the longest known word that ends `text` and has the same case.
  Analyses of_head(TextView text) {
    const auto& heads = settings_.heads;
    for (int cut = std::max({1, heads.shortest_modifier, length(text) - kLongestHead});
         cut < length(text) && length(text) - cut >= heads.shortest; ++cut) {
      const bool is_upper = characters_[text[0]].upper;
      const Text head = is_upper
                            ? characters_.with_first_capital(characters_.lowered(text.substr(cut)))
                            : Text(text.substr(cut));
      Analyses found;
      for (Analysis analysis : look_up(head, head)) {
        const TextView own = lemma_of(analysis);
        if (heads.tags.count(words_[analysis.tag]) == 0 || characters_[own[0]].upper != is_upper)
          continue;
        const Text lemma = Text(text.substr(0, cut)) +
                           (characters_[text[cut]].upper ? Text(own) : characters_.lowered(own));
        analysis.record = words_.record(
            {analysis.tag, words_.id(lemma), words_.field(analysis.record, kFeatures)});
        found.push_back(analysis);
      }
      if (!found.empty()) return found;
    }
    return {};
  }

  // The analyses that a key has, with the lemmas that they make of `text`.
  Analyses look_up(TextView key, TextView text) {
    return analyses_in(settings_.morphology, known_, key, text);
  }
  Analyses guessed(TextView key, TextView text) {
    return analyses_in(settings_.guesser, guessed_, key, text);
  }

  Analyses analyses_in(const AnalysisFst& source, ByWord<Labelling>& labellings, TextView key,
                       TextView text) {
    const Fst& fst = source.fst;
    Analyses found;
    if (contains(key, kEpsilon)) return found;
    for (const FstArc& arc : fst.arcs(fst.walk(fst.start(), key)).epsilons()) {
      const Text& symbol = numbered(source.symbols, arc.output);
      const Labelling& own = labellings.get(arc.output, [&] { return parsed(symbol); });
      const Text form = own.lowers ? characters_.lowered(text) : Text(text);
      const Text lemma =
          form.substr(0, form.size() - std::min(own.cut, form.size())).append(own.added);
      const WordId record =
          words_.record({own.tag, words_.id(lemma.empty() ? form : lemma), own.features});
      found.push_back({own.category, own.tag, record, arc.cost()});
    }
    return found;
  }

  Labelling parsed(TextView symbol) {
    const std::vector<TextView> fields = split(symbol, '\t');
    constexpr size_t kFields = 6;
    if (fields.size() != kFields || fields[1].empty()) throw Damaged("an analysis lacks a field");
    const auto number = [](TextView digits) {
      Label value = 0;
      for (const Label digit : digits) value = 10 * value + (digit - '0');
      return value;
    };
    return {number(fields[0]),  words_.id(fields[1]), words_.id(fields[2]),
            !fields[3].empty(), number(fields[4]),    fields[5]};
  }

  const TaggerSettings& settings_;
  const WordSettings& word_settings_;
  const Characters& characters_;
  WordTable& words_;
  ByWord<Labelling> known_;  // These two are by label.
  ByWord<Labelling> guessed_;
  ByWord<Analyses> by_word_;
  ByWord<Analyses> by_part_;
  ByWord<Analyses> by_typed_;
  ByWord<Analyses> by_capitalised_;
};

}  // namespace fst_pipe
