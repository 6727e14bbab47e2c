// Offsets in the input, from offsets in the cleaned text that the stages work on.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace fst_pipe {

// Records the replacements that cleaned a text, and maps its offsets back to the original.
class OffsetMap {
 public:
  // The cleaned text has `size` characters where the original has those from `start` to `end`.
  // Replacements are given in order.
  void replace(int64_t start, int64_t end, int64_t size) {
    const Replacement& last = replacements_.back();
    replacements_.push_back({start - last.original_end + last.clean_end + size, end, size == 0});
  }

  bool empty() const { return replacements_.size() == 1; }

  int64_t original_start(int64_t offset) const {
    const auto after =
        std::partition_point(replacements_.begin() + 1, replacements_.end(),
                             [&](const Replacement& r) { return r.clean_end <= offset; });
    return shifted(offset, after - 1);
  }

  // For the end of a span, which stops before any characters that were dropped at that place.
  int64_t original_end(int64_t offset) const {
    const auto next =
        std::partition_point(replacements_.begin() + 1, replacements_.end(),
                             [&](const Replacement& r) { return r.clean_end < offset; });
    const bool ends_here =
        next != replacements_.end() && next->clean_end == offset && !next->dropped;
    return shifted(offset, ends_here ? next : next - 1);
  }

 private:
  // Where one replacement ends in each text.
  struct Replacement {
    int64_t clean_end;
    int64_t original_end;
    bool dropped;  // The characters were replaced by nothing.
  };

  int64_t shifted(int64_t offset, std::vector<Replacement>::const_iterator replacement) const {
    const int64_t original = offset + replacement->original_end - replacement->clean_end;
    // An offset inside a spelt-out ligature must not pass the ligature's end.
    return replacement + 1 == replacements_.end() ? original
                                                  : std::min(original, replacement[1].original_end);
  }

  std::vector<Replacement> replacements_{{0, 0, false}};
};

}  // namespace fst_pipe
