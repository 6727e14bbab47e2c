#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "search/edit_lattice.h"
#include "search/label_set.h"

namespace fst_pipe {

// A lower bound on what the rest of a window costs to correct, given the label that was written
// last and whether an edit is left.
//
// After its last edit, a word must end as it was typed. So a search with no edit first goes
// backwards through the cascade's endings: what running text can end with, reversed. It is short,
// and rules out nearly every last edit before the lexicon is touched.
class LookAhead {
 public:
  explicit LookAhead(const Cascade& cascade) : cascade_(cascade) {}

  // Makes the bound zero everywhere.
  void forget() { bounds_.clear(); }

  void search(EditLattice& lattice, const Window& window) {
    const int size = window.size();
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
    Bounds never;
    never.fill(kNever);
    bounds_.assign(size + 1, never);
    steps_ = 0;
    // What follows a sign may be an unknown word, and so says nothing of what comes before.
    for (int at = size; at > 0; --at) {
      if (at < size && window[at].sort != cascade_.alphabet.sign) continue;
      read({}, at, cascade_.endings.start(), 0, 0);
    }
    // A search that was cut short proves nothing.
    if (steps_ > cascade_.most_steps) forget();
  }

  // `last` is 0 if it is not known.
  double rest(int position, Label last, bool may_edit) const {
    if (bounds_.empty()) return 0;
    const double as_typed = bounds_[position][last == kEpsilon ? kBuckets : bucket_of(last)];
    return std::max(unavoidable_[position], may_edit ? std::min(as_typed, least_edit_) : as_typed);
  }

 private:
  static constexpr int kDeepest = 400;
  using Bounds = std::array<double, kBuckets + 1>;  // By last label, then for any.

  struct Backward {
    TextView meant;
    double cost;
    int from;
  };

  // Reads the rest of a move that starts at `position`, and goes on from there.
  void read(TextView meant, int position, StateId state, double cost, int depth) {
    if (++steps_ > cascade_.most_steps || depth > kDeepest) return;
    const ArcRange arcs = cascade_.endings.arcs(state);
    for (const FstArc* arc = arcs.first; arc != arcs.last && arc->input == kEpsilon; ++arc) {
      read(meant, position, arc->target, cost, depth + 1);
    }
    if (!meant.empty()) return take(arcs, meant, position, cost, depth);
    Bounds& bounds = bounds_[position];
    bounds[kBuckets] = std::min(bounds[kBuckets], cost);
    for (const FstArc& arc : arcs) {
      double& bound = bounds[bucket_of(arc.input)];
      bound = std::min(bound, cost);
    }
    for (const Backward& move : entering_[position]) {
      if (move.meant.empty()) {
        read({}, move.from, state, cost + move.cost, depth + 1);
      } else {
        take(arcs, move.meant, move.from, cost + move.cost, depth);
      }
    }
  }

  void take(ArcRange arcs, TextView meant, int position, double cost, int depth) {
    for (const FstArc& arc :
         meant.back() == cascade_.alphabet.any ? arcs : arcs.reading(meant.back())) {
      read(meant.substr(0, meant.size() - 1), position, arc.target, cost, depth + 1);
    }
  }

  const Cascade& cascade_;
  std::vector<std::vector<Backward>> entering_;
  std::vector<Bounds> bounds_;
  std::vector<double> unavoidable_;  // Whatever the words: only a rule can read a gap.
  double least_edit_ = 0;
  int steps_ = 0;
};

}  // namespace fst_pipe
