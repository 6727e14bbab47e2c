#pragma once

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "base/text_map.h"
#include "search/word_search.h"

namespace fst_pipe {

// The cheapest few sequences of words that reach each position of a window, in each state of the
// grammar. Sequences that meet there share the search of all that follows.
class Chart {
 public:
  struct Word {
    const Call* call;
    int from;
    int to;
    int first_label;  // Its stretches of `labels` and of `changes`.
    int last_label;
    int first_change;
    int last_change;
    Label follow_up;
  };
  struct Sequence {
    Budget used;
    bool corrected = false;
    uint64_t forms = 0;  // A hash.
    int before = -1;
    int word = -1;
  };
  // Numbers of sequences, cheapest first, no two with the same forms.
  using Ranking = std::vector<int>;
  using Place = std::pair<int, StateId>;

  std::vector<Word> words;
  std::vector<Sequence> sequences;
  Text labels;
  std::vector<Change> changes;
  std::map<Place, Ranking> open;  // In the order in which to extend them.

  void clear() {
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

  // Ranks a sequence, if it is among the `most` cheapest. Returns it, as it is stored. One that
  // goes on is no twin of another that has more edits left.
  Sequence* offer(Ranking& ranking, const Sequence& sequence, int most, bool goes_on = false) {
    const auto twin = std::find_if(ranking.begin(), ranking.end(), [&](int number) {
      return sequences[number].forms == sequence.forms &&
             (!goes_on || sequences[number].used.edits == sequence.used.edits);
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

  // The words of a sequence, joints included, in order.
  std::vector<const Word*> words_of(int number) const {
    std::vector<const Word*> found;
    for (; sequences[number].word >= 0; number = sequences[number].before) {
      found.push_back(&words[sequences[number].word]);
    }
    std::reverse(found.begin(), found.end());
    return found;
  }
};

}  // namespace fst_pipe
