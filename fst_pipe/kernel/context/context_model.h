// The n-gram models that say how well a word follows the words before it.
#pragma once

#include <algorithm>
#include <utility>

#include "base/cache.h"
#include "fst/compose.h"
#include "words/vocabulary.h"

namespace fst_pipe {

// The FSTs, scales and beams of the models. stages/context/models.py explains each field.
struct ContextSettings {
  Fst terms;
  Fst words;
  Fst classes;
  Label capital;
  Label digit;
  Label edge;
  double word_scale;
  double class_scale;
  double search_beam;
  double rival_beam;
};

// Two back-off models that read a sentence side by side: one its words, the other their classes.
// Their costs are relative to a word's own rarity, so a word that fits well costs less than zero.
class ContextModel {
 public:
  // The state of each model.
  struct History {
    StateId words;
    StateId classes;

    bool operator==(const History& other) const {
      return words == other.words && classes == other.classes;
    }
  };
  // The scaled cost of reading a word in both models, and the history after it.
  struct Transition {
    double cost;
    History target;
  };

  explicit ContextModel(ContextSettings settings) : settings_(std::move(settings)) {}

  const ContextSettings& settings() const { return settings_; }

  History sentence_start() const { return {settings_.words.start(), settings_.classes.start()}; }

  // For a stretch that starts inside a sentence.
  History no_history() const {
    const History start = sentence_start();
    return {settings_.words.step(start.words, kEpsilon),
            settings_.classes.step(start.classes, kEpsilon)};
  }

  // A second term only changes the history: the word's rarity already includes its cost.
  Transition read(History history, const Terms& terms) {
    const Transition first = read(history, terms[0]);
    return terms[1].word == 0 ? first : Transition{first.cost, read(first.target, terms[1]).target};
  }

  // The empty word stands for the end of a sentence. A word that the models lack is cut in two,
  // before or after its last joiner, if that leaves a second part that they know.
  Terms terms_of(TextView word, Characters& characters) const {
    const auto [whole, is_listed] = look_up(word, characters);
    const auto is_joiner = [&](Label label) { return characters[label].joiner; };
    const auto joiner = std::find_if(word.rbegin(), word.rend(), is_joiner);
    const auto last_cut = is_listed ? 0 : word.rend() - joiner - 1;
    for (auto cut = std::max<ptrdiff_t>(1, last_cut - 1); cut <= last_cut; ++cut) {
      const auto [tail, is_word] = look_up(word.substr(cut), characters);
      if (is_word) return {look_up(word.substr(0, cut), characters).first, tail};
    }
    return {whole, Term{}};
  }

 private:
  // A `Step` in half the memory, for the caches.
  struct SmallStep {
    float cost;
    StateId target;
  };
  using Steps = Cache<SmallStep, 1U << 16U>;

  Transition read(History history, Term term) {
    const Step word = step(settings_.words, word_steps_, history.words, term.word);
    const Step word_class = step(settings_.classes, class_steps_, history.classes, term.word_class);
    return {settings_.word_scale * word.cost + settings_.class_scale * word_class.cost,
            {word.target, word_class.target}};
  }

  // The word's own term and true, if the models know the word; or else the term of its longest
  // known ending, and false. The FST of terms reads a word backwards, and the cost of a path is a
  // term's label.
  std::pair<Term, bool> look_up(TextView word, Characters& characters) const {
    const Fst& terms = settings_.terms;
    Step path{0, terms.start()};
    double number = terms.cost_to_accept(path);
    const auto follow = [&](Label label) {
      path = terms.weighted_walk(path, TextView(&label, 1));
      if (const double found = terms.cost_to_accept(path); found < kNever) number = found;
    };
    if (!word.empty() && characters[word[0]].upper) follow(settings_.capital);
    for (auto at = word.rbegin(); at != word.rend(); ++at) {
      follow(characters[*at].digit ? settings_.digit : characters[*at].plain);
    }
    follow(settings_.edge);
    const Label label = number >= 1 && number < kLargestCost ? static_cast<Label>(number) : 1;
    const ArcRange found = settings_.words.arcs(no_history().words).reading(label);
    if (found.empty()) throw Damaged("the model of context lacks one of its words");
    return {{label, found.first->output}, path.target != kNoState};
  }

  static Step step(const Fst& model, Steps& known, StateId state, Label label) {
    const SmallStep found = known.get(pair_key(state, label), [&] {
      const Step step = backed_off_step(model, state, label);
      if (step.cost == kNever) throw Damaged("the model of context cannot read a word");
      return SmallStep{static_cast<float>(step.cost), step.target};
    });
    return {found.cost, found.target};
  }

  ContextSettings settings_;
  Steps word_steps_;
  Steps class_steps_;
};

}  // namespace fst_pipe
