// Finds the cheapest readings of a token, or of a few tokens, in the cascade
//
//   window ∘ channel ∘ filter ∘ Word (Joint Word)*
//
// The composition is far too large to build, so it is explored lazily, by these parts:
//
// - Window spells the text in the cascade's labels.
// - EditLattice matches the channel's rules against it, which gives the moves from each position.
// - WordSearch follows those moves through the filter and one lexicon, to find single words.
// - Search walks the grammar of words and joints from left to right. Each arc of the grammar calls
//   a lexicon or an unknown-word model, and the Chart keeps the best sequences of words so far.
//
// A search first reads the text as it was typed, with no beam. Then come the entry's rounds, which
// allow corrections. A path is abandoned if it cannot stay within all of these bounds:
//
// - its cost: the best reading so far, plus the round's beam. Once enough corrections have been
//   found, the cost of the worst of them, if that is lower.
// - the part of its cost that is spent on corrections: the query's `most_spent`.
// - its number of edits: the round's `most_edits`.
//
// LookAhead bounds what the rest of the window must cost, so most paths are abandoned early. The
// rounds also share a limit of steps, after which the search returns what it has. Garbage
// therefore ends quickly, and the result never depends on the clock.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "search/look_ahead.h"
#include "search/reading.h"

namespace fst_pipe {

// A text to search, and the limits of that search.
struct Query {
  TextView text;
  int entry;
  double most_spent;        // On the corrections of one reading. Below 0, nothing is corrected.
  double beam = kNever;     // Narrows the beam of each round.
  double to_beat = kNever;  // The beam starts from this cost if the text has no reading as typed.
  int most_readings = 0;    // If it is above 0, it replaces the entry's own.
  bool has_gaps = false;    // White space separates tokens, and only a rule can read it.
  int no_word_end = -1;     // An offset at which no word may end.
};

// Runs queries against one cascade. It reuses its tables from one query to the next.
class Search {
 public:
  Search(const Cascade& cascade, const Characters& characters)
      : cascade_(cascade),
        characters_(characters),
        look_ahead_(cascade_),
        word_search_(cascade_, look_ahead_, budget_,
                     [this](const WordFound& word) { on_word(word); }) {
    for (const Fst& channel : cascade_.channels) {
      channels_.push_back(std::make_unique<EditLattice>(cascade_, channel));
    }
  }
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  // The readings as typed, and then the corrected ones, each cheapest first.
  std::vector<Reading> run(const Query& query) {
    query_ = &query;
    const Entry& entry = numbered(cascade_.entries, query.entry);
    window_.spell(query.text, query.has_gaps, entry.longest_run, cascade_.labels, characters_);
    chart_.clear();
    known_words_.clear();
    as_typed_.clear();
    corrected_.clear();
    std::vector<Reading> readings = search_as_typed(entry);
    if (query.most_spent >= 0 && !entry.rounds.empty() && window_.size() > 0 &&
        length(query.text) <= kLongestCorrected) {
      add_corrections(entry, readings);
    }
    return readings;
  }

 private:
  // The span of a word that was found as typed, which may block the word of another call.
  struct KnownWord {
    int from;
    int to;
    bool same_spelling;  // No rule changed it, not even to a variant.
  };

  std::vector<Reading> search_as_typed(const Entry& entry) {
    budget_ = {kNever, 0, 0};
    correcting_ = false;
    most_readings_ = kMostTypedReadings;
    EditLattice& variants = *numbered(channels_, 0);
    variants.start(window_);
    look_ahead_.forget(window_);
    word_search_.start(variants, window_.size());
    fill_chart(entry);
    std::vector<Reading> readings;
    for (const int sequence : as_typed_) readings.push_back(reading(sequence));
    return readings;
  }

  // Runs the entry's rounds, and appends what they find to the readings as typed.
  void add_corrections(const Entry& entry, std::vector<Reading>& readings) {
    best_ = readings.empty() ? query_->to_beat : readings[0].cost;
    EditLattice& moves = *numbered(channels_, entry.channel);
    moves.start(window_);
    correcting_ = true;
    most_readings_ = query_->most_readings > 0 ? query_->most_readings : entry.most_readings;
    look_ahead_.search(moves, window_);
    word_search_.start(moves, window_.size());
    for (const Round& round : entry.rounds) {
      beam_ = std::min(round.beam, query_->beam);
      budget_ = {kNever, std::min(query_->most_spent, kLargestCost) + kTie,
                 std::max(0, round.most_edits)};
      narrow_budget();
      fill_chart(entry);
    }
    for (const int sequence : corrected_) {
      if (within_beam(entry, chart_.sequences[sequence])) readings.push_back(reading(sequence));
    }
  }

  // A correction that was within the beam when it was found may have fallen out of it since.
  bool within_beam(const Entry& entry, const Chart::Sequence& sequence) const {
    return std::any_of(entry.rounds.begin(), entry.rounds.end(), [&](const Round& round) {
      return sequence.used.edits <= round.most_edits &&
             sequence.used.cost <= best_ + std::min(round.beam, query_->beam) + kTie;
    });
  }

  Reading reading(int sequence) const {
    return reading_of(chart_, sequence, window_, query_->text, characters_);
  }

  void narrow_budget() {
    budget_.cost = best_ + beam_ + kTie;
    if (!corrected_.empty() && length(corrected_) >= most_readings_) {
      budget_.cost = std::min(budget_.cost, chart_.sequences[corrected_.back()].used.cost);
    }
  }

  // One pass over the window. Each cell's sequences are extended by every arc of its grammar state.
  // A word is searched for once for the whole cell, from the least that its sequences have used.
  void fill_chart(const Entry& entry) {
    chart_.open({0, entry.start}).push_back(0);
    while (chart_.close_first(from_, extended_)) {
      if (extended_.empty()) continue;
      least_ = chart_.sequences[extended_[0]].used;
      for (const int number : extended_) {
        least_.spent = std::min(least_.spent, chart_.sequences[number].used.spent);
        least_.edits = std::min(least_.edits, chart_.sequences[number].used.edits);
      }
      // The calls that may be blocked come last, when the known words from this cell have been
      // found.
      for (const bool blockable : {false, true}) {
        for (const FstArc& arc : cascade_.grammar.arcs(from_.second)) {
          call_ = &numbered(cascade_.calls, arc.input - 1);
          arc_ = &arc;
          if ((call_->blocked_by != BlockedBy::kNothing) == blockable) follow_call();
        }
      }
    }
  }

  void follow_call() {
    const Budget used{least_.cost + arc_->cost(), least_.spent, least_.edits};
    if (used.cost > budget_.cost) return;
    if (call_->reads != Reads::kThroughChannel) return read_unknown_word(used.cost);
    if (length(query_->text) <= kLongestWord) word_search_.run(*call_, from_.first, used);
  }

  // An unknown-word model is a back-off model of labels. It reads the window without the channel.
  void read_unknown_word(double cost) {
    const Fst& model = call_->fst;
    const bool whole = call_->reads == Reads::kWholeWindow;
    int at = from_.first;
    if (whole && (at > 0 || correcting_ || is_blocked(window_.size()))) return;
    if (call_->skips != kEpsilon) {
      if (at == window_.size() || window_[at].label != call_->skips) return;
      ++at;
    }
    StateId state = model.start();
    const auto read = [&](Label label, Label char_class) {
      const Step step = backed_off_step(model, state, label, char_class);
      cost += call_->scale * step.cost;
      state = step.target;
    };
    if (call_->word_class != kEpsilon) read(call_->word_class, call_->word_class);
    for (; at < window_.size() && state != kNoState; ++at) {
      if (!whole && window_[at].char_class == cascade_.labels.sign) break;
      read(window_[at].label, window_[at].char_class);
    }
    cost += call_->scale * model.final_cost(state);
    if (std::isfinite(cost)) on_word({at, {cost, least_.spent, least_.edits}, {}, {}});
  }

  // Takes a word that the present call has found.
  void on_word(const WordFound& word) {
    const Chart::Cell to{word.to, StateId{arc_->target}};
    const bool complete = word.to == window_.size();
    // A joint may read nothing. It must then lead to a later cell, or the pass might never end.
    const bool moves_on = word.to > from_.first || (call_->is_joint && to > from_);
    if (!moves_on || (!complete && window_[word.to].offset == query_->no_word_end)) return;
    const double cost =
        word.used.cost - least_.cost + (complete ? cascade_.grammar.final_cost(to.second) : 0);
    if (is_blocked(word.to) || !std::isfinite(cost)) return;
    if (!correcting_ && call_->blocked_by == BlockedBy::kNothing) {
      known_words_.push_back({from_.first, word.to, word.changes.empty()});
    }
    if (complete || !leads_nowhere(to)) add_to_sequences(word, to, cost);
  }

  // Extends each sequence of the present cell by the word. `cost` is that of the word alone.
  void add_to_sequences(const WordFound& word, const Chart::Cell& to, double cost) {
    const bool complete = word.to == window_.size();
    const bool corrected =
        any_of(word.changes, [](const Change& change) { return change.rule->corrects; });
    const TextView form = call_->special_word.empty() ? word.form : TextView(call_->special_word);
    int stored = -1;
    for (const int number : extended_) {
      const Chart::Sequence before = chart_.sequences[number];
      const Budget used{before.used.cost + cost, before.used.spent + word.used.spent - least_.spent,
                        before.used.edits + word.used.edits - least_.edits};
      const Chart::Sequence next{used, before.corrected || corrected,
                                 call_->is_joint ? before.forms : hash_of(form, before.forms + 1),
                                 number};
      if (used.cost > budget_.cost) break;
      if (used.spent > budget_.spent || used.edits > budget_.edits) continue;
      Chart::Sequence* kept = complete ? offer_reading(next)
                                       : chart_.offer(chart_.open(to), next, most_readings_, true);
      if (kept == nullptr) continue;
      if (stored < 0) stored = chart_.add_word(*call_, from_.first, word, arc_->output);
      kept->word = stored;
    }
  }

  // Whether a word of the present call is blocked by a known one that also ends at `to`.
  bool is_blocked(int to) const {
    return call_->blocked_by != BlockedBy::kNothing &&
           std::any_of(known_words_.begin(), known_words_.end(), [&](const KnownWord& known) {
             return known.from == from_.first && known.to == to &&
                    (known.same_spelling || call_->blocked_by == BlockedBy::kKnownWord);
           });
  }

  // Whether no word or joint can start at a cell, when the next label can only be kept as typed.
  // Most words start with a shorter word, and this spares the chart a cell for each of those.
  bool leads_nowhere(const Chart::Cell& cell) {
    const auto [position, state] = cell;
    if (correcting_ || channels_[0]->moves(position).size() != 1) return false;
    const Label next = window_[position].label;
    return dead_ends_.get(pair_key(state, next), [&, state = state] {
      const ArcRange arcs = cascade_.grammar.arcs(state);
      return std::none_of(arcs.begin(), arcs.end(), [&](const FstArc& arc) {
        const Call& call = numbered(cascade_.calls, arc.input - 1);
        return call.reads != Reads::kThroughChannel || may_start_with(call, next);
      });
    });
  }

  // Ranks a sequence that covers the whole window. A correction must give other forms than every
  // reading as typed.
  Chart::Sequence* offer_reading(const Chart::Sequence& sequence) {
    if (!correcting_) return chart_.offer(as_typed_, sequence, most_readings_);
    const auto same = [&](int typed) { return chart_.sequences[typed].forms == sequence.forms; };
    if (!sequence.corrected || std::any_of(as_typed_.begin(), as_typed_.end(), same)) {
      return nullptr;
    }
    Chart::Sequence* kept = chart_.offer(corrected_, sequence, most_readings_);
    best_ = std::min(best_, sequence.used.cost);
    narrow_budget();
    return kept;
  }

  const Cascade& cascade_;
  const Characters& characters_;
  std::vector<std::unique_ptr<EditLattice>> channels_;
  LookAhead look_ahead_;
  Budget budget_;
  WordSearch word_search_;
  Cache<bool, 1024> dead_ends_;
  Window window_;
  Chart chart_;

  // The search that is under way.
  const Query* query_ = nullptr;
  std::vector<KnownWord> known_words_;
  Chart::Ranking as_typed_;  // The sequences that cover the window, without corrections and with.
  Chart::Ranking corrected_;
  double best_ = kNever;  // The cost from which the beam is measured.
  // The pass that is under way.
  bool correcting_ = false;
  double beam_ = kNever;
  int most_readings_ = 0;
  // The cell that is being extended, its sequences, and the arc and call that extend them.
  Chart::Cell from_;
  Chart::Ranking extended_;
  Budget least_;  // Each field is the least of any of those sequences.
  const FstArc* arc_ = nullptr;
  const Call* call_ = nullptr;
};

}  // namespace fst_pipe
