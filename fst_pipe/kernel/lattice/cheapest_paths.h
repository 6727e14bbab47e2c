// Lists the paths of a lattice, cheapest first.
#pragma once

#include <algorithm>
#include <deque>
#include <numeric>
#include <optional>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "lattice/lattice.h"
#include "lattice/paths.h"

namespace fst_pipe {

// A best-first search over the beginnings of paths, ranked by how much their best completion
// exceeds the best path. Beginnings share their arcs in a tree, and each has at most one successor
// in the queue, so memory grows with the paths that are given.
class CheapestPaths {
 public:
  // If `distinct`, only the cheapest is given of the paths that read the same forms and tags.
  CheapestPaths(const Lattice& lattice, bool distinct) : distinct_(distinct) {
    const std::vector<double> to_end = costs_to_end(lattice.arcs);
    for (const Arc& arc : lattice.arcs) {
      const double excess = arc.cost + to_end[arc.target] - to_end[arc.source];
      choices_.push_back({arc.source, arc.target,
                          std::llround(std::min(excess, kLargestCost) * 1e6), length(choices_),
                          mixed(arc.form + 1, uint64_t{lattice.tag_of(arc)} << 32U)});
    }
    std::stable_sort(choices_.begin(), choices_.end(), [](const Choice& a, const Choice& b) {
      return std::tie(a.source, a.excess) < std::tie(b.source, b.excess);
    });
    first_choices_.assign(to_end.size(), -1);
    for (int index = length(choices_) - 1; index >= 0; --index) {
      first_choices_[choices_[index].source] = index;
    }
    reached_.resize(to_end.size());
    if (first_choices_[0] >= 0) queue_.push({0, -1, first_choices_[0]});
  }

  // The indices of the next path's arcs, if there is one. The first is `best_path`.
  std::optional<std::vector<int>> next() {
    while (!queue_.empty()) {
      const Pending taken = queue_.top();
      queue_.pop();
      if (const int last = completed(taken); last >= 0) return arcs_up_to(last);
    }
    return std::nullopt;
  }

 private:
  // An arc. Those of a state are consecutive, by how much each adds to the best path from there.
  struct Choice {
    int source;
    int target;
    int64_t excess;  // In millionths, so that sums that should tie do.
    int arc;
    uint64_t word;
  };
  // The beginning of a path: a shorter one, or -1, and one more choice.
  struct Node {
    int before;
    int choice;
    uint64_t words;  // A hash of its forms and tags.
  };
  // A node that is still to be made. In a tie, the one that branches off latest is first.
  struct Pending {
    int64_t excess;
    int before;
    int choice;

    bool operator<(const Pending& other) const {
      return std::tie(other.excess, before) < std::tie(excess, other.before);
    }
  };

  // Goes on with the cheapest choices, and queues the next one at each state. Returns the last
  // node, or -1 if a cheaper path has read the same words.
  int completed(Pending at) {
    for (; at.choice >= 0; at = {at.excess, length(nodes_) - 1, first_choices_[target_of(at)]}) {
      const Choice& choice = choices_[at.choice];
      if (at.choice + 1 < length(choices_) && (&choice)[1].source == choice.source) {
        queue_.push({at.excess + (&choice)[1].excess - choice.excess, at.before, at.choice + 1});
      }
      const uint64_t words = mixed(at.before < 0 ? 0 : nodes_[at.before].words, choice.word);
      if (distinct_ && !is_first_to_reach(choice.target, words)) return -1;
      nodes_.push_back({at.before, at.choice, words});
    }
    return length(nodes_) - 1;
  }

  int target_of(const Pending& pending) const { return choices_[pending.choice].target; }

  bool is_first_to_reach(int state, uint64_t words) {
    std::vector<uint64_t>& known = reached_[state];
    const auto place = std::lower_bound(known.begin(), known.end(), words);
    if (place != known.end() && *place == words) return false;
    known.insert(place, words);
    return true;
  }

  std::vector<int> arcs_up_to(int node) const {
    std::vector<int> path;
    for (; node >= 0; node = nodes_[node].before) path.push_back(choices_[nodes_[node].choice].arc);
    std::reverse(path.begin(), path.end());
    return path;
  }

  bool distinct_;
  std::vector<Choice> choices_;
  std::vector<int> first_choices_;  // Of each state.
  std::deque<Node> nodes_;
  std::priority_queue<Pending, std::deque<Pending>> queue_;
  std::vector<std::vector<uint64_t>> reached_;  // For each state, the words that led to it, sorted.
};

}  // namespace fst_pipe
