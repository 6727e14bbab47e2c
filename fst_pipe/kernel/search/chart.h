// The table in which the search puts words together, as a chart parser does.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "search/word_search.h"

namespace fst_pipe {

// Keeps the cheapest few sequences of words for each cell, which is a position of the window and a
// state of the grammar. The sequences of a cell share the search for all that follows them.
class Chart {
 public:
  // A word or a joint that was found between two positions.
  struct Word {
    const Call* call;
    int from;
    int to;
    int first_label;  // Half-open ranges of `labels` and of `changes`.
    int last_label;
    int first_change;
    int last_change;
    Label follow_up;  // The output label of its arc in the grammar.
  };
  // Words from the window's start, as a linked list. Sequence 0 is the empty one.
  struct Sequence {
    Budget used;
    bool corrected = false;
    uint64_t forms = 0;  // A hash of its words' forms, without the joints.
    int before = -1;     // The sequence without its last word.
    int word = -1;       // That word.
  };
  // Indices of sequences, cheapest first.
  using Ranking = std::vector<int>;
  using Cell = std::pair<int, StateId>;

  std::vector<Word> words;
  std::vector<Sequence> sequences;
  Text labels;
  std::vector<Change> changes;

  // The sequences of a cell that is still to be extended.
  Ranking& open(Cell cell) {
    for (size_t index = 0; index < open_; ++index) {
      if (cells_[index].first == cell) return cells_[index].second;
    }
    if (open_ == cells_.size()) cells_.emplace_back();
    cells_[open_].first = cell;
    cells_[open_].second.clear();
    return cells_[open_++].second;
  }

  // Closes the first open cell, if there is one, and gives its sequences.
  bool close_first(Cell& cell, Ranking& ranking) {
    if (open_ == 0) return false;
    const auto last = cells_.begin() + static_cast<ptrdiff_t>(--open_);
    std::iter_swap(last, std::min_element(cells_.begin(), last + 1));
    cell = last->first;
    ranking.swap(last->second);
    return true;
  }

  void clear() {
    open_ = 0;
    words.clear();
    sequences.assign(1, {});
    labels.clear();
    changes.clear();
  }

  int add_word(const Call& call, int from, const WordFound& found, Label follow_up) {
    words.push_back({&call, from, found.to, length(labels), length(labels) + length(found.form),
                     length(changes), length(changes) + length(found.changes), follow_up});
    labels += found.form;
    changes.insert(changes.end(), found.changes.begin(), found.changes.end());
    return length(words) - 1;
  }

  // Adds a sequence to a ranking if it is among the `most` cheapest, and returns the stored copy,
  // or null. Of two sequences with the same forms only the cheaper stays. But if they are
  // `unfinished` and differ in their number of edits, both stay: the dearer may be able to afford
  // another edit.
  Sequence* offer(Ranking& ranking, const Sequence& sequence, int most, bool unfinished = false) {
    const auto twin = std::find_if(ranking.begin(), ranking.end(), [&](int number) {
      return sequences[number].forms == sequence.forms &&
             (!unfinished || sequences[number].used.edits == sequence.used.edits);
    });
    const auto dearer = [&](int number) {
      return sequences[number].used.cost > sequence.used.cost + kTie;
    };
    if (twin != ranking.end()) {
      if (!dearer(*twin)) return nullptr;
      ranking.erase(twin);
    } else if (length(ranking) >= most) {
      if (ranking.empty() || !dearer(ranking.back())) return nullptr;
      ranking.pop_back();
    }
    ranking.insert(std::find_if(ranking.begin(), ranking.end(), dearer), length(sequences));
    return &sequences.emplace_back(sequence);
  }

  // Calls `visit` with each word and joint of a sequence in order, and with what it costs.
  template <typename Visit>
  void for_each_word(int number, const Visit& visit) const {
    const Sequence& last = sequences[number];
    if (last.word < 0) return;
    for_each_word(last.before, visit);
    visit(words[last.word], last.used.cost - sequences[last.before].used.cost);
  }

 private:
  // The first `open_` are open. The others are kept for their memory.
  std::vector<std::pair<Cell, Ranking>> cells_;
  size_t open_ = 0;
};

}  // namespace fst_pipe
