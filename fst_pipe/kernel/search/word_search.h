// The inner loop of the search: finds the words of one lexicon that start at one position.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <utility>
#include <vector>

#include "search/filter.h"
#include "search/look_ahead.h"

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
  const std::vector<Change>& changes;
};

// Searches edit lattice ∘ filter ∘ lexicon depth first, without building the composition.
//
// A path is abandoned as soon as its cost, plus the look-ahead's bound on the rest of the window,
// exceeds the budget. This happens early because the lexicon's weights are pushed towards its
// start: a prefix already costs what its cheapest word does.
//
// The recursion is visit → try_move → read_meant → take_arc → end_move → visit, once for each move.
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
    ranked_.resize(std::max(length(ranked_), size + 1));
    for (int position = 0; position <= size; ++position) {
      for (Ranked& each : ranked_[position]) each.built = false;
    }
  }

  // Reports each word of `call` that starts at `position`, after a path that has `used` so much.
  void run(const Call& call, int position, const Budget& used) {
    lexicon_ = &call.fst;
    form_.clear();
    changes_.clear();
    for (const FstArc& arc : call.fst.arcs(call.fst.start()).reading(call.word_class)) {
      const Budget entered{used.cost + arc.cost(), used.spent, used.edits};
      const Cursor at{entered, position, arc.target, call.filter, kEpsilon, 0};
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
    int position;    // In the window.
    StateId state;   // In the lexicon.
    StateId filter;  // In the filter.
    Label last;      // The label that the lexicon read last.
    int depth;
    bool corrected = false;
    // A lone correction pays no composition cost. This is what it pays if another follows.
    double pending = 0;
  };
  // A move, with what it takes to reject it quickly.
  struct Option {
    double estimate;  // The move's cost, plus the look-ahead's bound after it.
    // A bit for the bucket of the first label that it writes. All bits, if that may be any label.
    uint64_t first_bucket;
    const Move* move;
  };
  // The options at one position, built when they are first needed.
  struct Ranked {
    std::vector<Option> options;  // By estimate.
    bool built = false;
  };

  // The moves that can lead to the window's end with so many edits left, most promising first.
  const std::vector<Option>& options(int position, int edits_left) {
    edits_left = std::min(edits_left, kManyEdits);
    Ranked& ranked = ranked_[position][edits_left];
    if (ranked.built) return ranked.options;
    std::vector<Option>& options = ranked.options;
    options.clear();
    for (const Move& move : lattice_->moves(position)) {
      const int left = edits_left - (move.rule->counts ? 1 : 0);
      if (left < 0) continue;
      const auto known = [&](Label label) { return label != cascade_.labels.any; };
      const bool writes = !move.meant.empty();
      const Label last = writes && known(move.meant.back()) ? move.meant.back() : kEpsilon;
      const double estimate = move.cost + look_ahead_.rest(move.to, last, left > 0);
      if (estimate == kNever) continue;
      const bool first_known = writes && known(move.meant[0]);
      // An insertion sort: it is stable, and there are few.
      auto place = options.end();
      while (place != options.begin() && place[-1].estimate > estimate) --place;
      options.insert(
          place,
          {estimate, first_known ? uint64_t{1} << bucket_of(move.meant[0]) : ~uint64_t{0}, &move});
    }
    ranked.built = true;
    return options;
  }

  // Whether the path can still reach the window's end within the budget.
  bool fits(const Cursor& at) const {
    const double rest = look_ahead_.rest(at.position, at.last, budget_.edits > at.used.edits);
    return at.used.cost + rest <= budget_.cost && at.used.spent + rest <= budget_.spent;
  }

  // Reports a word if one ends here, then extends the path by each epsilon arc and each move.
  void visit(const Cursor& at) {
    if (++steps_ > kMostSearchSteps || at.depth > kDeepest) return;
    const ArcRange arcs = lexicon_->arcs(at.state);
    const Filter::Row& row = filter_.row(at.filter);
    Cursor ended = at;
    ended.used.cost += lexicon_->final_cost(at.state) + row.final_cost;
    if (ended.used.cost < kNever && fits(ended)) {
      found_({at.position, ended.used, {form_.data(), form_.size()}, changes_});
    }
    for (const FstArc& arc : arcs.epsilons()) take_arc(arc, at, {}, nullptr);
    const std::vector<Option>& ranked = options(at.position, budget_.edits - at.used.edits);
    uint64_t readable = ~uint64_t{0};
    // The buckets that this state can read rule out most moves. Finding them takes a pass over the
    // arcs, which pays only if more than a few moves are within the budget.
    if (constexpr int kFew = 3;
        length(ranked) > kFew && at.used.cost + ranked[kFew].estimate <= budget_.cost) {
      readable = 0;
      for (const FstArc& arc : arcs) readable |= uint64_t{1} << bucket_of(arc.input);
    }
    for (const Option& option : ranked) {
      if (at.used.cost + option.estimate > budget_.cost) break;
      if ((option.first_bucket & readable) != 0 || option.move->meant.empty()) {
        try_move(*option.move, row, at, arcs);
      }
    }
  }

  // Takes a move in the edit lattice and in the filter, and passes what it writes to the lexicon.
  void try_move(const Move& move, const Filter::Row& row, Cursor at, ArcRange arcs) {
    const Rule& rule = *move.rule;
    const Step& step = row.steps[rule.firing];
    if (step.cost == kNever) return;
    const Change change{at.position, move.to, &rule, move.cost, step.cost, length(form_), 0};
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
    // The first rules keep a label as it was typed, which is no change.
    const bool keeps = &rule - cascade_.rules.data() <= length(cascade_.kept);
    read_meant(move.meant, at, arcs, keeps ? nullptr : &change);
  }

  // Has the lexicon read `meant`, the rest of what a move writes. `arcs` are those of `at.state`.
  void read_meant(TextView meant, const Cursor& at, ArcRange arcs, const Change* change) {
    if (meant.empty()) return end_move(at, change);
    const bool any = meant[0] == cascade_.labels.any;
    for (const FstArc& arc : any ? arcs : arcs.reading(meant[0])) {
      if (!any || letters_.has(arc.input)) take_arc(arc, at, meant.substr(1), change);
    }
  }

  // Follows an arc of the lexicon, and then reads `meant`.
  void take_arc(const FstArc& arc, Cursor at, TextView meant, const Change* change) {
    at.used.cost += arc.cost();
    at.state = arc.target;
    ++at.depth;
    if (arc.input != kEpsilon) at.last = arc.input;
    if (meant.empty() ? !fits(at) : at.used.cost > budget_.cost) return;
    if (arc.output != kEpsilon) form_.push_back(arc.output);
    if (meant.empty()) {
      end_move(at, change);
    } else if (++steps_ <= kMostSearchSteps && at.depth <= kDeepest) {
      const ArcRange arcs = lexicon_->arcs(at.state);
      read_meant(meant, at, arcs, change);
      for (const FstArc& next : arcs.epsilons()) take_arc(next, at, meant, change);
    }
    if (arc.output != kEpsilon) form_.pop_back();
  }

  // The lexicon has read all that a move writes. Records the change, if any, and goes on.
  void end_move(const Cursor& at, const Change* change) {
    if (!fits(at)) return;
    if (change != nullptr) changes_.emplace_back(*change).written_to = length(form_);
    visit(at);
    if (change != nullptr) changes_.pop_back();
  }

  const Cascade& cascade_;
  const LookAhead& look_ahead_;
  const Budget& budget_;
  std::function<void(const WordFound&)> found_;
  Filter filter_;
  LabelSet letters_;
  EditLattice* lattice_ = nullptr;
  std::vector<std::array<Ranked, kManyEdits + 1>> ranked_;  // By position and edits left.
  int steps_ = 0;
  // The word that is being read.
  const Fst* lexicon_ = nullptr;
  std::vector<Label> form_;
  std::vector<Change> changes_;
};

}  // namespace fst_pipe
