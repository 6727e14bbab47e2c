// Cuts a run of text without spaces by border rules. grammars/sentences/borders.py compiles them.
#pragma once

#include <algorithm>
#include <vector>

#include "fst/range_table.h"

namespace fst_pipe {

// An acceptor of texts that have `open` and `close` around a border, and `end` after them. It reads
// each character's class, and accepts as soon as the rest cannot matter.
struct Borders {
  Fst acceptor;
  RangeTable classes;
  Label open;
  Label close;
  Label end;
};

// Finds the borders of one text, from left to right.
class BorderFinder {
 public:
  BorderFinder(const Borders& rules, TextView text)
      : rules_(rules), state_(rules.acceptor.start()) {
    for (const Label code : text) labels_ += rules.classes[code];
    labels_ += rules.end;
  }

  // The end of the longest border that starts at `start`, or -1. Each call has a later start.
  int longest_from(int start) {
    const Fst& fst = rules_.acceptor;
    state_ = fst.walk(state_, slice(labels_, read_, start));
    read_ = start;
    int longest = -1;
    StateId inside = fst.step(state_, rules_.open);
    for (int end = start; end < length(labels_) && inside != kNoState; ++end) {
      if (accepts_rest(fst.step(inside, rules_.close), end)) longest = end;
      inside = fst.step(inside, labels_[end]);
    }
    return longest;
  }

 private:
  bool accepts_rest(StateId state, int from) const {
    for (; state != kNoState; state = rules_.acceptor.step(state, labels_[from++])) {
      if (rules_.acceptor.final_cost(state) < kNever) return true;
      if (from == length(labels_)) break;
    }
    return false;
  }

  const Borders& rules_;
  Text labels_;
  StateId state_;  // After the first `read_` labels.
  int read_ = 0;
};

// The offsets inside a text at which any of the rules cut it. Its typography must be plain.
inline std::vector<int> cuts_in(TextView text, View<Borders> rules) {
  std::vector<BorderFinder> finders;
  finders.reserve(rules.size());
  for (const Borders& own : rules) finders.emplace_back(own, text);
  std::vector<int> cuts;
  const auto cut = [&](int at) {
    if (at > (cuts.empty() ? 0 : cuts.back()) && at < length(text)) cuts.push_back(at);
  };
  for (int start = 0; start < length(text);) {
    int end = -1;
    for (BorderFinder& finder : finders) end = std::max(end, finder.longest_from(start));
    if (end >= 0) cut(start);
    cut(end);
    start = std::max(start + 1, end);
  }
  return cuts;
}

// The pieces of a text between its cuts. A cut that is out of order is ignored.
inline std::vector<TextView> pieces_between(TextView text, const std::vector<int>& cuts) {
  std::vector<TextView> pieces;
  int start = 0;
  for (const int cut : cuts) {
    if (cut <= start || cut >= length(text)) continue;
    pieces.push_back(slice(text, start, cut));
    start = cut;
  }
  pieces.push_back(text.substr(start));
  return pieces;
}

}  // namespace fst_pipe
