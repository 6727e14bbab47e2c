// A sentence's lattice while the word stage is building it.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "lattice/paths.h"
#include "tokens/passage.h"

namespace fst_pipe {

// The fragments of a sentence's tokens, end to end, and the arcs that later steps add over them.
struct SplicedSentence {
  const Passage& passage;
  const Tokens& tokens;
  std::vector<const Fragment*> fragments;  // For each token.
  std::vector<int> states;                 // Before each token, and after the last.
  std::vector<Arc> arcs;
  std::vector<bool> ambiguous;  // For each token.

  // Adds the same cost to every path: each arc pays the penalty of each state that it leaves or
  // jumps over. An arc that is added afterwards, or whose cost was negative, then wins by that
  // much, and yet no cost is below zero.
  void charge(std::vector<double> penalties) {
    std::exclusive_scan(penalties.begin(), penalties.end(), penalties.begin(), 0.0);
    for (Arc& arc : arcs) {
      const double penalty = penalties[arc.target] - penalties[arc.source];
      if (penalty != 0) arc.cost = rounded(arc.cost + penalty);
    }
  }

  // The first arc that leaves `state` or a later one.
  int first_arc(int state) const {
    const auto earlier = [&](const Arc& arc) { return arc.source < state; };
    return static_cast<int>(std::partition_point(arcs.begin(), arcs.end(), earlier) - arcs.begin());
  }

  // Removes the arcs that cost kNever, and those that are then on no path.
  void trim() {
    const std::vector<double> to_end = costs_to_end(arcs);
    std::vector<bool> reached(to_end.size());
    reached[0] = true;
    const auto is_dead = [&](const Arc& arc) {
      const bool lives = reached[arc.source] && arc.cost + to_end[arc.target] < kNever;
      if (lives) reached[arc.target] = true;
      return !lives;
    };
    erase_where(arcs, is_dead);
    const std::vector<int> numbers = renumber(arcs);
    for (int& state : states) state = numbers.at(state);
  }

  // For each token, whether it lies in an entity that has won.
  std::vector<bool> in_entity() const {
    std::vector<bool> inside(tokens.size());
    for (const Match& match : tokens.winners) {
      if (match.role() != Role::kEntity) continue;
      std::fill(inside.begin() + match.start, inside.begin() + match.end, true);
    }
    return inside;
  }
};

}  // namespace fst_pipe
