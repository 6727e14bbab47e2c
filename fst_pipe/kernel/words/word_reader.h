// From a token to its fragment: chooses the searches to run, and has their readings ranked.
#pragma once

#include <algorithm>
#include <functional>
#include <set>
#include <utility>
#include <vector>

#include "ranking/ranker.h"
#include "search/search.h"
#include "tokens/token_cache.h"
#include "words/fragment_maker.h"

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
  bool keeps_rivals = false;  // For training the ranker.
};

// Searches a window and makes a fragment of its readings, or finds that fragment in the cache.
class WordReader {
 public:
  // `poll` is called now and then, and may throw to interrupt the work.
  WordReader(const ReaderSettings& settings, const WordSettings& word_settings,
             const Cascade& cascade, const Ranker& ranker, const Characters& characters,
             TokenCache& cache, const std::function<void()>& poll)
      : settings_(settings),
        ranker_(ranker),
        cascade_(cascade),
        characters_(characters),
        search_(cascade, characters),
        features_(ranker.features, characters),
        maker_(settings.agglutinates, word_settings, characters, cache.words()),
        cache_(cache),
        poll_(poll) {}

  const Cascade& cascade() const { return cascade_; }
  const WordTable& words() const { return *cache_.words(); }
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

  // The corrections of several tokens as one. The fragment has no arc if there is none. Its cost is
  // how far the best one is behind the tokens' own readings.
  const Fragment& fragment(Query query) {
    const auto thousandths = static_cast<Label>(std::llrint(std::min(query.to_beat, 1e6) * 1000));
    query.to_beat = rounded(query.to_beat);
    query.most_spent = settings_.most_spent;
    (key_ = {kWindow, Label(query.entry), Label(query.no_word_end), thousandths}) += query.text;
    return cache_.fragment(key_, [&] {
      std::vector<Reading> readings = search(query);
      erase_where(readings, [](const Reading& reading) { return !reading.corrected; });
      return ranked(readings, {query.to_beat, false, 0, {}, {}}, query.text,
                    cascade_.entries[query.entry]);
    });
  }

  // A token's readings as it is typed, in the usual place.
  std::vector<Reading> look_up(const Token& token) {
    return look_up(token.text, settings_.usual_place);
  }

  // Makes the usual fragment from what `look_up` gave, which spares a second look-up. It is not
  // worth a search for a capitalised token, which may only ever start sentences.
  void offer(const Token& token, std::vector<Reading> typed) {
    if (characters_[token.text[0]].upper && next_entry(typed[0], token.text) >= 0) return;
    cache_.fragment(token,
                    [&] { return read(token.text, settings_.usual_place, std::move(typed)); });
  }

 private:
  // What a key of the cache starts with.
  static constexpr Label kPlacedToken = 0;
  static constexpr Label kWindow = 1;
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

  // The entry to search next, or -1: the one that the best reading names, if that reading is rare
  // enough for it, or else the one that this entry names in turn.
  int next_entry(const Reading& best, TextView token) const {
    Label next = best.follow_up;
    for (int left = kMostFollowUps; next != 0 && left > 0; --left) {
      const Entry& entry = numbered(cascade_.entries, next - 1);
      if (best.cost >= entry.least_cost + entry.least_per_letter * length(token)) {
        return static_cast<int>(next - 1);
      }
      next = entry.otherwise;
    }
    return -1;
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
    int entry = place.entry;
    for (int left = kMostFollowUps; left > 0; --left) {
      const int next = next_entry(readings[0], token);
      if (next < 0) break;
      readings = search({token, entry = next, most_spent});
      if (place.keeps_last_letter) erase_where(readings, changes_last_letter);
      if (readings.empty() || readings[0].corrected) {
        throw Damaged("the cascade cannot read a token");
      }
    }
    const Reading typed = readings.back().corrected ? readings[0] : Reading{};
    Fragment fragment = ranked(readings, typed, token, cascade_.entries[entry]);
    fragment.kept = kept;
    return fragment;
  }

  // The fragment of some readings, once the ranker has priced the corrections against `typed`.
  Fragment ranked(std::vector<Reading>& readings, const Reading& typed, TextView text,
                  const Entry& entry) {
    const auto is_corrected = [](const Reading& reading) { return reading.corrected; };
    const auto first = std::find_if(readings.begin(), readings.end(), is_corrected);
    double likeliest = kNever;
    if (first != readings.end()) likeliest = first->cost;
    const double least = std::min(likeliest, readings.empty() ? kNever : readings[0].cost);
    std::vector<Rival> rivals;
    if (settings_.keeps_rivals) rivals.push_back({maker_.path_of(typed, text), {}});
    double best = 0;
    for (auto reading = first; reading != readings.end(); ++reading) {
      const auto& features = features_.of(*reading, typed, likeliest, text, entry.situation);
      if (settings_.keeps_rivals) rivals.push_back({maker_.path_of(*reading, text), features});
      reading->cost = ranker_.cost(features);
      best = reading == first ? reading->cost : std::min(best, reading->cost);
    }
    // All move together, so that they keep their order.
    const double shift = std::max(0.0, entry.margin - best);
    for (auto reading = first; reading != readings.end(); ++reading) {
      const bool is_near = reading->cost + shift <= std::min(0.0, best + shift) + entry.rival_beam;
      reading->cost = is_near ? reading->cost + shift + typed.cost : kNever;
    }
    erase_where(readings, [](const Reading& reading) { return reading.cost == kNever; });
    sort_by_cost(readings);

    const bool typed_stays_first = entry.margin >= 0;
    Fragment fragment = maker_.of(readings, text, typed_stays_first);
    // A window of several tokens has no reading as typed, and its cost is relative to theirs.
    const bool is_window = typed.words.empty() && likeliest < kNever;
    fragment.cost = is_window && !readings.empty() ? readings[0].cost - typed.cost : least;
    if (!typed_stays_first && entry.situation < ranker_.features.situations) {
      fragment.situation = entry.situation;
    }
    if (rivals.size() > 1) fragment.rivals = std::make_unique<std::vector<Rival>>(rivals);
    return fragment;
  }

  const ReaderSettings& settings_;
  const Ranker& ranker_;
  const Cascade& cascade_;
  const Characters& characters_;
  Search search_;
  CorrectionFeatures features_;
  FragmentMaker maker_;
  TokenCache& cache_;
  const std::function<void()>& poll_;
  unsigned searches_ = 0;
  Text key_;
};

}  // namespace fst_pipe
