// The pattern of a grammar over words, which Expand runs along a lattice.
#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "expansion/entities.h"
#include "grammars/grammar_reader.h"

namespace fst_pipe {

// A path of a lattice that a grammar accepts.
struct WordMatch {
  std::vector<const Arc*> under;  // The arcs of the match, without its context.
  int context_source;
  int context_target;
  double doubt;   // What the grammar and its readings of the words cost.
  double weight;  // The same, less what the arcs cost.
  Text output;
};

// The longest path that a grammar has read part of, and where that left the grammar.
struct Attempt {
  Span span{0, 0};
  std::vector<std::pair<StateId, int>> places;  // Each a state, and any list that is being read.
  bool is_ruled_out = false;                    // It was a match, but for its context.
};

class WordPattern {
 public:
  // The limits on the words of one match, with its context, and on the steps for one lattice from a
  // recogniser.
  static constexpr int kMostWords = 60;
  static constexpr int kMostSteps = Entities::kMostSteps;

  // The grammar after one more word.
  struct State {
    Progress progress;
    Span word;
    int start;  // The offset of the first word.
    int words;
    double cost;    // That of the last word.
    double weight;  // The grammar's own, so far.
    bool accepts;
    bool goes_on;

    bool operator==(const State& other) const { return progress.is_at(other.progress); }
  };

  WordPattern(const Fst& fst, const std::vector<Fst>& lists, const WordGrammarLabels& labels,
              const Characters& characters, WordViews& views)
      : labels_(labels), views_(views), reader_(fst, lists, labels, characters, views) {}

  // All the matches in the lattice that `views` has. The lattice is not changed.
  std::vector<WordMatch> find(Lattice& lattice, Attempt* attempt = nullptr) {
    final_ = final_state(lattice.arcs);
    steps_ = 0;
    attempt_ = attempt;
    reader_.forget_outputs();
    expansion_.run(lattice, *this);
    return std::exchange(matches_, {});
  }

  template <typename Reach>
  void begin(const Arc& arc, const Reach& reach) {
    if (may_begin(arc))
      read({{}, {}, arc.start, 0, 0, 0, false, false}, reader_.started(arc.source), arc, reach);
  }

  template <typename Reach>
  void extend(const State& state, const Arc& arc, const Reach& reach) {
    if (++steps_ > kMostSteps && views_.source() == Source::kRecogniser)
      throw TooDense("too many steps");
    const bool touches = views_.source() == Source::kText && state.word.end == arc.start;
    read(state, reader_.after_space(state.progress, arc.source, touches), arc, reach);
  }

  static double cost_of(const Arc& /*arc*/, const State& state) { return state.cost; }

  template <typename Path>
  void write(const Path& path, Expansion<WordPattern>& /*expansion*/) {
    const State& last = path.back().state;
    const double final_cost = reader_.final_cost(last.progress);
    WordMatch match{{},         path[0].arc->source,      path.back().arc->target,
                    final_cost, last.weight + final_cost, reader_.output_of(last.progress)};
    for (const auto& [arc, state] : path) {
      match.doubt += state.cost;
      if (last.progress.opened <= arc->source && arc->target <= last.progress.closed)
        match.under.push_back(arc);
    }
    if (!match.under.empty()) matches_.push_back(std::move(match));
  }

 private:
  // Most words begin no match, whatever their place.
  bool may_begin(const Arc& arc) {
    if (arc.source == 0 || arc.kind == Kind::kEntity || views_.source() == Source::kRecogniser)
      return true;
    const auto begins = [&] {
      const Progresses before = reader_.started(arc.source);
      const bool is_open =
          reader_.reads(before, labels_.tag) || !reader_.after_word(before, arc, true).empty();
      return is_open ? 1 : 0;
    };
    const WordId spelling = views_.spelling_of(arc);
    if (views_.other_spelling_of(arc, spelling) != kNoWord) return true;
    return beginnings_[static_cast<size_t>(arc.kind)].get(spelling, begins) != 0;
  }

  template <typename Reach>
  void read(const State& last, const Progresses& before, const Arc& arc, const Reach& reach) {
    if (before.empty()) return;
    for (Progress progress : reader_.after_word(before, arc, arc.target == final_)) {
      const double weight = std::exchange(progress.cost, 0);
      const State state{progress,
                        {arc.start, arc.end},
                        last.start,
                        last.words + 1,
                        weight + views_.doubt_of(arc),
                        last.weight + weight,
                        reader_.final_cost(progress) < kNever,
                        last.words + 1 < kMostWords};
      if (attempt_ != nullptr && reader_.has_read_whole_word(progress)) note(state);
      reach(state);
    }
  }

  void note(const State& state) {
    const Span& best = attempt_->span;
    if (state.word.end - state.start > best.end - best.start)
      *attempt_ = {{state.start, state.word.end}, {}};
    if (state.start == best.start && state.word.end == best.end)
      attempt_->places.emplace_back(state.progress.state, state.progress.list);
  }

  const WordGrammarLabels& labels_;
  WordViews& views_;
  GrammarReader reader_;
  Expansion<WordPattern> expansion_{Source::kText};  // The source matters only to what it adds.
  std::array<ByWord<int>, kKindNames.size()> beginnings_;  // By the kind of arc.
  // The lattice that is being read.
  int final_ = 0;
  int steps_ = 0;
  Attempt* attempt_ = nullptr;
  std::vector<WordMatch> matches_;
};

}  // namespace fst_pipe
