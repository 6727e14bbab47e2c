// Fragments: the small lattices, one for each token, from which a sentence's lattice is spliced.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "lattice/lattice.h"
#include "lattice/paths.h"

namespace fst_pipe {

// A reading as the ranker saw it. Only training keeps these.
struct Rival {
  std::vector<Arc> path;
  std::vector<float> features;  // None for the reading as typed.
};

// The readings of a window, as a small lattice. States and offsets count from its start.
struct Fragment {
  enum Best : uint8_t { kKnown, kUnknown, kCorrected };

  std::vector<Arc> arcs;  // Sorted.
  int final = 0;
  int situation = -1;     // Of its corrections, if their place may change their costs.
  double cost = kNever;   // Of its likeliest reading, in the cascade.
  double penalty = 0;     // What its best path costs in a lattice.
  Best best = kKnown;     // The kind of that path.
  bool doubtful = false;  // The token may be only a piece of a word.
  bool kept = false;      // The user asked that it be left alone.
  bool has_corrections = false;
  std::unique_ptr<const std::vector<Rival>> rivals;
};

// Adds to each corrected path of a fragment the `cost` of its first corrected arc. The best path
// then costs `penalty` again.
template <typename Cost>
void charge_corrections(std::vector<Arc>& arcs, const Cost& cost, double penalty) {
  if (arcs.back().source == 0) {
    double least = kNever;
    for (Arc& arc : arcs) {
      least = std::min(least, arc.cost += arc.kind == Kind::kCorrection ? cost(arc) : 0);
    }
    for (Arc& arc : arcs) arc.cost = rounded(arc.cost - least + penalty);
    return;
  }
  // A path pays at its first correction, whose source is reached by words as they were typed.
  std::vector<bool> as_typed(final_state(arcs) + 1);
  as_typed[0] = true;
  for (Arc& arc : arcs) {
    if (!as_typed[arc.source]) continue;
    arc.cost += arc.kind == Kind::kCorrection ? cost(arc) : 0;
    if (arc.kind != Kind::kCorrection) as_typed[arc.target] = true;
  }
  const std::vector<double> to_end = costs_to_end(arcs);
  for (Arc& arc : arcs) {
    const double behind = arc.cost + to_end[arc.target] - to_end[arc.source];
    arc.cost = rounded(std::max(0.0, behind) + (arc.source == 0 ? penalty : 0));
  }
}

// Makes a minimal lattice from a list of paths. `add` builds a trie, in which paths share their
// beginnings, and `build` merges the states that have the same future, so that they share their
// ends.
class FragmentBuilder {
 public:
  // Paths must come cheapest first. The states and costs of their arcs are ignored: a path's first
  // new arc gets all of the cost that its shared arcs have not paid.
  void add(const std::vector<Arc>& path, double cost) {
    int state = kStart;
    for (const Arc& word : path) {
      const bool last = &word == &path.back();
      const auto shared = std::find_if(
          leaving_[state].begin(), leaving_[state].end(),
          [&](const Arc& arc) { return alike(arc, word) && (arc.target == kFinal) == last; });
      if (shared != leaving_[state].end()) {
        cost -= shared->cost;
        state = shared->target;
        continue;
      }
      Arc arc = word;
      arc.cost = rounded(std::max(0.0, std::exchange(cost, 0)));
      arc.target = last ? kFinal : length(leaving_);
      if (!last) leaving_.emplace_back();
      leaving_[state].push_back(arc);
      state = arc.target;
    }
  }

  // The arcs, which are not sorted yet.
  std::vector<Arc> build() {
    // States are numbered from the end, so an arc's target has its number before its source does.
    std::vector<int> from_end(leaving_.size());
    std::vector<int> distinct{kFinal};
    for (int state = length(leaving_) - 1; state >= kStart; --state) {
      for (Arc& arc : leaving_[state]) arc.target = from_end[arc.target];
      const auto twin = std::find_if(distinct.begin(), distinct.end(),
                                     [&](int other) { return same_future(state, other); });
      from_end[state] = static_cast<int>(twin - distinct.begin());
      if (twin == distinct.end()) distinct.push_back(state);
    }
    const int final = length(distinct) - 1;
    std::vector<Arc> arcs;
    for (int source = 0; source < final; ++source) {
      for (Arc arc : leaving_[distinct[final - source]]) {
        arc.source = source;
        arc.target = final - arc.target;
        arcs.push_back(arc);
      }
    }
    return arcs;
  }

 private:
  static constexpr int kFinal = 0;
  static constexpr int kStart = 1;

  static bool alike(const Arc& a, const Arc& b) {
    return a.form == b.form && a.start == b.start && a.end == b.end && a.kind == b.kind &&
           a.rule == b.rule && a.edits == b.edits && a.written == b.written;
  }

  bool same_future(int state, int other) const {
    return std::equal(leaving_[state].begin(), leaving_[state].end(), leaving_[other].begin(),
                      leaving_[other].end(), [](const Arc& a, const Arc& b) {
                        return alike(a, b) && a.target == b.target && a.cost == b.cost;
                      });
  }

  std::vector<std::vector<Arc>> leaving_{{}, {}};  // The arcs of each state of the trie.
};

}  // namespace fst_pipe
