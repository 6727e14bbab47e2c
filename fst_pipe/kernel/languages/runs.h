// Cuts a text into runs: consecutive sentences in one language. Read this first.
//
// The method is Emmanuel Giguet's ("The Stakes of Multilinguality", 1996), with weights added:
//
// 1. Each possible sentence gets its `Evidence` for each language.
// 2. The Viterbi algorithm finds the cheapest sequence of languages, with a penalty for each
// change.
// 3. Where a passage seems to change language, its sentences are found with each language's own
//    grammars, and scored again.
//
// Each run is then converted with its language's bundle. So a passage in one language gives exactly
// the lattices that naming that language would give.
#pragma once

#include <algorithm>
#include <functional>
#include <set>
#include <utility>
#include <vector>

#include "languages/evidence.h"

namespace fst_pipe {

// A stretch of a passage, and the index of its language.
struct Run {
  int start;
  int end;
  int language;
};

// The index of each sentence's language. In a tie, neighbours get the same language, or else the
// first language wins.
inline std::vector<int> cheapest_languages(std::vector<LanguageCosts> sentences, double change) {
  for (size_t index = 0; index < sentences.size(); ++index) {
    LanguageCosts& behind = sentences[index];
    for (size_t at = 0; index > 0 && at < behind.size(); ++at)
      behind[at] += sentences[index - 1][at];
    behind = relative(std::move(behind), change);
  }
  std::vector<int> path(sentences.size());
  for (size_t index = sentences.size(); index-- > 0;) {
    const LanguageCosts& behind = sentences[index];
    const bool stays = index + 1 < path.size() && behind[path[index + 1]] < change;
    path[index] =
        stays ? path[index + 1]
              : static_cast<int>(std::min_element(behind.begin(), behind.end()) - behind.begin());
  }
  return path;
}

// Finds where the language of some neighbouring passages changes.
class RunFinder {
 public:
  // Gives the offsets at which a language's grammars start the sentences of a text.
  using SentenceStarts = std::function<std::vector<int>(int, TextView)>;

  RunFinder(const Profiles& profiles, SentenceStarts sentence_starts)
      : profiles_(profiles),
        characters_(*profiles.characters),
        evidence_(profiles),
        sentence_starts_(std::move(sentence_starts)) {}

  LanguageCosts evidence(TextView text) { return evidence_.of(text); }

  int language_of(TextView sentence) {
    return cheapest_languages({evidence_.of(sentence)}, kNever)[0];
  }

  // Whether the language of a passage's opening would win between any neighbours.
  bool is_clear(TextView passage) {
    if (length(passage) > profiles_.opening) {
      passage = passage.substr(0, profiles_.opening);
      passage = passage.substr(0, passage.rfind(' ') + 1);
    }
    const double lead = 2 * profiles_.weights.change;
    const LanguageCosts behind = relative(evidence_.of(passage), lead);
    return std::count_if(behind.begin(), behind.end(), [&](double cost) { return cost < lead; }) ==
           1;
  }

  // The runs of each passage.
  std::vector<std::vector<Run>> runs_of(const std::vector<TextView>& passages) {
    std::vector<std::vector<Run>> sentences;
    std::vector<std::vector<LanguageCosts>> costs;
    costs.reserve(passages.size());
    for (const TextView passage : passages) {
      costs.push_back(
          costs_of(passage, sentences.emplace_back(between(possible_starts(passage), passage))));
    }
    choose_languages(sentences, costs);
    // `Prof.` ends no sentence, even if a foreign name follows: the grammars must agree.
    bool has_changes = false;
    for (size_t index = 0; index < passages.size(); ++index) {
      if (merged(sentences[index]).size() < 2) continue;
      has_changes = true;
      sentences[index] = between(true_starts(passages[index], sentences[index]), passages[index]);
      costs[index] = costs_of(passages[index], sentences[index]);
    }
    if (has_changes) choose_languages(sentences, costs);
    for (std::vector<Run>& own : sentences) own = merged(own);
    return sentences;
  }

 private:
  static constexpr int kMostClosers = 4;

  // Wherever a sentence may start in some language: after an end mark or a line end, and any
  // spaces.
  std::set<int> possible_starts(TextView text) const {
    const auto& marks = profiles_.marks;
    const auto is_space = [&](int at) { return at < length(text) && characters_[text[at]].space; };
    const auto is_in = [&](int at, TextView own) {
      return at < length(text) && contains(own, text[at]);
    };
    std::set<int> starts{0};
    for (int at = 0; at < length(text); ++at) {
      const Character& character = characters_[text[at]];
      if (character.letter ||
          (text[at] != '\n' && (character.space || !is_in(at, marks.end_marks))))
        continue;
      int end = at;
      if (text[at] != '\n') {
        for (++end; end <= at + kMostClosers && is_in(end, marks.closers);) ++end;
        if (is_space(end) && is_in(end + 1, marks.spaced_closers) && is_space(end + 2)) end += 2;
        if (!is_space(end)) continue;
      }
      while (is_space(end)) ++end;
      if (end < length(text)) starts.insert(starts.end(), end);
      at = end - 1;
    }
    return starts;
  }

  static std::vector<Run> between(const std::set<int>& starts, TextView text) {
    std::vector<Run> sentences;
    for (const int start : starts) {
      if (!sentences.empty()) sentences.back().end = start;
      sentences.push_back({start, length(text), 0});
    }
    return sentences;
  }

  std::vector<LanguageCosts> costs_of(TextView text, const std::vector<Run>& sentences) {
    std::vector<LanguageCosts> costs;
    costs.reserve(sentences.size());
    for (const Run& sentence : sentences)
      costs.push_back(evidence_.of(slice(text, sentence.start, sentence.end)));
    return costs;
  }

  void choose_languages(std::vector<std::vector<Run>>& passages,
                        const std::vector<std::vector<LanguageCosts>>& costs) const {
    std::vector<LanguageCosts> all;
    for (const auto& own : costs) all.insert(all.end(), own.begin(), own.end());
    const std::vector<int> languages = cheapest_languages(std::move(all), profiles_.weights.change);
    auto language = languages.begin();
    for (std::vector<Run>& sentences : passages) {
      for (Run& sentence : sentences) sentence.language = *language++;
    }
  }

  static std::vector<Run> merged(const std::vector<Run>& sentences) {
    std::vector<Run> runs;
    for (const Run& sentence : sentences) {
      if (runs.empty() || runs.back().language != sentence.language) runs.push_back(sentence);
      runs.back().end = sentence.end;
    }
    return runs;
  }

  // The starts that each run's own grammars find. A run is given the first sentence of the next, so
  // that its grammars can judge its end.
  std::set<int> true_starts(TextView text, const std::vector<Run>& sentences) {
    std::set<int> starts{0};
    auto next = sentences.begin();
    for (const Run& run : merged(sentences)) {
      while (next != sentences.end() && next->start < run.end) ++next;
      const TextView own = slice(text, run.start, run.end);
      TextView ahead = slice(text, run.end, next == sentences.end() ? run.end : next->end);
      int skipped = 0;
      for (; !ahead.empty() &&
             (characters_[ahead[0]].space || contains(profiles_.marks.quotes, ahead[0]));
           ++skipped) {
        ahead.remove_prefix(1);
      }
      const std::vector<int> found = sentence_starts_(run.language, Text(own).append(ahead));
      for (size_t index = 1; index < found.size(); ++index) {
        // A start that lies past the run must count the quotation marks that were left out.
        starts.insert(run.start + found[index] + (found[index] > length(own) ? skipped : 0));
      }
      if (!ahead.empty() && is_sure_change(own, ahead, run.language)) starts.insert(run.end);
    }
    return starts;
  }

  // Whether a full stop is followed by a capital and clearly another language. That ends a
  // sentence, even after an abbreviation such as `etc.`.
  bool is_sure_change(TextView before, TextView after, int language) {
    while (!before.empty() && characters_[before.back()].space) before.remove_suffix(1);
    return !characters_[after[0]].lower && ends_with(before, {&profiles_.marks.full_stop, 1}) &&
           relative(evidence_.of(after), kNever)[language] > profiles_.weights.sure_change;
  }

  const Profiles& profiles_;
  const Characters& characters_;
  Evidence evidence_;
  SentenceStarts sentence_starts_;
};

}  // namespace fst_pipe
