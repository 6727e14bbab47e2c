#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "search/look_ahead.h"
#include "search/reading.h"

namespace fst_pipe {

struct Query {
  TextView text;
  int entry;
  double most_spent;        // On the corrections of one reading. Below 0, none is looked for.
  double beam = kNever;     // Narrows the entry's own.
  double to_beat = kNever;  // The cost of another account of the text, which starts the beam.
  int most_readings = 0;    // In place of the entry's own.
  bool has_gaps = false;    // White space parts tokens, and only a rule can read it.
  int no_word_end = -1;     // An offset at which no word may end.
};

// Searches a text through the cascade, lazily, for its cheapest readings.
//
// The text is first read as typed, with no beam. Each round then allows more edits, within
// a beam of the best reading so far. The count of steps is bounded, so garbage ends quickly and
// the result never depends on the clock.
class Search {
 public:
  Search(std::shared_ptr<const Cascade> cascade, std::shared_ptr<Characters> characters)
      : cascade_(std::move(cascade)),
        characters_(std::move(characters)),
        look_ahead_(*cascade_),
        words_(*cascade_, look_ahead_, budget_, [this](const WordFound& word) { arrive(word); }) {
    for (const Fst& channel : cascade_->channels)
      channels_.push_back(std::make_unique<EditLattice>(*cascade_, channel));
  }
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  const Cascade& cascade() const { return *cascade_; }
  Characters& characters() { return *characters_; }

  // Cheapest first.
  std::vector<Reading> run(const Query& query) {
    query_ = &query;
    const Entry& entry = numbered(cascade_->entries, query.entry);
    window_.spell(query.text, query.has_gaps, entry.longest_run, cascade_->alphabet, *characters_);
    chart_.clear();
    known_.clear();
    typed_.clear();
    corrected_.clear();
    budget_ = {kNever, 0, 0};
    correcting_ = false;
    most_ = cascade_->most_typed_readings;
    EditLattice& variants = *numbered(channels_, 0);
    variants.start(window_);
    look_ahead_.forget();
    words_.start(variants, window_.size());
    extend_all(entry);
    std::vector<Reading> readings;
    for (const int sequence : typed_) readings.push_back(reading(sequence));
    if (query.most_spent >= 0 && !entry.rounds.empty() && window_.size() > 0 &&
        length(query.text) <= cascade_->longest_corrected) {
      correct(entry, readings);
    }
    return readings;
  }

 private:
  struct Known {
    int from;
    int to;
    bool same_spelling;
  };

  void correct(const Entry& entry, std::vector<Reading>& readings) {
    const double as_typed = readings.empty() ? query_->to_beat : readings[0].cost;
    best_ = as_typed;
    EditLattice& moves = *numbered(channels_, entry.channel);
    moves.start(window_);
    correcting_ = true;
    most_ = query_->most_readings > 0 ? query_->most_readings : entry.most_readings;
    look_ahead_.search(moves, window_);
    words_.start(moves, window_.size());
    for (const Round& round : entry.rounds) {
      beam_ = std::min(round.beam, query_->beam);
      budget_ = {kNever, std::min(query_->most_spent, kLargestCost) + kTie,
                 std::max(0, round.most_edits)};
      narrow_budget();
      extend_all(entry);
    }
    const int first = length(readings);
    for (const int sequence : corrected_) {
      if (within_beam(entry, chart_.sequences[sequence])) readings.push_back(reading(sequence));
    }
    if (first == 0 || first == length(readings)) return;
    // The corrections keep their order, and move together against the text as it was typed.
    const Reading& likeliest = readings[first];
    const double shift =
        std::max(entry.rarity_share * (likeliest.rarity() - cascade_->usual_rarity),
                 as_typed + entry.margin - likeliest.cost);
    for (int index = first; index < length(readings); ++index) readings[index].cost += shift;
    std::stable_sort(readings.begin(), readings.end(),
                     [](const Reading& a, const Reading& b) { return a.cost < b.cost; });
  }

  // The best reading may have been found after this one.
  bool within_beam(const Entry& entry, const Chart::Sequence& sequence) const {
    return std::any_of(entry.rounds.begin(), entry.rounds.end(), [&](const Round& round) {
      return sequence.used.edits <= round.most_edits &&
             sequence.used.cost <= best_ + std::min(round.beam, query_->beam) + kTie;
    });
  }

  Reading reading(int sequence) const {
    return reading_of(chart_, sequence, window_, query_->text, *characters_);
  }

  void narrow_budget() {
    budget_.cost = best_ + beam_ + kTie;
    if (!corrected_.empty() && length(corrected_) >= most_) {
      budget_.cost = std::min(budget_.cost, chart_.sequences[corrected_.back()].used.cost);
    }
  }

  void extend_all(const Entry& entry) {
    chart_.open = {{{0, entry.start}, {0}}};
    while (!chart_.open.empty()) {
      auto node = chart_.open.extract(chart_.open.begin());
      if (node.mapped().empty()) continue;
      from_ = node.key();
      extended_ = std::move(node.mapped());
      least_ = chart_.sequences[extended_[0]].used;
      for (const int number : extended_) {
        least_.spent = std::min(least_.spent, chart_.sequences[number].used.spent);
        least_.edits = std::min(least_.edits, chart_.sequences[number].used.edits);
      }
      // What is known must have been found before anything can yield to it.
      for (const bool yielding : {false, true}) {
        for (const FstArc& arc : cascade_->grammar.arcs(from_.second)) {
          call_ = &numbered(cascade_->calls, arc.input - 1);
          arc_ = &arc;
          if ((call_->yields != Yields::kNever) == yielding) follow_call();
        }
      }
    }
  }

  void follow_call() {
    const Budget used{least_.cost + arc_->cost(), least_.spent, least_.edits};
    if (used.cost > budget_.cost) return;
    if (call_->reads != Reads::kThroughChannel) return read_as_typed(used.cost);
    if (length(query_->text) <= cascade_->longest_word) words_.run(*call_, from_.first, used);
  }

  // A model of unknown words reads the window itself.
  void read_as_typed(double cost) {
    const Fst& model = call_->fst;
    const bool whole = call_->reads == Reads::kWholeWindow;
    int at = from_.first;
    if (whole && (at > 0 || correcting_ || gives_way(window_.size()))) return;
    if (call_->skips != kEpsilon && window_[at++].label != call_->skips) return;
    StateId state = model.start();
    const auto read = [&](Label label, Label sort) {
      const Step step = backed_off_step(model, state, label, sort);
      cost += call_->scale * step.cost;
      state = step.target;
    };
    if (call_->word_class != kEpsilon) read(call_->word_class, call_->word_class);
    for (; at < window_.size() && state != kNoState; ++at) {
      if (!whole && window_[at].sort == cascade_->alphabet.sign) break;
      read(window_[at].label, window_[at].sort);
      if (call_->unstretches) at = window_.end_of_stretch(at);
    }
    cost += call_->scale * model.final_cost(state);
    if (std::isfinite(cost)) arrive({at, {cost, least_.spent, least_.edits}, {}, {}});
  }

  void arrive(const WordFound& word) {
    const Chart::Place to{word.to, StateId{arc_->target}};
    const bool complete = word.to == window_.size();
    const bool moves_on = word.to > from_.first || (call_->is_joint && to > from_);
    if (!moves_on || (!complete && window_[word.to].offset == query_->no_word_end)) return;
    const double cost =
        word.used.cost - least_.cost + (complete ? cascade_->grammar.final_cost(to.second) : 0);
    if (gives_way(word.to) || !std::isfinite(cost)) return;
    if (!correcting_ && call_->yields == Yields::kNever) {
      known_.push_back({from_.first, word.to, word.changes.empty()});
    }
    if (complete || !leads_nowhere(to)) add_to_sequences(word, to, cost);
  }

  // `cost` is that of the word alone.
  void add_to_sequences(const WordFound& word, const Chart::Place& to, double cost) {
    const bool complete = word.to == window_.size();
    const bool corrected = std::any_of(word.changes.begin(), word.changes.end(),
                                       [](const Change& change) { return change.rule->corrects; });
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
      Chart::Sequence* kept =
          complete ? finish(next) : chart_.offer(chart_.open[to], next, most_, true);
      if (kept == nullptr) continue;
      if (stored < 0) stored = chart_.add_word(*call_, from_.first, word, arc_->output);
      kept->word = stored;
    }
  }

  // Whether a word of the present call gives way to a known one that also ends at `to`.
  bool gives_way(int to) const {
    return call_->yields != Yields::kNever &&
           std::any_of(known_.begin(), known_.end(), [&](const Known& known) {
             return known.from == from_.first && known.to == to &&
                    (known.same_spelling || call_->yields == Yields::kToKnownWord);
           });
  }

  // Most words start with a shorter one, after which nothing can go on as it is typed.
  bool leads_nowhere(const Chart::Place& place) {
    const auto [position, state] = place;
    if (correcting_ || channels_[0]->moves(position).size() != 1) return false;
    const Label next = window_[position].label;
    return dead_ends_.get(uint64_t{state} << 32U | next, [&, state = state] {
      const ArcRange arcs = cascade_->grammar.arcs(state);
      return std::none_of(arcs.begin(), arcs.end(), [&](const FstArc& arc) {
        const Call& call = numbered(cascade_->calls, arc.input - 1);
        return call.reads != Reads::kThroughChannel || may_start_with(call, next);
      });
    });
  }

  Chart::Sequence* finish(const Chart::Sequence& sequence) {
    if (!correcting_) return chart_.offer(typed_, sequence, most_);
    const auto same = [&](int typed) { return chart_.sequences[typed].forms == sequence.forms; };
    if (!sequence.corrected || std::any_of(typed_.begin(), typed_.end(), same)) return nullptr;
    Chart::Sequence* kept = chart_.offer(corrected_, sequence, most_);
    best_ = std::min(best_, sequence.used.cost);
    narrow_budget();
    return kept;
  }

  std::shared_ptr<const Cascade> cascade_;
  std::shared_ptr<Characters> characters_;
  std::vector<std::unique_ptr<EditLattice>> channels_;
  LookAhead look_ahead_;
  Budget budget_;
  WordSearch words_;
  Cache<bool, 1024> dead_ends_;
  Window window_;
  Chart chart_;

  // The search that is under way.
  const Query* query_ = nullptr;
  std::vector<Known> known_;
  Chart::Ranking typed_;
  Chart::Ranking corrected_;
  double best_ = kNever;
  // Its round.
  bool correcting_ = false;
  double beam_ = kNever;
  int most_ = 0;
  // The sequences that are being extended, and the call that extends them.
  Chart::Place from_;
  Chart::Ranking extended_;
  Budget least_;  // Of any of them.
  const FstArc* arc_ = nullptr;
  const Call* call_ = nullptr;
};

}  // namespace fst_pipe
