// A value for every code point, as grammars/ranges.py compiles it.
#pragma once

#include <algorithm>
#include <utility>

#include "fst/fst.h"

namespace fst_pipe {

// An FST of one state. Each arc reads the first code point of a range, and writes the range's
// value.
class RangeTable {
 public:
  RangeTable() = default;
  explicit RangeTable(Fst ranges) : ranges_(std::move(ranges)) {}

  Label operator[](Label code) const {
    const ArcRange arcs = ranges_.arcs(ranges_.start());
    const FstArc* next = std::partition_point(arcs.first, arcs.last,
                                              [&](const FstArc& arc) { return arc.input <= code; });
    return next == arcs.first ? kEpsilon : Label{next[-1].output};
  }

 private:
  Fst ranges_;
};

}  // namespace fst_pipe
