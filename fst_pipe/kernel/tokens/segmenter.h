// The sentence stage: cuts a passage's tokens into sentences.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "scanning/matcher.h"
#include "tokens/initials.h"
#include "tokens/signatures.h"

namespace fst_pipe {

// lexicon/shared/marks.toml and grammars/settings.py explain the fields.
struct SegmenterSettings {
  SignatureSettings signatures;
  std::optional<LineSettings> lines;  // None if a line break is a space.
  Text break_value;
  double doubtful;
  std::vector<Text> pauses;
  Initials initials;
  Decisions<int> cuts;  // How many characters are cut off a sentence's last token.
  // A user's classifier, which gives a passage's boundaries once the grammars have proposed theirs.
  std::function<std::vector<int>(const Passage&)> classifier;
};

// Runs the local grammars that read tokens' signatures. They find sentence boundaries, and the
// matches that depend on which words are unknown, such as names.
class Segmenter {
 public:
  Segmenter(const SegmenterSettings& settings, const DecisionLabels& labels, const Traits& traits,
            const Characters& characters, Matcher& matcher, WordReader& reader, TokenCache& cache)
      : settings_(settings),
        circumstances_(labels.circumstances),
        characters_(characters),
        signer_(settings.signatures, labels, traits, characters, reader),
        matcher_(matcher),
        cache_(cache) {}

  void run(Passage& passage) const {
    if (passage.tokens.size() == 0) return;
    find_boundaries(passage);
    if (settings_.classifier) passage.boundaries = settings_.classifier(passage);
    split(passage);
  }

 private:
  // Sets the passage's signatures and boundaries. At each place, the cheapest rule that fits
  // decides.
  void find_boundaries(Passage& passage) const {
    const int size = passage.tokens.size();
    std::vector<LineBreak> lines;
    if (settings_.lines) lines = line_breaks(passage.text, *settings_.lines, characters_);
    passage.signatures = signer_.signatures(passage, lines);
    std::map<int, Match> rules;
    for (Match& match : matcher_.find(passage.signatures, passage.signatures, kSignatureLength)) {
      if (match.start < 0) continue;
      match.start /= kSignatureLength;
      match.end /= kSignatureLength;
      match.context_start = std::max(0, match.context_start / kSignatureLength);
      match.context_end = std::min(size, match.context_end / kSignatureLength);
      if (match.role() == Role::kBoundary) {
        Match& deciding = rules.try_emplace(match.start, match).first->second;
        if (match.transduction->cost <= deciding.transduction->cost) deciding = match;
      } else if (match.start < match.end && match.end <= size) {
        passage.token_matches.push_back(std::move(match));
      }
    }
    for (const auto& [index, rule] : rules) {
      if (rule.value() == settings_.break_value) passage.boundaries.push_back(index);
    }
  }

  // Sets the passage's sentences. No boundary falls inside a match over characters.
  void split(Passage& passage) const {
    Tokens& tokens = passage.tokens;
    std::vector<bool> in_match(tokens.size());
    for (const Match& match : tokens.winners) {
      std::fill(in_match.begin() + match.start + 1, in_match.begin() + match.end, true);
    }
    std::vector<int> firsts{0};
    const auto start_at = [&](int index) {
      while (index - firsts.back() > kLongestSentence) {
        firsts.push_back(forced_boundary(tokens, firsts.back(), in_match));
        passage.has_forced_boundary = true;
      }
      firsts.push_back(index);
    };
    for (const int index : passage.boundaries) {
      if (index > firsts.back() && index < tokens.size() && !in_match[index]) start_at(index);
    }
    start_at(tokens.size());
    add_token_matches(passage, firsts);
    for (size_t number = 1; number < firsts.size(); ++number) {
      const auto begin = tokens.placed.begin();
      passage.sentences.emplace_back().placed.assign(begin + firsts[number - 1],
                                                     begin + firsts[number]);
    }
    copy_to_sentences(passage, firsts, &Tokens::winners);
    copy_to_sentences(passage, firsts, &Tokens::alternatives);
    copy_to_sentences(passage, firsts, &Tokens::kept);
    for (Tokens& sentence : passage.sentences) cut_last_token(sentence);
  }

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
    int best = first + kLongestSentence;
    for (int index = best - 1; index > first && 2 * (index - first) >= kLongestSentence; --index) {
      if (merit(index) > merit(best)) best = index;
    }
    return best;
  }

  // The sentence that holds the whole match, or -1.
  static int sentence_of(const Match& match, const std::vector<int>& firsts) {
    const auto next = std::upper_bound(firsts.begin(), firsts.end(), match.start);
    return match.end <= *next ? static_cast<int>(next - firsts.begin()) - 1 : -1;
  }

  // Chooses among the matches over tokens. One can win only inside a sentence, and where no match
  // over characters has won.
  void add_token_matches(Passage& passage, const std::vector<int>& firsts) const {
    Tokens& tokens = passage.tokens;
    const auto is_token = [](const Match& match) { return match.role() == Role::kToken; };
    erase_where(tokens.winners, is_token);
    if (passage.token_matches.empty()) return;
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

  // The matches over tokens, less those that their context should spell and does not, as an acronym
  // is spelt by the words beside it. At each place, the one with the shortest such context stays,
  // and has that as its value.
  std::vector<Match> confirmed(Passage& passage) const {
    std::vector<Match> matches;
    std::vector<Match> unsure;
    for (const Match& match : passage.token_matches) {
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
            characters_.any(tokens[index].text(), &Character::letter)) {
          words.push_back(index);
        }
      }
      if (spelt[match.start] || words.empty()) continue;
      const auto text_of = [&](int first, int last) {
        return slice(passage.text, tokens[first].start, tokens[last].end);
      };
      const TextView context = text_of(words.front(), words.back());
      if (!settings_.initials.spell(context, text_of(match.start, match.end - 1), characters_))
        continue;
      spelt[match.start] = true;
      auto with_value = std::make_shared<Transduction>(*match.transduction);
      with_value->value = characters_.single_spaced(context);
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

  void cut_last_token(Tokens& sentence) const {
    const PlacedToken last = sentence.placed.back();
    const int size = length(last.text());
    if (size == 1) return;
    int kept = size;
    settings_.cuts.decide(sentence.described(circumstances_), [&](int index, int cut_off) {
      if (index + 1 == sentence.size() && cut_off > 0) kept = size - cut_off;
    });
    if (kept <= 0 || kept == size || last.end - last.start != size) return;
    const int cut = last.start + kept;
    sentence.placed.back() = {&cache_.token(last.text().substr(0, kept)), last.start, cut};
    sentence.placed.push_back({&cache_.token(last.text().substr(kept)), cut, last.end});
  }

  const SegmenterSettings& settings_;
  const DecisionLabels::Circumstances& circumstances_;
  const Characters& characters_;
  Signer signer_;
  Matcher& matcher_;
  TokenCache& cache_;
};

}  // namespace fst_pipe
