// Puts the words that are said in place of a lattice's figures, or figures in place of its words.
// Read this first.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "expansion/expand.h"
#include "lattice/pruning.h"
#include "speech/facts.h"
#include "speech/rewriter.h"
#include "words/spliced_sentence.h"

namespace fst_pipe {

// The rules read the text, and their matches are widened to whole segments. In a text's lattice,
// they replace every arc of those. In a recogniser's, they replace only the best path's words.
class Rewording {
 public:
  Rewording(const SpeechSettings& settings, const WordSettings& word_settings,
            const Characters& characters, WordTable& words)
      : settings_(settings),
        characters_(characters),
        words_(words),
        facts_(settings, word_settings, characters, words),
        rewriter_(settings, characters) {}

  void apply(SplicedSentence& sentence) {
    Lattice& lattice = sentence.lattice;
    segments_.clear();
    for (int index = 0; index < sentence.tokens.size(); ++index) {
      const int source = sentence.states[index];
      const View<Arc> own = arcs_leaving(lattice.arcs, source, source + 1);
      const auto* cheapest = std::min_element(
          own.begin(), own.end(), [](const Arc& a, const Arc& b) { return a.cost < b.cost; });
      segments_.push_back({{sentence.start(index), sentence.end(index)},
                           source,
                           sentence.states[index + 1],
                           own.empty() ? 0 : facts_.asking(cheapest->kind)});
    }
    for (const Match& match : sentence.tokens.winners) {
      const Conditions facts = facts_.asking(match.family().name);
      for (int index = match.start; index < match.end; ++index) segments_[index].facts |= facts;
    }
    reword(lattice, Source::kText);
  }

  void apply(Lattice& lattice) {
    segments_.clear();
    best_ = best_path(lattice.arcs);
    for (const int index : best_) {
      const Arc& arc = lattice.arcs[index];
      if (lattice.surface(arc.start, arc.end).empty()) continue;
      if (segments_.empty() || segments_.back().span.end <= arc.start)
        segments_.push_back({{arc.start, arc.end}, arc.source, arc.target, 0});
      Segment& own = segments_.back();
      own = {{own.span.start, std::max(own.span.end, arc.end)},
             own.source,
             arc.target,
             own.facts | facts_.asking(arc.kind) | facts_.asking(words_[arc.rule])};
    }
    reword(lattice, Source::kRecogniser);
  }

 private:
  // What replaces one span of the text.
  struct Piece {
    Span span;
    Readings readings;
    WordId rule;
  };

  void reword(Lattice& lattice, Source source) {
    const auto failed_at = [&](Span match) { return facts_.failed(match, segments_, lattice); };
    std::vector<Rewriting> found = rewriter_.find(lattice.text, failed_at);
    erase_where(found, [](const Rewriting& each) { return each.result->best.empty(); });
    const bool is_all_said = settings_.speaks && source == Source::kText;
    if (found.empty() && !is_all_said) return;
    std::vector<int> states{final_state(lattice.arcs)};  // Then the ends of each silence.
    auto match = found.cbegin();
    for (auto segment = segments_.begin(); segment != segments_.end();) {
      Segment run = *segment++;
      while (match != found.end() && match->span.end <= run.span.start) ++match;
      const auto first = match;
      for (; match != found.end() && match->span.start < run.span.end; ++match) {
        for (; segment != segments_.end() && segment->span.start < match->span.end; ++segment)
          run = {{run.span.start, segment->span.end}, run.source, segment->target, 0};
      }
      const View<Rewriting> own(found.data() + (first - found.begin()), match - first);
      if (!own.empty()) {
        replace(lattice, run,
                settings_.speaks ? said(lattice, run.span, own) : written(lattice, run.span, own),
                source);
      } else if (is_all_said &&
                 !characters_.has_alphanumeric(lattice.surface(run.span.start, run.span.end))) {
        add_silence(run, states);
      }
    }
    if (is_all_said) spell_unknown_words(lattice);
    for (const int index : std::exchange(replaced_, {})) lattice.arcs[index].cost = kNever;
    additions_.add_to(lattice, &states);
    skip_silences(lattice, states);
    keep_arcs(lattice, connected(lattice.arcs, states[0]));
  }

  // Each match's readings, and the letters that lie between the matches, as in `B` `52` `s`.
  std::vector<Piece> said(const Lattice& lattice, Span run, View<Rewriting> matches) {
    std::vector<Piece> pieces;
    const auto add_letters = [&](int end) {
      for (int& at = run.start; at < end; ++at) {
        const int start = at;
        while (at < end && characters_[lattice.text[at]].alphanumeric()) ++at;
        if (at > start)
          pieces.push_back({{start, at}, Readings::of_word(lattice.surface(start, at)), kNoWord});
      }
    };
    for (const Rewriting& match : matches) {
      add_letters(match.span.start);
      Span span = match.span;
      // The full stop of an abbreviation may also end the sentence.
      if (span.end == length(lattice.text) && lattice.text.back() == settings_.full_stop &&
          span.end > span.start + 1)
        --span.end;
      pieces.push_back({span, match.result->readings, rule_of(match)});
      run.start = span.end;
    }
    add_letters(run.end);
    erase_where(pieces, [](const Piece& piece) { return piece.readings.states.size() < 2; });
    return pieces;
  }

  std::vector<Piece> written(const Lattice& lattice, Span run, View<Rewriting> matches) {
    Text form;
    int at = run.start;
    for (const Rewriting& match : matches) {
      (form += lattice.surface(at, match.span.start)) += match.result->best;
      at = match.span.end;
    }
    return {{run, Readings::of_word(form += lattice.surface(at, run.end)), rule_of(matches[0])}};
  }

  WordId rule_of(const Rewriting& match) {
    return words_.id(settings_.families[match.result->family].name);
  }

  void replace(Lattice& lattice, const Segment& run, const std::vector<Piece>& pieces,
               Source source) {
    if (pieces.empty()) return;
    const std::vector<const Arc*> under =
        source == Source::kText ? remove_arcs(lattice, run) : remove_best_words(lattice, run);
    const Sound sound = sound_under(lattice, under, [](const Arc* arc) { return arc; });
    double cost = 0;
    for (const Arc* arc : under) cost += arc->cost;
    const std::vector<int> places = states_along(lattice, run, pieces);
    auto place = places.begin();
    for (const Piece& piece : pieces) {
      const auto& states = piece.readings.states;
      // A piece's own states count down to its end.
      const auto number = [end = place += length(states) - 1](int state) { return *(end - state); };
      for (int state = 1; state < length(states); ++state) {
        for (const Readings::Word& word : states[state]) {
          Arc arc{number(state),    number(word.target),
                  piece.span.start, piece.span.end,
                  word.cost,        words_.id(word.form),
                  piece.rule,       settings_.speaks ? Kind::kSpoken : Kind::kWritten};
          if (arc.source == run.source) arc.cost = rounded(arc.cost + cost);
          arc.sound = lattice.add_sound({arc.source == run.source ? sound.acoustic : std::nullopt,
                                         arc.target == run.target ? sound.silence : std::nullopt});
          additions_.add(arc);
        }
      }
    }
  }

  // The run's two ends, and between them a new state for each inner state of the pieces.
  std::vector<int> states_along(const Lattice& lattice, const Segment& run,
                                const std::vector<Piece>& pieces) {
    int steps = 0;
    for (const Piece& piece : pieces) steps += length(piece.readings.states) - 1;
    std::vector<int> states{run.source};
    for (int step = 1; step < steps; ++step) {
      const double share = static_cast<double>(step) / steps;
      states.push_back(
          additions_.new_state(run.source, time_between(lattice, run.source, run.target, share)));
    }
    states.push_back(run.target);
    return states;
  }

  std::vector<const Arc*> remove_arcs(const Lattice& lattice, const Segment& run) {
    for (const Arc& arc : arcs_leaving(lattice.arcs, 0, run.target)) {
      if (overlap({arc.start, arc.end}, run.span)) remove(lattice, arc);
    }
    return {};
  }

  // Other paths share some of those words. They go on through copies of the states between them.
  std::vector<const Arc*> remove_best_words(const Lattice& lattice, const Segment& run) {
    std::vector<const Arc*> path;
    for (const int index : best_) {
      const Arc& arc = lattice.arcs[index];
      if (run.source <= arc.source && arc.target <= run.target) path.push_back(&arc);
    }
    remove(lattice, *path[0]);
    int copy = run.source;
    for (size_t step = 0; step + 1 < path.size(); ++step) {
      Arc word = *path[step];
      const int state = word.target;
      word.source = copy;
      word.target = copy = additions_.new_state(state, time_between(lattice, state, state, 0));
      additions_.add(word);
      for (const Arc& other : arcs_leaving(lattice.arcs, state, state + 1)) {
        if (&other == path[step + 1]) continue;
        (word = other).source = copy;
        additions_.add(word);
      }
    }
    return path;
  }

  void remove(const Lattice& lattice, const Arc& arc) {
    replaced_.push_back(static_cast<int>(&arc - lattice.arcs.data()));
  }

  // No decoder has a word for "unknown" that it could pronounce.
  void spell_unknown_words(Lattice& lattice) {
    for (Arc& arc : lattice.arcs) {
      if (arc.kind == Kind::kUnknown)
        arc.form = words_.id(characters_.plain(lattice.surface(arc.start, arc.end)));
      if (arc.kind == Kind::kCorrection && characters_.any(words_[arc.form], &Character::digit))
        remove(lattice, arc);
    }
  }

  static void add_silence(const Segment& run, std::vector<int>& states) {
    if (states.size() > 1 && states.back() == run.source) {
      states.back() = run.target;
    } else {
      states.insert(states.end(), {run.source, run.target});
    }
  }

  // Punctuation is not said. A lattice has no epsilon arc, so the words after a silence are copied
  // to its start, and the last words to the end. A sentence without a word keeps its signs.
  void skip_silences(Lattice& lattice, const std::vector<int>& states) const {
    std::vector<Arc>& arcs = lattice.arcs;
    const int final = states[0];
    if (states.size() == 1 || (states[1] == 0 && states[2] == final)) return;
    std::vector<int> starts(final + 1, -1);  // Of the silence that ends at each state.
    std::vector<bool> is_silent(final + 1);
    for (size_t at = 1; at < states.size(); at += 2) {
      starts[states[at + 1]] = states[at];
      std::fill(is_silent.begin() + states[at], is_silent.begin() + states[at + 1], true);
    }
    erase_where(arcs, [&](const Arc& arc) {
      return is_silent[arc.source] && !characters_.has_alphanumeric(words_[arc.form]);
    });
    for (size_t index = 0; index < arcs.size(); ++index) {
      if (arcs[index].target == starts[final]) arcs.emplace_back(arcs[index]).target = final;
    }
    for (size_t index = 0, size = arcs.size(); index < size; ++index) {
      const int start = starts[arcs[index].source];
      if (start >= 0) arcs.emplace_back(arcs[index]).source = start;
    }
    sort_without_duplicates(arcs, words_);
  }

  const SpeechSettings& settings_;
  const Characters& characters_;
  WordTable& words_;
  Facts facts_;
  Rewriter rewriter_;
  // The lattice that is being reworded.
  std::vector<Segment> segments_;
  std::vector<int> best_;
  std::vector<int> replaced_;
  Additions additions_;
};

}  // namespace fst_pipe
