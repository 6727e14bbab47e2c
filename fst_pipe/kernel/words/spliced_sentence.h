// A sentence while the word stage is building its lattice.
#pragma once

#include <vector>

#include "lattice/lattice.h"
#include "tokens/passage.h"

namespace fst_pipe {

// The fragments of a sentence's tokens, end to end, and the arcs that later steps add over them.
struct SplicedSentence {
  const Tokens& tokens;
  std::vector<Description> descriptions;     // For each token.
  std::vector<const Fragment*> fragments{};  // For each token.
  std::vector<int> states{};                 // Before each token, and after the last.
  std::vector<uint64_t> surroundings{};      // The rules that fit each token, once they are needed.
  Lattice lattice{};

  // A token's offsets in the lattice's text.
  int start(int index) const { return tokens[index].start - tokens[0].start; }
  int end(int index) const { return tokens[index].end - tokens[0].start; }
};

}  // namespace fst_pipe
