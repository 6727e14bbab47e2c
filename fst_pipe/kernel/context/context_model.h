#pragma once

#include <algorithm>
#include <utility>

#include "base/cache.h"
#include "fst/compose.h"
#include "words/vocabulary.h"

namespace fst_pipe {

// stages/context/models.py explains each field.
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
  struct History {
    StateId words;
    StateId classes;

    bool operator==(const History& other) const {
      return words == other.words && classes == other.classes;
    }
  };
  struct Move {
    double cost;
    History target;
  };

  explicit ContextModel(ContextSettings settings) : settings_(std::move(settings)) {}

  const ContextSettings& settings() const { return settings_; }

  History sentence_start() const { return {settings_.words.start(), settings_.classes.start()}; }

  History no_history() const {
    const History start = sentence_start();
    return {settings_.words.step(start.words, kEpsilon),
            settings_.classes.step(start.classes, kEpsilon)};
  }

  // A second term costs nothing, since the word's rarity holds it.
  Move read(History history, const Terms& terms) {
    const Move first = read(history, terms[0]);
    return terms[1].word == 0 ? first : Move{first.cost, read(first.target, terms[1]).target};
  }

  // The empty word is a sentence's end.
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
  struct SmallStep {
    float cost;
    StateId target;
  };
  using Steps = Cache<SmallStep, 1U << 16U>;

  Move read(History history, Term term) {
    const Step word = step(settings_.words, word_steps_, history.words, term.word);
    const Step word_class = step(settings_.classes, class_steps_, history.classes, term.word_class);
    return {settings_.word_scale * word.cost + settings_.class_scale * word_class.cost,
            {word.target, word_class.target}};
  }

  // The word itself, and true, if the models know it. Or else its longest ending that they do.
  std::pair<Term, bool> look_up(TextView word, Characters& characters) const {
    const Fst& terms = settings_.terms;
    StateId state = terms.start();
    double sum = 0;
    double number = terms.final_cost(state);
    const auto follow = [&](Label label) {
      const ArcRange found = terms.arcs(state).reading(label);
      state = found.empty() ? kNoState : StateId{found.first->target};
      if (!found.empty()) sum += found.first->cost();
      if (terms.final_cost(state) < kNever) number = sum + terms.final_cost(state);
    };
    if (!word.empty() && characters[word[0]].upper) follow(settings_.capital);
    for (auto at = word.rbegin(); at != word.rend(); ++at) {
      follow(characters[*at].digit ? settings_.digit : characters[*at].plain);
    }
    follow(settings_.edge);
    const Label label = number >= 1 && number < kLargestCost ? static_cast<Label>(number) : 1;
    const ArcRange found = settings_.words.arcs(no_history().words).reading(label);
    if (found.empty()) throw Damaged("the model of context lacks one of its words");
    return {{label, found.first->output}, state != kNoState};
  }

  static Step step(const Fst& model, Steps& known, StateId state, Label label) {
    const SmallStep found = known.get(uint64_t{state} << 32U | label, [&] {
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
