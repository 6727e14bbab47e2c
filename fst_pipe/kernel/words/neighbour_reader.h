// Adds the readings that span neighbouring tokens: `corre ctoin` as `correction`.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "base/cache.h"
#include "words/spliced_sentence.h"

namespace fst_pipe {

// The entries and marks that a NeighbourReader uses. stages/words/builder.py explains each field.
struct NeighbourSettings {
  int first_entry;
  int inside_entry;
  int symbol_entry;
  int known_entry;
  Text stray_marks;
  Text break_marks;
  Label apostrophe;
  Text before_words;
  double stray_joiner;
};

// Searches a few tokens as one window where a space, a line end or a stray mark may have broken a
// word, or replaced a mark. That is tried for a doubtful token and each of its neighbours, for a
// word that ends in a joiner and the next one, and for two known words that spell a third.
class NeighbourReader {
 public:
  NeighbourReader(std::shared_ptr<WordReader> reader, NeighbourSettings settings)
      : reader_(std::move(reader)), settings_(std::move(settings)) {}

  void add_to(SplicedSentence& sentence) {
    if (!reader_->corrects()) return;
    std::vector<Joined> found;
    std::vector<bool> in_entity;
    for (int first = 0; first + 1 < sentence.tokens.size(); ++first) {
      int last = window_end(sentence, first);
      const bool both_known = last == first && spell_a_word(sentence, first);
      if (both_known) ++last;
      if (last == first) continue;
      if (in_entity.empty()) in_entity = sentence.in_entity();
      const auto end = in_entity.begin() + last + 1;
      if (std::find(in_entity.begin() + first, end, true) != end) continue;
      const auto fragments = sentence.fragments.begin();
      const auto is_kept = [](const Fragment* fragment) { return fragment->kept; };
      if (std::any_of(fragments + first, fragments + last + 1, is_kept)) continue;
      const Joined each = read(sentence, first, last,
                               both_known ? settings_.known_entry : entry_for(sentence, first));
      if (!each.fragment->arcs.empty()) found.push_back(each);
    }
    if (!found.empty()) splice(sentence, found);
  }

 private:
  static constexpr int kMostStrayTokens = 2;

  // The readings of the tokens from `first` to `last`, inclusive, as one window.
  struct Joined {
    int first;
    int last;
    const Fragment* fragment;
    double cost;  // Of its best reading, in the lattice. Below zero if it beats free tokens.
  };

  // The last token to read together with `first`, or `first` itself if there is none.
  int window_end(const SplicedSentence& sentence, int first) const {
    const Tokens& tokens = sentence.tokens;
    Characters& characters = sentence.passage.vocabulary->characters();
    const auto opening = [&](int index) -> const Character& {
      return characters[sentence.passage.text[tokens[index].start]];
    };
    // A token such as `-il`, glued to the one before it.
    const auto attached = [&](int index) {
      return index < tokens.size() && tokens.glued(index) && opening(index).joiner &&
             tokens[index].text().size() > 1;
    };
    const int next = first + 1;
    if (const int last = after_stray_marks(sentence, first); last != first) return last;
    // A joiner that is a token of its own is read together with the token after it.
    const bool joined = opening(next).joiner && tokens[next].text().size() == 1;
    const int last = joined ? next + 1 : next;
    if (last >= tokens.size()) return first;
    // `exam- ple` is tried even if both halves are known words.
    const bool broken = joined && tokens.glued(next) && !tokens.glued(last);
    if (!broken && !sentence.fragments[first]->doubtful && !sentence.fragments[last]->doubtful) {
      return first;
    }
    if (!opening(first).letter) return first;
    if (!joined && attached(next)) return next;
    if (!opening(last).letter || (tokens.glued(next) && tokens.glued(last))) return first;
    return broken && attached(last + 1) ? last + 1 : last;
  }

  // If stray marks follow `first` and may have fallen inside a word, the token after them; or else
  // `first`.
  int after_stray_marks(const SplicedSentence& sentence, int first) const {
    if (settings_.stray_marks.empty()) return first;
    const Tokens& tokens = sentence.tokens;
    Characters& characters = sentence.passage.vocabulary->characters();
    const auto is_word = [&](int index) { return characters[tokens[index].text()[0]].letter; };
    int last = first + 1;
    while (last < tokens.size() && last <= first + kMostStrayTokens &&
           tokens[last].text().find_first_not_of(settings_.stray_marks) == Text::npos) {
      ++last;
    }
    if (last == first + 1 || last == tokens.size() || !is_word(first) || !is_word(last)) {
      return first;
    }
    const bool doubtful = sentence.fragments[first]->doubtful || sentence.fragments[last]->doubtful;
    const bool breaks = tokens[last - 1].text().find_first_of(settings_.break_marks) != Text::npos;
    return doubtful || breaks || (tokens.glued(first + 1) && tokens.glued(last)) ? last : first;
  }

  // Whether two tokens with a space between them would be a word without it.
  bool spell_a_word(const SplicedSentence& sentence, int first) {
    const Tokens& tokens = sentence.tokens;
    if (settings_.known_entry < 0 || tokens.glued(first + 1)) return false;
    Characters& characters = sentence.passage.vocabulary->characters();
    const bool has_capital = characters[tokens[first].text()[0]].upper;
    const uint64_t start = mixed(has_capital ? 1 : 2, tokens[first].token->folded);
    return joins_.get(mixed(start, tokens[first + 1].token->folded), [&] {
      const Cascade& cascade = reader_->cascade();
      Text backwards = characters.folded(tokens[first].text() + tokens[first + 1].text());
      if (!characters.all(backwards, &Character::letter)) return false;
      std::reverse(backwards.begin(), backwards.end());
      if (has_capital) {
        const Text capitalised = backwards + cascade.alphabet.capital + cascade.alphabet.space;
        if (accepts(cascade.endings, capitalised)) return true;
      }
      return accepts(cascade.endings, backwards += cascade.alphabet.space);
    });
  }

  // Searches the window, for readings that can compete with those of its tokens one by one.
  Joined read(const SplicedSentence& sentence, int first, int last, int entry) const {
    const Tokens& tokens = sentence.tokens;
    Query query{slice(sentence.passage.text, tokens[first].start, tokens[last].end), entry, 0};
    query.has_gaps = true;
    query.to_beat = last > first + 1 ? settings_.stray_joiner : 0;
    if (last == first + 1 && tokens.glued(last)) query.no_word_end = length(tokens[first].text());
    double penalties = 0;
    for (int index = first; index <= last; ++index) {
      query.to_beat += sentence.fragments[index]->cost;
      penalties += sentence.fragments[index]->penalty;
    }
    // The key holds all that the search depends on, so no result depends on earlier input.
    std::array<Label, 4> key{Label(query.entry), Label(query.no_word_end)};
    std::memcpy(&key[2], &query.to_beat, sizeof query.to_beat);
    Vocabulary& vocabulary = *sentence.passage.vocabulary;
    auto& known = vocabulary.window(Text(key.begin(), key.end()).append(query.text));
    if (!known) vocabulary.keep(known, reader_->read_together(query, *vocabulary.texts()));
    return {first, last, known.get(), penalties + known->cost - query.to_beat};
  }

  // A lone letter has an entry of its own where it may be a unit or a label, and not an elided word
  // that lost its apostrophe: after a token that is no word, or in a sentence that has an
  // apostrophe.
  int entry_for(const SplicedSentence& sentence, int first) const {
    const Tokens& tokens = sentence.tokens;
    Characters& characters = sentence.passage.vocabulary->characters();
    if (tokens[first].text().size() == 1) {
      const TextView text = slice(sentence.passage.text, tokens[0].start, tokens.placed.back().end);
      const auto is_apostrophe = [&](Label c) {
        return characters[c].plain == settings_.apostrophe;
      };
      const Label before = first > 0 ? tokens[first - 1].text().back() : kEpsilon;
      if ((first > 0 && !characters[before].letter && !contains(settings_.before_words, before)) ||
          std::any_of(text.begin(), text.end(), is_apostrophe)) {
        return settings_.symbol_entry;
      }
    }
    return first == 0 ? settings_.first_entry : settings_.inside_entry;
  }

  // Adds the windows' arcs. States stay in topological order, because a window's inner states are
  // numbered right after the state that it leaves.
  static void splice(SplicedSentence& sentence, const std::vector<Joined>& found) {
    std::vector<int> moved(sentence.states.back() + 1, 1);
    for (const Joined& each : found) moved[sentence.states[each.first]] += each.fragment->final - 1;
    std::exclusive_scan(moved.begin(), moved.end(), moved.begin(), 0);
    for (int& state : sentence.states) state = moved[state];
    for (Arc& arc : sentence.arcs) {
      arc.source = moved[arc.source];
      arc.target = moved[arc.target];
    }
    std::vector<double> penalties(sentence.states.back() + 1);
    for (const Joined& each : found) {
      const auto ambiguous = sentence.ambiguous.begin();
      std::fill(ambiguous + each.first, ambiguous + each.last + 1, true);
      const int origin = sentence.states[each.first];
      // No cost may be negative, so every path pays what it takes to bring this one up to zero.
      penalties[origin] = std::max(0.0, -each.cost);
      for (Arc arc : each.fragment->arcs) {
        if (arc.source == 0) arc.cost = rounded(arc.cost - each.fragment->penalty + each.cost);
        const bool ends = arc.target == each.fragment->final;
        arc.source += origin;
        arc.target = ends ? sentence.states[each.last + 1] : origin + arc.target;
        arc.start += sentence.tokens[each.first].start;
        arc.end += sentence.tokens[each.first].start;
        sentence.arcs.push_back(arc);
      }
    }
    sentence.charge(penalties);
    for (Arc& arc : sentence.arcs) arc.cost = std::max(0.0, arc.cost);
    sort_without_duplicates(sentence.arcs);
  }

  std::shared_ptr<WordReader> reader_;
  NeighbourSettings settings_;
  Cache<bool, 1U << 16U> joins_;
};

}  // namespace fst_pipe
