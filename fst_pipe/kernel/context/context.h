#pragma once

#include <algorithm>
#include <vector>

#include "context/trellis.h"

namespace fst_pipe {

// Ranks the readings of a sentence's ambiguous tokens by their neighbours.
//
// The lattice keeps its states. Each arc is given the cost that makes the best path through it as
// much dearer than the best of all as it is under the models.
class Context {
 public:
  explicit Context(ContextSettings settings)
      : rival_beam_(settings.rival_beam), trellis_(std::move(settings)) {}

  void rank(Spliced& sentence) {
    const int size = sentence.tokens.size();
    has_dropped_ = false;
    for (int first = 0; first < size; ++first) {
      if (!sentence.ambiguous[first]) continue;
      int last = first;
      for (int next = first + 1; next < size && next <= last + kHistory; ++next) {
        if (sentence.ambiguous[next]) last = next;
      }
      rank(sentence, std::max(0, first - kHistory), std::min(size, last + 1 + kHistory));
      first = last;
    }
    if (has_dropped_) sentence.trim();
  }

 private:
  // The models see so many words before the one that they read.
  static constexpr int kHistory = 2;

  void rank(Spliced& sentence, int first, int last) {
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

  // Those of the tokens whose start an arc leaves or jumps over.
  static double penalties(const Spliced& sentence, int token, const Arc& arc) {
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
