// Describes a correction by numbers, for the ranker.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "base/characters.h"
#include "fst/compose.h"
#include "ranking/clues.h"
#include "search/reading.h"

namespace fst_pipe {

// grammars/ranker/features.py explains each. After these come a count for each category of rules,
// a flag for each situation, and two numbers for each clue: whether it holds, and at what cost.
namespace feature {
enum : uint8_t {
  kGain,
  kChannel,
  kRarity,
  kTypedCost,
  kBehind,
  kLength,
  kUnknown,
  kCapital,
  kInChain,
  kEdits,
  kChanges,
  kAtStart,
  kAtEnd,
  kDropsStart,
  kGrowth,
  kCuts,
  kShortest,
  kCommonest,
  kToName,
  kOddness,
  kCount,
};
constexpr std::array<std::string_view, kCount> kNames{
    "gain",    "channel",  "rarity",   "typed_cost", "behind",   "length", "unknown",
    "capital", "in_chain", "edits",    "changes",    "at_start", "at_end", "drops_start",
    "growth",  "cuts",     "shortest", "commonest",  "to_name",  "oddness"};
}  // namespace feature

// What the features of a language's corrections depend on.
struct FeatureSettings {
  std::vector<Clue> clues;
  Label end_of_base;
  Fst letters;  // A back-off model of the language's words.
  Label other_letter;
  Label sign;
  int categories;
  int situations;

  int first_situation() const { return feature::kCount + categories; }
  int first_clue() const { return first_situation() + situations; }
  int size() const { return first_clue() + 2 * length(clues); }
};

// Compares a correction with the text as typed. Only the words that differ count, so a piece of a
// chain is judged as it would be alone.
class CorrectionFeatures {
 public:
  CorrectionFeatures(const FeatureSettings& settings, const Characters& characters)
      : settings_(settings), characters_(characters), values_(settings.size()) {}

  // The result lasts until the next call. `typed` has no words if the text is several tokens.
  const std::vector<float>& of(const Reading& correction, const Reading& typed, double likeliest,
                               TextView text, int situation) {
    std::fill(values_.begin(), values_.begin() + settings_.first_clue(), 0.0F);
    set(feature::kGain, correction.cost - typed.cost);
    set(feature::kBehind, correction.cost - likeliest);
    if (situation >= 0 && situation < settings_.situations) {
      set(settings_.first_situation() + situation, 1);
    }
    const Span stretch = changed_stretch(correction, typed, text);
    const TextView piece = slice(text, stretch.start, stretch.end);
    describe_typed(typed, stretch, piece);
    describe_changes(correction, stretch);
    describe_words(correction, stretch, piece);
    look_for_clues(values_[feature::kUnknown] > 0 ? piece : TextView());
    return values_;
  }

 private:
  void set(int index, double value) { values_[index] = static_cast<float>(value); }
  void add(int index, double value) { values_[index] += static_cast<float>(value); }

  static bool overlaps(const Reading::Word& word, Span stretch) {
    return overlap({word.start, std::max(word.end, word.start + 1)}, stretch);
  }

  // The typed words that the corrected ones touch.
  static Span changed_stretch(const Reading& correction, const Reading& typed, TextView text) {
    Span stretch{length(text), 0};
    for (const Reading::Word& changed : correction.words) {
      for (const Reading::Word& word : typed.words) {
        if (changed.rules.empty() || !overlaps(changed, {word.start, word.end})) continue;
        // The joint after the last word is no part of it, unless a correction has taken it in.
        const int end = changed.read.end > word.read.end ? word.end : word.read.end;
        stretch = covering(stretch, {word.start, end});
      }
    }
    return stretch.start < stretch.end ? stretch : Span{0, length(text)};
  }

  void describe_typed(const Reading& typed, Span stretch, TextView piece) {
    set(feature::kLength, length(piece));
    set(feature::kCapital, characters_[piece[0]].upper ? 1 : 0);
    set(feature::kInChain, typed.words.size() > 1 ? 1 : 0);
    if (typed.words.empty()) set(feature::kTypedCost, typed.cost);
    for (const Reading::Word& word : typed.words) {
      if (!overlaps(word, stretch)) continue;
      add(feature::kTypedCost, word.cost);
      if (!word.call->special_word.empty()) set(feature::kUnknown, 1);
    }
  }

  void describe_changes(const Reading& correction, Span stretch) {
    for (const Reading::TextChange& change : correction.changes) {
      const Rule& rule = *change.rule;
      if (!rule.corrects) continue;
      add(feature::kChannel, change.local);
      add(feature::kChanges, 1);
      if (rule.category >= 0 && rule.category < settings_.categories) {
        add(feature::kCount + rule.category, 1);
      }
      if (!rule.counts) continue;
      add(feature::kEdits, 1);
      if (change.start <= stretch.start) set(feature::kAtStart, 1);
      if (change.end >= stretch.end) set(feature::kAtEnd, 1);
    }
  }

  void describe_words(const Reading& correction, Span stretch, TextView piece) {
    meant_.clear();
    int words = 0;
    double shortest = kNever;
    double commonest = kNever;
    for (const Reading::Word& word : correction.words) {
      if (!overlaps(word, stretch) && word.rules.empty()) continue;
      const double rarity = word.cost - word.channel_cost;
      add(feature::kRarity, rarity);
      shortest = std::min<double>(shortest, length(word.form));
      commonest = std::min(commonest, rarity);
      words += 1 + static_cast<int>(std::count(word.form.begin(), word.form.end(), U' '));
      meant_ += word.form;
    }
    if (meant_.empty()) return;
    const auto joiners = [&](TextView text) {
      return std::count_if(text.begin(), text.end(),
                           [&](Label c) { return characters_[c].joiner; });
    };
    const bool drops_start =
        meant_.size() < piece.size() &&
        characters_.fold_alike(meant_, piece.substr(piece.size() - meant_.size()));
    if (values_[feature::kUnknown] > 0) {
      set(feature::kOddness, letters_cost(piece) - letters_cost(meant_));
    }
    set(feature::kShortest, shortest);
    set(feature::kCommonest, commonest);
    set(feature::kGrowth, length(meant_) - length(piece));
    set(feature::kDropsStart, drops_start ? 1 : 0);
    set(feature::kCuts, std::max(words - 1, static_cast<int>(joiners(meant_) - joiners(piece))));
    set(feature::kToName, characters_[meant_[0]].upper ? 1 : 0);
  }

  double letters_cost(TextView word) const {
    Step total{0, settings_.letters.start()};
    for (const Label code : word) {
      const Character& own = characters_[code];
      const Step step = backed_off_step(settings_.letters, total.target, own.folded,
                                        own.letter ? settings_.other_letter : settings_.sign);
      total = {total.cost + step.cost, step.target};
    }
    return std::min(settings_.letters.cost_to_accept(total), kLargestCost);
  }

  // The corrections of one token mostly have the same piece, whose clues are then kept.
  void look_for_clues(TextView piece) {
    if (piece == examined_) return;
    examined_ = piece;
    const Text folded = characters_.folded(piece);
    int index = settings_.first_clue();
    for (const Clue& clue : settings_.clues) {
      const double cost = piece.empty() ? kNever : cost_of(clue, settings_.end_of_base, folded);
      set(index++, cost < kNever ? 1 : 0);
      set(index++, cost < kNever ? cost : 0);
    }
  }

  const FeatureSettings& settings_;
  const Characters& characters_;
  std::vector<float> values_;
  Text meant_;
  Text examined_;
};

}  // namespace fst_pipe
