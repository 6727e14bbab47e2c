// Prices compounds by how likely each is to be meant as one word, between its two neighbours.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "fst/fst.h"
#include "lattice/lattice.h"
#include "lattice/paths.h"
#include "words/settings.h"

namespace fst_pipe {

// The FST of odds and its labels, which grammars/words/compound_odds.py explains.
struct OddsSettings {
  Fst odds;
  Label before;
  Label after;
  Text boundary;  // The word before a sentence, and after it.
};

// Prices each compound of a sentence against the best other reading of its words.
class CompoundOdds {
 public:
  CompoundOdds(const OddsSettings& settings, const WordSettings& word_settings, WordTable& words)
      : odds_(settings.odds),
        settings_(settings),
        word_settings_(word_settings),
        words_(words),
        rule_(words.id(word_settings.rules.compound)) {}

  void weigh(std::vector<Arc>& arcs) const {
    if (std::none_of(arcs.begin(), arcs.end(), [&](const Arc& arc) { return is_compound(arc); })) {
      return;
    }
    const std::vector<Around> words = words_around(arcs);
    std::vector<double> penalties(words.size());
    // A compound's rival may run through a shorter compound, which must have its price by then.
    // So the sources are taken from last to first, and each one's arcs from shortest to longest.
    for (auto last = arcs.end(); last != arcs.begin();) {
      const int source = std::prev(last)->source;
      const auto first = std::partition_point(arcs.begin(), last,
                                              [&](const Arc& arc) { return arc.source < source; });
      for (auto arc = first; arc != last; ++arc) {
        if (!is_compound(*arc)) continue;
        const double odds =
            odds_of(words_[arc->form], words[source].before, words[arc->target].after);
        arc->cost = priced(*arc, rival_of(*arc, first, arcs.end()), odds);
        penalties[source] = std::max(penalties[source], -arc->cost);
      }
      last = first;
    }
    charge(arcs, penalties);
    for (Arc& arc : arcs) arc.cost = std::max(0.0, arc.cost);
  }

 private:
  using ArcIterator = std::vector<Arc>::const_iterator;

  // The words on either side of a state, on the cheapest path through it.
  struct Around {
    TextView before;
    TextView after;
  };
  // The cheapest other path between a compound's two states.
  struct Rival {
    double cost;
    bool literal;  // It has no correction and no entity.
  };

  bool is_compound(const Arc& arc) const {
    return arc.kind == Kind::kCompound || (arc.kind == Kind::kCorrection && arc.rule == rule_);
  }

  static bool is_literal(const Arc& arc) {
    return arc.kind != Kind::kCorrection && arc.kind != Kind::kEntity;
  }

  std::vector<Around> words_around(const std::vector<Arc>& arcs) const {
    const std::vector<double> to_end = costs_to_end(arcs);
    const auto arrivals = cheapest_arrivals(arcs);
    std::vector<Around> words(to_end.size(), {settings_.boundary, settings_.boundary});
    for (const Arc& arc : arcs) {
      if (arrivals[arc.target].edge == &arc) words[arc.target].before = words_[arc.form];
      if (starts_cheapest_path(arc, to_end)) words[arc.source].after = words_[arc.form];
    }
    return words;
  }

  // `first` is the first arc that leaves the compound's source.
  Rival rival_of(const Arc& compound, ArcIterator first, ArcIterator end) const {
    const auto is_other = [&](const Arc& arc) {
      return arc.source != compound.source || arc.target != compound.target || !is_compound(arc);
    };
    const auto arrivals = cheapest_arrivals(first, end, compound.source, compound.target, is_other);
    Rival rival{arrivals.back().cost, true};
    for (const Arc* arc = arrivals.back().edge; arc != nullptr;
         arc = arrivals[arc->source - compound.source].edge) {
      rival.literal = rival.literal && is_literal(*arc);
    }
    return rival;
  }

  // The compound's new cost: that of its parts, or of its rival if that is lower, plus the odds.
  // The odds must neither make nor undo a correction or an entity. So where one is involved, and
  // the rival is not just the parts, the cost may only move away from the rival's.
  double priced(const Arc& compound, Rival rival, double odds) const {
    if (odds == kNever || rival.cost == kNever) return compound.cost;
    const double parts = compound.cost - word_settings_.costs.compound;
    const double estimate = rounded(std::min(parts, rival.cost) + odds);
    if ((rival.literal && is_literal(compound)) || std::fabs(parts - rival.cost) < kTie) {
      return estimate;
    }
    return compound.cost < rival.cost ? std::min(compound.cost, estimate)
                                      : std::max(compound.cost, estimate);
  }

  // −ln of the odds of a compound between two words. One that is not listed has the odds of the
  // empty string; but if it has no space, it is one word however it is cut, and has none: kNever.
  double odds_of(TextView form, TextView before, TextView after) const {
    const Step start{0, odds_.start()};
    const Step whole = odds_.weighted_walk(start, form);
    const double alone = odds_.cost_to_accept(whole);
    if (alone == kNever) {
      return contains(form, word_settings_.space) ? odds_.cost_to_accept(start) : kNever;
    }
    const auto shift = [&](Label side, TextView word) {
      const Step marked = odds_.weighted_walk(whole, TextView(&side, 1));
      const double cost = odds_.cost_to_accept(odds_.weighted_walk(marked, word));
      return cost == kNever ? 0 : cost - alone;
    };
    return alone + shift(settings_.before, before) + shift(settings_.after, after);
  }

  const Fst& odds_;
  const OddsSettings& settings_;
  const WordSettings& word_settings_;
  const WordTable& words_;
  WordId rule_;
};

}  // namespace fst_pipe
