// The readings of one match: the cheapest as a text, or all of them as a small lattice of words.
#pragma once

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include "lattice/lattice.h"
#include "speech/composition.h"

namespace fst_pipe {

// The outputs of a stretch that mark one span of it as the match, priced for one place in a text.
class Priced {
 public:
  Priced(const Outputs& outputs, Span match, Conditions failed, const SpeechSettings& settings)
      : outputs_(&outputs), match_(match), failed_(failed), settings_(&settings) {
    to_end_.reserve(outputs.nodes.size());
    for (int node = 0; node <= outputs.start(); ++node) {
      double least = outputs.nodes[node].final_cost;
      for (const Outputs::Edge& edge : outputs.leaving(node))
        least = std::min(least, through(edge));
      to_end_.push_back(least);
    }
  }

  const Outputs& outputs() const { return *outputs_; }
  double cost() const { return to_end_.empty() ? kNever : to_end_.back(); }
  double to_end(int node) const { return to_end_[node]; }

  // The cost of the cheapest path that starts with this edge.
  double through(const Outputs::Edge& edge) const {
    const double cost = as_cost(edge.cost) + to_end_[edge.target];
    if (!settings_->is_marker(edge.label)) return cost;
    if (edge.label == settings_->open) return edge.offset == match_.start ? cost : kNever;
    if (edge.label == settings_->close) return edge.offset == match_.end ? cost : kNever;
    const int64_t condition = settings_->condition_of(edge.label);
    const bool fails = condition >= 0 && (failed_ >> static_cast<uint64_t>(condition) & 1U) != 0;
    return fails ? cost + settings_->conditions[condition].cost : cost;
  }

  // The cheapest output. It is empty if the rule says to keep the text.
  Text best() const {
    Text text;
    for (int node = outputs_->start(); outputs_->nodes[node].final_cost > to_end_[node];) {
      const View<Outputs::Edge> edges = outputs_->leaving(node);
      const auto* edge =
          std::min_element(edges.begin(), edges.end(),
                           [&](const auto& a, const auto& b) { return through(a) < through(b); });
      if (edge->label == settings_->keep) return {};
      if (edge->label != kEpsilon && !settings_->is_marker(edge->label)) text += edge->label;
      node = edge->target;
    }
    return text;
  }

  // The outputs without their markers, and without the edges that cost more than `beam` extra.
  Outputs pruned(double beam) const {
    Outputs kept{outputs_->nodes, {}};
    for (int node = 0; node <= outputs_->start(); ++node) {
      const int first = length(kept.edges);
      for (Outputs::Edge edge : outputs_->leaving(node)) {
        const double cost = through(edge);
        if (!(cost < kNever) || cost - to_end_[node] > beam) continue;
        edge.cost = static_cast<float>(cost - to_end_[edge.target]);
        if (settings_->is_marker(edge.label) && edge.label != settings_->keep)
          edge.label = kEpsilon;
        kept.edges.push_back(edge);
      }
      kept.nodes[node].first_edge = first;
      kept.nodes[node].edge_count = length(kept.edges) - first;
    }
    return kept;
  }

 private:
  const Outputs* outputs_;
  Span match_;
  Conditions failed_;
  const SpeechSettings* settings_;
  std::vector<double> to_end_;
};

// Each reading is one path, and the cheapest is free. State 0 is the end, and arcs lead to lower
// states.
struct Readings {
  struct Word {
    int target;
    Text form;
    double cost;

    bool operator<(const Word& other) const {
      return std::tie(target, form, cost) < std::tie(other.target, other.form, other.cost);
    }
  };

  std::vector<std::vector<Word>> states{1};

  static Readings of_word(TextView form) { return {{{}, {{0, Text(form), 0}}}}; }

  static Readings of_words(TextView text, Label space) {
    Readings readings;
    const std::vector<TextView> words = split(text, space);
    for (auto word = words.rbegin(); word != words.rend(); ++word) {
      if (!word->empty())
        readings.states.push_back({{length(readings.states) - 1, Text(*word), 0}});
    }
    return readings;
  }
};

// Determinises and minimises outputs, word by word. A space ends each word.
class Determiniser {
 public:
  static Readings of(const std::vector<Priced>& parts, const SpeechSettings& settings) {
    Determiniser own(parts, settings);
    Subset start;
    for (int part = 0; part < length(parts); ++part) {
      if (parts[part].cost() < kNever)
        own.reach(start, {part, parts[part].outputs().start()}, parts[part].cost());
    }
    normalise(start);
    own.state_of(start);
    return std::move(own.readings_);
  }

 private:
  using Place = std::pair<int, int>;  // A part, and one of its nodes.
  // With how much more the best path through each place costs than the best through any.
  using Subset = std::map<Place, double>;

  Determiniser(const std::vector<Priced>& parts, const SpeechSettings& settings)
      : parts_(parts), settings_(settings) {}

  // Calls `take` with each edge that is within the beam, and the excess of its best path.
  template <typename Take>
  void each_edge(Place place, double excess, const Take& take) const {
    const Priced& part = parts_[place.first];
    for (const Outputs::Edge& edge : part.outputs().leaving(place.second)) {
      const double more = part.through(edge) - part.to_end(place.second);
      if (more <= settings_.beam && edge.label != settings_.keep) take(edge, excess + more);
    }
  }

  bool is_silent(Label label) const { return label == kEpsilon || settings_.is_marker(label); }

  void reach(Subset& subset, Place place, double excess) const {
    const auto [known, is_new] = subset.try_emplace(place, excess);
    if (!is_new && known->second <= excess + kTie) return;
    known->second = excess;
    each_edge(place, excess, [&](const Outputs::Edge& edge, double next) {
      if (is_silent(edge.label)) reach(subset, {place.first, edge.target}, next);
    });
  }

  static double normalise(Subset& subset) {
    double least = kNever;
    for (const auto& [place, excess] : subset) least = std::min(least, excess);
    for (auto& [place, excess] : subset) excess = rounded(excess - least);
    return least;
  }

  // The state that a word leads to, or 0 if no word follows.
  int state_of(const Subset& subset) {
    if (const auto known = by_subset_.find(subset); known != by_subset_.end()) return known->second;
    check_steps(by_subset_.size() * kStepsPerState);
    std::vector<Readings::Word> words;
    spell(subset, {}, 0, words);
    if (words.empty()) return by_subset_[subset] = 0;
    const auto [same, is_new] = by_words_.try_emplace(words, length(readings_.states));
    if (is_new) readings_.states.push_back(std::move(words));
    return by_subset_[subset] = same->second;
  }

  // Appends the words that start with `form`.
  void spell(const Subset& subset, const Text& form, double cost,
             std::vector<Readings::Word>& words) {
    std::map<Label, Subset> by_label;
    for (const auto& [place, excess] : subset) {
      each_edge(place, excess, [&, part = place.first](const Outputs::Edge& edge, double next) {
        if (!is_silent(edge.label)) reach(by_label[edge.label], {part, edge.target}, next);
      });
    }
    for (auto& [label, next] : by_label) {
      const double total = rounded(cost + normalise(next));
      if (total > settings_.beam) continue;
      if (label != settings_.space || form.empty()) {
        spell(next, label == settings_.space ? form : form + label, total, words);
        continue;
      }
      if (const double last = total + cost_to_end(next); last <= settings_.beam)
        words.push_back({0, form, rounded(last)});
      if (const int target = state_of(next); target != 0) words.push_back({target, form, total});
    }
  }

  double cost_to_end(const Subset& subset) const {
    double least = kNever;
    for (const auto& [place, excess] : subset) {
      const Priced& part = parts_[place.first];
      least = std::min(least, excess + part.outputs().nodes[place.second].final_cost -
                                  part.to_end(place.second));
    }
    return least;
  }

  static constexpr size_t kStepsPerState = 100;

  const std::vector<Priced>& parts_;
  const SpeechSettings& settings_;
  Readings readings_;
  std::map<Subset, int> by_subset_;
  std::map<std::vector<Readings::Word>, int> by_words_;
};

}  // namespace fst_pipe
