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
// A gap must be read by some rule, so that edit is part of the backward pass. A path that has an
// edit to spare pays either that bound or, at least, the cheapest edit ahead.
class LookAhead {
 public:
  explicit LookAhead(const Cascade& cascade) : cascade_(cascade) {}

  // Makes the bound zero everywhere.
  void forget(const Window& window) {
    positions_.resize(std::max(length(positions_), window.size() + 1));
    has_bounds_ = false;
  }

  // Computes the bounds for a window.
  void search(EditLattice& lattice, const Window& window) {
    const int size = window.size();
    reverse_moves(lattice, window);
    steps_ = 0;
    // A word may end at the window's end, and on either side of a gap. It may also end at a sign,
    // since what follows a sign may be an unknown word.
    const auto is_gap = [&](int at) { return window[at].char_class == cascade_.labels.space; };
    for (int at = size; at > 0; --at) {
      if (at < size && window[at].char_class != cascade_.labels.sign && !is_gap(at) &&
          !is_gap(at - 1))
        continue;
      read({}, at, cascade_.endings.start(), positions_[at].unavoidable, 0);
    }
    // A search that was cut short may have missed an ending, so its bounds could be too high.
    has_bounds_ = steps_ <= kMostSearchSteps;
  }

  // The fewest edits that lead from `position` to the window's end: one for each gap, mostly.
  int edits_needed(int position) const {
    return has_bounds_ ? positions_[position].edits_needed : 0;
  }

  // The least that corrections from `position` on can cost. `last` is the label that the lexicon
  // read last, or kEpsilon if that is not known.
  [[gnu::always_inline]] double rest(int position, Label last, int edits_left) const {
    if (!has_bounds_) return edits_left < 0 ? kNever : 0;
    const Position& own = positions_[position];
    if (edits_left < own.edits_needed) return kNever;
    const double as_typed = own.bounds[last == kEpsilon ? kBuckets : bucket_of(last)];
    return edits_left > own.edits_needed ? std::min(as_typed, own.unavoidable + own.least_edit)
                                         : as_typed;
  }

 private:
  static constexpr int kDeepest = 400;  // Of the recursion, to protect the stack.

  // A move that is no edit, or that reads a gap, stored at the position where it ends.
  struct ReversedMove {
    TextView meant;
    double cost;
    int from;
  };
  // What is known of the rest of the window from one position.
  struct Position {
    int edits_needed;
    double
        unavoidable;  // The cheapest way to finish, whatever the words. Only a rule can read a gap.
    double least_edit;  // What one more edit adds to that, at least.
    // The cheapest way to finish with no edit to spare: by the last label's bucket, then for any.
    std::array<double, kBuckets + 1> bounds;
    std::vector<ReversedMove> entering;
  };

  // Sets all that does not depend on the endings.
  void reverse_moves(EditLattice& lattice, const Window& window) {
    const int size = window.size();
    double least_edit = kNever;
    int next_gap = size;
    for (int from = size; from >= 0; --from) {
      Position& own = positions_[from];
      own.entering.clear();
      own.bounds.fill(kNever);
      own.unavoidable = from == size ? 0 : kNever;
      own.edits_needed = from == size ? 0 : size + 1;
      if (window[from].char_class == cascade_.labels.space) next_gap = from;
      for (const Move& move : lattice.moves(from)) {
        const double cost = move.rule->corrects ? move.cost : 0;
        Position& next = positions_[move.to];
        own.unavoidable = std::min(own.unavoidable, cost + next.unavoidable);
        own.edits_needed =
            std::min(own.edits_needed, next.edits_needed + (move.rule->counts ? 1 : 0));
        if (move.rule->counts) least_edit = std::min(least_edit, move.cost);
        if (!move.rule->counts || move.to > next_gap)
          next.entering.push_back({move.meant, cost, from});
      }
      own.least_edit = own.unavoidable == 0 ? least_edit : 0;
    }
  }

  // Reads `meant` backwards from `state`: it is the unread part of a move that starts at
  // `position`. Then lowers the bounds of that position, and follows the moves that end there.
  void read(TextView meant, int position, StateId state, double cost, int depth) {
    if (++steps_ > kMostSearchSteps || depth > kDeepest) return;
    const Arcs<AcceptorArc> arcs = cascade_.endings.arcs(state);
    for (const AcceptorArc& arc : arcs.epsilons())
      read(meant, position, arc.target, cost, depth + 1);
    if (!meant.empty()) return take(arcs, meant, position, cost, depth);
    auto& bounds = positions_[position].bounds;
    bounds[kBuckets] = std::min(bounds[kBuckets], cost);
    for (const AcceptorArc& arc : arcs) {
      double& bound = bounds[bucket_of(arc.input)];
      bound = std::min(bound, cost);
    }
    for (const ReversedMove& move : positions_[position].entering) {
      if (move.meant.empty()) {
        read({}, move.from, state, cost + move.cost, depth + 1);
      } else {
        take(arcs, move.meant, move.from, cost + move.cost, depth);
      }
    }
  }

  // Follows the arcs that read the last label of `meant`.
  void take(Arcs<AcceptorArc> arcs, TextView meant, int position, double cost, int depth) {
    for (const AcceptorArc& arc :
         meant.back() == cascade_.labels.any ? arcs : arcs.reading(meant.back())) {
      read(meant.substr(0, meant.size() - 1), position, arc.target, cost, depth + 1);
    }
  }

  const Cascade& cascade_;
  std::vector<Position> positions_;
  bool has_bounds_ = false;
  int steps_ = 0;
};

}  // namespace fst_pipe
