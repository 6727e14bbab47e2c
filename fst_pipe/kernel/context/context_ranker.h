// Ranks the readings of ambiguous tokens by the words around them. Read this first.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "context/trellis.h"

namespace fst_pipe {

// Changes the costs of a sentence's arcs to what the models of context say, and adds no state.
//
// A full composition with the models would copy each state for each history. Instead, each stretch
// of ambiguous tokens is composed in a Trellis, which gives each arc its *margin*: how much more
// the best path through it costs than the best path of all. The arcs then get costs under which
// they have those same margins in the lattice. A path through several alternatives is only
// approximate.
class ContextRanker {
 public:
  explicit ContextRanker(ContextSettings settings)
      : rival_beam_(settings.rival_beam), trellis_(std::move(settings)) {}

  void rank(SplicedSentence& sentence) {
    const int size = sentence.tokens.size();
    has_dropped_ = false;
    for (int first = 0; first < size; ++first) {
      if (!sentence.ambiguous[first]) continue;
      // Ambiguous tokens that the models can see together belong to one stretch.
      int last = first;
      for (int next = first + 1; next < size && next <= last + kHistory; ++next) {
        if (sentence.ambiguous[next]) last = next;
      }
      rank_stretch(sentence, std::max(0, first - kHistory), std::min(size, last + 1 + kHistory));
      first = last;
    }
    if (has_dropped_) sentence.trim();
  }

 private:
  // The models see so many words before the one that they read.
  static constexpr int kHistory = 2;

  // For the tokens from `first` to before `last`. An arc's new cost is its margin, less the least
  // margin of the arcs from its source. A correction that is too far behind is marked for removal.
  void rank_stretch(SplicedSentence& sentence, int first, int last) {
    const std::vector<double>& margins = trellis_.margins(sentence, first, last);
    Arc* const arcs = sentence.arcs.data() + sentence.first_arc(sentence.states[first]);
    const int size = length(margins);
    int token = first;
    for (int from = 0, to = 0; from < size; from = to) {
      const int state = arcs[from].source;
      while (to < size && arcs[to].source == state) ++to;
      while (sentence.states[token + 1] <= state) ++token;
      if (!sentence.ambiguous[token]) continue;
      const double least = *std::min_element(margins.begin() + from, margins.begin() + to);
      for (int index = from; index < to; ++index) {
        Arc& arc = arcs[index];
        arc.cost = rounded(margins[index] - least + penalties(sentence, token, arc));
        if (arc.kind == Kind::kCorrection && margins[index] > rival_beam_) {
          arc.cost = kNever;
          has_dropped_ = true;
        }
      }
    }
  }

  // The sum of the penalties of the tokens whose start the arc leaves or jumps over. Margins are
  // differences between paths, so they have lost what every path pays.
  static double penalties(const SplicedSentence& sentence, int token, const Arc& arc) {
    double sum = 0;
    for (; sentence.states[token] < arc.target; ++token) {
      if (sentence.states[token] >= arc.source) sum += sentence.fragments[token]->penalty;
    }
    return sum;
  }

  double rival_beam_;
  Trellis trellis_;
  bool has_dropped_ = false;
};

}  // namespace fst_pipe
