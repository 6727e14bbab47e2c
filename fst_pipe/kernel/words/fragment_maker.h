// Turns the readings of a token into arcs.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "expansion/agglutinates.h"
#include "lattice/pruning.h"
#include "search/reading.h"
#include "words/fragment.h"
#include "words/writing.h"

namespace fst_pipe {

// Makes a fragment of readings, which must come cheapest first.
class FragmentMaker {
 public:
  FragmentMaker(const Fst& agglutinates, const WordSettings& settings, const Characters& characters,
                std::shared_ptr<WordTable> words)
      : settings_(settings),
        characters_(characters),
        shared_words_(std::move(words)),
        words_(*shared_words_),
        agglutinates_(agglutinates, settings, characters, words_, Source::kText),
        word_rule_(words_.id(settings.rules.word)) {}

  // The best path of the fragment costs its `penalty`, and the others keep their distance from it.
  Fragment of(const std::vector<Reading>& readings, TextView text, bool typed_stays_first) {
    Fragment fragment;
    if (readings.empty()) return fragment;
    fragment.best = kind_of(readings[0]);
    fragment.penalty = penalty_of(readings[0]);
    for (const Reading& reading : readings) {
      fragment.has_corrections = fragment.has_corrections || reading.corrected;
      const auto is_doubtful = [](const Reading::Word& word) { return word.call->doubtful; };
      fragment.doubtful =
          fragment.doubtful || (!reading.corrected && any_of(reading.words, is_doubtful));
    }
    Lattice lattice;
    lattice.words = shared_words_;
    lattice.arcs = whole_words(readings, text, typed_stays_first);
    split_agglutinates(lattice);
    const bool contested = any_of(lattice.arcs, [](const Arc& arc) { return arc.contested; });
    for (Arc& arc : lattice.arcs) {
      arc.contested = contested;
      if (arc.source == 0) arc.cost = rounded(arc.cost + fragment.penalty);
    }
    fragment.final = final_state(lattice.arcs);
    fragment.arcs = std::move(lattice.arcs);
    return fragment;
  }

  // A reading's arcs, without their states. Each word of a phrase has the span of the whole phrase.
  std::vector<Arc> path_of(const Reading& reading, TextView text) {
    std::vector<Arc> path;
    for (const Reading::Word& word : reading.words) {
      Arc arc = arc_of(word, text);
      if (!word.call->is_phrase) {
        path.push_back(arc);
        continue;
      }
      for (const TextView piece : split(word.form, settings_.space)) {
        arc.form = arc.written = words_.id(piece);
        path.push_back(arc);
        arc.costs = {};
      }
    }
    return path;
  }

 private:
  static Fragment::Best kind_of(const Reading& reading) {
    const auto is_unknown = [](const Reading::Word& word) {
      return !word.call->special_word.empty();
    };
    if (reading.corrected) return Fragment::kCorrected;
    return any_of(reading.words, is_unknown) ? Fragment::kUnknown : Fragment::kKnown;
  }

  // The highest penalty of any of its words.
  double penalty_of(const Reading& reading) const {
    double highest = 0;
    for (const Reading::Word& word : reading.words) {
      highest =
          std::max(highest, word.rules.empty() ? word.call->penalty : settings_.costs.corrected);
    }
    return highest;
  }

  // The readings as one small lattice, whose best path is free. If `typed_stays_first`, the models
  // of context are shown the best reading's words for a correction too, so that they cannot prefer
  // it.
  std::vector<Arc> whole_words(const std::vector<Reading>& readings, TextView text,
                               bool typed_stays_first) {
    std::vector<Arc> best = path_of(readings[0], text);
    // Most tokens are one word, and no more.
    if (readings.size() == 1 && best.size() == 1) {
      best[0].target = 1;
      return best;
    }
    FragmentBuilder builder;
    builder.add(best, 0);
    bool contested = false;
    for (auto reading = readings.begin() + 1; reading != readings.end(); ++reading) {
      std::vector<Arc> path = path_of(*reading, text);
      for (size_t index = 0; index < path.size(); ++index) {
        const WordId rival = index < best.size() ? best[index].written : kNoWord;
        if (typed_stays_first && reading->corrected) path[index].written = rival;
        contested = contested || path[index].written != rival;
      }
      builder.add(path, reading->cost - readings[0].cost);
    }
    std::vector<Arc> arcs = builder.build();
    for (Arc& arc : arcs) arc.contested = contested;
    sort_without_duplicates(arcs, words_);
    return arcs;
  }

  // An agglutinate, such as `du`, is read both whole and in its parts, `de le`. One that the
  // lexicon lacks has the rule of parts already, and is read only in parts.
  void split_agglutinates(Lattice& lattice) {
    if (!agglutinates_.add_to(lattice)) return;
    const WordId only_in_parts = words_.id(settings_.rules.part);
    for (Arc& arc : lattice.arcs) {
      if (arc.rule == only_in_parts && arc.kind != Kind::kPart && agglutinates_.splits(arc.form)) {
        arc.cost = kNever;
      }
    }
    trim(lattice);
    const double best = costs_to_end(lattice.arcs)[0];
    push_costs(lattice.arcs);
    for (Arc& arc : lattice.arcs)
      arc.cost = rounded(std::max(0.0, arc.cost - (arc.source == 0 ? best : 0)));
  }

  static Costs costs_of(const Reading::Word& word) {
    Costs costs{static_cast<float>(word.channel_cost)};
    (word.call->special_word.empty() ? costs.word : costs.unknown) =
        static_cast<float>(word.cost - word.channel_cost);
    return costs;
  }

  Arc arc_of(const Reading::Word& word, TextView text) {
    Arc arc{0, 0, word.start, word.end, 0, words_.id(word.form)};
    arc.costs = costs_of(word);
    arc.written = arc.form;
    const auto& rules = settings_.rules;
    if (!word.call->special_word.empty()) {
      arc.kind = Kind::kUnknown;
      arc.rule = words_.id(rules.unknown);
      arc.written = words_.id(slice(text, word.start, word.end));
    } else if (word.rules.empty()) {
      arc.kind = word.varied ? Kind::kVariant : Kind::kWord;
      arc.rule = word.varied ? words_.id(rules.variant) : word_rule_;
      if (word.call->only_in_parts) arc.rule = words_.id(rules.part);
    } else {
      Text names;
      for (const Rule* rule : word.rules)
        (names += names.empty() ? rules.correction : U", ") += rule->name;
      arc.kind = Kind::kCorrection;
      arc.rule = words_.id(names);
      set_edits(arc, edits_of(word, text, words_, settings_, characters_), words_);
    }
    return arc;
  }

  const WordSettings& settings_;
  const Characters& characters_;
  std::shared_ptr<WordTable> shared_words_;
  WordTable& words_;
  Agglutinates agglutinates_;
  WordId word_rule_;
};

}  // namespace fst_pipe
