#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

#include "search/filter.h"
#include "search/look_ahead.h"

namespace fst_pipe {

// A rule that fired, between two positions of a window.
struct Change {
  int from;
  int to;
  const Rule* rule;
  double local;  // The rule's own cost, and what the filter added.
  double added;
  int written_from;  // Its part of the word's form.
  int written_to;
};

// What a path has used, or the most that it may.
struct Budget {
  double cost = 0;
  double spent = 0;  // The part of the cost that is for corrections.
  int edits = 0;
};

// A word of one call, from where the search began up to the position `to`.
struct WordFound {
  int to;
  Budget used;  // From the window's start.
  TextView form;
  const std::vector<Change>& changes;
};

// An edit lattice ∘ the filter ∘ one lexicon, searched depth first. The lexicon's weights are
// pushed towards its start, so a prefix costs what its cheapest word does.
class WordSearch {
 public:
  // Whoever is told of a word may lower `budget` meanwhile.
  WordSearch(const Cascade& cascade, const LookAhead& look_ahead, const Budget& budget,
             std::function<void(const WordFound&)> found)
      : cascade_(cascade),
        look_ahead_(look_ahead),
        budget_(budget),
        found_(std::move(found)),
        filter_(cascade),
        letters_(cascade.letters) {}

  // For a new window, or a new look-ahead.
  void start(EditLattice& lattice, int size) {
    lattice_ = &lattice;
    steps_ = 0;
    ranked_.resize(std::max(length(ranked_), size + 1));
    for (int position = 0; position <= size; ++position) {
      for (Ranked& each : ranked_[position]) each.built = false;
    }
  }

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
  static constexpr int kDeepest = 600;
  // With this many edits left, the moves that are of use no longer depend on their number.
  static constexpr int kManyEdits = 2;

  struct Cursor {
    Budget used;
    int position;
    StateId state;
    StateId filter;
    Label last;
    int depth;
    bool corrected = false;
    double pending = 0;  // The composition cost of the only correction so far.
  };
  struct Option {
    double estimate;   // The move's cost, and the least that the rest then costs.
    uint64_t readers;  // The bucket that a state must read, as a bit; all, if there is none.
    const Move* move;
  };
  struct Ranked {
    std::vector<Option> options;  // By estimate.
    bool built = false;
  };

  // The moves that are of any use with so many edits left.
  const std::vector<Option>& options(int position, int edits_left) {
    edits_left = std::min(edits_left, kManyEdits);
    Ranked& ranked = ranked_[position][edits_left];
    if (ranked.built) return ranked.options;
    std::vector<Option>& options = ranked.options;
    options.clear();
    for (const Move& move : lattice_->moves(position)) {
      const int left = edits_left - (move.rule->counts ? 1 : 0);
      if (left < 0) continue;
      const auto known = [&](Label label) { return label != cascade_.alphabet.any; };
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

  bool fits(const Cursor& at) const {
    const double rest = look_ahead_.rest(at.position, at.last, budget_.edits > at.used.edits);
    return at.used.cost + rest <= budget_.cost && at.used.spent + rest <= budget_.spent;
  }

  void visit(const Cursor& at) {
    if (++steps_ > cascade_.most_steps || at.depth > kDeepest) return;
    const ArcRange arcs = lexicon_->arcs(at.state);
    const Filter::Row& row = filter_.row(at.filter);
    Cursor ended = at;
    ended.used.cost += lexicon_->final_cost(at.state) + row.final_cost;
    if (ended.used.cost < kNever && fits(ended))
      found_({at.position, ended.used, {form_.data(), form_.size()}, changes_});
    for (const FstArc* arc = arcs.first; arc != arcs.last && arc->input == kEpsilon; ++arc) {
      take(*arc, at, {}, nullptr);
    }
    const std::vector<Option>& ranked = options(at.position, budget_.edits - at.used.edits);
    uint64_t readable = ~uint64_t{0};
    // It takes a pass over the arcs, which a few moves do not repay.
    if (constexpr int kFew = 3;
        length(ranked) > kFew && at.used.cost + ranked[kFew].estimate <= budget_.cost) {
      readable = 0;
      for (const FstArc& arc : arcs) readable |= uint64_t{1} << bucket_of(arc.input);
    }
    for (const Option& option : ranked) {
      if (at.used.cost + option.estimate > budget_.cost) break;
      if ((option.readers & readable) != 0 || option.move->meant.empty()) {
        attempt(*option.move, row, at, arcs);
      }
    }
  }

  void attempt(const Move& move, const Filter::Row& row, Cursor at, ArcRange arcs) {
    const Rule& rule = *move.rule;
    const Step& step = row.steps[rule.firing];
    if (step.cost == kNever) return;
    const Change change{at.position, move.to, &rule, move.cost, step.cost, length(form_), 0};
    at.used.cost += move.cost + step.cost;
    if (rule.corrects) {
      // Of what the filter adds, only the composition costs are the rules' own.
      const double composition = at.corrected ? at.pending + rule.composition : 0;
      at.used.spent += move.cost + std::min(step.cost, composition);
      at.pending = at.corrected ? 0 : rule.composition;
      at.corrected = true;
    }
    at.used.edits += rule.counts ? 1 : 0;
    at.position = move.to;
    at.filter = step.target;
    ++at.depth;
    const bool keeps = &rule - cascade_.rules.data() <= length(cascade_.kept);
    write(move.meant, at, arcs, keeps ? nullptr : &change);
  }

  // Has the lexicon read what a move writes. `arcs` are those of the cursor's state.
  void write(TextView meant, const Cursor& at, ArcRange arcs, const Change* change) {
    if (meant.empty()) return written(at, change);
    const bool any = meant[0] == cascade_.alphabet.any;
    for (const FstArc& arc : any ? arcs : arcs.reading(meant[0])) {
      if (!any || letters_.has(arc.input)) take(arc, at, meant.substr(1), change);
    }
  }

  // Follows an arc, and then writes `meant`.
  void take(const FstArc& arc, Cursor at, TextView meant, const Change* change) {
    at.used.cost += arc.cost();
    at.state = arc.target;
    ++at.depth;
    if (arc.input != kEpsilon) at.last = arc.input;
    if (meant.empty() ? !fits(at) : at.used.cost > budget_.cost) return;
    if (arc.output != kEpsilon) form_.push_back(arc.output);
    if (meant.empty()) {
      written(at, change);
    } else if (++steps_ <= cascade_.most_steps && at.depth <= kDeepest) {
      const ArcRange arcs = lexicon_->arcs(at.state);
      write(meant, at, arcs, change);
      for (const FstArc* next = arcs.first; next != arcs.last && next->input == kEpsilon; ++next) {
        take(*next, at, meant, change);
      }
    }
    if (arc.output != kEpsilon) form_.pop_back();
  }

  void written(const Cursor& at, const Change* change) {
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
  const Fst* lexicon_ = nullptr;
  std::vector<Label> form_;
  std::vector<Change> changes_;
};

}  // namespace fst_pipe
