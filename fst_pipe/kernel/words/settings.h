// The costs, names and marks of the word stage. grammars/settings.py explains each field.
#pragma once

#include "base/text.h"

namespace fst_pipe {

// What the parts of the word stage share.
struct WordSettings {
  struct {
    double corrected, close_split, compound, other_separator, literal, held_back;
  } costs;
  struct {
    Text word, variant, unknown, part, compound, correction;
  } rules;
  Label space;
  Label hyphen;
  Label affix_mark;
  Label apostrophe;
  Label typographic_apostrophe;
  Text unknown_name;
  Text unknown_word;

  // `anti-_` is written `anti-`.
  TextView without_affix_marks(TextView form) const {
    const size_t first = form.find_first_not_of(affix_mark);
    return first == TextView::npos
               ? form
               : form.substr(first, form.find_last_not_of(affix_mark) + 1 - first);
  }
};

}  // namespace fst_pipe
