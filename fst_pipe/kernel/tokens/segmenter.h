#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <tuple>
#include <vector>

#include "scanning/matcher.h"
#include "tokens/token_tagger.h"

namespace fst_pipe {

// stages/sentences/segmenter.py explains each field.
struct SegmenterSettings {
  Text break_value;
  double doubtful;
  int longest_sentence;
  std::vector<Text> pauses;
  Label full_stop;
  std::function<Text(const Text&, const Text&)> spelt_by;
};

// Finds sentence boundaries, and the matches that need to know which words are unknown.
class Segmenter {
 public:
  Segmenter(TokenTagger tagger, std::shared_ptr<Matcher> matcher, SegmenterSettings settings)
      : tagger_(std::move(tagger)), matcher_(std::move(matcher)), settings_(std::move(settings)) {}

  // Sets the passage's tags and boundaries. At each place, the cheapest rule that fits decides.
  void find_boundaries(Passage& passage, const std::vector<LineBreak>& lines) const {
    const int size = passage.tokens.size();
    if (size == 0) return;
    passage.tags = tagger_.tags(passage, lines);
    std::map<int, Match> rules;
    for (Match& match : matcher_->find(passage.tags, passage.tags, kTagLength)) {
      if (match.start < 0) continue;
      match.start /= kTagLength;
      match.end /= kTagLength;
      match.context_start = std::max(0, match.context_start / kTagLength);
      match.context_end = std::min(size, match.context_end / kTagLength);
      if (match.role() == Role::kBoundary) {
        Match& deciding = rules.try_emplace(match.start, match).first->second;
        if (match.says->cost <= deciding.says->cost) deciding = match;
      } else if (match.start < match.end && match.end <= size) {
        passage.tag_matches.push_back(std::move(match));
      }
    }
    for (const auto& [index, rule] : rules) {
      if (rule.value() == settings_.break_value) passage.boundaries.push_back(index);
    }
  }

  // Sets the passage's sentences. No boundary falls inside a match over characters.
  void split(Passage& passage) const {
    Tokens& tokens = passage.tokens;
    if (tokens.size() == 0) return;
    std::vector<bool> held(tokens.size());
    for (const Match& match : tokens.winners) {
      std::fill(held.begin() + match.start + 1, held.begin() + match.end, true);
    }
    std::vector<int> firsts{0};
    const auto start_at = [&](int index) {
      while (index - firsts.back() > settings_.longest_sentence) {
        firsts.push_back(forced_boundary(tokens, firsts.back(), held));
        passage.has_forced_boundary = true;
      }
      firsts.push_back(index);
    };
    for (const int index : passage.boundaries) {
      if (index > firsts.back() && index < tokens.size() && !held[index]) start_at(index);
    }
    start_at(tokens.size());
    add_tag_matches(passage, firsts);
    for (size_t number = 1; number < firsts.size(); ++number) {
      const auto begin = tokens.placed.begin();
      passage.sentences.emplace_back().placed.assign(begin + firsts[number - 1],
                                                     begin + firsts[number]);
    }
    share_out(passage, firsts, &Tokens::winners);
    share_out(passage, firsts, &Tokens::alternatives);
    for (Tokens& sentence : passage.sentences) free_last_stop(sentence, *passage.vocabulary);
  }

 private:
  int forced_boundary(const Tokens& tokens, int first, const std::vector<bool>& held) const {
    const auto merit = [&](int index) {
      int pause = length(settings_.pauses);
      while (pause > 0 && !contains(settings_.pauses[pause - 1], tokens[index - 1].text().back())) {
        --pause;
      }
      return std::make_tuple(!held[index], !tokens.glued(index), pause);
    };
    int best = first + settings_.longest_sentence;
    for (int index = best - 1; index > first && 2 * (index - first) >= settings_.longest_sentence;
         --index) {
      if (merit(index) > merit(best)) best = index;
    }
    return best;
  }

  // The sentence that holds the whole match, or -1.
  static int sentence_of(const Match& match, const std::vector<int>& firsts) {
    const auto next = std::upper_bound(firsts.begin(), firsts.end(), match.start);
    return match.end <= *next ? static_cast<int>(next - firsts.begin()) - 1 : -1;
  }

  // Matches over tags win where no match over characters has, within a sentence.
  void add_tag_matches(Passage& passage, const std::vector<int>& firsts) const {
    Tokens& tokens = passage.tokens;
    const auto is_token = [](const Match& match) { return match.role() == Role::kToken; };
    tokens.winners.erase(std::remove_if(tokens.winners.begin(), tokens.winners.end(), is_token),
                         tokens.winners.end());
    if (passage.tag_matches.empty()) return;
    std::vector<bool> taken(tokens.size());
    for (const Match& match : tokens.winners) {
      std::fill(taken.begin() + match.start, taken.begin() + match.end, true);
    }
    std::vector<Match> matches = confirmed(passage);
    const auto crosses = [&](const Match& match) { return sentence_of(match, firsts) < 0; };
    matches.erase(std::remove_if(matches.begin(), matches.end(), crosses), matches.end());
    for (Match& match : take_winners(matches, taken, settings_.doubtful)) {
      tokens.winners.push_back(std::move(match));
    }
    sort_by_start(tokens.winners);
    for (Match& match : matches) {
      if (match.says->cost >= settings_.doubtful) tokens.alternatives.push_back(std::move(match));
    }
  }

  // Of the matches that their context must spell, the shortest that does, with it as their value.
  std::vector<Match> confirmed(Passage& passage) const {
    std::vector<Match> matches;
    std::vector<Match> unsure;
    for (const Match& match : passage.tag_matches) {
      (match.family().spelt_by_context ? unsure : matches).push_back(match);
    }
    std::stable_sort(unsure.begin(), unsure.end(), [](const Match& a, const Match& b) {
      return a.context_end - a.context_start < b.context_end - b.context_start;
    });
    const Tokens& tokens = passage.tokens;
    std::vector<bool> spelt(tokens.size());
    for (Match& match : unsure) {
      std::vector<int> words;
      for (int index = match.context_start; index < match.context_end; ++index) {
        if ((index < match.start || index >= match.end) &&
            passage.vocabulary->characters().any(tokens[index].text(), &Character::letter)) {
          words.push_back(index);
        }
      }
      if (spelt[match.start] || words.empty()) continue;
      const auto text_of = [&](int first, int last) {
        return Text(slice(passage.text, tokens[first].start, tokens[last].end));
      };
      Text value = settings_.spelt_by(text_of(match.start, match.end - 1),
                                      text_of(words.front(), words.back()));
      if (value.empty()) continue;
      spelt[match.start] = true;
      auto says = std::make_shared<Transduction>(*match.says);
      says->details[says->family->value_detail] = std::move(value);
      match.says = says;
      matches.push_back(match);
    }
    return matches;
  }

  static void share_out(Passage& passage, const std::vector<int>& firsts,
                        std::vector<Match> Tokens::* matches) {
    for (Match match : passage.tokens.*matches) {
      const int number = sentence_of(match, firsts);
      if (number < 0 || match.role() == Role::kToken) continue;
      match.start -= firsts[number];
      match.end -= firsts[number];
      (passage.sentences[number].*matches).push_back(std::move(match));
    }
  }

  // A capital and a stop that end a sentence are no initial.
  void free_last_stop(Tokens& sentence, Vocabulary& vocabulary) const {
    const PlacedToken last = sentence.placed.back();
    const TextView text = last.text();
    if (text.size() != 2 || text[1] != settings_.full_stop ||
        !vocabulary.characters()[text[0]].upper) {
      return;
    }
    sentence.placed.back() = {vocabulary.token(text.substr(0, 1)), last.start, last.end - 1};
    sentence.placed.push_back({vocabulary.token(text.substr(1)), last.end - 1, last.end});
  }

  TokenTagger tagger_;
  std::shared_ptr<Matcher> matcher_;
  SegmenterSettings settings_;
};

}  // namespace fst_pipe
