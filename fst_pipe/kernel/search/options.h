// The moves from one position of a window, arranged so that the search rejects most at a glance.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "search/look_ahead.h"

namespace fst_pipe {

// A move that can lead to the window's end.
struct Option {
  double estimate;  // The move's cost, plus the look-ahead's bound after it.
  const Move* move;
  Label firing;
};

// The options at one position, for one number of edits left, most promising first.
class Options {
 public:
  bool built = false;

  // `any` is the wildcard.
  [[gnu::noinline]] void build(const std::vector<Move>& moves, int edits_left,
                               const LookAhead& look_ahead, Label any) {
    options_.clear();
    for (const Move& move : moves) {
      const int left = edits_left - (move.rule->counts ? 1 : 0);
      const Label last =
          move.meant.empty() || move.meant.back() == any ? kEpsilon : move.meant.back();
      const double estimate = move.cost + look_ahead.rest(move.to, last, left);
      if (estimate == kNever) continue;
      // An insertion sort: it is stable, and there are few.
      options_.emplace_back();
      auto place = options_.end() - 1;
      for (; place != options_.begin() && place[-1].estimate > estimate; --place)
        *place = place[-1];
      *place = {estimate, &move, move.rule->firing};
    }
    built = true;
    if (options_.size() <= kFew) return;
    by_bucket_.fill(0);
    unlabelled_ = 0;
    for (size_t rank = 0; rank < std::min(options_.size(), kIndexed); ++rank) {
      const TextView meant = options_[rank].move->meant;
      (meant.empty() || meant[0] == any ? unlabelled_ : by_bucket_[bucket_of(meant[0])]) |=
          uint64_t{1} << rank;
    }
  }

  // Calls `take` with each option whose first label some of `arcs` may read, until it returns
  // false.
  template <typename Take>
  [[gnu::always_inline]] void for_each(ArcRange arcs, const Take& take) const {
    uint64_t readable = (uint64_t{1} << std::min(options_.size(), kFew)) - 1;
    if (options_.size() > kFew) {
      readable = unlabelled_;
      for (const FstArc& arc : arcs) readable |= by_bucket_[bucket_of(arc.input)];
    }
    for (size_t beyond = kIndexed; readable != 0 || beyond < options_.size();
         readable &= readable - 1) {
      if (!take(options_[readable != 0 ? __builtin_ctzll(readable) : beyond++])) return;
    }
  }

 private:
  static constexpr size_t kFew = 4;       // So few options are not worth a pass over the arcs.
  static constexpr size_t kIndexed = 64;  // The first so many have a bit in the masks.

  std::vector<Option> options_;
  uint64_t unlabelled_ = 0;                     // Those that write nothing, or the wildcard.
  std::array<uint64_t, kBuckets> by_bucket_{};  // The others, by the first label that they write.
};

}  // namespace fst_pipe
