// Adds the parts of an agglutinate beside it: `de le` for `du`.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "expansion/expand.h"
#include "fst/compose.h"
#include "words/settings.h"

namespace fst_pipe {

// The pattern of a transducer from one word to its parts, with spaces between them. If it maps the
// word to itself, that is the cost of reading the word whole.
class Agglutinates {
 public:
  // A match is one word long.
  struct State {
    bool accepts = true;
    bool goes_on = false;

    bool operator==(const State& /*other*/) const { return true; }
  };

  Agglutinates(const Fst& fst, const WordSettings& settings, const Characters& characters,
               WordTable& words, Source source)
      : fst_(fst),
        settings_(settings),
        characters_(characters),
        words_(words),
        source_(source),
        expansion_(source) {}

  bool splits(WordId form) { return !splits_of(form).ways.empty(); }

  // Returns whether anything was added.
  bool add_to(Lattice& lattice) {
    if (!any_of(lattice.arcs, [&](const Arc& arc) { return splits(arc.form); })) return false;
    for (Arc& arc : lattice.arcs) {
      if (source_ == Source::kText) arc.cost = rounded(arc.cost + splits_of(arc.form).whole_cost);
    }
    return expansion_.run(lattice, *this);
  }

  template <typename Reach>
  void begin(const Arc& arc, const Reach& reach) {
    if (arc.kind != Kind::kPart && splits(arc.form)) reach({});
  }

  template <typename Reach>
  void extend(const State& /*state*/, const Arc& /*arc*/, const Reach& /*reach*/) {}

  static double cost_of(const Arc& arc, const State& /*state*/) { return arc.cost; }

  template <typename Path>
  void write(const Path& path, Expansion<Agglutinates>& expansion) {
    const Arc& whole = *path[0].arc;
    for (const auto& [split, extra] : splits_of(whole.form).ways) {
      std::vector<Arc> parts = parts_of(whole, split);
      parts[0].cost =
          rounded(whole.cost + (source_ == Source::kText ? extra : std::max(0.0, extra)));
      // In a close call, the word before decides: `des` or `de les`.
      parts[0].priced_alone =
          whole.written == whole.form && std::fabs(extra) < settings_.costs.close_split;
      parts[0].contested = whole.contested || parts[0].priced_alone;
      expansion.add(path, parts);
    }
  }

 private:
  // The cost of a word whole; and each way to split it, with what that costs more.
  struct Splits {
    double whole_cost = 0;
    std::vector<std::pair<Text, double>> ways;
  };

  const Splits& splits_of(WordId form) {
    static const Splits kNone;
    const std::unique_ptr<Splits>& known = splits_.get(form, [&] {
      const Text word =
          source_ == Source::kText ? Text(words_[form]) : characters_.folded(words_[form]);
      std::map<Text, double> found = outputs(fst_, word, fst_.start());
      Splits splits;
      if (const auto whole = found.extract(word)) splits.whole_cost = whole.mapped();
      for (const auto& [split, cost] : found)
        splits.ways.emplace_back(split, cost - splits.whole_cost);
      return found.empty() && splits.whole_cost == 0 ? nullptr : std::make_unique<Splits>(splits);
    });
    return known ? *known : kNone;
  }

  // Each part has the span of the whole, unless the parts are as long as the typed word and the
  // later ones spell its end: then each has its own characters.
  std::vector<Arc> parts_of(Arc part, TextView spaced) {
    const std::vector<TextView> pieces = split(spaced, settings_.space);
    Text ending;
    for (auto piece = pieces.begin() + 1; piece != pieces.end(); ++piece) ending += *piece;
    const bool is_corrected = source_ == Source::kText && part.kind == Kind::kCorrection;
    const bool spelt_out = source_ == Source::kText && !is_corrected &&
                           part.end - part.start == length(pieces[0]) + length(ending) &&
                           ends_with(words_[part.form], ending);
    if (!is_corrected) {
      part.kind = Kind::kPart;
      part.rule = words_.id(settings_.rules.part);
    }
    std::vector<Arc> parts;
    for (const TextView piece : pieces) {
      part.form = words_.id(piece);
      if (spelt_out && !parts.empty()) part.start = part.end;
      if (spelt_out) part.end = part.start + length(piece);
      parts.push_back(part);
      part.written = kNoWord;
      part.cost = 0;
      part.costs = {};
    }
    return parts;
  }

  const Fst& fst_;
  const WordSettings& settings_;
  const Characters& characters_;
  WordTable& words_;
  Source source_;
  Expansion<Agglutinates> expansion_;
  ByWord<std::unique_ptr<Splits>> splits_;  // Null for most words.
};

}  // namespace fst_pipe
