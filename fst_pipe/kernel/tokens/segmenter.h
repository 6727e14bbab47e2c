// The sentence stage: cuts a passage's tokens into sentences.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include "scanning/matcher.h"
#include "tokens/token_tagger.h"

namespace fst_pipe {

// The limits and marks that a Segmenter uses. stages/sentences/segmenter.py explains each field.
struct SegmenterSettings {
  Text break_value;
  double doubtful;
  int longest_sentence;
  std::vector<Text> pauses;
  Label full_stop;
  std::function<Text(const Text&, const Text&)> spelt_by;
};

// Runs the local grammars that read tokens' tags. They find sentence boundaries, and the matches
// that depend on which words are unknown, such as names.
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
        if (match.transduction->cost <= deciding.transduction->cost) deciding = match;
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
    std::vector<bool> in_match(tokens.size());
    for (const Match& match : tokens.winners) {
      std::fill(in_match.begin() + match.start + 1, in_match.begin() + match.end, true);
    }
    std::vector<int> firsts{0};
    const auto start_at = [&](int index) {
      while (index - firsts.back() > settings_.longest_sentence) {
        firsts.push_back(forced_boundary(tokens, firsts.back(), in_match));
        passage.has_forced_boundary = true;
      }
      firsts.push_back(index);
    };
    for (const int index : passage.boundaries) {
      if (index > firsts.back() && index < tokens.size() && !in_match[index]) start_at(index);
    }
    start_at(tokens.size());
    add_tag_matches(passage, firsts);
    for (size_t number = 1; number < firsts.size(); ++number) {
      const auto begin = tokens.placed.begin();
      passage.sentences.emplace_back().placed.assign(begin + firsts[number - 1],
                                                     begin + firsts[number]);
    }
    copy_to_sentences(passage, firsts, &Tokens::winners);
    copy_to_sentences(passage, firsts, &Tokens::alternatives);
    for (Tokens& sentence : passage.sentences) split_last_stop(sentence, *passage.vocabulary);
  }

 private:
  // Where to cut a sentence that is too long, in the second half of the allowed length. The best
  // place is outside a match, then at a space, then after the strongest pause, then the latest.
  int forced_boundary(const Tokens& tokens, int first, const std::vector<bool>& in_match) const {
    const auto merit = [&](int index) {
      int pause = length(settings_.pauses);
      while (pause > 0 && !contains(settings_.pauses[pause - 1], tokens[index - 1].text().back())) {
        --pause;
      }
      return std::make_tuple(!in_match[index], !tokens.glued(index), pause);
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

  // Chooses among the matches over tags. One can win only inside a sentence, and where no match
  // over characters has won.
  void add_tag_matches(Passage& passage, const std::vector<int>& firsts) const {
    Tokens& tokens = passage.tokens;
    const auto is_token = [](const Match& match) { return match.role() == Role::kToken; };
    erase_where(tokens.winners, is_token);
    if (passage.tag_matches.empty()) return;
    std::vector<bool> taken(tokens.size());
    for (const Match& match : tokens.winners) {
      std::fill(taken.begin() + match.start, taken.begin() + match.end, true);
    }
    std::vector<Match> matches = confirmed(passage);
    const auto crosses = [&](const Match& match) { return sentence_of(match, firsts) < 0; };
    erase_where(matches, crosses);
    for (Match& match : take_winners(matches, taken, settings_.doubtful)) {
      tokens.winners.push_back(std::move(match));
    }
    sort_by_start(tokens.winners);
    for (Match& match : matches) {
      if (match.transduction->cost >= settings_.doubtful) {
        tokens.alternatives.push_back(std::move(match));
      }
    }
  }

  // The matches over tags, without those that fail `spelt_by`. Some must be spelt by their context,
  // as an acronym is by the words beside it. At each place, the one with the shortest such context
  // stays, and gets its value from `spelt_by`.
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
      auto with_value = std::make_shared<Transduction>(*match.transduction);
      with_value->details[match.family().value_detail] = std::move(value);
      match.transduction = with_value;
      matches.push_back(match);
    }
    return matches;
  }

  // Gives each sentence the matches that lie inside it, counted from its first token.
  static void copy_to_sentences(Passage& passage, const std::vector<int>& firsts,
                                std::vector<Match> Tokens::* matches) {
    for (Match match : passage.tokens.*matches) {
      const int number = sentence_of(match, firsts);
      if (number < 0 || match.role() == Role::kToken) continue;
      match.start -= firsts[number];
      match.end -= firsts[number];
      (passage.sentences[number].*matches).push_back(std::move(match));
    }
  }

  // A capital and a full stop that end a sentence are two tokens, and not an initial.
  void split_last_stop(Tokens& sentence, Vocabulary& vocabulary) const {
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
