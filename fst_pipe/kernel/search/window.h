// The input of a search: a text, spelt in the cascade's labels.
#pragma once

#include <vector>

#include "base/characters.h"
#include "search/cascade.h"

namespace fst_pipe {

// A token, or a few, as a cascade reads it. Letters are in lower case, a label stands before each
// run of capitals, and one label stands for each gap between tokens. A *position* counts these
// labels, and an *offset* counts the characters of the text.
class Window {
 public:
  // The label at one position.
  struct Symbol {
    Label label;
    Label char_class;  // Letter, digit, sign or space; for a label of capitals, that label.
    int offset;        // In the text.
  };

  // Fills the window from `text`. A letter that is repeated more than `longest_run` times is cut
  // short, unless that is 0.
  void spell(TextView text, bool has_gaps, int longest_run, const CascadeLabels& labels,
             const Characters& characters) {
    symbols_.clear();
    int capitals = 0;  // In a row, just before.
    int run = 0;
    for (int at = 0; at < length(text); ++at) {
      const Character& typed = characters[text[at]];
      run = at > 0 && text[at] == text[at - 1] ? run + 1 : 1;
      if (typed.letter && longest_run > 0 && run > longest_run) continue;
      const bool capital_follows = at + 1 < length(text) && characters[text[at + 1]].upper;
      if (typed.upper && capitals == 0) {
        mark(capital_follows ? labels.capitals : labels.capital, at);
      }
      if (typed.lower && capitals > 1) mark(labels.small_letters, at);
      capitals = typed.upper ? capitals + 1 : 0;
      add(typed, at, has_gaps, labels);
    }
    symbols_.push_back({labels.edge, labels.edge, length(text)});
  }

  // The number of labels. The edge label follows them, at position `size()`.
  int size() const { return length(symbols_) - 1; }
  const Symbol& operator[](int position) const { return symbols_[position]; }

 private:
  void add(const Character& typed, int offset, bool has_gaps, const CascadeLabels& labels) {
    if (!typed.space || !has_gaps) {
      const Label other = typed.digit ? labels.digit : labels.sign;
      symbols_.push_back({typed.folded, typed.letter ? labels.letter : other, offset});
      return;
    }
    if (symbols_.empty() || symbols_.back().char_class != labels.space) {
      mark(labels.space, offset);
    }
    if (typed.plain == '\n') symbols_.back().label = labels.line_end;
  }

  void mark(Label label, int offset) { symbols_.push_back({label, label, offset}); }

  std::vector<Symbol> symbols_;
};

}  // namespace fst_pipe
