// Composes a string with one FST: a transducer, an acceptor or a back-off model.
#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "fst/fst.h"

namespace fst_pipe {

// No compiled FST needs this many steps for one string. One that does has a cycle that reads
// nothing.
constexpr size_t kMostCompositionSteps = 2'000'000;

inline void check_steps(size_t steps) {
  if (steps > kMostCompositionSteps) throw Damaged("an FST has endless paths");
}

// Each output for `text` from `start`, with its lowest cost. Meant for FSTs of little ambiguity.
inline std::map<Text, double> outputs(const Fst& fst, TextView text, StateId start) {
  // A path that has read the first `read` labels of the text.
  struct Path {
    StateId state;
    size_t read;
    Text output;
    double cost;
  };
  std::map<Text, double> found;
  if (contains(text, kEpsilon)) return found;
  std::vector<Path> pending{{start, 0, {}, 0}};
  for (size_t steps = 0; !pending.empty();) {
    const Path path = std::move(pending.back());
    pending.pop_back();
    const auto follow = [&](Label label, size_t read) {
      for (const FstArc& arc : fst.arcs(path.state).reading(label)) {
        // A long output counts as several steps, which bounds the memory that its copies take.
        constexpr size_t kLabelsPerStep = 64;
        check_steps(steps += 1 + path.output.size() / kLabelsPerStep);
        pending.push_back({arc.target, read, path.output, path.cost + arc.cost()});
        if (arc.output != kEpsilon) pending.back().output += arc.output;
      }
    };
    follow(kEpsilon, path.read);
    if (path.read < text.size()) {
      follow(text[path.read], path.read + 1);
    } else if (const double cost = path.cost + fst.final_cost(path.state); cost < kNever) {
      double& lowest = found.try_emplace(path.output, cost).first->second;
      lowest = std::min(lowest, cost);
    }
  }
  return found;
}

// The part of a long range where a label would be, if the labels are spread about evenly. This
// reads far less memory than a binary search does.
inline ArcRange narrowed(ArcRange arcs, Label label) {
  constexpr ptrdiff_t kFew = 16;
  constexpr int kMostGuesses = 3;
  for (int guess = 0; guess < kMostGuesses && arcs.last - arcs.first > kFew; ++guess) {
    const Label low = arcs.first->input;
    const Label high = arcs.last[-1].input;
    if (label <= low || label >= high) break;
    const ptrdiff_t size = arcs.last - arcs.first;
    const FstArc* likely = arcs.first + (size - 1) * (label - low) / (high - low);
    const ptrdiff_t slack = size / kFew + 2;
    const FstArc* from = likely - std::min(slack, likely - arcs.first);
    const FstArc* to = likely + std::min(slack, arcs.last - 1 - likely);
    if (from->input >= label) {
      arcs.last = from + 1;
    } else {
      arcs = to->input <= label ? ArcRange{to, arcs.last} : ArcRange{from, to};
    }
  }
  return arcs;
}

// A back-off model with a longer chain of histories has a cycle.
constexpr int kHighestOrder = 64;

// Reads `label` in a back-off model. An epsilon arc leads to a shorter history, and is taken only
// if the state has no arc for the label. A state that cannot back off may read `otherwise` instead.
inline Step backed_off_step(const Fst& model, StateId state, Label label,
                            Label otherwise = kEpsilon) {
  double cost = 0;
  for (int order = 0; order < kHighestOrder; ++order) {
    const ArcRange arcs = model.arcs(state);
    // The shortest history has an arc for every label, so the arc is found without a search.
    if (label != kEpsilon && label <= arcs.last - arcs.first &&
        arcs.first[label - 1].input == label) {
      return {cost + arcs.first[label - 1].cost(), arcs.first[label - 1].target};
    }
    ArcRange found = narrowed(arcs, label).reading(label);
    if (found.empty() && !arcs.empty() && arcs.first->input == kEpsilon) {
      cost += arcs.first->cost();
      state = arcs.first->target;
      continue;
    }
    if (found.empty()) found = arcs.reading(otherwise);
    return found.empty() ? Step{} : Step{cost + found.first->cost(), found.first->target};
  }
  throw Damaged("a model backs off for ever");
}

}  // namespace fst_pipe
