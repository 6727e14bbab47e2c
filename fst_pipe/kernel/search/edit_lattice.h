// The first composition of the search: window ∘ channel, which is every rule that fits the text.
#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <memory>
#include <vector>

#include "base/cache.h"
#include "fst/compose.h"
#include "search/window.h"

namespace fst_pipe {

// An arc of the edit lattice: one rule, applied at one position of a window.
struct Move {
  TextView meant;  // What the rule writes, for the lexicon to read.
  const Rule* rule;
  double cost;
  int to;         // The position after the typed labels that the rule reads.
  uint32_t hash;  // Of `meant` and the rule's category.
};

// A window composed with a channel. Its states are the window's positions and its arcs are moves.
// The moves from a position are found when the search first asks for them.
//
// Each path of a channel is one rule. It reads the left context, the typed labels, a separator and
// the right context. It then writes what was meant, and the rule's label. A context is one label,
// and skips the labels of capitals.
class EditLattice {
 public:
  EditLattice(const Cascade& cascade, const Fst& channel)
      : cascade_(cascade), channel_(channel), rewrites_(channel.num_states()) {}

  void start(const Window& window) {
    window_ = &window;
    positions_.resize(std::max(length(positions_), window.size() + 1));
    built_.assign(window.size() + 1, 0);
  }

  const std::vector<Move>& moves(int position) {
    if (built_[position] == 0) build(position);
    return positions_[position];
  }

 private:
  // What the channel writes once a rule has matched: a move without its position.
  struct Rewrite {
    Text meant;
    const Rule* rule;
    double cost;
    uint32_t hash;
  };

  void build(int position) {
    std::vector<Move>& moves = positions_[position];
    moves.clear();
    seen_.reset();
    const Window::Symbol& typed = (*window_)[position];
    if (position < window_->size() && typed.char_class != cascade_.labels.space) {
      // Any label but a gap may be kept as it is. For one that is not listed, npos + 1 is rule 0.
      const Rule& keeping = numbered(cascade_.rules, cascade_.kept.find(typed.label) + 1);
      moves.push_back({{&typed.label, 1}, &keeping, 0, position + 1, 0});
    }
    for (const Label left : context(position - 1, -1)) {
      match(moves, step(channel_.start(), left), position);
    }
    built_[position] = 1;
  }

  // The two labels that a rule's context may match on one side: the nearest label, and `any`.
  std::array<Label, 2> context(int position, int direction) const {
    const CascadeLabels& labels = cascade_.labels;
    for (; position >= 0; position += direction) {
      const Label label = (*window_)[position].label;
      if (label != labels.capital && label != labels.capitals && label != labels.small_letters) {
        return {label, labels.any};
      }
    }
    return {labels.edge, labels.any};
  }

  // Adds the moves of all the rules that go on from `state`, in which the channel has read the left
  // context and the typed labels up to `position`.
  void match(std::vector<Move>& moves, StateId state, int position) {
    if (state == kNoState) return;
    const StateId typed = step(state, cascade_.labels.context_follows);
    if (typed != kNoState) {
      for (const Label right : context(position, 1)) {
        const StateId matched = step(typed, right);
        if (matched == kNoState) continue;
        for (const Rewrite& rewrite : rewrites(matched)) {
          add(moves, {rewrite.meant, rewrite.rule, rewrite.cost, position, rewrite.hash});
        }
      }
    }
    if (position == window_->size()) return;
    match(moves, step(state, (*window_)[position].label), position + 1);
  }

  // Rules that differ only in their contexts often make the same move. One is dropped if another is
  // as cheap, both with and without the composition cost.
  void add(std::vector<Move>& moves, const Move& move) {
    const auto beats = [](const Move& a, const Move& b) {
      return a.cost <= b.cost && a.cost + a.rule->composition <= b.cost + b.rule->composition;
    };
    const size_t bit = (move.hash + move.to) % seen_.size();
    for (auto twin = seen_[bit] ? moves.begin() : moves.end(); twin != moves.end(); ++twin) {
      Move& other = *twin;
      if (other.hash != move.hash || other.to != move.to || other.meant != move.meant) continue;
      if (beats(other, move)) return;
      if (beats(move, other)) {
        other = move;
        return;
      }
    }
    seen_[bit] = true;
    moves.push_back(move);
  }

  StateId step(StateId state, Label label) {
    return steps_.get(pair_key(state, label), [&] { return channel_.step(state, label); });
  }

  const std::vector<Rewrite>& rewrites(StateId state) {
    if (numbered(rewrites_, state)) return *rewrites_[state];
    auto found = std::make_unique<std::vector<Rewrite>>();
    for (const auto& [written, cost] : outputs(channel_, {}, state)) {
      if (written.empty()) throw Damaged("a rule of the channel has no label");
      const Rule& rule = numbered(cascade_.rules, written.back() - cascade_.labels.first_rule);
      const Text meant = written.substr(0, written.size() - 1);
      found->push_back(
          {meant, &rule, cost, static_cast<uint32_t>(hash_of(meant, rule.category + 1))});
    }
    return *(rewrites_[state] = std::move(found));
  }

  const Cascade& cascade_;
  const Fst& channel_;
  Cache<StateId, 8192> steps_;
  std::vector<std::unique_ptr<std::vector<Rewrite>>> rewrites_;  // By state of the channel.
  const Window* window_ = nullptr;
  std::vector<std::vector<Move>> positions_;
  std::vector<uint8_t> built_;
  // A bit for the hash of each move of the position being built. Most moves need no search for a
  // twin, because their bit is not set.
  std::bitset<1024> seen_;
};

}  // namespace fst_pipe
