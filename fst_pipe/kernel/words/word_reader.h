// From a token to its fragment: chooses the searches to run, and turns their readings into arcs.
#pragma once

#include <algorithm>
#include <functional>
#include <set>
#include <utility>
#include <vector>

#include "expansion/agglutinates.h"
#include "lattice/pruning.h"
#include "search/search.h"
#include "tokens/token_cache.h"
#include "words/writing.h"

namespace fst_pipe {

// How a token is read where it stands. grammars/spelling/places.py chooses.
struct Place {
  int entry;
  bool corrects;
  bool keeps_last_letter;

  // Places that read alike have the same key.
  Label key() const { return 4 * Label(entry) + (corrects ? 2 : 0) + (keeps_last_letter ? 1 : 0); }
};

// What a user's options say of corrections.
struct ReaderSettings {
  Place usual_place;
  double most_spent;    // On the corrections of one reading. Below 0, none is looked for.
  std::set<Text> kept;  // Tokens that are never corrected, in lower case.
  Fst agglutinates;
};

// Searches a window and makes a fragment of its readings, or finds that fragment in the cache.
class WordReader {
 public:
  // `poll` is called now and then, and may throw to interrupt the work.
  WordReader(const ReaderSettings& settings, const WordSettings& word_settings,
             const Cascade& cascade, const Characters& characters, TokenCache& cache,
             const std::function<void()>& poll)
      : settings_(settings),
        word_settings_(word_settings),
        cascade_(cascade),
        characters_(characters),
        search_(cascade, characters),
        cache_(cache),
        words_(*cache.words()),
        agglutinates_(settings.agglutinates, word_settings, characters, words_, Source::kText),
        poll_(poll),
        word_rule_(words_.id(word_settings.rules.word)) {}

  const Cascade& cascade() const { return cascade_; }
  bool corrects() const { return settings_.most_spent >= 0; }

  const Fragment& fragment(const Token& token) {
    const Place& place = settings_.usual_place;
    return cache_.fragment(token, [&] { return read(token.text, place, look_up(token)); });
  }

  const Fragment& fragment(const Token& token, const Place& place) {
    if (place.key() == settings_.usual_place.key()) return fragment(token);
    (key_ = {kPlacedToken, place.key()}) += token.text;
    return cache_.fragment(key_,
                           [&] { return read(token.text, place, look_up(token.text, place)); });
  }

  // The corrections of several tokens as one. The fragment has no arc if there is none.
  const Fragment& fragment(Query query) {
    const auto thousandths = static_cast<Label>(std::llrint(std::min(query.to_beat, 1e6) * 1000));
    query.to_beat = rounded(query.to_beat);
    query.most_spent = settings_.most_spent;
    (key_ = {kWindow, Label(query.entry), Label(query.no_word_end), thousandths}) += query.text;
    return cache_.fragment(key_, [&] {
      std::vector<Reading> readings = search(query);
      erase_where(readings, [](const Reading& reading) { return !reading.corrected; });
      return fragment_of(readings, query.text, false);
    });
  }

  // A token's readings as it is typed, in the usual place.
  std::vector<Reading> look_up(const Token& token) {
    return look_up(token.text, settings_.usual_place);
  }

  // Makes the usual fragment from what `look_up` gave, which spares a second look-up. It is not
  // worth a search for a capitalised token, which may only ever start sentences.
  void offer(const Token& token, std::vector<Reading> typed) {
    if (characters_[token.text[0]].upper && needs_search(typed)) return;
    cache_.fragment(token,
                    [&] { return read(token.text, settings_.usual_place, std::move(typed)); });
  }

 private:
  enum KindOfKey : Label { kPlacedToken, kWindow };
  static constexpr double kNoCorrection = -1;  // As a query's `most_spent`.
  static constexpr int kSearchesPerPoll = 256;
  // Entries that name each other would otherwise be searched for ever.
  static constexpr int kMostFollowUps = 4;

  std::vector<Reading> search(const Query& query) {
    if (++searches_ % kSearchesPerPoll == 0) poll_();
    return search_.run(query);
  }

  std::vector<Reading> look_up(TextView token, const Place& place) {
    std::vector<Reading> readings = search_.run({token, place.entry, kNoCorrection});
    if (readings.empty()) throw Damaged("the cascade cannot read a token");
    return readings;
  }

  // Whether the best reading names an entry to search next, and is rare enough for that entry.
  bool needs_search(const std::vector<Reading>& typed) const {
    const Label next = typed[0].follow_up;
    return next != 0 && typed[0].cost >= numbered(cascade_.entries, next - 1).least_cost;
  }

  // `readings` are what `look_up` gave for the token.
  Fragment read(TextView token, const Place& place, std::vector<Reading> readings) {
    const bool kept =
        !settings_.kept.empty() && settings_.kept.count(characters_.folded(token)) > 0;
    const double most_spent = kept || !place.corrects ? kNoCorrection : settings_.most_spent;
    const auto changes_last_letter = [&](const Reading& reading) {
      const Reading::Word& last = reading.words.back();
      return !last.rules.empty() && !last.form.empty() &&
             characters_[last.form.back()].folded != characters_[token.back()].folded;
    };
    bool typed_stays_first = false;
    for (int left = kMostFollowUps; left > 0 && !readings.empty() && needs_search(readings);
         --left) {
      const int entry = static_cast<int>(readings[0].follow_up - 1);
      typed_stays_first = numbered(cascade_.entries, entry).margin >= 0;
      readings = search({token, entry, most_spent});
      if (place.keeps_last_letter) erase_where(readings, changes_last_letter);
    }
    Fragment fragment = fragment_of(readings, token, typed_stays_first);
    if (fragment.arcs.empty()) throw Damaged("the cascade cannot read a token");
    fragment.kept = kept;
    return fragment;
  }

  // The best path of the fragment costs its `penalty`, and the others keep their distance from it.
  Fragment fragment_of(const std::vector<Reading>& readings, TextView text,
                       bool typed_stays_first) {
    Fragment fragment;
    if (readings.empty()) return fragment;
    fragment.cost = readings[0].cost;
    fragment.penalty = penalty_of(readings[0]);
    for (const Reading& reading : readings) {
      const auto is_doubtful = [](const Reading::Word& word) { return word.call->doubtful; };
      fragment.doubtful =
          fragment.doubtful || (!reading.corrected && any_of(reading.words, is_doubtful));
    }
    Lattice lattice;
    lattice.words = cache_.words();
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

  // The highest penalty of any of its words.
  double penalty_of(const Reading& reading) const {
    double highest = 0;
    for (const Reading::Word& word : reading.words) {
      highest = std::max(highest,
                         word.rules.empty() ? word.call->penalty : word_settings_.costs.corrected);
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
    const WordId only_in_parts = words_.id(word_settings_.rules.part);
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

  // A reading's arcs, without their states. Each word of a phrase has the span of the whole phrase.
  std::vector<Arc> path_of(const Reading& reading, TextView text) {
    std::vector<Arc> path;
    for (const Reading::Word& word : reading.words) {
      Arc arc = arc_of(word, text);
      if (!word.call->is_phrase) {
        path.push_back(arc);
        continue;
      }
      for (const TextView piece : split(word.form, word_settings_.space)) {
        arc.form = arc.written = words_.id(piece);
        path.push_back(arc);
        arc.costs = {};
      }
    }
    return path;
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
    const auto& rules = word_settings_.rules;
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
      set_edits(arc, edits_of(word, text, words_, word_settings_, characters_), words_);
    }
    return arc;
  }

  const ReaderSettings& settings_;
  const WordSettings& word_settings_;
  const Cascade& cascade_;
  const Characters& characters_;
  Search search_;
  TokenCache& cache_;
  WordTable& words_;
  Agglutinates agglutinates_;
  const std::function<void()>& poll_;
  WordId word_rule_;
  unsigned searches_ = 0;
  Text key_;
};

}  // namespace fst_pipe
