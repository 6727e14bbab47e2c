#pragma once

#include <algorithm>
#include <vector>

#include "fst/fst.h"
#include "lattice/paths.h"
#include "words/spliced.h"

namespace fst_pipe {

// stages/words/compounds.py explains each field.
struct OddsSettings {
  Label space;
  Label before;
  Label after;
  Text boundary;
  Text rule;
  double cost;
};

// Prices each compound of a sentence against the best other reading of its words.
class CompoundOdds {
 public:
  CompoundOdds(Fst odds, OddsSettings settings)
      : odds_(std::move(odds)), settings_(std::move(settings)) {}

  void weigh(Spliced& sentence) const {
    std::vector<Arc>& arcs = sentence.arcs;
    if (std::none_of(arcs.begin(), arcs.end(), [&](const Arc& arc) { return is_compound(arc); })) {
      return;
    }
    const std::vector<Around> words = words_around(arcs);
    std::vector<double> penalties(words.size());
    // A compound's rivals include those inside it. They start later or end sooner, so come first.
    for (auto last = arcs.end(); last != arcs.begin();) {
      const int source = std::prev(last)->source;
      const auto first = std::partition_point(arcs.begin(), last,
                                              [&](const Arc& arc) { return arc.source < source; });
      for (auto arc = first; arc != last; ++arc) {
        if (!is_compound(*arc)) continue;
        const double odds = odds_of(*arc->form, words[source].before, words[arc->target].after);
        arc->cost = priced(*arc, rival_of(*arc, first, arcs.end()), odds);
        penalties[source] = std::max(penalties[source], -arc->cost);
      }
      last = first;
    }
    sentence.charge(penalties);
    for (Arc& arc : arcs) arc.cost = std::max(0.0, arc.cost);
  }

 private:
  using Arcs = std::vector<Arc>::const_iterator;

  // The words on either side of a state, on the cheapest path through it.
  struct Around {
    TextView before;
    TextView after;
  };
  struct Way {
    double cost = kNever;
    bool literal = true;  // It has no correction and no entity.
  };
  struct Walked {
    StateId state;
    double cost;
  };

  bool is_compound(const Arc& arc) const {
    return arc.kind == Kind::kCompound ||
           (arc.kind == Kind::kCorrection && *arc.details == settings_.rule);
  }

  static bool is_literal(const Arc& arc) {
    return arc.kind != Kind::kCorrection && arc.kind != Kind::kEntity;
  }

  std::vector<Around> words_around(const std::vector<Arc>& arcs) const {
    const std::vector<double> to_end = costs_to_end(arcs);
    std::vector<double> from_start(to_end.size(), kNever);
    from_start[0] = 0;
    std::vector<Around> words(to_end.size(), {settings_.boundary, settings_.boundary});
    for (const Arc& arc : arcs) {
      if (const double cost = from_start[arc.source] + arc.cost; cost < from_start[arc.target]) {
        from_start[arc.target] = cost;
        words[arc.target].before = *arc.form;
      }
      if (arc.cost + to_end[arc.target] <= to_end[arc.source] + kTie) {
        words[arc.source].after = *arc.form;
      }
    }
    return words;
  }

  // `first` is the first arc that leaves the compound's source.
  Way rival_of(const Arc& compound, Arcs first, Arcs end) const {
    std::vector<Way> ways(compound.target - compound.source + 1);
    ways[0].cost = 0;
    for (auto arc = first; arc != end && arc->source < compound.target; ++arc) {
      const bool parallel = arc->source == compound.source && arc->target == compound.target;
      if (arc->target > compound.target || (parallel && is_compound(*arc))) continue;
      const Way& from = ways[arc->source - compound.source];
      Way& to = ways[arc->target - compound.source];
      if (from.cost + arc->cost < to.cost) {
        to = {from.cost + arc->cost, from.literal && is_literal(*arc)};
      }
    }
    return ways.back();
  }

  // The odds choose between a compound and its parts: they neither make nor undo a correction or an
  // entity. A compound that accounts for an unknown word keeps that lead.
  double priced(const Arc& compound, Way rival, double odds) const {
    if (odds == kNever || rival.cost == kNever) return compound.cost;
    const double parts = compound.cost - settings_.cost;
    const double estimate = rounded(std::min(parts, rival.cost) + odds);
    if ((rival.literal && is_literal(compound)) || std::fabs(parts - rival.cost) < kTie) {
      return estimate;
    }
    return compound.cost < rival.cost ? std::min(compound.cost, estimate)
                                      : std::max(compound.cost, estimate);
  }

  // −ln of the odds. kNever for a word with a hyphen, which is one word however it is cut.
  double odds_of(TextView form, TextView before, TextView after) const {
    const Walked start{odds_.start(), 0};
    const Walked whole = walk(start, form);
    const double alone = accepted(whole);
    if (alone == kNever) return contains(form, settings_.space) ? accepted(start) : kNever;
    const auto shift = [&](Label side, TextView word) {
      const double cost = accepted(walk(walk(whole, TextView(&side, 1)), word));
      return cost == kNever ? 0 : cost - alone;
    };
    return alone + shift(settings_.before, before) + shift(settings_.after, after);
  }

  Walked walk(Walked from, TextView text) const {
    for (const Label label : text) {
      const ArcRange found = odds_.arcs(from.state).reading(label);
      if (found.empty()) return {kNoState, kNever};
      from = {found.first->target, from.cost + found.first->cost()};
    }
    return from;
  }

  double accepted(Walked walked) const { return walked.cost + odds_.final_cost(walked.state); }

  Fst odds_;
  OddsSettings settings_;
};

}  // namespace fst_pipe
