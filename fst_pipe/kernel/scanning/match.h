// Local grammars and their matches, and the choice between matches that overlap.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include "base/text.h"

namespace fst_pipe {

// What a match does to a sentence. engine/families.py explains each role.
enum class Role : uint8_t { kEntity, kRewrite, kSkip, kToken, kBoundary, kKeep };
constexpr std::array<std::string_view, 6> kRoleNames{"entity", "rewrite",  "skip",
                                                     "token",  "boundary", "keep"};

// What a local grammar's matches share. engine/families.py explains the fields.
struct Family {
  Text name;
  Text special_word;
  Role role;
  Label status;
  bool names_language;
  bool spelt_by_context;
};

// The output of a grammar for one stretch of text. All places with that text share it.
struct Transduction {
  const Family* family = nullptr;
  Text value;
  Text unit;
  Text other_value;
  double cost = kNever;
  int start = 0;  // The match within the stretch, without its context.
  int end = 0;
  bool one_token = false;
  bool uncut = false;
  // Where tokens must part, and where they must not, from the match's start.
  std::vector<int> cuts;
  std::vector<int> glues;
};

// A transduction at one place. The matcher counts its offsets in labels; the tokenizer and the
// segmenter convert them to tokens.
struct Match {
  int start;
  int end;
  int context_start;
  int context_end;
  std::shared_ptr<const Transduction> transduction;

  const Family& family() const { return *transduction->family; }
  Role role() const { return transduction->family->role; }
  const Text& value() const { return transduction->value; }
};

inline void sort_by_start(std::vector<Match>& matches) {
  std::stable_sort(matches.begin(), matches.end(),
                   [](const Match& a, const Match& b) { return a.start < b.start; });
}

// Chooses matches that do not overlap, takes them out of `matches`, and returns them by start. The
// longest wins, then the cheapest, the earliest, and the one that read the most context. A match
// cannot win if it costs `doubtful` or more, or covers a place that is already `taken`.
inline std::vector<Match> take_winners(std::vector<Match>& matches, std::vector<bool> taken,
                                       double doubtful) {
  const auto rank = [](const Match& m) {
    return std::make_tuple(m.start - m.end, m.transduction->cost, m.start,
                           m.context_start - m.context_end);
  };
  std::stable_sort(matches.begin(), matches.end(),
                   [&](const Match& a, const Match& b) { return rank(a) < rank(b); });
  std::vector<Match> winners;
  std::vector<Match> others;
  for (Match& match : matches) {
    const auto first = taken.begin() + match.start;
    const auto last = taken.begin() + match.end;
    const bool wins = match.transduction->cost < doubtful && std::find(first, last, true) == last;
    if (wins) std::fill(first, last, true);
    (wins ? winners : others).push_back(std::move(match));
  }
  matches = std::move(others);
  sort_by_start(winners);
  return winners;
}

}  // namespace fst_pipe
