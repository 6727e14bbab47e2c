// The corrections on a best path, as changes to whole tokens, and how probable each is.
#pragma once

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include "lattice/edits.h"
#include "lattice/paths.h"

namespace fst_pipe {

// The tokens that an edit touches. One that removes a gap also touches the token beyond: `qu il`.
inline Span tokens_touched(const Lattice& lattice, const Edit& edit) {
  const auto is_gap = [&](int at) {
    const Span under = lattice.tokens_under(at, at + 1);
    return edit.start < edit.end && under.start >= under.end ? 1 : 0;
  };
  const Span own{edit.start, edit.end};
  const Span under =
      lattice.tokens_under(edit.start - is_gap(edit.start), edit.end + is_gap(edit.end - 1));
  if (under.start >= under.end) return own;
  return covering(own, {lattice.tokens[under.start].start, lattice.tokens[under.end - 1].end});
}

// The text of a span, after the edits that lie in it.
inline Text edited(const Lattice& lattice, Span span, const std::vector<Edit>& edits) {
  Text text;
  for (const Edit& edit : edits) {
    (text += lattice.surface(span.start, edit.start)) += lattice[edit.text];
    span.start = edit.end;
  }
  return text += lattice.surface(span.start, span.end);
}

// The corrections that some consecutive arcs make, not weighed yet. Edits that share a token are
// one correction.
inline std::vector<Correction> corrections_on(const Lattice& lattice,
                                              const std::vector<int>& path) {
  std::vector<Correction> found;
  for (const int index : path) {
    for (const Edit& edit : edits_of(lattice.arcs[index], *lattice.words)) {
      const Span span = tokens_touched(lattice, edit);
      if (!found.empty()) {
        Correction& last = found.back();
        std::vector<Edit>& edits = last.chosen.edits;
        // The parts of an agglutinate repeat its edit.
        if (any_of(edits, [&](const Edit& e) { return e == edit; })) continue;
        if (span.start < last.end) {
          if (edit.start < edits.back().end) continue;
          edits.push_back(edit);
          last.end = std::max(last.end, span.end);
          continue;
        }
      }
      found.push_back({span.start, span.end, {{edit}}});
    }
  }
  erase_where(found, [&](const Correction& each) {
    return edited(lattice, each.span(), each.chosen.edits) == lattice.surface(each.start, each.end);
  });
  return found;
}

// Weighs corrections against the other spellings that a lattice has for their tokens. A spelling
// counts by its cheapest path, so that `du` and `de le` are not two votes for it.
class Spellings {
 public:
  explicit Spellings(const Lattice& lattice)
      : lattice_(lattice),
        arrivals_(cheapest_arrivals(lattice.arcs)),
        to_end_(costs_to_end(lattice.arcs)),
        departures_(to_end_.size(), -1),
        changed_(lattice.arcs.size(), Span{0, 0}) {
    for (int index = length(lattice.arcs) - 1; index >= 0; --index) {
      const Arc& arc = lattice.arcs[index];
      if (starts_cheapest_path(arc, to_end_)) departures_[arc.source] = index;
      const std::vector<Edit> edits = edits_of(arc, *lattice.words);
      if (edits.empty()) continue;
      changed_[index] =
          covering(tokens_touched(lattice, edits.front()), tokens_touched(lattice, edits.back()));
    }
  }

  bool changes(int arc, Span span) const { return overlap(changed_[arc], span); }

  // Sets a correction's probability, margin and runners-up. False if the lattice lacks it.
  bool weigh(Correction& correction) const {
    const Span span = correction.span();
    const Rivals rivals = rivals_for(span);
    const auto own = rivals.find(key_of(span, correction.chosen.edits));
    if (own == rivals.end()) return false;
    double total = 0;
    for (const auto& [key, rival] : rivals) total += std::exp(-rival.excess);
    const auto probability = [&](const Rival& rival) { return std::exp(-rival.excess) / total; };
    correction.chosen.probability = probability(own->second);
    correction.margin = rounded(rivals.at(key_of(span, {})).excess - own->second.excess);
    for (const auto& [key, rival] : rivals) {
      // A rival that also changes a neighbour counts, but cannot be written in this place.
      const bool fits = std::get<0>(key) == span.start && std::get<1>(key) == span.end;
      if (fits && !rival.edits.empty() && key != own->first)
        correction.runners_up.push_back({rival.edits, probability(rival)});
    }
    std::stable_sort(correction.runners_up.begin(), correction.runners_up.end(),
                     [](const auto& a, const auto& b) { return a.probability > b.probability; });
    return true;
  }

 private:
  struct Rival {
    double excess;  // Over the best path.
    std::vector<Edit> edits;
  };
  using Key = std::tuple<int, int, Text>;  // A span, and what is written there.
  using Rivals = std::map<Key, Rival>;

  Key key_of(Span span, const std::vector<Edit>& edits) const {
    return {span.start, span.end, edited(lattice_, span, edits)};
  }

  Rivals rivals_for(Span span) const {
    Rivals rivals{{key_of(span, {}), {cost_as_typed(span) - to_end_[0], {}}}};
    for (int index = 0; index < length(lattice_.arcs); ++index) {
      if (!changes(index, span)) continue;
      const Arc& arc = lattice_.arcs[index];
      Rival rival{arrivals_[arc.source].cost + arc.cost + to_end_[arc.target] - to_end_[0], {}};
      Span whole = span;
      for (const Correction& each : corrections_on(lattice_, detour(index, span))) {
        if (!overlap(each.span(), span)) continue;
        whole = covering(whole, each.span());
        rival.edits.insert(rival.edits.end(), each.chosen.edits.begin(), each.chosen.edits.end());
      }
      Rival& known = rivals.try_emplace(key_of(whole, rival.edits), rival).first->second;
      known.excess = std::min(known.excess, rival.excess);
    }
    return rivals;
  }

  double cost_as_typed(Span span) const {
    const std::vector<Arc>& arcs = lattice_.arcs;
    const auto keeps = [&](const Arc& arc) { return !changes(index_of(&arc), span); };
    return cheapest_arrivals(arcs.begin(), arcs.end(), 0, final_state(arcs), keeps).back().cost;
  }

  // The cheapest path through an arc, as far as it bears on a span or on the arc's own tokens.
  std::vector<int> detour(int through, Span span) const {
    const std::vector<Arc>& arcs = lattice_.arcs;
    span = covering(span, changed_[through]);
    const auto bears = [&](int index) {
      return index >= 0 &&
             (overlap({arcs[index].start, arcs[index].end}, span) || changes(index, span));
    };
    std::vector<int> path;
    for (int at = through; at == through || bears(at);
         at = index_of(arrivals_[arcs[at].source].edge))
      path.push_back(at);
    std::reverse(path.begin(), path.end());
    while (bears(departures_[arcs[path.back()].target]))
      path.push_back(departures_[arcs[path.back()].target]);
    return path;
  }

  int index_of(const Arc* arc) const {
    return arc == nullptr ? -1 : static_cast<int>(arc - lattice_.arcs.data());
  }

  const Lattice& lattice_;
  std::vector<Arrival<Arc>> arrivals_;
  std::vector<double> to_end_;
  std::vector<int> departures_;  // The first arc of each state's cheapest path to the end.
  std::vector<Span> changed_;    // The tokens that each arc's edits touch.
};

inline bool has_edits(const Lattice& lattice) {
  return any_of(lattice.arcs, [](const Arc& arc) { return arc.edits != kNoWord; });
}

// The best path's corrections, weighed against the lattice's own arcs.
inline std::vector<Correction> weighed_corrections(const Lattice& lattice) {
  if (!has_edits(lattice)) return {};
  std::vector<Correction> found = corrections_on(lattice, best_path(lattice.arcs));
  const Spellings spellings(lattice);
  for (Correction& each : found) spellings.weigh(each);
  return found;
}

}  // namespace fst_pipe
