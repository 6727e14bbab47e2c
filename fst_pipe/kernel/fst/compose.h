// A string composed with one FST.
#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "fst/fst.h"

namespace fst_pipe {

// No compiled FST needs more, so one that does has a cycle that reads nothing.
constexpr size_t kMostCompositionSteps = 2'000'000;

inline void check_steps(size_t steps) {
  if (steps > kMostCompositionSteps) throw Damaged("an FST has endless paths");
}

// Each output for `text` from `start`, with its lowest cost. Meant for FSTs of little ambiguity.
inline std::map<Text, double> outputs(const Fst& fst, TextView text, StateId start) {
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
        check_steps(steps += 1 + path.output.size() / 64);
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

// Whether some path from `state` reads `text`. It takes few epsilon arcs, so no cycle can hold it.
inline bool accepts(const Fst& fst, StateId state, TextView text, int epsilons_left = 8) {
  for (; state != kNoState; state = fst.step(state, text[0]), text.remove_prefix(1)) {
    const ArcRange arcs = fst.arcs(state);
    constexpr int kMostBranches = 4;
    for (const FstArc* arc = arcs.first; arc != arcs.last && arc->input == kEpsilon; ++arc) {
      if (epsilons_left == 0 || arc - arcs.first == kMostBranches) break;
      if (accepts(fst, arc->target, text, epsilons_left - 1)) return true;
    }
    if (text.empty()) return fst.final_cost(state) < kNever;
  }
  return false;
}

// A back-off model with a longer chain of histories has a cycle.
constexpr int kHighestOrder = 64;

struct Step {
  double cost = kNever;
  StateId target = kNoState;
};

// One step in a back-off model, whose epsilon arcs are taken only for want of an arc for `label`.
// A state that cannot back off may read `otherwise` in its place.
inline Step backed_off_step(const Fst& model, StateId state, Label label, Label otherwise = 0) {
  double cost = 0;
  for (int order = 0; order < kHighestOrder; ++order) {
    const ArcRange arcs = model.arcs(state);
    // The shortest history has an arc for every label, which is then its own index.
    if (label != kEpsilon && label <= arcs.last - arcs.first &&
        arcs.first[label - 1].input == label) {
      return {cost + arcs.first[label - 1].cost(), arcs.first[label - 1].target};
    }
    ArcRange found = arcs.reading(label);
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
