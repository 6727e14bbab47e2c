// Adds arcs and states to a lattice.
#pragma once

#include <numeric>
#include <vector>

#include "lattice/lattice.h"
#include "lattice/paths.h"

namespace fst_pipe {

// What a recogniser says of some consecutive arcs together. `arc_of` gives each step's arc.
template <typename Path, typename ArcOf>
Sound sound_under(const Lattice& lattice, const Path& path, const ArcOf& arc_of) {
  if (lattice.sounds.empty() || path.empty()) return {};
  double acoustic = 0;
  for (const auto& step : path) acoustic += lattice.sound_of(*arc_of(step)).acoustic.value_or(0);
  const double silence = lattice.sound_of(*arc_of(path.back())).silence.value_or(0);
  const auto if_any = [](double value) { return value == 0 ? std::nullopt : std::optional(value); };
  // A writer divides an acoustic cost by a small scale, so it keeps six decimals.
  return {if_any(std::rint(acoustic * 1e6) / 1e6), if_any(silence)};
}

// The time at some share of the way between two states, or 0 in a lattice without times.
inline double time_between(const Lattice& lattice, int source, int target, double share) {
  const std::vector<double>& times = lattice.times;
  return times.empty() ? 0 : rounded(times[source] + (times[target] - times[source]) * share);
}

// Collects new arcs, and any new states between them, while the lattice is still being read.
class Additions {
 public:
  bool empty() const { return arcs_.empty(); }
  void add(const Arc& arc) { arcs_.push_back(arc); }

  // A state that is to be numbered right after `source`, and after those made for it before. Until
  // then, its number is negative.
  int new_state(int source, double time = 0) {
    states_.push_back({source, time});
    return -length(states_);
  }

  // Adds them all, and starts afresh. Of two arcs that read the same word, the cheaper stays.
  // `states` are states of the lattice that the caller refers to, and get their new numbers.
  void add_to(Lattice& lattice, std::vector<int>* states = nullptr) {
    if (!states_.empty()) insert_states(lattice, states);
    lattice.arcs.insert(lattice.arcs.end(), arcs_.begin(), arcs_.end());
    sort_without_duplicates(lattice.arcs, *lattice.words);
    clear();
  }

  void clear() {
    arcs_.clear();
    states_.clear();
  }

 private:
  // A state that is not in the lattice yet.
  struct NewState {
    int after;
    double time;
    int number = 0;
  };

  void insert_states(Lattice& lattice, std::vector<int>* states) {
    std::vector<int> copies(final_state(lattice.arcs) + 1, 1);
    for (NewState& state : states_) state.number = copies[state.after]++;
    std::vector<int> numbers(copies.size());
    std::exclusive_scan(copies.begin(), copies.end(), numbers.begin(), 0);
    for (NewState& state : states_) state.number += numbers[state.after];
    const auto renumber = [&](int& state) {
      state = state < 0 ? states_[-state - 1].number : numbers[state];
    };
    for (std::vector<Arc>* arcs : {&lattice.arcs, &arcs_}) {
      for (Arc& arc : *arcs) {
        renumber(arc.source);
        renumber(arc.target);
      }
    }
    if (states != nullptr) std::for_each(states->begin(), states->end(), renumber);
    if (lattice.times.empty()) return;
    std::vector<double> times(numbers.back() + 1);
    for (size_t old = 0; old < numbers.size(); ++old) times[numbers[old]] = lattice.times[old];
    for (const NewState& state : states_) times[state.number] = state.time;
    lattice.times = std::move(times);
  }

  std::vector<Arc> arcs_;
  std::vector<NewState> states_;
};

}  // namespace fst_pipe
