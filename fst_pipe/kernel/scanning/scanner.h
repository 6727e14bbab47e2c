// Finds where the matches of all local grammars start, in one backward pass over a text.
#pragma once

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/cache.h"
#include "base/text_map.h"
#include "scanning/gate.h"

namespace fst_pipe {

// Runs the reversed gates from every position of a text at once, at one look-up for each label. It
// is a lazy subset construction, as in a regular-expression engine: a state is the set of gate
// states that are alive, and a transition is computed when a text first needs it.
class Scanner {
 public:
  // An offset at which a gate's grammar has a match.
  struct Start {
    int offset;
    int gate;
  };

  explicit Scanner(std::vector<const Gate*> gates) : gates_(std::move(gates)) { forget(); }

  // By offset, then by gate.
  std::vector<Start> starts(TextView labels) {
    std::vector<Start> found;
    Target state = kNothingAlive;
    for (int at = length(labels) - 1; at >= 0; --at) {
      const size_t column = columns_[std::min(labels[at], kLastListed)];
      const Target known = column < kColumns ? rows_[state / 2][column] : kUnknown;
      state = known != kUnknown ? known : step(state, labels[at]);
      if (state % 2 == 0) continue;
      for (const int gate : states_[state / 2]->value.accepting) found.push_back({at, gate});
    }
    std::reverse(found.begin(), found.end());
    return found;
  }

 private:
  using Live = std::vector<std::pair<Label, StateId>>;  // Gates, each with its state.

  // Twice the number of a state, plus 1 if some gate accepts there.
  using Target = uint16_t;
  static constexpr Target kNothingAlive = 0;
  static constexpr Target kUnknown = 0xFFFF;
  static constexpr size_t kMostStates = kUnknown / 2 - 1;  // Then all is forgotten.

  // A state's transitions on the commonest labels share one line of the processor's cache. A label
  // gets a column once it has been read often, while columns last.
  static constexpr size_t kColumns = 32;
  static constexpr uint8_t kUnseen = 0xFF;
  static constexpr Label kLastListed = 0xFFFF;
  struct alignas(kColumns * sizeof(Target)) Row : std::array<Target, kColumns> {};

  // A set of gate states. Its key in `by_key_` lists them, each as a gate followed by its state.
  struct State {
    Target target = 0;
    std::vector<int> accepting;  // The last gate first.
  };

  // A transition that the rows lack.
  Target step(Target source, Label label) {
    if (states_.size() >= kMostStates) {
      const Text key(states_[source / 2]->key);
      forget();
      source = target_of(key);
    }
    uint8_t& column = columns_[std::min(label, kLastListed)];
    // A label's entry counts down until it is given a column.
    if (column > kColumns && label < kLastListed) --column;
    if (column == kColumns && used_columns_ < kColumns) column = used_columns_++;
    const Target target = rarer_.get(pair_key(source, label), [&] { return learn(source, label); });
    if (column < kColumns) rows_[source / 2][column] = target;
    return target;
  }

  // Computes a transition: every gate starts anew with the label, and those of `source` go on.
  Target learn(Target source, Label label) {
    const TextView from = states_[source / 2]->key;
    Live live;
    const auto advance = [&](Label gate, StateId state) {
      const StateId next = gates_[gate]->step(state, label);
      if (next != kNoState) live.emplace_back(gate, next);
    };
    const auto [begun, is_new] = begun_.try_emplace(label);
    if (is_new) {
      for (Label gate = 0; gate < gates_.size(); ++gate) advance(gate, gates_[gate]->start());
      begun->second = live;
    } else {
      live = begun->second;
    }
    for (size_t at = 0; at < from.size(); at += 2) advance(from[at], from[at + 1]);
    sort_unique(live);
    Text key;
    key.reserve(2 * live.size());
    for (const auto& [gate, state] : live) (key += gate) += Label{state};
    return target_of(key);
  }

  Target target_of(TextView key) {
    const auto fill = [&](TextMap<State>::Entry& entry) {
      std::vector<int>& accepting = entry.value.accepting;
      for (size_t at = key.size(); at > 0; at -= 2) {
        const auto gate = static_cast<int>(key[at - 2]);
        if (gates_[gate]->accepts(key[at - 1])) accepting.push_back(gate);
      }
      accepting.erase(std::unique(accepting.begin(), accepting.end()), accepting.end());
      entry.value.target = 2 * states_.size() + (accepting.empty() ? 0 : 1);
      rows_.emplace_back().fill(kUnknown);
      states_.push_back(&entry);
    };
    return by_key_.get(key, fill).value.target;
  }

  void forget() {
    rows_.clear();
    rarer_ = {};
    by_key_.clear();
    states_.clear();
    begun_.clear();
    target_of({});
  }

  std::vector<const Gate*> gates_;
  std::vector<uint8_t> columns_ = std::vector<uint8_t>(kLastListed + 1, kUnseen);  // By label.
  uint8_t used_columns_ = 0;
  std::vector<Row> rows_;
  Cache<Target, 1U << 14U> rarer_;
  TextMap<State> by_key_;
  std::vector<const TextMap<State>::Entry*> states_;
  std::unordered_map<Label, Live> begun_;  // The gates' states after each first label.
};

}  // namespace fst_pipe
