// Tags a word lattice, by composing it with an n-gram model of categories.
#pragma once

#include <algorithm>
#include <map>
#include <tuple>
#include <vector>

#include "fst/compose.h"
#include "lattice/paths.h"

namespace fst_pipe {

// An arc of a word lattice, with each category that it may have.
struct TaggableArc {
  // One category that the word may have. `tag` and `identity` are the caller's numbers.
  struct Analysis {
    Label category;
    bool free;  // It enters the history without paying for its place there.
    double cost;
    int tag;
    int identity;  // Equal for analyses that users cannot tell apart.
  };
  int source;
  int target;
  double cost;
  int form;
  std::vector<Analysis> analyses;
};

// An arc of the result: the index of an arc of the word lattice, with one of its analyses.
struct TaggedArc {
  int source;
  int target;
  int arc;
  int analysis;  // Its identity.
  double cost;
};

// A word lattice composed with a back-off model of categories, and pruned as it is built.
//
// A category costs what its history adds to its cost in the model's state 0, the empty history.
// So a path is not dearer for having more words.
class TagComposition {
 public:
  // A history is not extended if it trails the best one at its state by more than `beam`.
  TagComposition(const std::vector<TaggableArc>& arcs, int final, const Fst& model, double beam)
      : arcs_(arcs), model_(model), at_state_(final) {
    nodes_.emplace_back().to_end = 0;
    if (!arcs.empty()) nodes_[node_for(0, model.start())].from_start = 0;
    for (int index = 0; index < length(arcs); ++index) expand(index, beam);
  }

  // The arcs on a path within `threshold` of the best, by source; none if no path reaches the end.
  // Costs are pushed towards the start: the arc that begins the best path from a state is free, and
  // each other arc costs how much worse its own best path is. Nodes that have the same future
  // become one state.
  std::vector<TaggedArc> pruned(double threshold) {
    const double best = nodes_[kEnd].from_start;
    if (best == kNever) return {};
    const double limit = std::min(best + threshold + kTie, std::numeric_limits<double>::max());
    std::map<Future, int> numbers;  // Counted from the end, which is 0.
    std::vector<const Future*> futures;
    for (auto state = at_state_.rbegin(); state != at_state_.rend(); ++state) {
      for (const int index : *state) {
        Future future = future_of(nodes_[index], limit);
        if (future.empty()) continue;
        const auto [entry, is_new] = numbers.try_emplace(std::move(future), length(numbers) + 1);
        if (is_new) futures.push_back(&entry->first);
        nodes_[index].number = entry->second;
      }
    }
    std::vector<TaggedArc> tagged;
    const int last = length(futures);
    for (int source = 0; source < last; ++source) {
      for (const auto& [target, arc, analysis, cost] : *futures[last - 1 - source]) {
        tagged.push_back({source, last - target, arc, analysis, cost});
      }
    }
    return tagged;
  }

 private:
  static constexpr int kEnd = 0;  // The one node of the final state, whatever the history.

  // An arc of the word lattice with one analysis, from the node that holds it to the node `target`.
  struct Edge {
    int target;
    int arc;
    const TaggableArc::Analysis* analysis;
    double cost;
  };
  // A state of the word lattice, with one history.
  struct Node {
    StateId history = kNoState;
    double from_start = kNever;
    double to_end = kNever;
    int number = 0;  // Its state in the result, counted from the end.
    std::vector<Edge> edges;
  };
  // A state's arcs: target, arc of the word lattice, analysis and cost.
  using Future = std::vector<std::tuple<int, int, int, double>>;

  int node_for(int state, StateId history) {
    if (state == length(at_state_)) return kEnd;
    for (const int index : at_state_[state]) {
      if (nodes_[index].history == history) return index;
    }
    nodes_.emplace_back().history = history;
    return at_state_[state].emplace_back(length(nodes_) - 1);
  }

  // Adds the edges for one arc of the word lattice: each analysis, after each history in the beam.
  void expand(int index, double beam) {
    const TaggableArc& arc = arcs_[index];
    double limit = kNever;
    for (const int from : at_state_[arc.source]) {
      limit = std::min(limit, nodes_[from].from_start + beam);
    }
    for (const TaggableArc::Analysis& analysis : arc.analyses) {
      const double prior = backed_off_step(model_, 0, analysis.category).cost;
      for (const int from : at_state_[arc.source]) {
        if (nodes_[from].from_start > limit) continue;
        const Step step = backed_off_step(model_, nodes_[from].history, analysis.category);
        const int to = node_for(arc.target, step.target);
        const double cost = (analysis.free ? 0 : step.cost - prior) + analysis.cost + arc.cost +
                            (to == kEnd ? model_.final_cost(step.target) : 0);
        if (!std::isfinite(cost)) continue;
        nodes_[to].from_start = std::min(nodes_[to].from_start, nodes_[from].from_start + cost);
        nodes_[from].edges.push_back({to, index, &analysis, cost});
      }
    }
  }

  // The node's edges that lie on a path within `limit`, with pushed costs. Of edges with the same
  // target, form and tag, only the cheapest stays. This also sets the node's cost to the end.
  Future future_of(Node& node, double limit) const {
    std::vector<Edge> kept;
    for (Edge edge : node.edges) {
      edge.cost += nodes_[edge.target].to_end;
      edge.target = nodes_[edge.target].number;
      if (node.from_start + edge.cost <= limit) kept.push_back(edge);
    }
    std::stable_sort(kept.begin(), kept.end(),
                     [](const Edge& a, const Edge& b) { return a.cost < b.cost; });
    Future future;
    for (auto edge = kept.begin(); edge != kept.end(); ++edge) {
      node.to_end = kept.front().cost;
      const auto alike = [&](const Edge& other) {
        return other.target == edge->target && arcs_[other.arc].form == arcs_[edge->arc].form &&
               other.analysis->tag == edge->analysis->tag;
      };
      if (std::any_of(kept.begin(), edge, alike)) continue;
      future.emplace_back(edge->target, edge->arc, edge->analysis->identity,
                          rounded(edge->cost - node.to_end));
    }
    return future;
  }

  const std::vector<TaggableArc>& arcs_;
  const Fst& model_;
  std::vector<Node> nodes_;
  std::vector<std::vector<int>> at_state_;  // The nodes of each state of the word lattice.
};

}  // namespace fst_pipe
