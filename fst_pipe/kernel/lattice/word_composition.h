// Rescores a word lattice, by composing it with a user's n-gram model of words.
#pragma once

#include <algorithm>
#include <map>
#include <stdexcept>
#include <utility>
#include <vector>

#include "fst/compose.h"
#include "lattice/paths.h"

namespace fst_pipe {

// A back-off FST, and how its costs count. stages/language_model/model.py explains each field.
struct WordModel {
  Fst fst;
  Label sentence_start;
  Label sentence_end;
  double unknown_cost;
  double scale;
  double word_penalty;
};

// An arc of a word lattice, with the model's label for its word. The model skips one with kEpsilon.
struct LabelledArc {
  int source;
  int target;
  double cost;
  Label label;
};

// An arc of the result, with the model's cost added to its own.
struct ComposedArc {
  int source;
  int target;
  double cost;
  int arc;  // Its index in the word lattice.
};

// Composes word lattices with a back-off model, exactly: each state is copied for each history that
// reaches it, and the model backs off only if it lacks an n-gram.
class WordComposition {
 public:
  explicit WordComposition(WordModel model) : model_(std::move(model)) {}

  // The arcs within `threshold`, by source. Their states are in order, but may have gaps.
  std::vector<ComposedArc> run(const std::vector<LabelledArc>& arcs, double threshold) const {
    const std::vector<ComposedArc> all = composed(arcs);
    // If no path leads to the lattice's last arcs, the result has no single final state.
    check_states(all, final_state(all));
    std::vector<ComposedArc> kept;
    for (const int index : within_threshold(all, threshold)) kept.push_back(all[index]);
    return kept;
  }

 private:
  static constexpr size_t kMostArcs = 20'000'000;

  std::vector<ComposedArc> composed(const std::vector<LabelledArc>& arcs) const {
    const int final = final_state(arcs);
    // For each state of the lattice: its histories, with the arcs that reach each. Those arcs get
    // their target when the history gets its number.
    std::vector<std::map<StateId, std::vector<int>>> reached(final + 1);
    reached[0][start()];
    std::vector<ComposedArc> result;
    int number = 0;
    auto first = arcs.begin();
    for (int state = 0; state <= final; ++state) {
      const auto last = std::find_if(first, arcs.end(), [&](auto& a) { return a.source != state; });
      for (const auto& [history, entering] : reached[state]) {
        for (const int index : entering) result[index].target = number;
        for (auto arc = first; arc != last; ++arc) {
          const Step step = step_of(*arc, history, arc->target == final);
          reached[arc->target][step.target].push_back(length(result));
          result.push_back({number, 0, step.cost, static_cast<int>(arc - arcs.begin())});
        }
        if (result.size() > kMostArcs) throw std::overflow_error("too many histories");
        ++number;
      }
      reached[state].clear();
      first = last;
    }
    return result;
  }

  // The cost of an arc after a history, and the next history. Arcs into the final state also pay
  // for the sentence's end, and all lead to kNoState, so that the result has one final state.
  Step step_of(const LabelledArc& arc, StateId history, bool is_last) const {
    const bool is_word = arc.label != kEpsilon;
    const Step step = is_word ? read(history, arc.label) : Step{0, history};
    const double cost = model_.scale * (step.cost + (is_last ? end_cost(step.target) : 0));
    return {rounded(arc.cost + cost + (is_word ? model_.word_penalty : 0)),
            is_last ? kNoState : step.target};
  }

  // A model may read the sentence's start as a word, or start after it.
  StateId start() const {
    const StateId after = model_.fst.step(model_.fst.start(), model_.sentence_start);
    return after == kNoState ? model_.fst.start() : after;
  }

  // A word that the model cannot read costs `unknown_cost`, and leads to the empty history.
  Step read(StateId history, Label label) const {
    const Step step = backed_off_step(model_.fst, history, label);
    if (step.cost < kNever) return step;
    for (int order = 0; order < kHighestOrder; ++order) {
      const StateId shorter = model_.fst.step(history, kEpsilon);
      if (shorter == kNoState) break;
      history = shorter;
    }
    return {model_.unknown_cost, history};
  }

  // A model may price the sentence's end as a final weight, or as a word.
  double end_cost(StateId history) const {
    const Fst& fst = model_.fst;
    double cost = 0;
    for (int order = 0; order < kHighestOrder; ++order) {
      if (const double own = fst.final_cost(history); own < kNever) return cost + own;
      const double as_word = fst.cost_to_accept(fst.weighted_step(history, model_.sentence_end));
      if (as_word < kNever) return cost + as_word;
      const Step back = fst.weighted_step(history, kEpsilon);
      if (back.cost == kNever) break;
      cost += back.cost;
      history = back.target;
    }
    return model_.unknown_cost;
  }

  WordModel model_;
};

}  // namespace fst_pipe
