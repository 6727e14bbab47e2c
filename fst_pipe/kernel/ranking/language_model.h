// Adds the costs of a user's n-gram model of words to a lattice's own.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "base/limits.h"
#include "expansion/expand.h"
#include "ranking/back_off.h"
#include "ranking/decoder_words.h"
#include "ranking/rank.h"

namespace fst_pipe {

// A back-off FST with its words. Threads may share it.
class LanguageModel {
 public:
  // The names of the labels that are no words, and the cost of a word that the model cannot read.
  struct Conventions {
    Text sentence_start;
    Text sentence_end;
    std::vector<Text> unknown_words;
    double unknown_cost;
  };

  // A word of `symbols` that no arc reads is one that the model lacks.
  LanguageModel(Fst fst, const std::vector<std::pair<Label, Text>>& symbols,
                const Conventions& conventions)
      : fst(std::move(fst)), unknown_cost(conventions.unknown_cost) {
    const std::vector<Label> read = labels_read();
    for (const auto& [label, word] : symbols) {
      if (label == kEpsilon || !std::binary_search(read.begin(), read.end(), label)) continue;
      if (word == conventions.sentence_start) {
        sentence_start = label;
      } else if (word == conventions.sentence_end) {
        sentence_end = label;
      } else {
        labels_.get(word, [label = label](auto& entry) { entry.value = label; });
      }
    }
    for (const Text& name : conventions.unknown_words) {
      if (unknown == kNoLabel && label_of(name) != kEpsilon) unknown = label_of(name);
    }
  }

  // kEpsilon for a word that it lacks. A model's words have `_` for a space.
  Label label_of(TextView word) const {
    if (contains(word, ' ')) {
      Text joined(word);
      std::replace(joined.begin(), joined.end(), U' ', U'_');
      return label_of(joined);
    }
    const auto* found = labels_.find(word);
    return found == nullptr ? kEpsilon : found->value;
  }

  Fst fst;
  double unknown_cost;
  Label unknown = kNoLabel;
  Label sentence_start = kNoLabel;
  Label sentence_end = kNoLabel;

 private:
  std::vector<Label> labels_read() const {
    std::vector<Label> labels;
    size_t distinct = 0;
    const auto compact = [&] {
      sort_unique(labels);
      distinct = labels.size();
    };
    for (StateId state = 0; state < fst.num_states(); ++state) {
      for (const FstArc& arc : fst.arcs(state)) {
        if (!std::binary_search(labels.begin(), labels.begin() + static_cast<ptrdiff_t>(distinct),
                                arc.input)) {
          labels.push_back(arc.input);
        }
      }
      if (labels.size() > 2 * distinct) compact();
    }
    compact();
    return labels;
  }

  TextMap<Label> labels_;
};

// A model, and how its costs count.
struct RescoringSettings {
  std::shared_ptr<const LanguageModel> model;
  double scale;
  double word_penalty;
  double threshold;
};

// Composes lattices with a model, exactly: each state is copied for each history that reaches it,
// and the model backs off only if it lacks an n-gram. It is its own scorer.
class Rescorer {
 public:
  using Input = Label;  // The model skips kEpsilon.

  Rescorer(const RescoringSettings& settings, const Characters& characters)
      : settings_(settings),
        model_(*settings.model),
        back_off_(model_.fst),
        decoder_words_([this](TextView word) { return model_.label_of(word); },
                       DecoderWords::Owner::kLanguageModel, characters) {}
  Rescorer(const Rescorer&) = delete;
  Rescorer& operator=(const Rescorer&) = delete;

  // A lattice from a text is first fitted to the model's words. A recogniser's keeps all its own.
  void rescore(Lattice& lattice, Source source) {
    if (source == Source::kText) decoder_words_.fit(lattice, lattice.arcs[0].analysis == kNoWord);
    try {
      search(lattice);
    } catch (const Damaged& error) {
      throw DamagedModel(error.what());
    }
    unfold(lattice);
    if (any_of(lattice.arcs, [](const Arc& arc) { return arc.cost < 0; })) {
      push_costs(lattice.arcs);
      for (Arc& arc : lattice.arcs) arc.cost = rounded(std::max(0.0, arc.cost));
    }
    sort_arcs(lattice.arcs, *lattice.words);
    if (settings_.threshold == 0) keep_arcs(lattice, best_path(lattice.arcs));
  }

  // A word that the model cannot read leads to the empty history.
  Transition read(History history, Label label) {
    if (label == kEpsilon) return {0, history};
    Step step = back_off_.step(history, label);
    if (step.cost == kNever) step = {model_.unknown_cost, back_off_.shortest(history)};
    return {rounded(settings_.scale * step.cost), step.target};
  }

  double end(History history) const {
    const double cost = back_off_.end_cost(history, model_.sentence_end);
    return rounded(settings_.scale * (cost < kNever ? cost : model_.unknown_cost));
  }

  // The error for a model that no tool would have written.
  class DamagedModel : public std::runtime_error {
   public:
    using std::runtime_error::runtime_error;
  };

 private:
  void search(const Lattice& lattice) {
    candidates_.clear();
    for (const Arc& arc : lattice.arcs) {
      const bool is_word = lattice[arc.form] != kNothingHeard;
      const Label known = is_word ? decoder_words_.label_of(arc, lattice) : kEpsilon;
      candidates_.push_back({arc.source, arc.target, length(candidates_),
                             rounded(arc.cost + (is_word ? settings_.word_penalty : 0)),
                             is_word && known == kEpsilon ? model_.unknown : known});
    }
    // A model may read the sentence's start as a word, or start after it.
    const StateId after = model_.fst.step(model_.fst.start(), model_.sentence_start);
    if (!trellis_.search(candidates_, final_state(lattice.arcs), *this,
                         after == kNoState ? model_.fst.start() : after, true, {})) {
      throw std::invalid_argument("no path leads through the lattice's states");
    }
  }

  // Replaces the arcs by the edges that are within the threshold, and the states by their nodes.
  void unfold(Lattice& lattice) const {
    const auto& nodes = trellis_.nodes();
    std::vector<int> numbers(nodes.size(), -1);
    std::vector<Arc> arcs;
    std::vector<double> times;
    const auto number = [&](int node) {
      if (numbers[node] >= 0) return;
      numbers[node] = arcs.empty() ? 0 : arcs.back().source + 1;
      if (!lattice.times.empty()) times.push_back(lattice.times[nodes[node].state]);
    };
    for (const auto& edge : trellis_.edges()) {
      const double margin = trellis_.margin(edge);
      if (margin == kNever || margin > settings_.threshold + kTie) continue;
      if (arcs.size() == kMostArcs) throw TooLarge("too many arcs");
      number(edge.source);
      Arc& arc = arcs.emplace_back(lattice.arcs[edge.candidate]);
      arc.costs.context = static_cast<float>(edge.cost - candidates_[edge.candidate].cost);
      arc.source = numbers[edge.source];
      arc.target = edge.target;
      arc.cost = rounded(edge.cost);
    }
    // The last state's node is the only target that is no source.
    for (Arc& arc : arcs) {
      number(arc.target);
      arc.target = numbers[arc.target];
    }
    lattice.arcs = std::move(arcs);
    lattice.times = std::move(times);
    lattice.chunks.reset();
  }

  const RescoringSettings& settings_;
  const LanguageModel& model_;
  BackOffModel back_off_;
  DecoderWords decoder_words_;
  Trellis<Rescorer> trellis_;
  std::vector<Candidate<Label>> candidates_;
};

}  // namespace fst_pipe
