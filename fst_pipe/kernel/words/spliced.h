#pragma once

#include <numeric>
#include <vector>

#include "tokens/passage.h"

namespace fst_pipe {

// A sentence's lattice in the making: its tokens' fragments end to end, and what is laid over them.
struct Spliced {
  const Passage& passage;
  const Tokens& tokens;
  std::vector<const Fragment*> fragments;
  std::vector<int> states;  // Before each token, and after the last.
  std::vector<Arc> arcs;

  // Makes some other reading win, though no cost is below zero: each arc pays the penalty of every
  // state that it leaves or jumps over, which each path does just once.
  void charge(std::vector<double> penalties) {
    std::exclusive_scan(penalties.begin(), penalties.end(), penalties.begin(), 0.0);
    for (Arc& arc : arcs) {
      const double penalty = penalties[arc.target] - penalties[arc.source];
      if (penalty != 0) arc.cost = rounded(arc.cost + penalty);
    }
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
