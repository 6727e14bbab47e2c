// The heuristic that prunes the search for corrections, as that of A* does.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "search/edit_lattice.h"
#include "search/label_set.h"

namespace fst_pipe {

// A lower bound on what the rest of a window costs to correct.
//
// After its last edit, a path must read the rest of the window with rules that are no edits, and
// what they write must be the ending of some word. So the edit lattice, without its edits, is first
// composed backwards with the cascade's `endings`. For each position and each label that could come
// before it, this gives the cheapest way to finish without an edit. Few endings fit, so the pass is
// short, and it rules out nearly every last edit before the lexicon is read.
//
// A path that still has an edit left pays either that bound or, at least, the window's cheapest
// edit.
class LookAhead {
 public:
  explicit LookAhead(const Cascade& cascade) : cascade_(cascade) {}

  // Makes the bound zero everywhere.
  void forget() { bounds_.clear(); }

  // Computes the bounds for a window.
  void search(EditLattice& lattice, const Window& window) {
    const int size = window.size();
    reverse_moves(lattice, size);
    Bounds never;
    never.fill(kNever);
    bounds_.assign(size + 1, never);
    steps_ = 0;
    // A word may end at the window's end. It may also end at a sign, since what follows a sign may
    // be an unknown word.
    for (int at = size; at > 0; --at) {
      if (at < size && window[at].char_class != cascade_.labels.sign) continue;
      read({}, at, cascade_.endings.start(), 0, 0);
    }
    // A search that was cut short may have missed an ending, so its bounds could be too high.
    if (steps_ > kMostSearchSteps) forget();
  }

  // The least that corrections from `position` on can cost. `last` is the label that the lexicon
  // read last, or kEpsilon if that is not known.
  double rest(int position, Label last, bool may_edit) const {
    if (bounds_.empty()) return 0;
    const double as_typed = bounds_[position][last == kEpsilon ? kBuckets : bucket_of(last)];
    return std::max(unavoidable_[position], may_edit ? std::min(as_typed, least_edit_) : as_typed);
  }

 private:
  static constexpr int kDeepest = 400;              // Of the recursion, to protect the stack.
  using Bounds = std::array<double, kBuckets + 1>;  // By the last label's bucket, then for any.

  // A move that is no edit, stored at the position where it ends.
  struct ReversedMove {
    TextView meant;
    double cost;
    int from;
  };

  // Sets `entering_`, `least_edit_` and `unavoidable_`.
  void reverse_moves(EditLattice& lattice, int size) {
    entering_.resize(std::max(length(entering_), size + 1));
    for (int at = 0; at <= size; ++at) entering_[at].clear();
    least_edit_ = kNever;
    unavoidable_.assign(size + 1, kNever);
    unavoidable_[size] = 0;
    for (int from = size; from >= 0; --from) {
      for (const Move& move : lattice.moves(from)) {
        const double cost = move.rule->corrects ? move.cost : 0;
        unavoidable_[from] = std::min(unavoidable_[from], cost + unavoidable_[move.to]);
        if (move.rule->counts) {
          least_edit_ = std::min(least_edit_, move.cost);
        } else {
          entering_[move.to].push_back({move.meant, cost, from});
        }
      }
    }
  }

  // Reads `meant` backwards from `state`: it is the unread part of a move that starts at
  // `position`. Then lowers the bounds of that position, and follows the moves that end there.
  void read(TextView meant, int position, StateId state, double cost, int depth) {
    if (++steps_ > kMostSearchSteps || depth > kDeepest) return;
    const ArcRange arcs = cascade_.endings.arcs(state);
    for (const FstArc& arc : arcs.epsilons()) read(meant, position, arc.target, cost, depth + 1);
    if (!meant.empty()) return take(arcs, meant, position, cost, depth);
    Bounds& bounds = bounds_[position];
    bounds[kBuckets] = std::min(bounds[kBuckets], cost);
    for (const FstArc& arc : arcs) {
      double& bound = bounds[bucket_of(arc.input)];
      bound = std::min(bound, cost);
    }
    for (const ReversedMove& move : entering_[position]) {
      if (move.meant.empty()) {
        read({}, move.from, state, cost + move.cost, depth + 1);
      } else {
        take(arcs, move.meant, move.from, cost + move.cost, depth);
      }
    }
  }

  // Follows the arcs that read the last label of `meant`.
  void take(ArcRange arcs, TextView meant, int position, double cost, int depth) {
    for (const FstArc& arc :
         meant.back() == cascade_.labels.any ? arcs : arcs.reading(meant.back())) {
      read(meant.substr(0, meant.size() - 1), position, arc.target, cost, depth + 1);
    }
  }

  const Cascade& cascade_;
  std::vector<std::vector<ReversedMove>> entering_;
  std::vector<Bounds> bounds_;  // By position: the cheapest way to finish without an edit.
  // By position: the cheapest way to finish, whatever the words. Only a rule can read a gap.
  std::vector<double> unavoidable_;
  double least_edit_ = 0;  // The cost of the window's cheapest edit.
  int steps_ = 0;
};

}  // namespace fst_pipe
