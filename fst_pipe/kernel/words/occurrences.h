// Weighs a token's corrections by where it occurs: its neighbours, and the passage around it.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "ranking/ranker.h"
#include "words/spliced_sentence.h"
#include "words/word_reader.h"

namespace fst_pipe {

// grammars/ranker/features.py explains each. After these come a flag for each situation, and one
// for each rule of the surroundings.
namespace occurrence {
enum : uint8_t { kMisspelt, kStrange, kRepeats, kTopical, kCount };
constexpr std::array<std::string_view, kCount> kNames{"misspelt", "strange", "repeats", "topical"};
}  // namespace occurrence

// grammars/ranker/surroundings.py explains the fields.
struct OccurrenceSettings {
  Decisions<int> surroundings;
  double usual_rate;
  double least_uses;

  int size(const Ranker& ranker) const {
    return occurrence::kCount + ranker.features.situations + length(surroundings.outcomes);
  }
};

// Describes the tokens of one passage at a time.
class Occurrences {
 public:
  Occurrences(const OccurrenceSettings& settings, const Ranker& ranker,
              const Characters& characters, WordReader& reader)
      : settings_(settings), ranker_(ranker), characters_(characters), reader_(reader) {}

  // Counts the passage's words in lower case. Names tell nothing of how well it is spelt.
  void start(const Passage& passage) {
    words_ = misspelt_ = strange_ = 0;
    unknown_.clear();
    passage_ = &passage;
    spellings_.clear();
    for (const Tokens& sentence : passage.sentences) {
      for (const PlacedToken& placed : sentence.placed) {
        const Token& token = *placed.token;
        if (!is_counted(token)) continue;
        const Fragment& fragment = reader_.fragment(token);
        ++words_;
        if (fragment.best == Fragment::kKnown) continue;
        ++(fragment.best == Fragment::kCorrected ? misspelt_ : strange_);
        ++unknown_[&token];
      }
    }
  }

  // Turns to a token whose fragment has a situation.
  void describe(SplicedSentence& sentence, int index) {
    if (sentence.surroundings.empty()) {
      sentence.surroundings = settings_.surroundings.fitting(sentence.descriptions);
    }
    const Token& token = *sentence.tokens[index].token;
    const Fragment& own = *sentence.fragments[index];
    const auto counted = own.doubtful ? unknown_.find(&token) : unknown_.end();
    const int uses = counted == unknown_.end() ? 0 : counted->second;
    const bool is_misspelt = uses > 0 && reader_.fragment(token).best == Fragment::kCorrected;
    // One is added on either side, so that a short passage says little.
    const auto log_ratio = [&](int count) {
      return static_cast<float>(std::log((count + 1) / (words_ * settings_.usual_rate + 1)));
    };
    values_.assign(settings_.size(ranker_), 0);
    values_[occurrence::kMisspelt] = log_ratio(misspelt_ - (is_misspelt ? uses : 0));
    values_[occurrence::kStrange] = log_ratio(strange_ - (is_misspelt ? 0 : uses));
    values_[occurrence::kRepeats] = static_cast<float>(std::max(0, uses - 1));
    values_[occurrence::kCount + own.situation] = 1;
    const int first = occurrence::kCount + ranker_.features.situations;
    for (uint64_t rules = sentence.surroundings[index]; rules != 0; rules &= rules - 1) {
      if (const int at = first + __builtin_ctzll(rules); at < length(values_)) values_[at] = 1;
    }
    is_known_ = own.best == Fragment::kKnown;
  }

  // The features of one of its corrections, by its first corrected arc. They last until the next
  // call.
  const std::vector<float>& of(const Arc& arc, const WordTable& words) {
    if (!is_known_) values_[occurrence::kTopical] = topical(arc, words);
    return values_;
  }

  // What that correction pays for its place.
  double cost(const Arc& arc, const WordTable& words) {
    return weighted_sum(ranker_.of_occurrence, of(arc, words));
  }

 private:
  // The log of how much oftener the passage has a word than its rarity would have it.
  float topical(const Arc& arc, const WordTable& words) {
    if (spellings_.empty()) {
      for (const PlacedToken& placed : passage_->tokens.placed) {
        spellings_.push_back(placed.token->folded);
      }
      std::sort(spellings_.begin(), spellings_.end());
    }
    const auto [first, last] = std::equal_range(spellings_.begin(), spellings_.end(),
                                                hash_of(characters_.folded(words[arc.form])));
    const double expected = words_ * std::exp(-std::max<double>(0, arc.costs.word));
    return static_cast<float>(std::log((static_cast<double>(last - first) + settings_.least_uses) /
                                       (expected + settings_.least_uses)));
  }

  bool is_counted(const Token& token) const { return characters_[token.text[0]].lower; }

  const OccurrenceSettings& settings_;
  const Ranker& ranker_;
  const Characters& characters_;
  WordReader& reader_;
  std::vector<float> values_;
  bool is_known_ = false;  // The token that they describe.

  const Passage* passage_ = nullptr;
  std::vector<uint64_t> spellings_;  // The hashes of its tokens, sorted, once they are needed.
  // The passage's words; those that are best read corrected; and those best read as unknown.
  int words_ = 0;
  int misspelt_ = 0;
  int strange_ = 0;
  std::unordered_map<const Token*, int> unknown_;  // The uses of each of the last two kinds.
};

}  // namespace fst_pipe
