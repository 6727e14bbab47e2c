// How a correction is written in the text: with the typed word's case, and the sentence's
// apostrophe.
#pragma once

#include <algorithm>
#include <vector>

#include "lattice/edits.h"
#include "search/reading.h"
#include "words/settings.h"

namespace fst_pipe {

// Forms as running text. No space follows `l'` or `anti-_`, or comes before `-il`.
inline Text as_running_text(TextView forms, const WordSettings& settings,
                            const Characters& characters) {
  Text text;
  for (const TextView form : split(forms, settings.space)) {
    const TextView word = settings.without_affix_marks(form);
    if (word.empty()) continue;
    if (!text.empty() && !characters[text.back()].joiner && !characters[word[0]].joiner) {
      text += settings.space;
    }
    text += word;
  }
  return text;
}

// `word` in capitals if `typed` is, or with a first capital if `typed` has one.
inline Text cased_like(TextView typed, TextView word, const Characters& characters) {
  const auto is_letter = [&](Label code) { return characters[code].letter; };
  if (characters.is_upper(typed) && std::count_if(typed.begin(), typed.end(), is_letter) > 1) {
    return characters.in_capitals(word);
  }
  return !typed.empty() && characters[typed[0]].upper ? characters.with_first_capital(word)
                                                      : Text(word);
}

// The edits of a corrected word, and of a joint that was restored after it.
inline std::vector<Edit> edits_of(const Reading::Word& word, TextView text, WordTable& words,
                                  const WordSettings& settings, const Characters& characters) {
  const TextView typed =
      slice(text, word.start, std::max(word.start, std::min(word.end, word.read.end)));
  std::vector<Edit> edits;
  if (word.call->special_word.empty()) {
    Text written = cased_like(typed, as_running_text(word.form, settings, characters), characters);
    if (any_of(word.rules, [](const Rule* rule) { return rule->capitalises; })) {
      written = characters.with_first_capital(written);
    }
    edits.push_back({word.read.start, word.read.end, words.id(written)});
  }
  if (!word.restored_joint.empty()) {
    edits.push_back({word.joint.start, word.joint.end, words.id(word.restored_joint)});
  }
  return edits;
}

// In a sentence that has a typographic apostrophe, edits write that one, unless they replace a
// plain one.
inline void match_apostrophes(Lattice& lattice, const WordSettings& settings) {
  if (!contains(lattice.text, settings.typographic_apostrophe)) return;
  for (Arc& arc : lattice.arcs) {
    if (arc.edits == kNoWord) continue;
    std::vector<Edit> edits = edits_of(arc, *lattice.words);
    for (Edit& edit : edits) {
      if (contains(lattice.surface(edit.start, edit.end), settings.apostrophe)) continue;
      Text written(lattice[edit.text]);
      std::replace(written.begin(), written.end(), settings.apostrophe,
                   settings.typographic_apostrophe);
      edit.text = lattice.words->id(written);
    }
    set_edits(arc, edits, *lattice.words);
  }
}

}  // namespace fst_pipe
