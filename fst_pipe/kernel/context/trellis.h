// The forward-backward pass, in the tropical semiring, over one stretch of a sentence.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "context/context_model.h"
#include "words/spliced_sentence.h"

namespace fst_pipe {

// A stretch of a sentence's lattice, composed with the models of context within a beam.
//
// The forward pass makes a node for each history that reaches a state of the lattice. A node that
// is outside the beam is not extended, but its paths are not lost: they go on as those of the
// state's best node do. The backward pass then finds each node's cost to the end, and each arc's
// margin.
class Trellis {
 public:
  explicit Trellis(ContextSettings settings) : model_(std::move(settings)) {}

  // For each arc over the tokens from `first` to before `last`: how much more the best path through
  // it costs than the best path of all. The result lasts until the next call.
  const std::vector<double>& margins(const SplicedSentence& sentence, int first, int last) {
    vocabulary_ = sentence.passage.vocabulary.get();
    origin_ = sentence.states[first];
    const int first_arc = sentence.first_arc(origin_);
    const int last_arc = sentence.first_arc(sentence.states[last]);
    nodes_.clear();
    edges_.clear();
    latest_.assign(sentence.states[last] - origin_ + 1, -1);
    reach(origin_, first == 0 ? model_.sentence_start() : model_.no_history(), 0);
    const Arc* const arcs = sentence.arcs.data() + first_arc;
    const int size = last_arc - first_arc;
    for (int from = 0, to = 0; from < size; from = to) {
      while (to < size && arcs[to].source == arcs[from].source) ++to;
      extend(arcs, from, to);
    }
    const double best = finish(last == sentence.tokens.size());
    margins_.assign(size, kNever);
    for (auto edge = edges_.rbegin(); edge != edges_.rend(); ++edge) {
      Node& source = nodes_[edge->source];
      const double rest = edge->cost + nodes_[nodes_[edge->target].stand_in].to_end;
      source.to_end = std::min(source.to_end, rest);
      margins_[edge->arc] = std::min(margins_[edge->arc], source.from_start + rest - best);
    }
    return margins_;
  }

 private:
  static constexpr int kMostHistories = 32;  // That are extended from one state.

  // A state of the lattice, with one history.
  struct Node {
    ContextModel::History history;
    double from_start;
    double to_end;
    int sibling;   // The previous node of the same state, or -1.
    int stand_in;  // Itself; or, if it is outside the beam, the best node of its state.
  };
  // An arc of the lattice, taken from one node to another.
  struct Edge {
    int source;
    int target;
    int arc;
    double cost;
  };

  // The node for a state and a history, which a path of this cost has reached.
  int reach(int state, ContextModel::History history, double cost) {
    int& latest = latest_[state - origin_];
    for (int index = latest; index >= 0; index = nodes_[index].sibling) {
      if (nodes_[index].history == history) {
        nodes_[index].from_start = std::min(nodes_[index].from_start, cost);
        return index;
      }
    }
    nodes_.push_back({history, cost, kNever, latest, length(nodes_)});
    return latest = length(nodes_) - 1;
  }

  // Extends a state's nodes by its arcs, `arcs[from]` to before `arcs[to]`. The best node takes
  // every arc, so that each arc has a margin. The other nodes take only those within the beam.
  void extend(const Arc* arcs, int from, int to) {
    ranked_.clear();
    for (int node = latest_[arcs[from].source - origin_]; node >= 0; node = nodes_[node].sibling) {
      ranked_.emplace_back(nodes_[node].from_start, node);
    }
    std::sort(ranked_.begin(), ranked_.end());
    double cheapest = kNever;
    for (int arc = from; arc < to; ++arc) cheapest = std::min(cheapest, arcs[arc].cost);
    for (int rank = 0; rank < length(ranked_); ++rank) {
      const auto [cost, node] = ranked_[rank];
      const double room = model_.settings().search_beam - (cost - ranked_[0].first);
      if (room < 0 || rank >= kMostHistories) {
        nodes_[node].stand_in = ranked_[0].second;
        continue;
      }
      for (int arc = from; arc < to; ++arc) {
        if (rank > 0 && arcs[arc].cost - cheapest > room) continue;
        const ContextModel::Transition move = transition_of(arcs[arc], nodes_[node].history);
        edges_.push_back(
            {node, reach(arcs[arc].target, move.target, cost + move.cost), arc, move.cost});
      }
    }
  }

  ContextModel::Transition transition_of(const Arc& arc, ContextModel::History history) {
    if (arc.written == kNoWord) return {arc.cost, history};
    ContextModel::Transition move = model_.read(history, terms(arc.written));
    if (arc.judged_apart) {
      move.cost = model_.read(history, terms(vocabulary_->texts()->id_of(*arc.form))).cost;
    }
    return {arc.cost + move.cost, move.target};
  }

  // Sets the costs to the end of the last state's nodes, and returns the cost of the best path.
  double finish(bool ends_sentence) {
    double best = kNever;
    for (int index = latest_.back(); index >= 0; index = nodes_[index].sibling) {
      Node& node = nodes_[index];
      node.to_end = ends_sentence
                        ? model_.read(node.history, terms(vocabulary_->texts()->id_of({}))).cost
                        : 0;
      best = std::min(best, node.from_start + node.to_end);
    }
    return best;
  }

  Terms terms(WordId word) {
    Terms& known = vocabulary_->terms(word);
    if (known[0].word == 0) {
      known = model_.terms_of((*vocabulary_->texts())[word], vocabulary_->characters());
    }
    return known;
  }

  ContextModel model_;
  // The stretch that is being composed.
  Vocabulary* vocabulary_ = nullptr;
  int origin_ = 0;
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
  std::vector<int> latest_;  // The last node of each state, from the origin on.
  std::vector<std::pair<double, int>> ranked_;
  std::vector<double> margins_;
};

}  // namespace fst_pipe
