// Cheapest paths and pruning. An `Edge` has a source, a target and a cost; edges are sorted.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "base/text.h"

namespace fst_pipe {

// Every other state has an edge that leaves it.
template <typename Edge>
int final_state(const std::vector<Edge>& edges) {
  return edges.empty() ? 0 : edges.back().source + 1;
}

// For edges that come from outside the kernel.
template <typename Edge>
void check_states(const std::vector<Edge>& edges, int final) {
  constexpr int kMostStates = 1 << 26;
  for (const Edge& edge : edges) {
    if (edge.source < 0 || edge.source >= edge.target || edge.target > final ||
        final > kMostStates) {
      throw std::invalid_argument("arcs must be sorted, and their states numbered in order");
    }
  }
}

template <typename Edge>
std::vector<double> costs_to_end(const std::vector<Edge>& edges) {
  std::vector<double> costs(final_state(edges) + 1, kNever);
  costs.back() = 0;
  for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge) {
    costs[edge->source] = std::min(costs[edge->source], edge->cost + costs[edge->target]);
  }
  return costs;
}

// The indices of the cheapest path's edges. In a tie, each state takes its earliest edge.
template <typename Edge>
std::vector<int> best_path(const std::vector<Edge>& edges) {
  struct Choice {
    double cost = kNever;
    int edge = -1;
  };
  std::vector<Choice> choices(final_state(edges) + 1);
  choices.back().cost = 0;
  for (int index = length(edges) - 1; index >= 0; --index) {
    const Edge& edge = edges[index];
    const double cost = edge.cost + choices[edge.target].cost;
    if (cost <= choices[edge.source].cost + kTie) choices[edge.source] = {cost, index};
  }
  std::vector<int> path;
  path.reserve(choices.size());
  for (int index = choices[0].edge; index >= 0; index = choices[edges[index].target].edge) {
    path.push_back(index);
  }
  return path;
}

// The indices of the edges on a path within `threshold` of the best; 0 leaves exactly one path.
template <typename Edge>
std::vector<int> within_threshold(const std::vector<Edge>& edges, double threshold) {
  if (threshold == 0) return best_path(edges);
  const std::vector<double> to_end = costs_to_end(edges);
  std::vector<double> from_start(to_end.size(), kNever);
  from_start[0] = 0;
  std::vector<int> kept;
  for (int index = 0; index < length(edges); ++index) {
    const Edge& edge = edges[index];
    const double cost = from_start[edge.source] + edge.cost;
    from_start[edge.target] = std::min(from_start[edge.target], cost);
    if (cost + to_end[edge.target] <= to_end[0] + threshold + kTie) kept.push_back(index);
  }
  return kept;
}

}  // namespace fst_pipe
