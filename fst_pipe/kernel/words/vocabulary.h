// The memo of tokens and their readings, which spares the stages most of their work.
#pragma once

#include <array>
#include <memory>
#include <utility>
#include <vector>

#include "words/word_reader.h"

namespace fst_pipe {

// A token's text, and what the stages have found out about it.
struct Token {
  const Text* text = nullptr;
  uint64_t folded = 0;         // A hash, alike for tokens that differ only in case.
  std::array<Label, 3> tag{};  // Its shape, status and class; zeros until it is tagged.
  std::array<std::unique_ptr<Fragment>, kPlaces> fragments;  // Each is null until it is needed.
};

// What the two models of context read for a word: a label of the word model, and its class.
struct Term {
  Label word = 0;
  Label word_class = 0;
};
// The second term is empty, except for a word that the tokenizer would have cut in two: `it's`,
// corrected from `its`.
using Terms = std::array<Term, 2>;

// Everything that is remembered of the text seen so far. A million words hold some 50,000 distinct
// tokens, and each is searched once. It only grows: to bound memory, its owner replaces it.
class Vocabulary {
 public:
  explicit Vocabulary(std::shared_ptr<Characters> characters)
      : characters_(std::move(characters)) {}

  Characters& characters() { return *characters_; }
  const std::shared_ptr<TextPool>& texts() { return texts_; }

  Token* token(TextView text) {
    const auto [entry, is_new] = tokens_.emplace(text);
    if (is_new) {
      entry->value.text = &entry->key;
      entry->value.folded = hash_of(characters_->folded(text));
    }
    return &entry->value;
  }

  // A run of text without spaces, with its tokens. It has none until it has been cut.
  using Chunk = TextMap<std::vector<Token*>>::Entry;
  Chunk* chunk(TextView text) { return chunks_.emplace(text).first; }

  // The slot for the fragment of several tokens that are read together.
  std::unique_ptr<Fragment>& window(TextView key) { return windows_.emplace(key).first->value; }

  // Stores a fragment in one of this vocabulary's slots, and counts its memory.
  void keep(std::unique_ptr<Fragment>& slot, Fragment fragment) {
    fragment_bytes_ += sizeof(Fragment) + sizeof(Arc) * fragment.arcs.capacity();
    slot = std::make_unique<Fragment>(std::move(fragment));
  }

  // The token's readings in that place. They are searched for the first time that they are needed.
  const Fragment& fragment(Token& token, Place place, WordReader& reader) {
    std::unique_ptr<Fragment>& known = token.fragments[place];
    if (!known) {
      keep(known, reader.read(*token.text, place, reader.look_up(*token.text, place), *texts_));
    }
    return *known;
  }

  // Empty until the word has been looked up.
  Terms& terms(WordId word) {
    if (word >= terms_.size()) terms_.resize(word + 1);
    return terms_[word];
  }

  size_t bytes() const {
    return tokens_.bytes() + chunks_.bytes() + windows_.bytes() + texts_->bytes() +
           fragment_bytes_ + sizeof(Terms) * terms_.capacity();
  }

 private:
  std::shared_ptr<Characters> characters_;
  std::shared_ptr<TextPool> texts_ = std::make_shared<TextPool>();
  TextMap<Token> tokens_;
  TextMap<std::vector<Token*>> chunks_;
  TextMap<std::unique_ptr<Fragment>> windows_;
  std::vector<Terms> terms_;
  size_t fragment_bytes_ = 0;
};

}  // namespace fst_pipe
