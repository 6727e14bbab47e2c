// Adds the compounds, such as `pomme de terre`, that the paths of a lattice spell.
#pragma once

#include <algorithm>
#include <array>
#include <deque>
#include <vector>

#include "base/cache.h"
#include "expansion/expand.h"
#include "fst/acceptor.h"
#include "lattice/edits.h"
#include "words/settings.h"

namespace fst_pipe {

// The pattern of a deterministic acceptor of compounds. A space or a hyphen may stand between two
// words, whichever was typed, and nothing after a word that ends in a joiner.
class Compounds {
 public:
  // The acceptor's states after some words, for each separator that may follow them.
  using Ahead = std::array<StateId, 3>;
  static constexpr uint64_t kAnyOpening = ~uint64_t{0};

  // The acceptor after one more word.
  struct State {
    Ahead ahead;
    bool accepts;
    bool goes_on;
    uint8_t separator = kNothing;  // The one before that word.
    WordId word = kNoWord;
    uint32_t spelling = 0;  // A hash of all the words and separators.
    // For each separator, a bit for each way in which the next word may open.
    std::array<uint64_t, 3> openings{kAnyOpening, kAnyOpening, kAnyOpening};

    bool operator==(const State& other) const {
      return spelling == other.spelling && ahead == other.ahead;
    }
  };

  Compounds(const Acceptor& acceptor, const WordSettings& settings, const Characters& characters,
            WordTable& words, Source source)
      : acceptor_(acceptor),
        settings_(settings),
        characters_(characters),
        words_(words),
        source_(source),
        hyphen_(words.id({&settings.hyphen, 1})),
        rule_(words.id(settings.rules.compound)),
        expansion_(source) {}

  void add_to(Lattice& lattice) {
    lattice_ = &lattice;
    expansion_.run(lattice, *this);
  }

  // A first word may lose its capital.
  template <typename Reach>
  void begin(const Arc& arc, const Reach& reach) {
    const Spelling& spelling = spelling_of(arc);
    for (uint32_t index = 0; index < spelling.first_states; ++index) {
      reach(first_states_[spelling.first_state + index]);
    }
  }

  template <typename Reach>
  void extend(const State& state, const Arc& arc, const Reach& reach) {
    const Spelling spelling = spelling_of(arc);
    const WordId word = spelling.word;
    const auto follow = [&](State next, uint8_t separator) {
      if (!next.accepts && !next.goes_on) return;
      next.separator = separator;
      next.spelling = mixed(state.spelling, pair_key(word, separator));
      reach(next);
    };
    if (word == kNoWord) return;
    // The hyphen may be a token of its own.
    if (word == hyphen_) {
      const StateId after = state.ahead[kHyphen];
      return follow({{kNoState, kNoState, after},
                     acceptor_.accepts(after),
                     after != kNoState,
                     kNothing,
                     word},
                    kNothing);
    }
    for (const uint8_t separator : {kSpace, kHyphen, kNothing}) {
      const StateId from = state.ahead[separator];
      if (from == kNoState || (state.openings[separator] >> spelling.opening & 1U) == 0) continue;
      // The same pairs come again and again.
      const StateId after =
          walks_.get(pair_key(from, word), [&] { return acceptor_.walk(from, words_[word]); });
      if (after != kNoState) follow(state_after(after, word), separator);
    }
  }

  // A compound accounts for a part that is no word.
  static double cost_of(const Arc& arc, const State& /*state*/) {
    return arc.kind == Kind::kUnknown ? 0 : arc.cost;
  }

  template <typename Path>
  void write(const Path& path, Expansion<Compounds>& expansion) {
    Arc compound{0, 0, path[0].arc->start, std::max(path[0].arc->start, path.back().arc->end)};
    compound.rule = rule_;
    compound.kind = Kind::kCompound;
    compound.is_phrase = true;
    std::vector<Edit> edits;
    form_.clear();
    written_.clear();
    for (const auto& [arc, state] : path) {
      if (state.separator != kNothing)
        form_ += state.separator == kSpace ? settings_.space : settings_.hyphen;
      form_ += words_[state.word];
      append_written(written_, *arc, words_);
      compound.cost += cost_of(*arc, state);
      compound.costs += arc->costs;
      compound.contested = compound.contested || arc->contested;
      if (arc->kind == Kind::kCorrection) compound.kind = Kind::kCorrection;
      for (const Edit& edit : edits_of(*arc, words_)) edits.push_back(edit);
    }
    // The cost that it ignores is not context's to weigh: `ultra petita` needs no correction.
    const auto is_unknown = [](const auto& link) { return link.arc->kind == Kind::kUnknown; };
    if (any_of(path, is_unknown)) compound.contested = false;
    compound.form = words_.id(form_);
    compound.written = words_.id(written_);
    compound.cost = rounded(compound.cost + settings_.costs.compound +
                            (has_other_separators(compound) ? settings_.costs.other_separator : 0));
    if (!edits.empty()) set_edits(compound, edits, words_);
    expansion.add(path, {&compound, 1});
  }

 private:
  enum Separator : uint8_t { kSpace, kHyphen, kNothing };

  // What the acceptor reads for an arc, and its states if that is a first word: as it is, and
  // without its capital.
  struct Spelling {
    WordId word = kNoWord;
    uint32_t first_state = 0;  // In `first_states_`.
    uint8_t first_states = 0;
    uint8_t opening = 0;
  };

  // An unknown word is read as it was typed, since a compound may have a part that is no word.
  const Spelling& spelling_of(const Arc& arc) {
    WordId word = arc.kind == Kind::kUnknown ? arc.written : arc.form;
    if (arc.kind == Kind::kCompound) word = kNoWord;
    return spellings_.get(word, [&] {
      Spelling spelling;
      if (word == kNoWord) return spelling;
      const Text text = source_ == Source::kText ? characters_.plain(words_[word])
                                                 : as_grammars_spell(words_[word], characters_);
      spelling.word = text == words_[word] ? word : words_.id(text);
      spelling.opening = opening_of(text[0], text.size() > 1 ? text[1] : kEpsilon);
      spelling.first_state = first_states_.size();
      add_first_state(text, spelling.word);
      if (characters_[text[0]].upper) add_first_state(characters_.folded(text), kNoWord);
      spelling.first_states = first_states_.size() - spelling.first_state;
      return spelling;
    });
  }

  // `word` is the text's number, if that is known.
  void add_first_state(TextView text, WordId word) {
    const StateId after = acceptor_.walk(acceptor_.start(), text);
    if (after == kNoState) return;
    State state = state_after(after, word != kNoWord ? word : words_.id(text));
    if (!state.goes_on) return;
    state.accepts = false;
    state.spelling = state.word;
    std::transform(state.ahead.begin(), state.ahead.end(), state.openings.begin(),
                   [&](StateId ahead) { return openings_from(ahead); });
    first_states_.push_back(state);
  }

  // Most words may start some compound, and the next word's first two letters rule most out.
  static uint8_t opening_of(Label first, Label second) { return mixed(first, second << 8U) % 64; }

  uint64_t openings_from(StateId state) const {
    uint64_t openings = 0;
    for (const AcceptorArc& first : acceptor_.arcs(state)) {
      openings |= uint64_t{1} << opening_of(first.input, kEpsilon);
      for (const AcceptorArc& second : acceptor_.arcs(first.target)) {
        openings |= uint64_t{1} << opening_of(first.input, second.input);
      }
    }
    return openings;
  }

  State state_after(StateId after, WordId word) const {
    const bool joined = characters_[words_[word].back()].joiner;
    const Ahead ahead{acceptor_.step(after, settings_.space),
                      acceptor_.step(after, settings_.hyphen), joined ? after : kNoState};
    // kNoState has every bit set.
    return {ahead, acceptor_.accepts(after), (ahead[0] & ahead[1] & ahead[2]) != kNoState, kNothing,
            word};
  }

  // Whether its hyphens were typed as spaces, or its spaces as hyphens. A recogniser types none.
  bool has_other_separators(const Arc& compound) const {
    const auto hyphens = [&](TextView text) {
      return std::count_if(text.begin(), text.end(),
                           [&](Label code) { return characters_[code].plain == settings_.hyphen; });
    };
    const TextView typed = lattice_->surface(compound.start, compound.end);
    return hyphens(form_) != (source_ == Source::kText ? hyphens(typed) : 0);
  }

  const Acceptor& acceptor_;
  const WordSettings& settings_;
  const Characters& characters_;
  WordTable& words_;
  Source source_;
  WordId hyphen_;
  WordId rule_;
  Expansion<Compounds> expansion_;
  const Lattice* lattice_ = nullptr;
  ByWord<Spelling> spellings_;
  std::deque<State> first_states_;
  Cache<StateId, 1U << 15U> walks_;
  Text form_;
  Text written_;
};

}  // namespace fst_pipe
