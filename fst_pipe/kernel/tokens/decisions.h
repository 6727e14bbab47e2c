// Runs the rules that decide something for each token. grammars/sentences/decisions.py compiles
// them.
#pragma once

#include <utility>
#include <vector>

#include "fst/fst.h"

namespace fst_pipe {

// One occurrence of a token, as those rules read it.
struct Description {
  uint16_t circumstances;  // A sum of Circumstances.
  uint16_t traits;
};

// The labels of the rules' acceptors.
struct DecisionLabels {
  // What may hold of an occurrence. Each is one bit.
  struct Circumstances {
    uint16_t glued, in_entity, doubtful, kept, joins_next;
  } circumstances;
  Label first_traits;
  Label first_rule;
  int traits;  // How many sets of traits there are.
};

// One of the two acceptors of a bimachine, as a table.
class DecisionSide {
 public:
  DecisionSide(const Fst& fst, const DecisionLabels& labels)
      : first_traits_(labels.first_traits), width_(labels.first_traits + labels.traits) {
    const auto& [glued, in_entity, doubtful, kept, joins_next] = labels.circumstances;
    if (Label(glued | in_entity | doubtful | kept | joins_next) + 1 >= first_traits_ ||
        first_traits_ > labels.first_rule || width_ > kMostLabels ||
        fst.num_states() >= kMostStates) {
      throw Damaged("the rules over tokens do not fit their labels");
    }
    const auto dead = static_cast<uint16_t>(fst.num_states());
    start_ = std::min<StateId>(fst.start(), dead);
    targets_.assign((dead + 1) * width_, dead);
    rules_.resize(dead + 1);
    for (StateId state = 0; state < dead; ++state) {
      for (const FstArc& arc : fst.arcs(state)) {
        if (arc.input < width_) {
          targets_[state * width_ + arc.input] = std::min<StateId>(arc.target, dead);
        } else if (arc.input - labels.first_rule < 64) {
          rules_[state] |= uint64_t{1} << (arc.input - labels.first_rule);
        }
      }
    }
  }

  size_t start() const { return start_; }
  // A bit for each rule whose context on this side is what has been read.
  uint64_t rules(size_t state) const { return rules_[state]; }

  size_t forwards(size_t state, Description token) const {
    return step(step(state, token.circumstances + 1), first_traits_ + token.traits);
  }

  size_t backwards(size_t state, Description token) const {
    return step(step(state, first_traits_ + token.traits), token.circumstances + 1);
  }

 private:
  static constexpr size_t kMostLabels = 1U << 12U;
  static constexpr size_t kMostStates = 1U << 13U;

  size_t step(size_t state, size_t label) const { return targets_[state * width_ + label]; }

  size_t first_traits_;
  size_t width_;
  size_t start_ = 0;
  std::vector<uint16_t> targets_;
  std::vector<uint64_t> rules_;
};

// A list of rules. For each token, the first rule that fits both its sides gives the outcome.
template <typename Outcome>
struct Decisions {
  DecisionSide forward;
  DecisionSide backward;
  std::vector<Outcome> outcomes;

  // Calls `decided` with the index of each token that a rule fits, and its outcome, in order.
  template <typename Decided>
  void decide(View<Description> tokens, const Decided& decided) const {
    const std::vector<uint64_t> rules = fitting(tokens);
    for (int index = 0; index < length(tokens); ++index) {
      if (rules[index] != 0) decided(index, numbered(outcomes, __builtin_ctzll(rules[index])));
    }
  }

  // For each token, a bit for each rule that fits it.
  std::vector<uint64_t> fitting(View<Description> tokens) const {
    std::vector<uint64_t> rules(tokens.size(), ~uint64_t{0});
    size_t before = forward.start();
    size_t after = backward.start();
    // The two sides go in step, so that the processor waits for both tables at once.
    for (size_t first = 0, last = tokens.size(); last-- > 0; ++first) {
      before = forward.forwards(before, tokens[first]);
      rules[first] &= forward.rules(before);
      rules[last] &= backward.rules(after);
      after = backward.backwards(after, tokens[last]);
    }
    return rules;
  }
};

}  // namespace fst_pipe
