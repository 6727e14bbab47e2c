// Adds the readings that span neighbouring tokens: `corre ctoin` as `correction`.
#pragma once

#include <algorithm>
#include <vector>

#include "base/cache.h"
#include "lattice/additions.h"
#include "words/spliced_sentence.h"
#include "words/word_reader.h"

namespace fst_pipe {

// Some tokens to read together. grammars/spelling/places.py chooses them, and explains the fields.
struct WindowChoice {
  int size;
  double marks_cost;
  int entry;  // Or -1.
};

// The rules that choose windows, and those that choose their entries.
struct WindowSettings {
  Decisions<WindowChoice> windows;
  Decisions<int> entries;
  bool joins_known_words;
};

// Searches a few tokens as one window, and adds its corrections beside the tokens' own readings.
class Windows {
 public:
  Windows(const WindowSettings& settings, const DecisionLabels& labels,
          const Characters& characters, WordReader& reader)
      : settings_(settings),
        bits_(labels.circumstances),
        characters_(characters),
        reader_(reader) {}

  // The readings of the tokens from `first` to `last`, inclusive, as one window.
  struct Joined {
    int first;
    int last;
    const Fragment* fragment;
    double cost;  // Of its best reading, in the lattice. Below zero if it beats free tokens.
  };

  void add_to(SplicedSentence& sentence) {
    std::vector<Joined> found = find(sentence);
    erase_where(found, [](const Joined& each) { return each.fragment->arcs.empty(); });
    if (!found.empty()) splice(sentence, found);
  }

  std::vector<Joined> find(SplicedSentence& sentence) {
    std::vector<Joined> found;
    if (!reader_.corrects()) return found;
    if (settings_.joins_known_words) mark_joins(sentence);
    std::vector<int> entries;
    settings_.windows.decide(sentence.descriptions, [&](int first, const WindowChoice& choice) {
      if (choice.size < 2 || choice.size > sentence.tokens.size() - first) return;
      if (choice.entry < 0 && entries.empty()) entries = entries_in(sentence);
      found.push_back(
          read(sentence, first, choice, choice.entry < 0 ? entries[first] : choice.entry));
    });
    return found;
  }

 private:
  void mark_joins(SplicedSentence& sentence) {
    const Tokens& tokens = sentence.tokens;
    for (int index = 0; index + 1 < tokens.size(); ++index) {
      if (!tokens.glued(index + 1) &&
          spell_a_word(*tokens[index].token, *tokens[index + 1].token)) {
        sentence.descriptions[index].circumstances |= bits_.joins_next;
      }
    }
  }

  std::vector<int> entries_in(const SplicedSentence& sentence) const {
    std::vector<int> entries(sentence.tokens.size(), -1);
    settings_.entries.decide(sentence.descriptions,
                             [&](int index, int entry) { entries[index] = entry; });
    return entries;
  }

  // Whether two tokens would be a word of the lexicon without the space between them.
  bool spell_a_word(const Token& first, const Token& second) {
    const Acceptor& endings = reader_.cascade().endings;
    const auto states_before = [&](const Token& token, const std::vector<StateId>& from) {
      if (!characters_.all(token.text, &Character::letter)) return std::vector<StateId>();
      const Text folded = characters_.folded(token.text);
      return states_after(endings, from, Text(folded.rbegin(), folded.rend()));
    };
    // Few letters may come before the second token, and most first tokens end in none of them.
    const uint64_t last_letters = letters_before_.get(second.folded, [&] {
      uint64_t buckets = 0;
      for (const StateId state : states_before(second, {endings.start()})) {
        for (const AcceptorArc& arc : endings.arcs(state))
          buckets |= uint64_t{1} << bucket_of(arc.input);
      }
      return buckets;
    });
    if ((last_letters >> bucket_of(characters_[first.text.back()].folded) & 1U) == 0) return false;
    const bool has_capital = characters_[first.text[0]].upper;
    return joins_.get(mixed(mixed(has_capital ? 1 : 2, first.folded), second.folded), [&] {
      const CascadeLabels& labels = reader_.cascade().labels;
      const auto whole = states_before(first, states_before(second, {endings.start()}));
      const auto starts_after = [&](const Text& start) {
        return any_of(states_after(endings, whole, start),
                      [&](StateId state) { return endings.accepts(state); });
      };
      return starts_after({labels.space}) ||
             (has_capital && starts_after({labels.capital, labels.space}));
    });
  }

  // Searches the window, for readings that can compete with those of its tokens one by one.
  Joined read(const SplicedSentence& sentence, int first, const WindowChoice& choice,
              int entry) const {
    const Tokens& tokens = sentence.tokens;
    const int last = first + choice.size - 1;
    Query query{sentence.lattice.surface(sentence.start(first), sentence.end(last)), entry, 0};
    query.has_gaps = true;
    query.to_beat = choice.marks_cost;
    // Two glued tokens, each corrected alone, are in the lattice already.
    if (last == first + 1 && tokens.glued(last)) query.no_word_end = length(tokens[first].text());
    double penalties = 0;
    for (int index = first; index <= last; ++index) {
      query.to_beat += sentence.fragments[index]->cost;
      penalties += sentence.fragments[index]->penalty;
    }
    const Fragment& fragment = reader_.fragment(query);
    return {first, last, &fragment, penalties + fragment.cost};
  }

  void splice(SplicedSentence& sentence, const std::vector<Joined>& found) {
    Lattice& lattice = sentence.lattice;
    additions_.clear();
    for (const Joined& each : found) {
      std::vector<int> states{sentence.states[each.first]};
      while (length(states) < each.fragment->final)
        states.push_back(additions_.new_state(states[0]));
      states.push_back(sentence.states[each.last + 1]);
      for (Arc arc : each.fragment->arcs) {
        if (arc.source == 0) arc.cost = rounded(arc.cost - each.fragment->penalty + each.cost);
        arc.source = states[arc.source];
        arc.target = states[arc.target];
        arc.start += sentence.start(each.first);
        arc.end += sentence.start(each.first);
        additions_.add(arc);
      }
    }
    additions_.add_to(lattice, &sentence.states);
    std::vector<double> penalties(sentence.states.back() + 1);
    for (const Joined& each : found) {
      // No cost may be negative, so every path pays what it takes to bring this one up to zero.
      penalties[sentence.states[each.first]] = std::max(0.0, -each.cost);
      set_contested(lattice.arcs, sentence.states[each.first], sentence.states[each.last + 1],
                    true);
    }
    charge(lattice.arcs, penalties);
    for (Arc& arc : lattice.arcs) arc.cost = std::max(0.0, arc.cost);
  }

  const WindowSettings& settings_;
  const DecisionLabels::Circumstances& bits_;
  const Characters& characters_;
  WordReader& reader_;
  Additions additions_;
  Cache<bool, 1U << 15U> joins_;
  Cache<uint64_t, 1U << 15U> letters_before_;
};

}  // namespace fst_pipe
