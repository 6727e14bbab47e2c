#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "lattice/paths.h"
#include "tokens/passage.h"

namespace fst_pipe {

// A sentence's lattice in the making: its tokens' fragments end to end, and what is laid over them.
struct Spliced {
  const Passage& passage;
  const Tokens& tokens;
  std::vector<const Fragment*> fragments;
  std::vector<int> states;  // Before each token, and after the last.
  std::vector<Arc> arcs;
  std::vector<bool> ambiguous;  // For each token.

  // Makes some other reading win, though no cost is below zero: each arc pays the penalty of every
  // state that it leaves or jumps over, which each path does just once.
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
    arcs.erase(std::remove_if(arcs.begin(), arcs.end(), is_dead), arcs.end());
    const std::vector<int> numbers = renumber(arcs);
    for (int& state : states) state = numbers.at(state);
  }

  std::vector<bool> in_entity() const {
    std::vector<bool> held(tokens.size());
    for (const Match& match : tokens.winners) {
      if (match.role() != Role::kEntity) continue;
      std::fill(held.begin() + match.start, held.begin() + match.end, true);
    }
    return held;
  }
};

}  // namespace fst_pipe
