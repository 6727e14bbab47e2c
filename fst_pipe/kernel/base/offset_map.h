#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace fst_pipe {

// The way back from offsets in a cleaned text to those of its original.
class OffsetMap {
 public:
  // The cleaned text has `size` characters where the original has those from `start` to `end`.
  // Replacements are given in order.
  void replace(int64_t start, int64_t end, int64_t size) {
    const Change& last = changes_.back();
    changes_.push_back({start - last.original_end + last.clean_end + size, end, size == 0});
  }

  int64_t original_start(int64_t offset) const {
    const auto after = std::partition_point(changes_.begin() + 1, changes_.end(),
                                            [&](const Change& c) { return c.clean_end <= offset; });
    return shifted(offset, after - 1);
  }

  // The same, but before any characters that were dropped at that place.
  int64_t original_end(int64_t offset) const {
    const auto next = std::partition_point(changes_.begin() + 1, changes_.end(),
                                           [&](const Change& c) { return c.clean_end < offset; });
    const bool ends_here = next != changes_.end() && next->clean_end == offset && !next->dropped;
    return shifted(offset, ends_here ? next : next - 1);
  }

 private:
  struct Change {
    int64_t clean_end;
    int64_t original_end;
    bool dropped;
  };

  int64_t shifted(int64_t offset, std::vector<Change>::const_iterator change) const {
    const int64_t original = offset + change->original_end - change->clean_end;
    // An offset inside a spelt-out ligature must not pass the ligature's end.
    return change + 1 == changes_.end() ? original : std::min(original, change[1].original_end);
  }

  std::vector<Change> changes_{{0, 0, false}};
};

}  // namespace fst_pipe
