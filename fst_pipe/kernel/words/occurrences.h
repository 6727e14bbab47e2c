// Weighs a token's corrections by where it occurs: its neighbours, and the passage around it.
#pragma once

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
enum : uint8_t { kMisspelt, kStrange, kRepeats, kCount };
constexpr std::array<std::string_view, kCount> kNames{"misspelt", "strange", "repeats"};
}  // namespace occurrence

// grammars/ranker/surroundings.py explains the fields.
struct OccurrenceSettings {
  Decisions<int> surroundings;
  double usual_rate;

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

  // The features of a token whose fragment has a situation. They last until the next call.
  const std::vector<float>& of(SplicedSentence& sentence, int index) {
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
    return values_;
  }

  // What the token's corrections pay for its place.
  double cost(SplicedSentence& sentence, int index) {
    return weighted_sum(ranker_.of_occurrence, of(sentence, index));
  }

 private:
  bool is_counted(const Token& token) const { return characters_[token.text[0]].lower; }

  const OccurrenceSettings& settings_;
  const Ranker& ranker_;
  const Characters& characters_;
  WordReader& reader_;
  std::vector<float> values_;

  // The passage's words; those that are best read corrected; and those best read as unknown.
  int words_ = 0;
  int misspelt_ = 0;
  int strange_ = 0;
  std::unordered_map<const Token*, int> unknown_;  // The uses of each of the last two kinds.
};

}  // namespace fst_pipe
