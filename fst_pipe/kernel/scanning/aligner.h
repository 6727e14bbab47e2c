// Runs a local grammar's transducer on one stretch of text, and aligns its output with its input.
#pragma once

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "fst/compose.h"

namespace fst_pipe {

// Finds the cheapest path of a string through a transducer, by the Viterbi algorithm. Of paths that
// cost the same, it takes the one that reads most between writing `open` and writing `close`, which
// is the longest match.
class Aligner {
 public:
  // A label that the path writes, with the number of labels that it has read by then.
  struct Output {
    Label label;
    int read;
  };

  Aligner(const Fst& fst, TextView text, Label open, Label close)
      : fst_(fst), open_(open), close_(close), nodes_{{fst.start(), {0, 0}, -1, {kEpsilon, 0}}} {
    int first = 0;  // The nodes from this one on have read `read` labels.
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
  // What paths are compared by.
  struct Rank {
    double cost = kNever;
    int enclosed = 0;  // The length of the match; until it is closed, minus its start.

    bool beats(const Rank& other) const {
      return cost < other.cost - kTie || (cost < other.cost + kTie && enclosed > other.enclosed);
    }
  };
  // The end of a path. `parent` is the node before its last arc, and `output` is that arc's.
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
  std::unordered_map<StateId, Rank> best_at_;  // Of the paths that have read as many labels.
  Rank best_;
  int best_node_ = -1;
};

}  // namespace fst_pipe
