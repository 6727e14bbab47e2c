// Local grammars and their matches. stages/local_grammars/families.py explains the fields.
#pragma once

#include <algorithm>
#include <memory>
#include <tuple>
#include <vector>

#include "base/text.h"

namespace fst_pipe {

enum class Role : uint8_t { kEntity, kRewrite, kSkip, kToken, kBoundary };

struct Family {
  Text name;
  Text special_word;
  Role role;
  Label status;
  int value_detail;  // Which of an arc's details gets a match's value.
  bool spelt_by_context;
};

// What a grammar says of one stretch of text.
struct Transduction {
  std::shared_ptr<const Family> family;
  std::vector<Text> details;  // Those of its arc, from the rule on.
  double cost = kNever;
  int start = 0;  // The match, without its context.
  int end = 0;
  bool one_token = false;
  bool uncut = false;
  // Where tokens must part, and where they must not, from the match's start.
  std::vector<int> cuts;
  std::vector<int> glues;
};

// Its places count labels as a grammar finds it, and tokens from then on.
struct Match {
  int start;
  int end;
  int context_start;
  int context_end;
  std::shared_ptr<const Transduction> says;

  const Family& family() const { return *says->family; }
  Role role() const { return says->family->role; }
  const Text& value() const { return says->details[says->family->value_detail]; }
};

inline void sort_by_start(std::vector<Match>& matches) {
  std::stable_sort(matches.begin(), matches.end(),
                   [](const Match& a, const Match& b) { return a.start < b.start; });
}

// Takes the winners out of `matches`, and returns them in order. The longest wins, then the
// cheapest, then the one that read the most context; none that costs `doubtful` or more does.
// `taken` flags the places that earlier winners hold.
inline std::vector<Match> take_winners(std::vector<Match>& matches, std::vector<bool> taken,
                                       double doubtful) {
  const auto rank = [](const Match& m) {
    return std::make_tuple(m.start - m.end, m.says->cost, m.start, m.context_start - m.context_end);
  };
  std::stable_sort(matches.begin(), matches.end(),
                   [&](const Match& a, const Match& b) { return rank(a) < rank(b); });
  std::vector<Match> winners;
  std::vector<Match> others;
  for (Match& match : matches) {
    const auto first = taken.begin() + match.start;
    const auto last = taken.begin() + match.end;
    const bool wins = match.says->cost < doubtful && std::find(first, last, true) == last;
    if (wins) std::fill(first, last, true);
    (wins ? winners : others).push_back(std::move(match));
  }
  matches = std::move(others);
  sort_by_start(winners);
  return winners;
}

}  // namespace fst_pipe
