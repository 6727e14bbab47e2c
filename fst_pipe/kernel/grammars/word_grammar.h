// A user's grammar over words. grammars/over_words/ compiles it, and explains each label.
#pragma once

#include <optional>
#include <vector>

#include "fst/fst.h"
#include "tagging/settings.h"

namespace fst_pipe {

struct WordGrammarLabels {
  // Read: between two words, at the sentence's edges, and before a small letter that must be one.
  Label space, edge, exact;
  // Read for a character, besides itself and its small letter.
  Label digit, upper, lower, punctuation, visible;
  // Read for a whole word. The last three begin a description, which `end` ends.
  Label word, entity, lemma, tag, separator, end, any;
  // Written: the match's edges, the character or the word just read, and the end of a field.
  Label open, close, copy, copy_word, end_field;
  // The first of `range` labels each: a list to read; a field that takes what follows, or is set to
  // it; and an exclusion that rules the match out, by lying before it, after it or on it.
  Label first_list, first_capture, first_setting, first_not_after, first_not_before, first_never;
  int range;

  // The label's place in the range that starts at `first`, or -1.
  int index_of(Label label, Label first) const {
    return label >= first && label - first < static_cast<Label>(range)
               ? static_cast<int>(label - first)
               : -1;
  }
};

struct WordGrammar {
  // A piece of the value: a field, or else some text.
  struct Piece {
    int field;
    Text text;
  };

  Text name;
  Text special_word;
  Fst fst;
  std::vector<Fst>
      lists;  // Acceptors of entries in small letters, each with any separator and value.
  std::vector<Fst> exclusions;
  std::vector<Text> fields;
  std::vector<Piece> value;  // If empty, the value is all that the match writes.
};

struct WordGrammarSettings {
  WordGrammarLabels labels;
  std::vector<std::vector<WordGrammar>>
      levels;        // A grammar may read the matches of earlier levels.
  double tie_break;  // The share of its cost that a reading pays if it leaves the text as typed.
  std::optional<TaggerSettings> tagger{};  // If some grammar reads lemmas or tags.
};

}  // namespace fst_pipe
