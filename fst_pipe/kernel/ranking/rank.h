// Rank: the one beam search over a lattice. Read this first; the other files of this folder, and
// the tagger, give it their scorers.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

#include "base/cache.h"

namespace fst_pipe {

// What a scorer remembers of the words so far: the states of one or two back-off models.
using History = uint64_t;

// What a word costs after a history, and the history after it.
struct Transition {
  double cost;
  History history;
};

// One way to take an arc of the lattice. `cost` is the part that no history changes.
template <typename Input>
struct Candidate {
  int source;
  int target;
  int arc;
  double cost;
  Input input;
};

// How far the search looks. With the defaults, it is an exact composition.
struct Beam {
  double width = kNever;
  size_t most_histories = std::numeric_limits<size_t>::max();  // That are extended from one state.
};

// The error for a composition that would not fit in memory.
class TooLarge : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A lattice, or a stretch of one, composed with a scorer within a beam. A Scorer has a type
// `Input`, `read(history, input)`, which gives a Transition, and `end(history)`, the cost of a
// sentence's end.
//
// The forward pass makes a node for each history that reaches a state of the lattice. A node that
// is outside the beam is not extended, but its paths are not lost: they go on as those of the
// state's best node do. The backward pass then finds each node's cost to the end. So no threshold
// changes which path is best.
template <typename Scorer>
class Trellis {
 public:
  using Own = Candidate<typename Scorer::Input>;

  // A state of the lattice, with one history. The last state has a single node.
  struct Node {
    History history;
    double from_start;
    double to_end;
    int state;
    int sibling;   // The previous node of the same state, or -1.
    int stand_in;  // Itself; or, if it is outside the beam, the best node of its state.
  };
  // A candidate, taken from one node to another.
  struct Edge {
    int source;
    int target;
    int candidate;
    double cost;
  };

  // The candidates must be sorted by source. Returns whether any path reaches the state `last`.
  bool search(View<Own> candidates, int last, Scorer& scorer, History start, bool ends_sentence,
              Beam beam) {
    nodes_.clear();
    edges_.clear();
    if (candidates.empty()) return false;
    first_ = candidates[0].source;
    last_ = last;
    latest_.assign(last - first_ + 1, -1);
    by_history_.assign(kFewestSlots, -1);
    reach(first_, start, 0);
    for (size_t from = 0, to = 0; from < candidates.size(); from = to) {
      while (to < candidates.size() && candidates[to].source == candidates[from].source) ++to;
      extend(candidates, static_cast<int>(from), static_cast<int>(to), scorer, ends_sentence, beam);
    }
    if (latest_.back() < 0) return false;
    nodes_[latest_.back()].to_end = 0;
    for (auto edge = edges_.rbegin(); edge != edges_.rend(); ++edge) {
      edge->target = nodes_[edge->target].stand_in;
      double& to_end = nodes_[edge->source].to_end;
      to_end = std::min(to_end, edge->cost + nodes_[edge->target].to_end);
    }
    return true;
  }

  // Node 0 is the start. Edges are in topological order, and those of a node are consecutive.
  const std::vector<Node>& nodes() const { return nodes_; }
  const std::vector<Edge>& edges() const { return edges_; }

  // How much more the best path through an edge costs than the best path of all.
  double margin(const Edge& edge) const {
    return nodes_[edge.source].from_start + edge.cost + nodes_[edge.target].to_end -
           nodes_[0].to_end;
  }

 private:
  static constexpr size_t kMostEdges = 20'000'000;
  static constexpr size_t kFewestSlots = 256;

  // Extends a state's nodes by its candidates. The best node takes them all, so that each has a
  // margin. The other nodes take only those within the beam.
  void extend(View<Own> candidates, int from, int to, Scorer& scorer, bool ends_sentence,
              Beam beam) {
    ranked_.clear();
    for (int node = latest_[candidates[from].source - first_]; node >= 0;
         node = nodes_[node].sibling) {
      ranked_.emplace_back(nodes_[node].from_start, node);
    }
    std::sort(ranked_.begin(), ranked_.end());
    double cheapest = kNever;
    for (int index = from; index < to; ++index)
      cheapest = std::min(cheapest, candidates[index].cost);
    for (size_t rank = 0; rank < ranked_.size(); ++rank) {
      const auto [cost, node] = ranked_[rank];
      const double room = beam.width - (cost - ranked_[0].first);
      if (room < 0 || rank >= beam.most_histories) {
        nodes_[node].stand_in = ranked_[0].second;
        continue;
      }
      const History history = nodes_[node].history;
      for (int index = from; index < to; ++index) {
        const Own& candidate = candidates[index];
        if (rank > 0 && candidate.cost - cheapest > room) continue;
        Transition move = scorer.read(history, candidate.input);
        if (candidate.target == last_)
          move = {move.cost + (ends_sentence ? scorer.end(move.history) : 0), 0};
        move.cost += candidate.cost;
        if (!std::isfinite(move.cost)) continue;
        edges_.push_back(
            {node, reach(candidate.target, move.history, cost + move.cost), index, move.cost});
      }
      if (edges_.size() > kMostEdges) throw TooLarge("too many histories");
    }
  }

  // The node for a state and a history, which a path of this cost has reached.
  [[gnu::always_inline]] int reach(int state, History history, double cost) {
    int& slot = slot_for(state, history);
    if (slot >= 0) {
      nodes_[slot].from_start = std::min(nodes_[slot].from_start, cost);
      return slot;
    }
    const int node = slot = length(nodes_);
    nodes_.push_back(
        {history, cost, kNever, state, std::exchange(latest_[state - first_], node), node});
    if (2 * nodes_.size() > by_history_.size()) grow();
    return node;
  }

  // The slot of a hash table with linear probing.
  int& slot_for(int state, History history) {
    for (size_t at = mixed(history, uint64_t(state) << 20U);; ++at) {
      int& slot = by_history_[at & (by_history_.size() - 1)];
      if (slot < 0 || (nodes_[slot].history == history && nodes_[slot].state == state)) return slot;
    }
  }

  void grow() {
    by_history_.assign(4 * by_history_.size(), -1);
    for (int node = 0; node < length(nodes_); ++node)
      slot_for(nodes_[node].state, nodes_[node].history) = node;
  }

  int first_ = 0;
  int last_ = 0;
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
  std::vector<int> latest_;  // The last node of each state, from the first on.
  std::vector<int> by_history_;
  std::vector<std::pair<double, int>> ranked_;
};

}  // namespace fst_pipe
