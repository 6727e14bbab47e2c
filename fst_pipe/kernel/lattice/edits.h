// Edits: which characters of the text a correction changes, and into what.
#pragma once

#include <vector>

#include "lattice/lattice.h"

namespace fst_pipe {

// An arc's edits are a record, whose offsets count from the arc's start. So an arc can be moved
// along the text, and all the occurrences of a misspelling share one record.
inline std::vector<Edit> edits_of(const Arc& arc, const WordTable& words) {
  std::vector<Edit> edits;
  for (TextView rest = words[arc.edits]; !rest.empty(); rest.remove_prefix(3)) {
    edits.push_back(
        {static_cast<int>(arc.start + rest[0]), static_cast<int>(arc.start + rest[1]), rest[2]});
  }
  return edits;
}

// The arc must have its start already.
inline void set_edits(Arc& arc, const std::vector<Edit>& edits, WordTable& words) {
  Text record;
  for (const Edit& edit : edits) {
    record += {Label(edit.start) - Label(arc.start), Label(edit.end) - Label(arc.start), edit.text};
  }
  arc.edits = words.id(record);
}

// Changes where an arc starts, and leaves its edits where they are in the text.
inline void move_start(Arc& arc, int start, WordTable& words) {
  const std::vector<Edit> edits = edits_of(arc, words);
  arc.start = start;
  set_edits(arc, edits, words);
}

}  // namespace fst_pipe
