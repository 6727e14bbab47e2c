// A passage and its tokens: what the tokenizer and the segmenter fill in, and the word stage reads.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "scanning/match.h"
#include "words/vocabulary.h"

namespace fst_pipe {

// One occurrence of a token, with its offsets in the passage.
struct PlacedToken {
  Token* token;
  int start;
  int end;

  const Text& text() const { return *token->text; }
};

// The tokens of a passage or a sentence, and the local grammars' matches, whose starts and ends are
// indices of tokens. A match that users see as one token, such as a URL, still has its pieces here:
// they are its literal reading.
struct Tokens {
  std::vector<PlacedToken> placed;
  std::vector<Match> winners;  // Sorted, and without overlap.
  std::vector<Match> alternatives;

  int size() const { return length(placed); }
  const PlacedToken& operator[](int index) const { return placed[index]; }
  // Whether no space comes before the token. It must not be the first.
  bool glued(int index) const { return placed[index - 1].end == placed[index].start; }
};

// A stretch of clean text that no sentence crosses, as it goes through the stages.
struct Passage {
  Passage(Text text, std::shared_ptr<Vocabulary> vocabulary)
      : text(std::move(text)), vocabulary(std::move(vocabulary)) {}

  Text text;
  std::shared_ptr<Vocabulary> vocabulary;
  // From the tokenizer.
  Tokens tokens;
  int longest_token = 0;
  // From the segmenter.
  Text tags;
  std::vector<Match> tag_matches;
  std::vector<int> boundaries;  // The tokens that start a sentence, but for the first.
  std::vector<Tokens> sentences;
  bool has_forced_boundary = false;
};

using Passages = std::vector<Passage*>;

}  // namespace fst_pipe
