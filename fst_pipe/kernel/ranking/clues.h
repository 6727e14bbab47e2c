// Tests whether a string that the lexicon lacks is a word all the same.
#pragma once

#include <algorithm>
#include <vector>

#include "fst/acceptor.h"

namespace fst_pipe {

// One test, which grammars/ranker/clues.py compiles: a transducer from the string to some bases,
// and an acceptor of bases. `anti` + `viral` has the base `viral`, which the lexicon accepts.
struct Clue {
  Fst analyses;
  Label kind;  // What the transducer reads first.
  AnyFst bases;
};

// The cheapest path of string ∘ analyses ∘ (bases end)*, found depth first.
template <typename Bases>
class ClueSearch {
 public:
  // The transducer writes `end` after each base.
  ClueSearch(const Clue& clue, const Bases& bases, Label end, TextView folded)
      : clue_(clue), bases_(bases), end_(end), text_(folded) {
    for (const FstArc& arc : clue.analyses.arcs(clue.analyses.start()).reading(clue.kind)) {
      write(arc, 0, bases.start(), 0, 0);
    }
  }

  double cost() const { return best_; }

 private:
  // An analysis takes far fewer steps. These limits protect the time and the stack.
  static constexpr int kMostSteps = 20'000;
  static constexpr int kDeepest = 400;

  void visit(StateId state, size_t read, StateId base, double cost, int depth) {
    const ArcRange arcs = clue_.analyses.arcs(state);
    if (read == text_.size()) best_ = std::min(best_, cost + clue_.analyses.final_cost(state));
    for (const FstArc& arc : arcs.epsilons()) write(arc, read, base, cost, depth);
    if (read == text_.size()) return;
    for (const FstArc& arc : arcs.reading(text_[read])) write(arc, read + 1, base, cost, depth);
  }

  // Passes what an arc of the transducer writes to the acceptor, which is in the state `base`.
  void write(const FstArc& arc, size_t read, StateId base, double cost, int depth) {
    if (++steps_ > kMostSteps || ++depth > kDeepest) return;
    if (arc.output == kEpsilon) return visit(arc.target, read, base, cost + arc.cost(), depth);
    const auto arcs = bases_.arcs(base);
    for (const auto& skip : arcs.epsilons()) {
      write(arc, read, skip.target, cost + skip.cost(), depth);
    }
    cost += arc.cost();
    if (arc.output == end_ && bases_.final_cost(base) < kNever) {
      visit(arc.target, read, bases_.start(), cost + bases_.final_cost(base), depth);
    }
    for (const auto& next : arcs.reading(arc.output)) {
      visit(arc.target, read, next.target, cost + next.cost(), depth);
    }
  }

  const Clue& clue_;
  const Bases& bases_;
  Label end_;
  TextView text_;
  double best_ = kNever;
  int steps_ = 0;
};

// kNever if the clue does not hold.
inline double cost_of(const Clue& clue, Label end, TextView folded) {
  const auto search = [&](const auto& bases) {
    return ClueSearch(clue, bases, end, folded).cost();
  };
  return std::visit(search, clue.bases);
}

}  // namespace fst_pipe
