// The inner loop of the search: finds the words of one lexicon that start at one position.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <utility>
#include <vector>

#include "search/filter.h"
#include "search/options.h"

namespace fst_pipe {

// A rule that fired between two positions of a window, and did not just keep a label.
struct Change {
  int from;
  int to;
  const Rule* rule;
  double local;      // The rule's own cost.
  double added;      // What the filter added to it.
  int written_from;  // The part of the word's form that it wrote.
  int written_to;
};

// What a path has used so far, or the most that it may use.
struct Budget {
  double cost = 0;
  double spent = 0;  // The part of the cost that is for corrections.
  int edits = 0;
};

// A word that was read from where its search began up to the position `to`. Its views last only
// during the call that reports it.
struct WordFound {
  int to;
  Budget used;  // From the window's start.
  TextView form;
  View<Change> changes;
};

// Searches edit lattice ∘ filter ∘ lexicon depth first, without building the composition.
//
// A path is abandoned as soon as its cost, plus the look-ahead's bound on the rest of the window,
// exceeds the budget. This happens early because the lexicon's weights are pushed towards its
// start: a prefix already costs what its cheapest word does.
//
// The recursion is visit → try_move → take_arc → end_move → visit, once for each move.
class WordSearch {
 public:
  // `found` is called with each word. It may lower `budget`, which prunes the rest of the search.
  WordSearch(const Cascade& cascade, const LookAhead& look_ahead, const Budget& budget,
             std::function<void(const WordFound&)> found)
      : cascade_(cascade),
        look_ahead_(look_ahead),
        budget_(budget),
        found_(std::move(found)),
        filter_(cascade),
        letters_(cascade.letters) {}

  // Must be called when the window or the look-ahead has changed. It resets the count of steps.
  void start(EditLattice& lattice, int size) {
    lattice_ = &lattice;
    steps_ = 0;
    options_.resize(std::max(length(options_), size + 1));
    for (int position = 0; position <= size; ++position) {
      for (Options& each : options_[position]) each.built = false;
    }
  }

  // Reports each word of `call` that starts at `position`, after a path that has `used` so much.
  void run(const Call& call, int position, const Budget& used) {
    lexicon_ = &call.fst;
    for (const FstArc& arc : call.first_arcs) {
      const Cursor at{
          {used.cost + arc.cost(), used.spent, used.edits}, position, arc.target, call.filter};
      if (fits(at)) visit(at);
    }
  }

 private:
  static constexpr int kDeepest = 600;  // Of the recursion, to protect the stack.
  // With this many edits left, the moves that are of use no longer depend on their number.
  static constexpr int kManyEdits = 2;

  // The end of a path: a state of the composition, and what it took to get there.
  struct Cursor {
    Budget used;
    int position;           // In the window.
    StateId state;          // In the lexicon.
    StateId filter;         // In the filter.
    Label last = kEpsilon;  // The label that the lexicon read last.
    int depth = 0;
    int written = 0;  // How much of `form_` and of `changes_` is this path's.
    int changes = 0;
    bool is_changing = false;  // The last of those changes is still being written.
    bool corrected = false;
    // A lone correction pays no composition cost. This is what it pays if another follows.
    double pending = 0;
  };

  const Options& options(int position, int edits_left) {
    const int to_spare = std::clamp(edits_left - look_ahead_.edits_needed(position), 0, kManyEdits);
    Options& own = options_[position][to_spare];
    if (!own.built)
      own.build(lattice_->moves(position), edits_left, look_ahead_, cascade_.labels.any);
    return own;
  }

  // Whether the path can still reach the window's end within the budget.
  [[gnu::always_inline]] bool fits(const Cursor& at) const {
    const double rest = look_ahead_.rest(at.position, at.last, budget_.edits - at.used.edits);
    return at.used.cost + rest <= budget_.cost && at.used.spent + rest <= budget_.spent;
  }

  // Reports a word if one ends here, then extends the path by each epsilon arc and each move.
  void visit(const Cursor& at) {
    if (++steps_ > kMostSearchSteps || at.depth > kDeepest) return;
    const ArcRange arcs = lexicon_->arcs(at.state);
    const Filter::Row& row = filter_.row(at.filter);
    if (const double cost = lexicon_->final_cost(at.state); cost < kNever)
      end_word(at, cost + row.final_cost);
    for (const FstArc& arc : arcs.epsilons()) take_arc(arc, at, {});
    const int edits_left = budget_.edits - at.used.edits;
    options(at.position, edits_left)
        .for_each(arcs, [&](const Option& option) __attribute__((always_inline)) {
          const double room = budget_.cost - at.used.cost - option.estimate;
          if (room < 0) return false;
          const Step& step = row.steps[option.firing];
          if (step.cost <= room && step.cost < kNever)
            try_move(*option.move, step, room - step.cost, at, arcs);
          return true;
        });
  }

  void end_word(Cursor at, double cost) {
    at.used.cost += cost;
    if (at.used.cost == kNever || !fits(at)) return;
    found_({at.position,
            at.used,
            {form_.data(), static_cast<size_t>(at.written)},
            {changes_.data(), static_cast<size_t>(at.changes)}});
  }

  // Passes what a move writes to the lexicon, whose first arc must cost no more than `room`. Most
  // moves end here, so the path is copied only for an arc that may be taken.
  [[gnu::always_inline]] void try_move(const Move& move, const Step& step, double room,
                                       const Cursor& at, ArcRange arcs) {
    if (move.meant.empty()) return end_move(after(move, step, at));
    if (move.meant[0] != cascade_.labels.any) {
      for (const FstArc& arc : arcs.reading(move.meant[0])) {
        if (arc.cost() <= room) take_arc(arc, after(move, step, at), move.meant.substr(1));
      }
      return;
    }
    const int edits_left = budget_.edits - at.used.edits - (move.rule->counts ? 1 : 0);
    const double least = look_ahead_.rest(move.to, kEpsilon, edits_left);
    for (const FstArc& arc : arcs) {
      // The look-ahead can tell which letters may come before the rest of the window.
      const double rest =
          move.meant.size() == 1 ? look_ahead_.rest(move.to, arc.input, edits_left) - least : 0;
      if (arc.cost() + rest <= room && letters_.has(arc.input))
        take_arc(arc, after(move, step, at), move.meant.substr(1));
    }
  }

  // The path after a move in the edit lattice, and its step in the filter.
  [[gnu::always_inline]] Cursor after(const Move& move, const Step& step, Cursor at) {
    const Rule& rule = *move.rule;
    // The first rules keep a label as it was typed, which is no change.
    at.is_changing = &rule - cascade_.rules.data() > length(cascade_.kept);
    if (at.is_changing) {
      changes_[at.changes++] = {at.position, move.to, &rule, move.cost, step.cost, at.written, -1};
    }
    at.used.cost += move.cost + step.cost;
    if (rule.corrects) {
      // The filter also adds penalties of its own, which do not count as spent on corrections.
      const double composition = at.corrected ? at.pending + rule.composition : 0;
      at.used.spent += move.cost + std::min(step.cost, composition);
      at.pending = at.corrected ? 0 : rule.composition;
      at.corrected = true;
    }
    at.used.edits += rule.counts ? 1 : 0;
    at.position = move.to;
    at.filter = step.target;
    ++at.depth;
    return at;
  }

  // Follows an arc of the lexicon, and then has it read `meant`, the rest of what a move writes.
  [[gnu::always_inline]] void take_arc(const FstArc& arc, Cursor at, TextView meant) {
    at.used.cost += arc.cost();
    at.state = arc.target;
    ++at.depth;
    if (arc.input != kEpsilon) at.last = arc.input;
    if (arc.output != kEpsilon) form_[at.written++] = arc.output;
    if (meant.empty()) return end_move(at);
    if (at.used.cost <= budget_.cost) read_meant(meant, at);
  }

  void read_meant(TextView meant, const Cursor& at) {
    if (++steps_ > kMostSearchSteps || at.depth > kDeepest) return;
    const ArcRange arcs = lexicon_->arcs(at.state);
    const bool any = meant[0] == cascade_.labels.any;
    for (const FstArc& arc : any ? arcs : arcs.reading(meant[0])) {
      if (!any || letters_.has(arc.input)) take_arc(arc, at, meant.substr(1));
    }
    for (const FstArc& arc : arcs.epsilons()) take_arc(arc, at, meant);
  }

  // The lexicon has read all that a move writes.
  [[gnu::always_inline]] void end_move(Cursor at) {
    if (!fits(at)) return;
    if (std::exchange(at.is_changing, false)) changes_[at.changes - 1].written_to = at.written;
    visit(at);
  }

  const Cascade& cascade_;
  const LookAhead& look_ahead_;
  const Budget& budget_;
  std::function<void(const WordFound&)> found_;
  Filter filter_;
  LabelSet letters_;
  EditLattice* lattice_ = nullptr;
  std::vector<std::array<Options, kManyEdits + 1>> options_;  // By position and edits to spare.
  int steps_ = 0;
  // The word that is being read.
  const Fst* lexicon_ = nullptr;
  std::array<Label, kDeepest + 2> form_{};
  std::array<Change, kDeepest + 2> changes_{};
};

}  // namespace fst_pipe
