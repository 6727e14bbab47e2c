#pragma once

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "fst/compose.h"

namespace fst_pipe {

// The cheapest path of a string through a transducer. Of paths that cost the same, it takes the one
// that reads most between writing `open` and writing `close`.
class Aligner {
 public:
  // A label that the path writes, with how many it has read by then.
  struct Output {
    Label label;
    int read;
  };

  Aligner(const Fst& fst, TextView text, Label open, Label close)
      : fst_(fst), open_(open), close_(close), nodes_{{fst.start(), {0, 0}, -1, {kEpsilon, 0}}} {
    int first = 0;  // The nodes from here on have read all that has been read.
    for (int read = 0;; ++read) {
      for (int from = first; from < length(nodes_); ++from) follow(from, kEpsilon, read);
      if (read == length(text)) break;
      const int last = length(nodes_);
      best_at_.clear();
      for (int from = first; from < last; ++from) follow(from, text[read], read + 1);
      first = last;
    }
    for (int last = first; last < length(nodes_); ++last) {
      const Rank& rank = nodes_[last].rank;
      const Rank ended{rank.cost + fst.final_cost(nodes_[last].state), rank.enclosed};
      if (!ended.beats(best_)) continue;
      best_ = ended;
      best_node_ = last;
    }
  }

  double cost() const { return best_.cost; }

  std::vector<Output> outputs() const {
    std::vector<Output> written;
    for (int node = best_node_; node >= 0; node = nodes_[node].parent) {
      if (nodes_[node].output.label != kEpsilon) written.push_back(nodes_[node].output);
    }
    std::reverse(written.begin(), written.end());
    return written;
  }

 private:
  struct Rank {
    double cost = kNever;
    int enclosed = 0;

    bool beats(const Rank& other) const {
      return cost < other.cost - kTie || (cost < other.cost + kTie && enclosed > other.enclosed);
    }
  };
  struct Node {
    StateId state;
    Rank rank;
    int parent;
    Output output;
  };

  void follow(int from, Label label, int read) {
    for (const FstArc& arc : fst_.arcs(nodes_[from].state).reading(label)) {
      Rank rank{nodes_[from].rank.cost + arc.cost(), nodes_[from].rank.enclosed};
      if (arc.output == open_) rank.enclosed = -read;
      if (arc.output == close_ && rank.enclosed <= 0) rank.enclosed += read;
      Rank& known = best_at_[StateId{arc.target}];
      if (!rank.beats(known)) continue;
      known = rank;
      nodes_.push_back({arc.target, rank, from, {arc.output, read}});
      check_steps(nodes_.size());
    }
  }

  const Fst& fst_;
  Label open_;
  Label close_;
  std::vector<Node> nodes_;
  std::unordered_map<StateId, Rank> best_at_;
  Rank best_;
  int best_node_ = -1;
};

}  // namespace fst_pipe
