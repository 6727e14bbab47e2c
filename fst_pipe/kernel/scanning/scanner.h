// Finds where the matches of all local grammars start, in one backward pass over a text.
#pragma once

#include <algorithm>
#include <unordered_map>
#include <utility>
#include <vector>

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
    uint32_t state = number_of({});
    for (int at = length(labels) - 1; at >= 0; --at) {
      const Transition* known = slot_for(state, labels[at]);
      if (known->source != state) known = learn(state, labels[at]);
      state = known->target;
      if (!known->accepts) continue;
      for (const int gate : states_[state]->value.accepting) found.push_back({at, gate});
    }
    std::reverse(found.begin(), found.end());
    return found;
  }

 private:
  // The size of the hash table of transitions. All is forgotten when it is half full.
  static constexpr size_t kSlots = size_t{1} << 18U;

  using Live = std::vector<std::pair<Label, StateId>>;  // Gates, each with its state.

  // A slot of that table. It is free if it has no source.
  struct Transition {
    uint32_t source = kNoState;
    Label label : 31;
    Label accepts : 1;  // Some gate accepts in the target.
    uint32_t target = 0;
  };
  // A set of gate states. Its key in `by_key_` lists them, each as a gate followed by its state.
  struct State {
    uint32_t number = 0;
    std::vector<int> accepting;  // The last gate first.
  };

  Transition* slot_for(uint32_t source, Label label) {
    size_t at = mixed(uint64_t{source} << 32U, label) % kSlots;
    while (transitions_[at].source != kNoState &&
           (transitions_[at].source != source || transitions_[at].label != label)) {
      at = (at + 1) % kSlots;
    }
    return &transitions_[at];
  }

  // Computes a transition: every gate starts anew with the label, and those of `source` go on.
  const Transition* learn(uint32_t source, Label label) {
    const auto from = Text(states_[source]->key);
    if (++used_ > kSlots / 2) {
      forget();
      source = number_of(from);
    }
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
    std::sort(live.begin(), live.end());
    live.erase(std::unique(live.begin(), live.end()), live.end());
    Text key;
    for (const auto& [gate, state] : live) key += {gate, state};
    const uint32_t target = number_of(key);
    const Label accepts = states_[target]->value.accepting.empty() ? 0 : 1;
    return &(*slot_for(source, label) = {source, label, accepts, target});
  }

  uint32_t number_of(TextView key) {
    const auto fill = [&](TextMap<State>::Entry& entry) {
      std::vector<int>& accepting = entry.value.accepting;
      for (size_t at = key.size(); at > 0; at -= 2) {
        const auto gate = static_cast<int>(key[at - 2]);
        if (gates_[gate]->accepts(key[at - 1])) accepting.push_back(gate);
      }
      accepting.erase(std::unique(accepting.begin(), accepting.end()), accepting.end());
      entry.value.number = states_.size();
      states_.push_back(&entry);
    };
    return by_key_.get(key, fill).value.number;
  }

  void forget() {
    transitions_.assign(kSlots, {kNoState, 0, 0, 0});
    by_key_.clear();
    states_.clear();
    begun_.clear();
    used_ = 0;
  }

  std::vector<const Gate*> gates_;
  std::vector<Transition> transitions_;
  TextMap<State> by_key_;
  std::vector<const TextMap<State>::Entry*> states_;
  std::unordered_map<Label, Live> begun_;  // The gates' states after each first label.
  size_t used_ = 0;
};

}  // namespace fst_pipe
