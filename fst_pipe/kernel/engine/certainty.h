// Holds back the corrections that are less probable than a user asks.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "lattice/corrections.h"
#include "lattice/pruning.h"

namespace fst_pipe {

// Takes a ranked lattice through the later stages, and lists its corrections. They are weighed
// before those stages, so that neither tags nor a threshold change a probability.
class Certainty {
 public:
  // The lattice must outlast this object. What is typed leads by `lead` where a correction is held.
  Certainty(const Lattice& ranked, double least_probability, double lead)
      : ranked_(ranked), spellings_(ranked), least_probability_(least_probability), lead_(lead) {}

  template <typename Finish>
  Lattice finished(const Finish& finish) {
    for (;;) {
      Lattice lattice = without_suggestions();
      finish(lattice);
      lattice.corrections = corrections_on(lattice, best_path(lattice.arcs));
      bool is_settled = true;
      for (Correction& each : *lattice.corrections) {
        if (!spellings_.weigh(each)) Spellings(lattice).weigh(each);
        if (each.chosen.probability < least_probability_ && hold_back(each)) is_settled = false;
      }
      if (is_settled) {
        add_suggestions(*lattice.corrections);
        return lattice;
      }
    }
  }

 private:
  // The tagger or a user's model may bring a correction back. Then its arcs are removed.
  bool hold_back(Correction correction) {
    if (correction.margin == kNever) return false;
    penalties_.resize(ranked_.arcs.size());
    bool has_changed = false;
    for (int arc = 0; arc < length(penalties_); ++arc) {
      if (!spellings_.changes(arc, correction.span()) || penalties_[arc] == kNever) continue;
      penalties_[arc] = penalties_[arc] > 0 ? kNever : std::max(0.0, correction.margin) + lead_;
      has_changed = true;
    }
    correction.is_made = false;
    if (!touches(suggestions_, correction)) suggestions_.push_back(std::move(correction));
    return has_changed;
  }

  Lattice without_suggestions() const {
    Lattice lattice = ranked_;
    for (size_t arc = 0; arc < penalties_.size(); ++arc)
      lattice.arcs[arc].cost = rounded(lattice.arcs[arc].cost + penalties_[arc]);
    if (!penalties_.empty()) trim(lattice);
    return lattice;
  }

  void add_suggestions(std::vector<Correction>& all) const {
    for (const Correction& each : suggestions_) {
      if (!touches(all, each)) all.push_back(each);
    }
    std::sort(all.begin(), all.end(),
              [](const Correction& a, const Correction& b) { return a.start < b.start; });
  }

  static bool touches(const std::vector<Correction>& others, const Correction& one) {
    return any_of(others,
                  [&](const Correction& other) { return overlap(other.span(), one.span()); });
  }

  const Lattice& ranked_;
  Spellings spellings_;
  double least_probability_;
  double lead_;
  std::vector<double> penalties_;  // Of each arc, or empty.
  std::vector<Correction> suggestions_;
};

}  // namespace fst_pipe
