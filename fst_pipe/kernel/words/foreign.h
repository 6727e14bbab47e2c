// Tells a sentence that is in another language than the bundle's, and so must not be corrected.
#pragma once

#include <algorithm>
#include <vector>

#include "words/spliced_sentence.h"

namespace fst_pipe {

// grammars/ranker/languages.py explains the fields.
struct ForeignSettings {
  Fst words;  // After a word, an arc for each language that has it.
  Label first_language;
  int languages;
  double unlisted;
  double margin;
  double unknown_word;
  double known_word;
};

// Compares the cost of the sentence's words in the bundle's language with that in each other one,
// and in a language of which nothing is known.
inline bool is_foreign(const SplicedSentence& sentence, const ForeignSettings& settings,
                       uint16_t in_entity, const Characters& characters) {
  std::vector<double> savings(settings.languages);  // On the cost of unlisted words.
  double own_saving = 0;
  double unknown_lead = 0;
  bool is_first = true;
  for (int index = 0; index < sentence.tokens.size(); ++index) {
    const TextView text = sentence.tokens[index].text();
    const Character& initial = characters[text[0]];
    if (!initial.letter || (sentence.descriptions[index].circumstances & in_entity) != 0) continue;
    // A name may be of any language.
    if (!std::exchange(is_first, false) && initial.upper && !characters.is_upper(text)) continue;
    const Fragment& fragment = *sentence.fragments[index];
    own_saving += std::max(0.0, settings.unlisted - fragment.cost);
    if (!initial.upper) {
      unknown_lead +=
          fragment.best == Fragment::kUnknown ? settings.unknown_word : settings.known_word;
    }
    const Step word =
        settings.words.weighted_walk({0, settings.words.start()}, characters.caseless(text));
    for (const FstArc& arc : settings.words.arcs(word.target)) {
      const Label language = arc.input - settings.first_language;
      if (language >= savings.size()) continue;
      const double cost = settings.words.cost_to_accept({word.cost + arc.cost(), arc.target});
      savings[language] += std::max(0.0, settings.unlisted - cost);
    }
  }
  return unknown_lead > settings.margin ||
         any_of(savings, [&](double saving) { return saving > own_saving + settings.margin; });
}

}  // namespace fst_pipe
