// From a token to its fragment: chooses the searches to run, and turns their readings into arcs.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "search/search.h"
#include "words/fragment.h"

namespace fst_pipe {

// Where a token stands in its sentence. Each place has its own entry in the cascade.
enum Place : uint8_t { kInside, kFirst, kFirstBeforeJoiner, kAmongCapitals, kInEntity, kPlaces };

// The limits, costs and rule names of a WordReader. stages/words/reader.py explains each field.
struct ReaderSettings {
  std::array<int, kPlaces> entries;
  double most_spent;
  double beam;
  double corrected;
  double close_split;
  std::set<Text> kept;
  // The `rule` of each kind of arc.
  Text word_rule;
  Text variant_rule;
  Text unknown_rule;
  Text part_rule;
  Text correction_rule;
};

// Searches a window and makes a fragment of its readings. An agglutinate, such as `du`, is read
// both whole and in its parts, `de le`.
class WordReader {
 public:
  // `poll` is called now and then, and may throw to interrupt the work.
  WordReader(std::shared_ptr<Search> search, Fst agglutinates, ReaderSettings settings,
             std::function<void()> poll)
      : search_(std::move(search)),
        agglutinates_(std::move(agglutinates)),
        settings_(std::move(settings)),
        poll_(std::move(poll)) {}

  // A token's readings as it is typed. The best one says which search is to follow, if any.
  std::vector<Reading> look_up(TextView token, Place place) {
    std::vector<Reading> readings = search_->run({token, settings_.entries[place], kNoCorrection});
    if (readings.empty()) throw Damaged("the cascade cannot read a token");
    return readings;
  }

  // Whether the best reading names an entry to search next, and is rare enough for that entry.
  bool needs_search(const std::vector<Reading>& typed) const {
    const Label next = typed[0].follow_up;
    return next != 0 && typed[0].cost >= numbered(search_->cascade().entries, next - 1).least_cost;
  }

  // The fragment of a token. `typed` is what `look_up` gave for it.
  Fragment read(TextView token, Place place, std::vector<Reading> typed, TextPool& texts) {
    const bool kept =
        !settings_.kept.empty() && settings_.kept.count(search_->characters().folded(token)) > 0;
    const double most_spent = kept || place == kInEntity ? kNoCorrection : settings_.most_spent;
    bool typed_stays_first = false;
    for (int left = kMostFollowUps; left > 0 && !typed.empty() && needs_search(typed); --left) {
      const int entry = static_cast<int>(typed[0].follow_up - 1);
      typed_stays_first = numbered(search_->cascade().entries, entry).margin >= 0;
      typed = search({token, entry, most_spent, settings_.beam});
    }
    Fragment fragment = fragment_of(typed, token, typed_stays_first, texts);
    if (fragment.arcs.empty()) throw Damaged("the cascade cannot read a token");
    fragment.kept = kept;
    return fragment;
  }

  const Cascade& cascade() const { return search_->cascade(); }
  bool corrects() const { return settings_.most_spent >= 0; }

  // The corrections of several tokens as one. The fragment has no arc if there is none.
  Fragment read_together(Query query, TextPool& texts) {
    query.most_spent = settings_.most_spent;
    query.beam = settings_.beam;
    std::vector<Reading> readings = search(query);
    const auto as_typed = [](const Reading& reading) { return !reading.corrected; };
    erase_where(readings, as_typed);
    return fragment_of(readings, query.text, false, texts);
  }

 private:
  static constexpr double kNoCorrection = -1;  // As a query's `most_spent`.
  static constexpr int kSearchesPerPoll = 256;
  // Entries that name each other would otherwise be searched for ever.
  static constexpr int kMostFollowUps = 4;
  // Each agglutinate of a reading multiplies the number of its paths.
  static constexpr int kMostPathsOfReading = 16;

  // The arcs of a reading, or of one of its words, before they have states.
  struct Path {
    double cost;
    std::vector<Arc> arcs;
  };

  std::vector<Reading> search(const Query& query) {
    if (++searches_ % kSearchesPerPoll == 0) poll_();
    return search_->run(query);
  }

  // The best path of the fragment costs its `penalty`, and the others keep their distance from it.
  // If `typed_stays_first`, the models of context are shown the same words for a correction as for
  // the best reading, so that they cannot prefer it.
  Fragment fragment_of(const std::vector<Reading>& readings, TextView text, bool typed_stays_first,
                       TextPool& texts) const {
    Fragment fragment;
    std::vector<Path> paths;
    for (const Reading& reading : readings) {
      for (const Reading::Word& word : reading.words) {
        fragment.doubtful = fragment.doubtful || (word.call->doubtful && !reading.corrected);
      }
      for (Path& path : paths_of(reading, text, texts)) {
        if (typed_stays_first && reading.corrected && !paths.empty()) {
          copy_written_words(paths[0], path);
        }
        fragment.ambiguous =
            fragment.ambiguous || !written_alike(paths.empty() ? path : paths[0], path);
        paths.push_back(std::move(path));
      }
    }
    if (paths.empty()) return fragment;
    std::stable_sort(paths.begin(), paths.end(),
                     [](const Path& a, const Path& b) { return a.cost < b.cost; });
    fragment.cost = readings[0].cost;
    fragment.penalty = penalty_of(readings[0]);
    // Most tokens are one word, and no more.
    if (paths.size() == 1 && paths[0].arcs.size() == 1) {
      fragment.arcs = std::move(paths[0].arcs);
      fragment.final = fragment.arcs[0].target = 1;
      fragment.arcs[0].cost = fragment.penalty;
      return fragment;
    }
    FragmentBuilder builder;
    for (const Path& path : paths) {
      builder.add(path.arcs, path.cost - paths[0].cost + fragment.penalty);
    }
    builder.build(fragment);
    return fragment;
  }

  // The highest penalty of any of its words.
  double penalty_of(const Reading& reading) const {
    double highest = 0;
    for (const Reading::Word& word : reading.words) {
      highest = std::max(highest, word.rules.empty() ? word.call->penalty : settings_.corrected);
    }
    return highest;
  }

  // Makes the models of context read the same words for `path` as for `model`.
  static void copy_written_words(const Path& model, Path& path) {
    auto word = model.arcs.begin();
    for (Arc& arc : path.arcs) {
      while (word != model.arcs.end() && word->written == kNoWord) ++word;
      arc.written = word == model.arcs.end() ? kNoWord : (word++)->written;
      arc.judged_apart = false;
    }
  }

  // Whether the models of context cannot tell `path` from `model`.
  static bool written_alike(const Path& model, const Path& path) {
    Path copy = path;
    copy_written_words(model, copy);
    return std::equal(
        path.arcs.begin(), path.arcs.end(), copy.arcs.begin(),
        [](const Arc& a, const Arc& b) { return a.written == b.written && !a.judged_apart; });
  }

  // A path for each combination of its words, whole or split.
  std::vector<Path> paths_of(const Reading& reading, TextView text, TextPool& texts) const {
    std::vector<Path> paths{{reading.cost, {}}};
    for (const Reading::Word& word : reading.words) {
      std::vector<Path> longer;
      for (const Path& way : whole_and_splits(word, text, texts)) {
        for (int index = 0; index < length(paths) && length(longer) < kMostPathsOfReading;
             ++index) {
          Path& path = longer.emplace_back(paths[index]);
          path.cost += way.cost;
          path.arcs.insert(path.arcs.end(), way.arcs.begin(), way.arcs.end());
        }
      }
      paths = std::move(longer);
    }
    return paths;
  }

  // The word whole, then each way to split it. If the FST of agglutinates maps the word to itself,
  // that is the cost of the whole word.
  std::vector<Path> whole_and_splits(const Reading::Word& word, TextView text,
                                     TextPool& texts) const {
    Arc whole = arc_of(word, texts);
    if (word.call->is_phrase) return {{0, words_of(whole, texts)}};
    const bool is_unknown = whole.kind == Kind::kUnknown;
    whole.written = texts.id_of(is_unknown ? slice(text, word.start, word.end) : word.form);
    std::vector<Path> ways{{0, {whole}}};
    for (const auto& [split, cost] : outputs(agglutinates_, word.form, agglutinates_.start())) {
      if (split == word.form) {
        ways[0].cost = cost;
      } else {
        ways.push_back({cost, parts_of(whole, split, texts)});
      }
    }
    if (word.call->only_in_parts && ways.size() > 1) {
      ways.erase(ways.begin());
    } else {
      for (auto way = ways.begin() + 1; way != ways.end(); ++way) {
        way->arcs[0].judged_apart = std::fabs(way->cost - ways[0].cost) < settings_.close_split;
      }
    }
    return ways;
  }

  // An arc for each word of a phrase. Each has the span of the whole phrase.
  static std::vector<Arc> words_of(const Arc& phrase, TextPool& texts) {
    std::vector<Arc> words;
    for (const TextView word : pieces_of(*phrase.form)) {
      words.push_back(phrase);
      words.back().form = texts.intern(word);
      words.back().written = texts.id_of(word);
    }
    return words;
  }

  static std::vector<TextView> pieces_of(TextView spaced) {
    std::vector<TextView> pieces;
    for (size_t at = 0; at <= spaced.size(); at += pieces.back().size() + 1) {
      pieces.push_back(spaced.substr(at, spaced.find(' ', at) - at));
    }
    return pieces;
  }

  Arc arc_of(const Reading::Word& word, TextPool& texts) const {
    const auto arc = [&](Kind kind, TextView rule) {
      return Arc{0, 0, word.start, word.end, 0, texts.intern(word.form), texts.intern(rule), kind};
    };
    if (!word.call->special_word.empty()) return arc(Kind::kUnknown, settings_.unknown_rule);
    if (word.rules.empty()) {
      return word.varied ? arc(Kind::kVariant, settings_.variant_rule)
                         : arc(Kind::kWord, settings_.word_rule);
    }
    Text rules;
    for (const Rule* rule : word.rules) {
      rules += (rules.empty() ? settings_.correction_rule : U", ") + rule->name;
    }
    return arc(Kind::kCorrection, rules);
  }

  // An arc for each part in `split`, where `part` is the arc of the whole word. Each has the span
  // of the whole, unless the parts are as long as the typed word and the later ones spell its end:
  // then each has its own characters.
  std::vector<Arc> parts_of(Arc part, TextView split, TextPool& texts) const {
    const TextView whole = *part.form;
    const size_t first_size = std::min(split.find(' '), split.size());
    Text ending(split.substr(first_size));
    ending.erase(std::remove(ending.begin(), ending.end(), ' '), ending.end());
    const bool spelt_out =
        part.kind != Kind::kCorrection &&
        part.end - part.start == static_cast<int64_t>(first_size + ending.size()) &&
        whole.size() >= ending.size() && whole.substr(whole.size() - ending.size()) == ending;
    if (part.kind != Kind::kCorrection) {
      part.kind = Kind::kPart;
      part.details = texts.intern(settings_.part_rule);
    }
    std::vector<Arc> parts;
    for (const TextView piece : pieces_of(split)) {
      part.form = texts.intern(piece);
      if (spelt_out && !parts.empty()) part.start = part.end;
      if (spelt_out) part.end = part.start + length(*part.form);
      parts.push_back(part);
      part.written = kNoWord;
    }
    return parts;
  }

  std::shared_ptr<Search> search_;
  Fst agglutinates_;
  ReaderSettings settings_;
  std::function<void()> poll_;
  unsigned searches_ = 0;
};

}  // namespace fst_pipe
