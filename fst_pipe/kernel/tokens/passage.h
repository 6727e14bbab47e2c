// A passage and its tokens: what the tokenizer and the segmenter fill in, and the word stage reads.
#pragma once

#include <vector>

#include "scanning/match.h"
#include "tokens/decisions.h"
#include "tokens/token_cache.h"

namespace fst_pipe {

// One occurrence of a token, with its offsets in the passage.
struct PlacedToken {
  const Token* token;
  int start;
  int end;

  TextView text() const { return token->text; }
};

// The tokens of a passage or a sentence, and the local grammars' matches, whose starts and ends are
// indices of tokens. A match that users see as one token, such as a URL, still has its pieces here:
// they are its literal reading.
struct Tokens {
  std::vector<PlacedToken> placed;
  std::vector<Match> winners;  // Sorted, and without overlap.
  std::vector<Match> alternatives;
  std::vector<Match> kept;  // Their tokens are not corrected.

  int size() const { return length(placed); }
  const PlacedToken& operator[](int index) const { return placed[index]; }
  // Whether no space comes before the token. It must not be the first.
  bool glued(int index) const { return placed[index - 1].end == placed[index].start; }

  // The tokens as the rules over them read them, with the circumstances that are known here.
  std::vector<Description> described(const DecisionLabels::Circumstances& bits) const {
    std::vector<Description> descriptions(placed.size());
    for (int index = 0; index < size(); ++index) {
      const uint16_t gap = index > 0 && glued(index) ? bits.glued : 0;
      descriptions[index] = {gap, placed[index].token->traits};
    }
    for (const Match& match : winners) {
      if (match.role() != Role::kEntity) continue;
      for (int index = match.start; index < match.end; ++index) {
        descriptions[index].circumstances |= bits.in_entity;
      }
    }
    for (const Match& match : kept) {
      for (int index = match.start; index < match.end; ++index) {
        descriptions[index].circumstances |= bits.kept;
      }
    }
    return descriptions;
  }
};

// A stretch of clean text that no sentence crosses, as it goes through the stages.
struct Passage {
  TextView text;
  // From the tokenizer.
  Tokens tokens{};
  int longest_token = 0;
  // From the segmenter.
  Text signatures{};
  std::vector<Match> token_matches{};
  std::vector<int> boundaries{};  // The tokens that start a sentence, but for the first.
  std::vector<Tokens> sentences{};
  bool has_forced_boundary = false;
};

}  // namespace fst_pipe
