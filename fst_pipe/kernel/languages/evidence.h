// Scores a text in each language, from its words and their spelling.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "base/characters.h"
#include "base/text_map.h"
#include "tokens/borders.h"

namespace fst_pipe {

// The profiles of some languages, which grammars/profile/ compiles, and how their costs count. A
// cost is −ln p in one language alone, so any set of profiles can be compared.
struct Profiles {
  std::shared_ptr<const Characters> characters;
  std::vector<Fst> words;
  std::vector<Fst> letters;
  std::vector<Borders> borders;
  // grammars/profile/settings.py and lexicon/shared/marks.toml explain these.
  struct {
    double strongest_word, unlisted, spelling_share, strongest_spelling, capital_share,
        first_word_share, change, sure_change;
  } weights;
  int opening;
  Label word_edge;
  Label hyphen;
  struct {
    Label apostrophe, full_stop;
    Text end_marks, closers, spaced_closers, quotes;
    std::vector<Text> in_addresses;
  } marks;

  size_t size() const { return words.size(); }
};

// One cost for each language, in the order of the profiles. Only the differences mean anything.
using LanguageCosts = std::vector<double>;

// How far each language is behind the best, up to `most`.
inline LanguageCosts relative(LanguageCosts costs, double most) {
  const double least = *std::min_element(costs.begin(), costs.end());
  for (double& cost : costs) cost = std::min(cost - least, most);
  return costs;
}

// Gives a sentence its cost in each language. The language is not yet known, so the text is cut by
// the border rules of all of them at once. That exposes the grammatical words in `l'eau`, `doesn't`
// and `dell'arte`. A common word counts by its frequency, and any other by its letter sequences.
class Evidence {
 public:
  explicit Evidence(const Profiles& profiles)
      : profiles_(profiles), characters_(*profiles.characters) {}

  LanguageCosts of(TextView sentence) {
    if (by_run_.bytes() > kMemoBytes) forget();
    const size_t size = profiles_.size();
    LanguageCosts total(size);
    double capital_share = profiles_.weights.first_word_share;
    for (int start = 0, end = 0; start < length(sentence); start = ++end) {
      while (end < length(sentence) && !characters_[sentence[end]].space) ++end;
      if (start == end) continue;
      TextView run = slice(sentence, start, end);
      while (!run.empty() && characters_[run.back()].closing) run.remove_suffix(1);
      // A longer run of characters without a space is no word.
      if (run.size() <= kLongestRun) {
        const float* costs = &memo_[costs_of(run)];
        for (size_t at = 0; at < size; ++at)
          total[at] += costs[at] + capital_share * costs[size + at];
      }
      capital_share = profiles_.weights.capital_share;
    }
    return total;
  }

 private:
  static constexpr size_t kLongestRun = 100;
  static constexpr size_t kMemoBytes = size_t{8} << 20U;

  void forget() {
    by_run_.clear();
    memo_.clear();
  }

  // Where `memo_` has the costs of a run's words in lower case, and then of those with a capital.
  size_t costs_of(TextView run) {
    const auto fill = [&](auto& entry) {
      entry.value = memo_.size();
      memo_.resize(memo_.size() + 2 * profiles_.size());
      if (characters_.all(run, &Character::letter)) return add_token(run, &memo_[entry.value]);
      const auto is_in_run = [&](const Text& part) { return run.find(part) != TextView::npos; };
      if (any_of(profiles_.marks.in_addresses, is_in_run)) return;
      const Text plain = characters_.plain(run);
      for (const TextView token : pieces_between(plain, cuts_in(plain, profiles_.borders)))
        add_token(token, &memo_[entry.value]);
    };
    return by_run_.get(run, fill).value;
  }

  // Frequency lists have `L’` as `l`, and `-t-il` as `t` and `il`.
  void add_token(TextView token, float* costs) const {
    if (characters_.any(token, &Character::upper)) costs += profiles_.size();
    const Text caseless = characters_.caseless(token);
    for (TextView word : split(caseless, profiles_.hyphen)) {
      while (!word.empty() && word.back() == profiles_.marks.apostrophe) word.remove_suffix(1);
      if (word.empty()) continue;
      const LanguageCosts own = word_costs(word);
      for (size_t at = 0; at < own.size(); ++at) costs[at] += static_cast<float>(own[at]);
    }
  }

  // Empty if the word tells nothing.
  LanguageCosts word_costs(TextView word) const {
    const auto& weights = profiles_.weights;
    LanguageCosts costs;
    costs.reserve(profiles_.size());
    for (const Fst& words : profiles_.words)
      costs.push_back(words.final_cost(words.walk(words.start(), word)));
    if (any_of(costs, [](double cost) { return cost < kNever; })) {
      for (double& cost : costs) cost = std::min(cost, weights.unlisted);
      return relative(std::move(costs), weights.strongest_word);
    }
    if (!characters_.all(word, &Character::letter)) return {};
    for (size_t at = 0; at < costs.size(); ++at)
      costs[at] = weights.spelling_share * spelling_cost(profiles_.letters[at], word);
    return relative(std::move(costs), weights.strongest_spelling);
  }

  // The cost of any word by its letters, their sequences and its ending.
  double spelling_cost(const Fst& letters, TextView word) const {
    const StateId root = letters.start();
    StateId state = root;
    const auto read = [&](Label label) {
      StateId next = letters.step(state, label);
      for (int order = 0; next == kNoState && state != root && order < kLongestSequence; ++order) {
        state = letters.step(state, kEpsilon);
        next = letters.step(state, label);
      }
      state = next == kNoState ? root : next;
      return std::min(letters.final_cost(state), kLargestCost);
    };
    read(profiles_.word_edge);
    double cost = 0;
    for (const Label label : word) cost += read(label);
    // A word in another script has no ending to judge.
    return letters.step(root, word.back()) == kNoState ? cost : cost + read(profiles_.word_edge);
  }

  static constexpr int kLongestSequence = 16;

  const Profiles& profiles_;
  const Characters& characters_;
  TextMap<uint32_t> by_run_;
  std::vector<float> memo_;
};

}  // namespace fst_pipe
