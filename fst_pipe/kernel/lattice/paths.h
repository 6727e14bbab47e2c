// Cheapest paths and pruning in an acyclic graph.
//
// An `Edge` is any struct with a source, a target and a cost. Edges are sorted by source, and lead
// to higher states. State 0 is the start.
#pragma once

#include <algorithm>
#include <iterator>
#include <stdexcept>
#include <vector>

#include "base/text.h"

namespace fst_pipe {

constexpr int kMostStates = 1 << 26;

// The highest state. Every other state has an edge that leaves it, so it follows the last source.
template <typename Edge>
int final_state(const std::vector<Edge>& edges) {
  return edges.empty() ? 0 : std::min(edges.back().source, kMostStates) + 1;
}

// Makes sure that edges from outside the kernel cannot lead the functions below out of bounds.
template <typename Edge>
void check_states(const std::vector<Edge>& edges, int final) {
  const auto is_valid = [&](const Edge& edge) {
    return 0 <= edge.source && edge.source < edge.target && edge.target <= final;
  };
  if (final < 0 || final > kMostStates || !std::all_of(edges.begin(), edges.end(), is_valid)) {
    throw std::invalid_argument("arcs must be sorted, and their states numbered in order");
  }
}

// For each state, the cost of the cheapest path from it to the final state.
template <typename Edge>
std::vector<double> costs_to_end(const std::vector<Edge>& edges) {
  std::vector<double> costs(final_state(edges) + 1, kNever);
  costs.back() = 0;
  for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge) {
    costs[edge->source] = std::min(costs[edge->source], edge->cost + costs[edge->target]);
  }
  return costs;
}

// Whether a cheapest path from the edge's source to the end starts with that edge.
template <typename Edge>
bool starts_cheapest_path(const Edge& edge, const std::vector<double>& to_end) {
  return edge.cost + to_end[edge.target] <= to_end[edge.source] + kTie;
}

// The cheapest path to a state: its cost, and its last edge if it has one.
template <typename Edge>
struct Arrival {
  double cost = kNever;
  const Edge* edge = nullptr;
};

// For each state from `start` to `final`, the cheapest path to it from `start` over the edges that
// are `usable`. `first` is the first edge that leaves `start`. In a tie, the earliest edge wins.
template <typename Iterator, typename Predicate>
auto cheapest_arrivals(Iterator first, Iterator last, int start, int final,
                       const Predicate& usable) {
  std::vector<Arrival<typename std::iterator_traits<Iterator>::value_type>> arrivals(final - start +
                                                                                     1);
  arrivals[0].cost = 0;
  for (auto edge = first; edge != last && edge->source < final; ++edge) {
    if (edge->target > final || !usable(*edge)) continue;
    const double cost = arrivals[edge->source - start].cost + edge->cost;
    auto& arrival = arrivals[edge->target - start];
    if (cost < arrival.cost) arrival = {cost, &*edge};
  }
  return arrivals;
}

// The same path to `final`, as its edges. It is empty if there is none.
template <typename Edge, typename Predicate>
std::vector<const Edge*> cheapest_between(View<Edge> edges, int start, int final,
                                          const Predicate& usable) {
  const auto arrivals = cheapest_arrivals(edges.begin(), edges.end(), start, final, usable);
  std::vector<const Edge*> path;
  for (const Edge* edge = arrivals.back().edge; edge != nullptr;
       edge = arrivals[edge->source - start].edge) {
    path.push_back(edge);
  }
  std::reverse(path.begin(), path.end());
  return path;
}

// The arrivals in the whole graph.
template <typename Edge>
std::vector<Arrival<Edge>> cheapest_arrivals(const std::vector<Edge>& edges) {
  return cheapest_arrivals(edges.begin(), edges.end(), 0, final_state(edges),
                           [](const Edge& /*edge*/) { return true; });
}

// The indices of the cheapest path's edges. In a tie, each state takes its earliest edge.
template <typename Edge>
std::vector<int> best_path(const std::vector<Edge>& edges) {
  const std::vector<double> to_end = costs_to_end(edges);
  std::vector<int> choices(to_end.size(), -1);
  for (int index = length(edges) - 1; index >= 0; --index) {
    if (starts_cheapest_path(edges[index], to_end)) choices[edges[index].source] = index;
  }
  std::vector<int> path;
  path.reserve(choices.size());
  for (int index = choices[0]; index >= 0; index = choices[edges[index].target]) {
    path.push_back(index);
  }
  return path;
}

// For each state, the cost of the cheapest path to it from state 0.
template <typename Edge>
std::vector<double> costs_from_start(const std::vector<Edge>& edges) {
  std::vector<double> costs(final_state(edges) + 1, kNever);
  costs[0] = 0;
  for (const Edge& edge : edges) {
    costs[edge.target] = std::min(costs[edge.target], costs[edge.source] + edge.cost);
  }
  return costs;
}

// The indices of the edges on a path within `threshold` of the best; 0 leaves exactly one path.
template <typename Edge>
std::vector<int> within_threshold(const std::vector<Edge>& edges, double threshold) {
  if (threshold == 0) return best_path(edges);
  const std::vector<double> to_end = costs_to_end(edges);
  const std::vector<double> from_start = costs_from_start(edges);
  std::vector<int> kept;
  for (int index = 0; index < length(edges); ++index) {
    const Edge& edge = edges[index];
    const double through = from_start[edge.source] + edge.cost + to_end[edge.target];
    if (through < kNever && through <= to_end[0] + threshold + kTie) kept.push_back(index);
  }
  return kept;
}

// The indices of the edges that lie on a path from state 0 to `final`. An edge that costs kNever is
// on none. States may be missing, and `final` need not follow the last source.
template <typename Edge>
std::vector<int> connected(const std::vector<Edge>& edges, int final) {
  int highest = final;
  for (const Edge& edge : edges) highest = std::max(highest, edge.target);
  std::vector<bool> reached(highest + 1);
  std::vector<bool> reaching(highest + 1);
  reached[0] = reaching[final] = true;
  for (const Edge& edge : edges) {
    if (reached[edge.source] && edge.cost < kNever) reached[edge.target] = true;
  }
  std::vector<int> kept;
  for (int index = length(edges) - 1; index >= 0; --index) {
    const Edge& edge = edges[index];
    if (!reached[edge.source] || !reaching[edge.target] || edge.cost == kNever) continue;
    reaching[edge.source] = true;
    kept.push_back(index);
  }
  std::reverse(kept.begin(), kept.end());
  return kept;
}

// Pushes costs towards the start, so that none is negative. Every path keeps its total, unless the
// best total is negative: then all rise so that it is 0.
template <typename Edge>
void push_costs(std::vector<Edge>& edges) {
  std::vector<double> to_end = costs_to_end(edges);
  to_end[0] = std::min(to_end[0], 0.0);
  for (Edge& edge : edges) edge.cost += to_end[edge.target] - to_end[edge.source];
}

}  // namespace fst_pipe
