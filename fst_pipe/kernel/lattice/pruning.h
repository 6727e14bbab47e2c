// Removes arcs from a lattice.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "lattice/lattice.h"
#include "lattice/paths.h"

namespace fst_pipe {

// In a tagged lattice, an entity or a compound of several words pays this, so that the best path
// reads its words one by one, as Universal Dependencies does.
constexpr double kPhrasePenalty = 0.5;

// An entity that the best path reads word by word, from its arc `first` to before its arc `last`.
struct Cover {
  int arc;
  int first;
  int last;
};

// The longest entities, in order, that only the phrase penalty keeps off the best path.
inline std::vector<Cover> covers(const Lattice& lattice) {
  const std::vector<Arc>& arcs = lattice.arcs;
  const auto may_cover = [](const Arc& arc) {
    return arc.analysis != kNoWord && arc.kind == Kind::kEntity && arc.cost <= kPhrasePenalty;
  };
  std::vector<Cover> found;
  if (!any_of(arcs, may_cover)) return found;
  std::vector<int> positions(final_state(arcs) + 1, -1);
  int count = positions[0] = 0;
  for (const int index : best_path(arcs)) positions[arcs[index].target] = ++count;
  for (int index = 0; index < length(arcs); ++index) {
    const Cover cover{index, positions[arcs[index].source], positions[arcs[index].target]};
    if (!may_cover(arcs[index]) || cover.first < 0 || cover.last <= cover.first + 1) continue;
    if (found.empty() || found.back().last <= cover.first) {
      found.push_back(cover);
    } else if (found.back().first == cover.first && found.back().last < cover.last) {
      found.back() = cover;
    }
  }
  return found;
}

// Keeps the arcs that have these indices, and numbers the states that they use without gaps.
inline void keep_arcs(Lattice& lattice, const std::vector<int>& kept) {
  std::vector<Arc>& arcs = lattice.arcs;
  int final = 0;
  for (size_t rank = 0; rank < kept.size(); ++rank) {
    arcs[rank] = arcs[kept[rank]];
    final = std::max(final, arcs[rank].target);
  }
  arcs.resize(kept.size());
  std::vector<int> numbers(final + 1, -1);
  for (const Arc& arc : arcs) numbers[arc.source] = numbers[arc.target] = 0;
  int used = 0;
  for (int state = 0; state <= final; ++state) {
    if (numbers[state] < 0) continue;
    if (!lattice.times.empty()) lattice.times[used] = lattice.times.at(state);
    numbers[state] = used++;
  }
  if (!lattice.times.empty()) lattice.times.resize(used);
  for (Arc& arc : arcs) {
    arc.source = numbers[arc.source];
    arc.target = numbers[arc.target];
  }
  if (!lattice.chunks) return;
  const auto renumber = [&](int& state) {
    return (state = 0 <= state && state <= final ? numbers[state] : -1) >= 0;
  };
  // In a file that was edited, a chunk may lie off the best path. It goes with its states.
  erase_where(*lattice.chunks, [&](Chunk& chunk) {
    return !(renumber(chunk.source) && renumber(chunk.target) && renumber(chunk.head));
  });
}

// Removes the arcs that cost kNever, and those that are then on no path.
inline void trim(Lattice& lattice) {
  keep_arcs(lattice, connected(lattice.arcs, final_state(lattice.arcs)));
}

// Keeps the paths within `threshold` of the best one, and the entities that cover that one.
inline void prune(Lattice& lattice, double threshold) {
  std::vector<int> kept = within_threshold(lattice.arcs, threshold);
  if (threshold < kPhrasePenalty) {
    for (const Cover& cover : covers(lattice)) kept.push_back(cover.arc);
    sort_unique(kept);
  }
  keep_arcs(lattice, kept);
}

}  // namespace fst_pipe
