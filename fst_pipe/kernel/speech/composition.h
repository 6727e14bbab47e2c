// Composes a short text with a cascade of FSTs, and keeps all its outputs as a graph.
#pragma once

#include <utility>
#include <vector>

#include "base/cache.h"
#include "fst/compose.h"
#include "speech/settings.h"

namespace fst_pipe {

// An acyclic acceptor without dead states. Edges lead to lower nodes, and the last is the start.
struct Outputs {
  struct Edge {
    int target;
    Label label;
    float cost;
    int offset;  // How much of the text had been read when the label was written.
  };
  struct Node {
    int first_edge;
    int edge_count;
    float final_cost;
    int offset;
  };

  std::vector<Node> nodes;
  std::vector<Edge> edges;

  static Outputs of(TextView text) {
    Outputs chain{{{0, 0, 0, length(text)}}, {}};
    for (int at = length(text) - 1; at >= 0; --at) {
      chain.edges.push_back({chain.start(), text[at], 0, at});
      chain.nodes.push_back({length(chain.edges) - 1, 1, static_cast<float>(kNever), at});
    }
    return chain;
  }

  int start() const { return length(nodes) - 1; }
  View<Edge> leaving(int node) const {
    return {edges.data() + nodes[node].first_edge, static_cast<size_t>(nodes[node].edge_count)};
  }
  size_t bytes() const { return sizeof(Node) * nodes.size() + sizeof(Edge) * edges.size(); }
};

// Composes depth first, for one thread. Markers that an earlier FST wrote pass through.
class Composer {
 public:
  explicit Composer(const SpeechSettings& settings) : settings_(settings) {}

  Outputs composed(const Outputs& left, const Fst& right) {
    left_ = &left;
    right_ = &right;
    result_.nodes.clear();
    result_.edges.clear();
    pending_.clear();
    for (const size_t slot : filled_) visited_[slot] = {};
    filled_.clear();
    if (!left.nodes.empty()) visit({left.start(), right.start(), false}, 0);
    return result_;
  }

 private:
  static constexpr int kDead = -1;
  static constexpr size_t kFewestSlots = 1024;
  // A match of the longest length, with a long word for each of its characters.
  static constexpr int kDeepest = 6'000;

  // The right FST takes its epsilon arcs first, and `waits` once the left has taken one. So no path
  // is found twice, and a marker is written as early in the text as it can be.
  struct Place {
    int node;
    StateId state;
    bool waits;
  };

  // A place that has been visited, in a table with linear probing.
  struct Slot {
    uint64_t key = ~uint64_t{0};
    int node = kDead;
  };

  size_t slot_of(uint64_t key) const {
    size_t at = mixed(0, key) & (visited_.size() - 1);
    while (visited_[at].key != key && visited_[at].key != Slot().key)
      at = (at + 1) & (visited_.size() - 1);
    return at;
  }

  void remember(Slot slot) {
    if (2 * filled_.size() >= visited_.size()) {
      const std::vector<Slot> old = std::exchange(visited_, std::vector<Slot>(2 * visited_.size()));
      for (const size_t at : std::exchange(filled_, {})) remember(old[at]);
    }
    visited_[filled_.emplace_back(slot_of(slot.key))] = slot;
  }

  // The place's node in the result.
  int visit(Place place, int depth) {
    const uint64_t key = pair_key(2 * place.node + (place.waits ? 1 : 0), place.state);
    if (const Slot& known = visited_[slot_of(key)]; known.key == key) return known.node;
    check_steps(depth > kDeepest ? kMostCompositionSteps + 1 : filled_.size());
    const int node = expand(place, depth);
    remember({key, node});
    return node;
  }

  int expand(Place place, int depth) {
    const ArcRange arcs = right_->arcs(place.state);
    const size_t first = pending_.size();
    const Outputs::Node& node = left_->nodes[place.node];
    const auto follow = [&](Place next, Label label, float cost, int offset) {
      const int target = visit(next, depth + 1);
      if (target != kDead) pending_.push_back({target, label, cost, offset});
    };
    if (!place.waits) {
      for (const FstArc& arc : arcs.epsilons())
        follow({place.node, arc.target, false}, arc.output, arc.weight, node.offset);
    }
    for (const Outputs::Edge& edge : left_->leaving(place.node)) {
      if (edge.label == kEpsilon || settings_.is_marker(edge.label)) {
        follow({edge.target, place.state, true}, edge.label, edge.cost, edge.offset);
        continue;
      }
      for (const FstArc& arc : arcs.reading(edge.label))
        follow({edge.target, arc.target, false}, arc.output, edge.cost + arc.weight, edge.offset);
    }
    const double final_cost = node.final_cost + right_->final_cost(place.state);
    if (pending_.size() == first && !(final_cost < kNever)) return kDead;
    result_.nodes.push_back({length(result_.edges), static_cast<int>(pending_.size() - first),
                             static_cast<float>(final_cost), node.offset});
    result_.edges.insert(result_.edges.end(), pending_.begin() + static_cast<ptrdiff_t>(first),
                         pending_.end());
    pending_.resize(first);
    return result_.start();
  }

  const SpeechSettings& settings_;
  const Outputs* left_ = nullptr;
  const Fst* right_ = nullptr;
  Outputs result_;
  std::vector<Slot> visited_ = std::vector<Slot>(kFewestSlots);
  std::vector<size_t> filled_;
  std::vector<Outputs::Edge> pending_;  // Those of the nodes that are being visited.
};

}  // namespace fst_pipe
