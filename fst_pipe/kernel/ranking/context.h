// Ranks the contested arcs of a lattice by the words around them.
#pragma once

#include <algorithm>
#include <vector>

#include "lattice/pruning.h"
#include "ranking/context_scorer.h"

namespace fst_pipe {

// Changes the costs of a sentence's arcs to what the models of context say, and adds no state.
//
// A full composition with the models would copy each state for each history. Instead, the search
// gives each arc its *margin*: how much more the best path through it costs than the best path of
// all. The arcs then get costs under which they have those same margins in the lattice. A path
// through several alternatives is only approximate. Where nothing is contested, every path has the
// same history, so only the stretches around contested arcs are searched.
class ContextRanker {
 public:
  ContextRanker(const ContextSettings& settings, const Characters& characters,
                const WordTable& words)
      : settings_(settings), scorer_(settings, characters, words) {}

  // Returns whether some arcs now cost kNever. They are left for the caller to trim, so that the
  // states keep their numbers.
  bool rank(Lattice& lattice) {
    std::vector<Arc>& arcs = lattice.arcs;
    if (!any_of(arcs, [](const Arc& arc) { return arc.contested; })) return false;
    find_segments(arcs);
    has_dropped_ = false;
    const int size = length(segments_) - 1;
    const int reach = std::clamp(settings_.reach, 0, kHighestOrder);
    for (int first = 0; first < size; ++first) {
      if (!segments_[first].contested) continue;
      // Contested segments that the models can see together belong to one stretch.
      int last = first;
      for (int next = first + 1; next < size && next <= last + reach; ++next) {
        if (segments_[next].contested) last = next;
      }
      search(arcs, std::max(0, first - reach), std::min(size, last + 1 + reach));
      for (; first <= last; ++first) {
        if (segments_[first].contested) set_costs(arcs, segments_[first], segments_[first + 1]);
      }
      first = last;
    }
    return has_dropped_;
  }

 private:
  static constexpr size_t kMostHistories = 32;

  // The arcs from a state that every path of words passes through, up to the next such state. It is
  // mostly one token.
  struct Segment {
    int state;
    int first_arc;
    bool contested;
  };

  // A phrase that is not contested may jump over segments.
  void find_segments(const std::vector<Arc>& arcs) {
    segments_.clear();
    int furthest = 0;
    for (int index = 0; index < length(arcs); ++index) {
      const Arc& arc = arcs[index];
      if (segments_.empty() || (arc.source >= furthest && arc.source > segments_.back().state)) {
        segments_.push_back({arc.source, index, false});
      }
      segments_.back().contested = segments_.back().contested || arc.contested;
      if (!arc.is_phrase || arc.contested) furthest = std::max(furthest, arc.target);
    }
    segments_.push_back({final_state(arcs), length(arcs), false});
  }

  // Finds the margin and the context's cost of each arc within the segments from `first` to before
  // `last`.
  void search(std::vector<Arc>& arcs, int first, int last) {
    const Segment& end = segments_[last];
    candidates_.clear();
    scorer_.forget_inputs();
    for (int index = segments_[first].first_arc; index < end.first_arc; ++index) {
      const Arc& arc = arcs[index];
      // An entity may be the only reading of its token, but a compound never is.
      const bool keeps_cost = arc.is_phrase && !arc.contested && arc.kind != Kind::kEntity;
      if (arc.target > end.state || keeps_cost) continue;
      candidates_.push_back({arc.source, arc.target, index, arc.cost, scorer_.input_for(arc)});
    }
    if (!trellis_.search(candidates_, end.state, scorer_,
                         first == 0 ? scorer_.sentence_start() : scorer_.no_history(),
                         last + 1 == length(segments_), {settings_.beam, kMostHistories})) {
      throw Damaged("the model of context cannot read a word");
    }
    margins_.resize(arcs.size());
    std::fill(margins_.begin() + segments_[first].first_arc, margins_.begin() + end.first_arc,
              kNever);
    for (const auto& edge : trellis_.edges()) {
      const int index = candidates_[edge.candidate].arc;
      const double margin = trellis_.margin(edge);
      if (margin >= margins_[index]) continue;
      margins_[index] = margin;
      arcs[index].costs.context = static_cast<float>(edge.cost - arcs[index].cost);
    }
  }

  // An arc costs its margin, less the least margin of the arcs from its source. Margins have lost
  // what every path pays, so that is added again: from each state, the rest of the segment costs
  // what it did. A correction that is too far behind is marked for removal.
  void set_costs(std::vector<Arc>& arcs, const Segment& segment, const Segment& next) {
    to_end_.assign(next.state - segment.state + 1, 0);
    const auto to_end = [&](int state) -> double& { return to_end_[state - segment.state]; };
    const auto is_ranked = [&](int index) {
      return arcs[index].target <= next.state && margins_[index] < kNever;
    };
    for (int last = next.first_arc, first = last; last > segment.first_arc; last = first) {
      const int source = arcs[last - 1].source;
      while (first > segment.first_arc && arcs[first - 1].source == source) --first;
      double least = kNever;
      double rest = kNever;
      for (int index = first; index < last; ++index) {
        if (!is_ranked(index)) continue;
        least = std::min(least, margins_[index]);
        rest = std::min(rest, arcs[index].cost + to_end(arcs[index].target));
      }
      // No cost may be negative.
      for (int index = first; index < last; ++index) {
        if (is_ranked(index))
          rest = std::max(rest, to_end(arcs[index].target) - (margins_[index] - least));
      }
      to_end(source) = rest;
      for (int index = first; index < last; ++index) {
        if (is_ranked(index))
          set_cost(arcs[index], margins_[index],
                   margins_[index] - least + rest - to_end(arcs[index].target));
      }
    }
  }

  void set_cost(Arc& arc, double margin, double cost) {
    const bool is_dropped = arc.kind == Kind::kCorrection && margin > settings_.rival_beam + kTie;
    has_dropped_ = has_dropped_ || is_dropped;
    arc.cost = is_dropped ? kNever : rounded(std::max(0.0, cost));
  }

  const ContextSettings& settings_;
  ContextScorer scorer_;
  Trellis<ContextScorer> trellis_;
  // The sentence that is being ranked.
  std::vector<Segment> segments_;  // The last one is empty, and marks the end.
  std::vector<Trellis<ContextScorer>::Own> candidates_;
  std::vector<double> margins_;  // By arc.
  std::vector<double> to_end_;
  bool has_dropped_ = false;
};

}  // namespace fst_pipe
