// An n-gram model of any order, as an FST with a state for each history.
#pragma once

#include "base/cache.h"
#include "fst/compose.h"

namespace fst_pipe {

// Reads labels in a back-off model, and remembers the steps that it has taken.
class BackOffModel {
 public:
  explicit BackOffModel(const Fst& fst) : fst_(fst) {}

  const Fst& fst() const { return fst_; }

  Step step(StateId history, Label label) {
    const SmallStep found = steps_.get(pair_key(history, label), [&] {
      const Step step = backed_off_step(fst_, history, label);
      return SmallStep{static_cast<float>(step.cost), step.target};
    });
    return {found.cost, found.target};
  }

  // The empty history, to which `history` backs off in the end.
  StateId shortest(StateId history) const {
    for (int order = 0; order < kHighestOrder; ++order) {
      const StateId shorter = fst_.step(history, kEpsilon);
      if (shorter == kNoState) break;
      history = shorter;
    }
    return history;
  }

  // The cost of a sentence's end, which a model may give as a final weight or as the word `end`.
  double end_cost(StateId history, Label end) const {
    double cost = 0;
    for (int order = 0; order < kHighestOrder; ++order) {
      if (const double own = fst_.final_cost(history); own < kNever) return cost + own;
      const double as_word = fst_.cost_to_accept(fst_.weighted_step(history, end));
      if (as_word < kNever) return cost + as_word;
      const Step back = fst_.weighted_step(history, kEpsilon);
      if (back.cost == kNever) break;
      cost += back.cost;
      history = back.target;
    }
    return kNever;
  }

 private:
  // A `Step` in half the memory.
  struct SmallStep {
    float cost;
    StateId target;
  };

  const Fst& fst_;
  Cache<SmallStep, 1U << 16U> steps_;
};

// OpenFst's labels are signed, so no arc has this one.
constexpr Label kNoLabel = ~Label{0};

}  // namespace fst_pipe
