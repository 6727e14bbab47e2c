// From a word lattice to a lattice of tagged words. Read this first.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "lattice/pruning.h"
#include "ranking/back_off.h"
#include "ranking/rank.h"
#include "tagging/ud_words.h"

namespace fst_pipe {

// Scores categories by a back-off model. Tagging adds this to the cost of a word's arc:
//
//   −ln P(category | form) − ln P(category | history) + ln P(category)
//
// That is a hidden Markov model's own cost without the word's frequency, which the lattice has
// counted already. So a path does not lose just because it has more words.
class CategoryScorer {
 public:
  // One analysis of a word.
  struct Input {
    const Analysis* analysis;
    float prior;   // −ln P(category).
    bool is_free;  // It enters the history without paying for its place there.
  };

  explicit CategoryScorer(const Fst& model) : model_(model) {}

  History start() const { return model_.fst().start(); }

  // State 0 is the empty history.
  Input input_for(const Analysis& analysis, bool is_free) {
    return {&analysis, static_cast<float>(model_.step(0, analysis.category).cost), is_free};
  }

  Transition read(History history, const Input& input) {
    const Step step = model_.step(history, input.analysis->category);
    return {input.is_free ? 0 : step.cost - input.prior, step.target};
  }

  double end(History history) const { return model_.fst().final_cost(history); }

 private:
  BackOffModel model_;
};

// Composes a word lattice with a model of categories, and keeps what is within a threshold.
//
// Costs are pushed towards the start: the arc that begins the best path from a state is free, and
// each other arc costs how much worse its own best path is. Nodes that have the same future become
// one state.
class Tagger {
 public:
  Tagger(const TaggerSettings& settings, const WordSettings& word_settings,
         const Characters& characters, WordTable& words)
      : settings_(settings),
        ud_(settings, word_settings, characters, words),
        scorer_(settings.model) {}

  void tag(Lattice& lattice, double threshold) {
    if (!any_of(lattice.arcs, [](const Arc& arc) { return arc.analysis == kNoWord; })) return;
    // A lattice from a file may have no words under a phrase.
    if (!search(lattice, true) && !search(lattice, false))
      throw Damaged("its tagger cannot read a word");
    merge_futures(lattice, threshold);
    std::vector<Arc> arcs = tagged_arcs(lattice);
    if (!ud_.phrases.empty()) add_phrases(lattice, arcs, threshold);
    if (!lattice.times.empty()) {
      std::vector<double> times;
      for (auto future = futures_.rbegin(); future != futures_.rend(); ++future)
        times.push_back(lattice.times[future->state]);
      lattice.times = std::move(times);
    }
    sort_without_duplicates(arcs, *lattice.words);
    lattice.arcs = std::move(arcs);
    lattice.chunks.reset();
  }

 private:
  static constexpr size_t kMostHistories = 256;
  // A rival never ties with the best path, so that pruning cannot change which one that is.
  static constexpr double kLeastExcess = 0.001;

  // An arc of the result. Its target is an index of `futures_`.
  struct Choice {
    int target;
    int candidate;
    double cost;

    bool operator==(const Choice& other) const {
      return target == other.target && candidate == other.candidate && cost == other.cost;
    }
  };
  // A state of the result: the state of the word lattice that it copies, and a range of `choices_`.
  struct Future {
    int state;
    int first;
    int last;
  };

  bool search(const Lattice& lattice, bool has_phrases) {
    ud_.read(lattice, has_phrases);
    candidates_.clear();
    for (const UdWord& word : ud_.words) {
      for (const Analysis& analysis : word.analyses) {
        if (!ud_.takes(word, analysis)) continue;
        candidates_.push_back(
            {word.source, word.target, static_cast<int>(word.arc - lattice.arcs.data()),
             word.cost + analysis.cost, scorer_.input_for(analysis, word.is_later_part)});
      }
    }
    return !candidates_.empty() && candidates_[0].source == 0 &&
           trellis_.search(candidates_, final_state(lattice.arcs), scorer_, scorer_.start(), true,
                           {settings_.beam, kMostHistories});
  }

  // Makes the states of the result from the end, so that a choice's target is known before it.
  void merge_futures(const Lattice& lattice, double threshold) {
    const auto& nodes = trellis_.nodes();
    const auto& edges = trellis_.edges();
    choices_.clear();
    futures_.assign(1, {final_state(lattice.arcs), 0, 0});
    future_of_.assign(nodes.size(), 0);
    for (int last = length(edges), first = last; last > 0; last = first) {
      const int source = edges[last - 1].source;
      while (first > 0 && edges[first - 1].source == source) --first;
      const auto& node = nodes[source];
      if (!(node.from_start + node.to_end <= nodes[0].to_end + threshold + kTie)) continue;
      const int first_choice = length(choices_);
      for (int index = first; index < last; ++index) {
        const auto& edge = edges[index];
        if (!(trellis_.margin(edge) <= threshold + kTie)) continue;
        add_choice(lattice, first_choice,
                   {future_of_[edge.target], edge.candidate,
                    edge.cost + nodes[edge.target].to_end - node.to_end});
      }
      future_of_[source] = future_for({node.state, first_choice, length(choices_)});
    }
  }

  // Of the choices with the same target, form and tag, only the cheapest stays.
  void add_choice(const Lattice& lattice, int first, const Choice& choice) {
    const auto& own = candidates_[choice.candidate];
    for (auto other = choices_.begin() + first; other != choices_.end(); ++other) {
      const auto& rival = candidates_[other->candidate];
      if (other->target != choice.target || rival.input.analysis->tag != own.input.analysis->tag ||
          lattice.arcs[rival.arc].form != lattice.arcs[own.arc].form) {
        continue;
      }
      if (choice.cost < other->cost) *other = choice;
      return;
    }
    choices_.push_back(choice);
  }

  // Rounds the newest choices, and returns the index of the state that has just those.
  int future_for(const Future& future) {
    const auto first = choices_.begin() + future.first;
    const auto best = std::min_element(
        first, choices_.end(), [](const Choice& a, const Choice& b) { return a.cost < b.cost; });
    for (auto choice = first; choice != choices_.end(); ++choice) {
      choice->cost = choice == best ? 0 : std::max(kLeastExcess, rounded(choice->cost));
    }
    for (int index = length(futures_) - 1; index > 0 && futures_[index].state == future.state;
         --index) {
      if (std::equal(first, choices_.end(), choices_.begin() + futures_[index].first,
                     choices_.begin() + futures_[index].last)) {
        choices_.erase(first, choices_.end());
        return index;
      }
    }
    futures_.push_back(future);
    return length(futures_) - 1;
  }

  std::vector<Arc> tagged_arcs(const Lattice& lattice) const {
    std::vector<Arc> arcs;
    arcs.reserve(choices_.size() + ud_.phrases.size());
    const int final = length(futures_) - 1;
    for (int source = 0; source < final; ++source) {
      const Future& future = futures_[final - source];
      for (int index = future.first; index < future.last; ++index) {
        const Choice& choice = choices_[index];
        Arc& arc = arcs.emplace_back(lattice.arcs[candidates_[choice.candidate].arc]);
        arc.source = source;
        arc.target = final - choice.target;
        arc.cost = choice.cost;
        arc.analysis = candidates_[choice.candidate].input.analysis->record;
      }
      sort_arcs(arcs.end() - (future.last - future.first), arcs.end(), *lattice.words);
    }
    return arcs;
  }

  // Tags each phrase, and puts it between the likeliest copies of its two states.
  void add_phrases(const Lattice& lattice, std::vector<Arc>& arcs, double threshold) {
    const std::vector<double> behind = costs_from_start(arcs);
    const std::vector<double> to_end = costs_to_end(lattice.arcs);
    std::vector<int> likeliest_copy(to_end.size(), -1);
    for (int copy = 0; copy < length(futures_); ++copy) {
      int& known = likeliest_copy[futures_[futures_.size() - 1 - copy].state];
      if (known < 0 || behind[copy] < behind[known]) known = copy;
    }
    for (const Arc* phrase : ud_.phrases) {
      Arc arc = *phrase;
      arc.source = likeliest_copy[phrase->source];
      arc.target = likeliest_copy[phrase->target];
      arc.cost =
          rounded(phrase->cost + to_end[phrase->target] - to_end[phrase->source] + kPhrasePenalty);
      if (arc.source < 0 || arc.target < 0 || behind[arc.source] + arc.cost > threshold) continue;
      arc.analysis = likeliest(ud_.analyses_of(arc, lattice)).record;
      arcs.push_back(arc);
    }
  }

  const TaggerSettings& settings_;
  UdWords ud_;
  CategoryScorer scorer_;
  Trellis<CategoryScorer> trellis_;
  // The lattice that is being tagged.
  std::vector<Trellis<CategoryScorer>::Own> candidates_;
  std::vector<Choice> choices_;
  std::vector<Future> futures_;  // The first is the final state.
  std::vector<int> future_of_;   // By node.
};

}  // namespace fst_pipe
