// The n-gram models that say how well a word follows the words before it.
#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "base/characters.h"
#include "lattice/lattice.h"
#include "ranking/back_off.h"
#include "ranking/rank.h"

namespace fst_pipe {

// The models, which grammars/spelling/context.py explains, and how they count.
struct ContextSettings {
  Fst terms;
  Fst words;
  Fst classes;
  Label capital;
  Label digit;
  Label edge;
  double word_scale;
  double class_scale;
  double beam;
  double rival_beam;  // A correction that is this far behind the best path is dropped.
  int reach;          // The models see so many words before the one that they read.
};

// Two back-off models that read a sentence side by side: one its words, the other their classes.
// Their costs are relative to a word's own rarity, so a word that fits well costs less than zero.
class ContextScorer {
 public:
  // What the models read for an arc, as a range of `terms_`.
  struct Input {
    int first;
    int last;
  };

  ContextScorer(const ContextSettings& settings, const Characters& characters,
                const WordTable& words)
      : settings_(settings),
        characters_(characters),
        words_(words),
        word_model_(settings.words),
        class_model_(settings.classes),
        no_history_(pair_key(settings.words.step(settings.words.start(), kEpsilon),
                             settings.classes.step(settings.classes.start(), kEpsilon))),
        end_(look_up({}).first) {}

  History sentence_start() const {
    return pair_key(settings_.words.start(), settings_.classes.start());
  }
  // For a stretch that starts inside a sentence.
  History no_history() const { return no_history_; }

  // Ends the life of all earlier inputs.
  void forget_inputs() { terms_.clear(); }

  Input input_for(const Arc& arc) {
    const int first = length(terms_);
    written_.clear();
    append_written(written_, arc, words_);
    for (size_t at = 0; at < written_.size(); ++at) {
      const bool priced_alone = written_[at] == kNoWord;
      if (priced_alone) terms_.push_back({terms_of(written_[at + 1])[0], true, false});
      const Terms& own = terms_of(written_[at += priced_alone ? 2 : 0]);
      terms_.push_back({own[0], !priced_alone, true});
      // A second term only changes the history: the word's rarity already includes its cost.
      if (own[1].word != kEpsilon) terms_.push_back({own[1], false, true});
    }
    return {first, length(terms_)};
  }

  [[gnu::always_inline]] Transition read(History history, Input input) {
    double cost = 0;
    for (int index = input.first; index < input.last; ++index) {
      const Use& use = terms_[index];
      const Transition move = read(history, use.term);
      if (use.priced) cost += move.cost;
      if (use.remembered) history = move.history;
    }
    return {cost, history};
  }

  double end(History history) { return read(history, end_).cost; }

 private:
  // A label of the word model, and its class.
  struct Term {
    Label word = kEpsilon;
    Label word_class = kEpsilon;
  };
  // The second is empty, except for a word that the tokenizer would have cut in two: `it's`,
  // corrected from `its`.
  using Terms = std::array<Term, 2>;
  // A term, and what reading it does.
  struct Use {
    Term term;
    bool priced;
    bool remembered;
  };

  [[gnu::always_inline]] Transition read(History history, Term term) {
    const Step word = word_model_.step(history >> 32U, term.word);
    const Step word_class = class_model_.step(static_cast<StateId>(history), term.word_class);
    return {settings_.word_scale * word.cost + settings_.class_scale * word_class.cost,
            pair_key(word.target, word_class.target)};
  }

  // A word that the models lack is cut in two, at its last joiner or one letter before, if that
  // leaves a second part that they know.
  const Terms& terms_of(WordId id) {
    return by_word_.get(id, [&]() -> Terms {
      const TextView word = words_[id];
      const auto [whole, is_listed] = look_up(word);
      const auto is_joiner = [&](Label label) { return characters_[label].joiner; };
      const auto joiner = std::find_if(word.rbegin(), word.rend(), is_joiner);
      const auto last_cut = is_listed ? 0 : word.rend() - joiner - 1;
      for (auto cut = std::max<ptrdiff_t>(1, last_cut - 1); cut <= last_cut; ++cut) {
        const auto [tail, is_word] = look_up(word.substr(cut));
        if (is_word) return {look_up(word.substr(0, cut)).first, tail};
      }
      return {whole, Term{}};
    });
  }

  // The word's own term and true, if the models know the word; or else the term of its longest
  // known ending, and false. The empty word stands for the end of a sentence. The FST of terms
  // reads a word backwards, and the cost of a path is a term's label.
  std::pair<Term, bool> look_up(TextView word) const {
    const Fst& terms = settings_.terms;
    Step path{0, terms.start()};
    double number = terms.cost_to_accept(path);
    const auto follow = [&](Label label) {
      path = terms.weighted_walk(path, TextView(&label, 1));
      if (const double found = terms.cost_to_accept(path); found < kNever) number = found;
    };
    if (!word.empty() && characters_[word[0]].upper) follow(settings_.capital);
    for (auto at = word.rbegin(); at != word.rend() && path.cost < kNever; ++at) {
      follow(characters_[*at].digit ? settings_.digit : characters_[*at].plain);
    }
    follow(settings_.edge);
    const Label label = number >= 1 && number < kLargestCost ? static_cast<Label>(number) : 1;
    const ArcRange found = settings_.words.arcs(no_history_ >> 32U).reading(label);
    if (found.empty()) throw Damaged("the model of context lacks one of its words");
    return {{label, found.first->output}, path.target != kNoState};
  }

  const ContextSettings& settings_;
  const Characters& characters_;
  const WordTable& words_;
  BackOffModel word_model_;
  BackOffModel class_model_;
  History no_history_;
  Term end_;
  ByWord<Terms> by_word_;
  std::vector<Use> terms_;
  Text written_;
};

}  // namespace fst_pipe
