// Compiles n-grams into a back-off FST: a state for each history, and an empty arc to a shorter
// one.
#pragma once

#include <algorithm>
#include <deque>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "base/cache.h"
#include "base/words.h"
#include "fst/fst.h"

namespace fst_pipe {

// The n-grams of a model as a tree, in which each is a child of its history.
class NgramTree {
 public:
  // An n-gram. One that only a longer n-gram names has no cost of its own.
  struct Node {
    uint32_t history;
    WordId word;
    float cost = NAN;
    float back_off = 0;
  };
  static constexpr uint32_t kRoot = 0;
  static constexpr uint32_t kAbsent = ~uint32_t{0};

  std::deque<Node> nodes{{kRoot, kNoWord}};

  uint32_t find(uint32_t history, WordId word) { return slot_for(history, word); }

  uint32_t add(uint32_t history, WordId word) {
    if (3 * nodes.size() > 2 * slots_.size()) {
      slots_.assign(2 * slots_.size(), kAbsent);
      for (uint32_t node = 1; node < nodes.size(); ++node)
        slot_for(nodes[node].history, nodes[node].word) = node;
    }
    uint32_t& slot = slot_for(history, word);
    if (slot == kAbsent) {
      slot = nodes.size();
      nodes.push_back({history, word});
    }
    return slot;
  }

 private:
  uint32_t& slot_for(uint32_t history, WordId word) {
    for (size_t at = mixed(0, pair_key(history, word));; ++at) {
      uint32_t& slot = slots_[at & (slots_.size() - 1)];
      if (slot == kAbsent || (nodes[slot].history == history && nodes[slot].word == word))
        return slot;
    }
  }

  std::vector<uint32_t> slots_ = std::vector<uint32_t>(16, kAbsent);
};

// Compiles a tree of n-grams. Its nodes must come after their histories.
class BackOffCompiler {
 public:
  BackOffCompiler(NgramTree& tree, WordId start, WordId end, WordId epsilon)
      : tree_(tree),
        nodes_(tree.nodes),
        start_(start),
        end_(end),
        epsilon_(epsilon),
        shorter_(nodes_.size(), NgramTree::kAbsent) {}

  // The bytes of a `const` FST.
  std::string compiled() {
    number_states();
    std::vector<uint32_t> first_arcs(histories_.size() + 1);
    std::vector<float> final_weights(histories_.size(), INFINITY);
    for (size_t state = 1; state < histories_.size(); ++state) ++first_arcs[state];
    for (uint32_t node = 1; node < nodes_.size(); ++node) {
      if (has_arc(node)) ++first_arcs[states_[nodes_[node].history]];
      if (nodes_[node].word == end_) final_weights[states_[nodes_[node].history]] = cost_of(node);
    }
    std::exclusive_scan(first_arcs.begin(), first_arcs.end(), first_arcs.begin(), 0U);
    const uint32_t start = tree_.find(NgramTree::kRoot, start_);
    std::string bytes = header("const", "standard",
                               state_after(start == NgramTree::kAbsent ? NgramTree::kRoot : start),
                               static_cast<int64_t>(histories_.size()), first_arcs.back());
    constexpr size_t kStateBytes = 20;
    bytes.reserve(bytes.size() + kStateBytes * histories_.size() +
                  sizeof(FstArc) * first_arcs.back());
    for (size_t state = 0; state < histories_.size(); ++state) {
      put(bytes, final_weights[state]);
      const uint32_t epsilons = state == 0 ? 0 : 1;
      for (const uint32_t field :
           {first_arcs[state], first_arcs[state + 1] - first_arcs[state], epsilons, epsilons})
        put(bytes, field);
    }
    const size_t before_arcs = bytes.size();
    bytes.resize(before_arcs + sizeof(FstArc) * first_arcs.back());
    write_arcs(reinterpret_cast<FstArc*>(&bytes[before_arcs]), std::move(first_arcs));
    return bytes;
  }

 private:
  // An n-gram is a state if another follows it, or if it has a back-off cost.
  void number_states() {
    states_.assign(nodes_.size(), kNoState);
    for (const NgramTree::Node& node : nodes_) states_[node.history] = 0;
    for (uint32_t node = 0; node < nodes_.size(); ++node) {
      if (states_[node] == kNoState && nodes_[node].back_off == 0) continue;
      states_[node] = histories_.size();
      histories_.push_back(node);
    }
  }

  bool has_arc(uint32_t node) const {
    const WordId word = nodes_[node].word;
    return word != start_ && word != end_ && word != epsilon_;
  }

  // `next_arcs` has the index of each state's first arc.
  void write_arcs(FstArc* arcs, std::vector<uint32_t> next_arcs) {
    const auto add = [&](StateId source, Label label, float cost, StateId target) {
      arcs[next_arcs[source]++] = {{label}, {label}, {cost}, {target}};
    };
    for (StateId state = 1; state < histories_.size(); ++state) {
      add(state, kEpsilon, nodes_[histories_[state]].back_off,
          state_after(shorter(histories_[state])));
    }
    for (uint32_t node = 1; node < nodes_.size(); ++node) {
      if (has_arc(node))
        add(states_[nodes_[node].history], nodes_[node].word, cost_of(node), state_after(node));
    }
    for (size_t state = 0; state < histories_.size(); ++state) {
      std::sort(arcs + (state == 0 ? 0 : next_arcs[state - 1]), arcs + next_arcs[state],
                [](const FstArc& a, const FstArc& b) { return a.input < b.input; });
    }
  }

  // The longest n-gram of the tree that ends this one, and is shorter.
  uint32_t shorter(uint32_t node) {
    if (shorter_[node] != NgramTree::kAbsent) return shorter_[node];
    uint32_t found = NgramTree::kAbsent;
    for (uint32_t history = nodes_[node].history;
         found == NgramTree::kAbsent && history != NgramTree::kRoot;) {
      history = shorter(history);
      found = tree_.find(history, nodes_[node].word);
    }
    return shorter_[node] = found == NgramTree::kAbsent ? NgramTree::kRoot : found;
  }

  StateId state_after(uint32_t node) {
    while (states_[node] == kNoState) node = shorter(node);
    return states_[node];
  }

  // Pruning may keep `a b c`, and not `a b`. That history then costs what backing off would.
  float cost_of(uint32_t node) {
    float cost = 0;
    for (uint32_t history = nodes_[node].history;; history = shorter(history)) {
      const uint32_t own =
          history == nodes_[node].history ? node : tree_.find(history, nodes_[node].word);
      if (own != NgramTree::kAbsent && !std::isnan(nodes_[own].cost))
        return cost + nodes_[own].cost;
      if (history == NgramTree::kRoot) return INFINITY;
      cost += nodes_[history].back_off;
    }
  }

  NgramTree& tree_;
  const std::deque<NgramTree::Node>& nodes_;
  WordId start_;
  WordId end_;
  WordId epsilon_;
  std::vector<uint32_t> shorter_;    // By node, once it is known.
  std::vector<StateId> states_;      // By node.
  std::vector<uint32_t> histories_;  // The node of each state.
};

}  // namespace fst_pipe
