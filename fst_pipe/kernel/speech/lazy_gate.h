// Tells which families of rules read a stretch of text, at one look-up for each label.
#pragma once

#include <algorithm>
#include <set>
#include <tuple>
#include <vector>

#include "base/cache.h"
#include "base/text_map.h"
#include "fst/compose.h"
#include "speech/settings.h"

namespace fst_pipe {

// A subset construction over the rules' input side, made as texts need it. For spoken words, that
// is the input side of `numbers ∘ rules`, which would be too large to compile.
class LazyGate {
 public:
  using State = int;
  static constexpr State kDead = 0;
  static constexpr State kStart = 1;

  explicit LazyGate(const SpeechSettings& settings) : settings_(settings) { forget(); }

  State step(State state, Label label) {
    return steps_.get(pair_key(state, label), [&] { return learn(state, label); });
  }

  const std::vector<int>& accepting(State state) const { return subsets_[state]->value.families; }

  // No earlier state may be used afterwards.
  void bound_memory() {
    if (by_key_.bytes() + closures_.bytes() + closure_bytes_ > kMostBytes) forget();
  }

 private:
  static constexpr size_t kMostBytes = size_t{16} << 20U;

  // A family, a state of the numbers, and one of the family's rules.
  using Place = std::tuple<Label, StateId, StateId>;
  struct Subset {
    State state = kDead;
    std::vector<int> families;  // Those that accept.
  };

  void forget() {
    steps_ = {};
    by_key_.clear();
    closures_.clear();
    closure_bytes_ = 0;
    subsets_.clear();
    state_of({});
    std::vector<Place> starts;
    starts.reserve(settings_.families.size());
    for (Label family = 0; family < settings_.families.size(); ++family)
      starts.emplace_back(family, settings_.numbers.start(), rules(family).start());
    // The start is a state of its own, even if no rule is left.
    if (state_of(closure(starts)) == kDead) subsets_.push_back(subsets_[kDead]);
  }

  const Fst& rules(Label family) const { return settings_.families[family].fst; }

  State learn(State state, Label label) {
    const TextView key = subsets_[state]->key;
    std::vector<Place> reached;
    for (size_t at = 0; at < key.size(); at += 3)
      read({key[at], key[at + 1], key[at + 2]}, label, reached);
    return state_of(closure(reached));
  }

  // Appends the places that one arc which reads `label` leads to.
  void read(const Place& place, Label label, std::vector<Place>& reached) const {
    const auto [family, number, rule] = place;
    const ArcRange own = rules(family).arcs(rule);
    if (settings_.speaks || label == kEpsilon) {
      for (const FstArc& arc : own.reading(label)) reached.emplace_back(family, number, arc.target);
    }
    if (settings_.speaks) return;
    for (const FstArc& first : settings_.numbers.arcs(number).reading(label)) {
      if (first.output == kEpsilon) {
        reached.emplace_back(family, first.target, rule);
        continue;
      }
      for (const FstArc& arc : own.reading(first.output))
        reached.emplace_back(family, first.target, arc.target);
    }
  }

  // The places that epsilon arcs lead to, as a key.
  Text closure(const std::vector<Place>& places) {
    std::vector<Place> all;
    for (const Place& place : places) {
      const auto [family, number, rule] = place;
      const auto fill = [&](auto& entry) { entry.value = closure_of(place); };
      const std::vector<Place>& own = closures_.get(Text{family, number, rule}, fill).value;
      all.insert(all.end(), own.begin(), own.end());
      check_steps(all.size());
    }
    sort_unique(all);
    Text key;
    for (const auto& [family, number, rule] : all) key += {family, number, rule};
    return key;
  }

  // Without the places that can only be left by an epsilon arc.
  std::vector<Place> closure_of(const Place& first) {
    std::set<Place> seen;
    std::vector<Place> kept;
    for (std::vector<Place> pending{first}; !pending.empty();) {
      const Place place = pending.back();
      pending.pop_back();
      if (!seen.insert(place).second) continue;
      check_steps(seen.size());
      read(place, kEpsilon, pending);
      const auto [family, number, rule] = place;
      if (stays(rules(family), rule) && (settings_.speaks || stays(settings_.numbers, number)))
        kept.push_back(place);
    }
    closure_bytes_ += sizeof(Place) * kept.size();
    return kept;
  }

  static bool stays(const Fst& fst, StateId state) {
    const ArcRange arcs = fst.arcs(state);
    return arcs.epsilons().last != arcs.last || fst.final_cost(state) < kNever;
  }

  State state_of(TextView key) {
    const auto fill = [&](TextMap<Subset>::Entry& entry) {
      std::vector<int>& families = entry.value.families;
      for (size_t at = 0; at < key.size(); at += 3) {
        if (rules(key[at]).final_cost(key[at + 2]) < kNever &&
            (settings_.speaks || settings_.numbers.final_cost(key[at + 1]) < kNever))
          families.push_back(static_cast<int>(key[at]));
      }
      families.erase(std::unique(families.begin(), families.end()), families.end());
      entry.value.state = length(subsets_);
      subsets_.push_back(&entry);
    };
    return by_key_.get(key, fill).value.state;
  }

  const SpeechSettings& settings_;
  Cache<State, 1U << 16U> steps_;
  TextMap<Subset> by_key_;
  TextMap<std::vector<Place>> closures_;
  size_t closure_bytes_ = 0;
  std::vector<const TextMap<Subset>::Entry*> subsets_;
};

}  // namespace fst_pipe
