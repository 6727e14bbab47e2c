// Finds numbers, dates and other entities on all the paths of a recogniser's lattice.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "expansion/expand.h"
#include "scanning/matcher.h"

namespace fst_pipe {

// Makes an arc read the special word of a match, with its values.
inline Arc as_entity(Arc arc, const Transduction& match, WordTable& words) {
  const Family& family = *match.family;
  const WordId value = words.id(match.value);
  arc.form = words.id(family.special_word);
  arc.rule = words.id(family.name);
  arc.kind = Kind::kEntity;
  arc.values = words.record({family.names_language ? kNoWord : value,
                             family.names_language ? value : kNoWord, words.id(match.unit),
                             words.id(match.other_value), kNoWord});
  return arc;
}

// The error for a lattice with too many paths that might be entities.
class TooDense : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The pattern of the local grammars over characters. Each one's gate is run along the words, with a
// space after each. Where it accepts, the grammar reads that one stretch and gives its value.
class Entities {
 public:
  // The limits on the words of one match, with its context, and on the steps for one lattice.
  static constexpr int kMostWords = 24;
  static constexpr int kMostSteps = 2'000'000;

  // One grammar's gate, after some words.
  struct State {
    int grammar;
    StateId gate;
    int words;
    bool accepts;
    bool goes_on;

    bool operator==(const State& other) const {
      return grammar == other.grammar && gate == other.gate;
    }
  };

  // `edge` is what grammars read before a sentence and after it.
  Entities(Matcher& matcher, Label space, Label edge, const Characters& characters,
           WordTable& words)
      : matcher_(matcher), space_(space), edge_(edge), characters_(characters), words_(words) {}

  void add_to(Lattice& lattice) {
    final_ = final_state(lattice.arcs);
    steps_ = 0;
    // A lattice made from text has its entities already, and they were chosen with the text in
    // view.
    under_entity_.assign(final_, false);
    for (const Arc& arc : lattice.arcs) {
      if (arc.kind != Kind::kEntity) continue;
      std::fill(under_entity_.begin() + arc.source, under_entity_.begin() + arc.target, true);
    }
    expansion_.run(lattice, *this);
  }

  // A grammar may read the space before its first word, or not.
  template <typename Reach>
  void begin(const Arc& arc, const Reach& reach) {
    for (int grammar = 0; grammar < length(matcher_.grammars()); ++grammar) {
      const LocalGrammar& own = matcher_.grammars()[grammar];
      if (own.family.role != Role::kEntity) continue;
      for (const StateId gate :
           {own.forward.start(), own.forward.step(own.forward.start(), before(arc))}) {
        read({grammar, gate, 0, false, false}, arc, reach);
      }
    }
  }

  template <typename Reach>
  void extend(const State& state, const Arc& arc, const Reach& reach) {
    if (++steps_ > kMostSteps) throw TooDense("too many steps");
    read(state, arc, reach);
  }

  static double cost_of(const Arc& arc, const State& /*state*/) { return arc.cost; }

  // Adds the grammar's matches that start and end at the edges of words.
  template <typename Path>
  void write(const Path& path, Expansion<Entities>& expansion) {
    Text text(1, before(*path[0].arc));
    std::vector<int> starts;
    for (const auto& link : path) {
      starts.push_back(length(text));
      (text += spelling_of(*link.arc)) += after(*link.arc);
    }
    starts.push_back(length(text));
    const auto word_at = [&](int start) {
      return std::find(starts.begin(), starts.end(), start) - starts.begin();
    };
    const Family* family = &matcher_.grammars()[path[0].state.grammar].family;
    for (const Match& match : matcher_.find(text, characters_.mapped(text, &Character::label), 0)) {
      const auto first = word_at(match.start);
      const auto last = word_at(match.end + 1);
      if (&match.family() != family || first >= last || last == length(starts)) continue;
      const View under(&path[first], last - first);
      if (under_entity_[under[0].arc->source]) continue;
      // Off the best path, offsets are estimates, and need not grow along a path.
      Arc arc{0, 0, under[0].arc->start, std::max(under[0].arc->start, under.back().arc->end),
              match.transduction->cost};
      for (const auto& link : under) arc.cost = rounded(arc.cost + link.arc->cost);
      arc = as_entity(arc, *match.transduction, words_);
      expansion.add(under, {&arc, 1});
    }
  }

 private:
  Label before(const Arc& arc) const { return arc.source == 0 ? edge_ : space_; }
  Label after(const Arc& arc) const { return arc.target == final_ ? edge_ : space_; }

  const Text& spelling_of(const Arc& arc) {
    return spellings_.get(arc.form,
                          [&] { return as_grammars_spell(words_[arc.form], characters_); });
  }

  template <typename Reach>
  void read(State state, const Arc& arc, const Reach& reach) {
    if (arc.is_special()) return;
    const Gate& gate = matcher_.grammars()[state.grammar].forward;
    const Text& word = spelling_of(arc);
    state.accepts = false;
    for (size_t at = 0; at <= word.size() && state.gate != kNoState; ++at) {
      state.gate =
          gate.step(state.gate, at < word.size() ? characters_[word[at]].label : after(arc));
      state.accepts = state.accepts || gate.accepts(state.gate);
    }
    state.goes_on = state.gate != kNoState && state.words++ < kMostWords;
    if (state.accepts || state.goes_on) reach(state);
  }

  Matcher& matcher_;
  Label space_;
  Label edge_;
  const Characters& characters_;
  WordTable& words_;
  Expansion<Entities> expansion_{Source::kRecogniser};
  ByWord<Text> spellings_;
  // The lattice that is being read.
  int final_ = 0;
  int steps_ = 0;
  std::vector<bool> under_entity_;  // For each state.
};

}  // namespace fst_pipe
