// The memo of tokens and their readings, which spares the stages most of their work.
#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "tokens/traits.h"
#include "words/fragment.h"

namespace fst_pipe {

// A token's text, and what the stages have found out about it.
struct Token {
  TextView text;
  uint64_t folded;  // A hash, alike for tokens that differ only in case.
  uint16_t traits;
  // The status and the class of its signature, in two halves; or 0 until they are needed.
  mutable std::atomic<uint32_t> signature;
  Lazy<Fragment> fragment;  // Its readings in the usual place.
};

// Everything that is remembered of the text seen so far. A million words hold some 50,000 distinct
// tokens, and each is searched once, by whichever thread meets it first. The cache only grows: to
// bound memory, its owner replaces it.
class TokenCache {
 public:
  TokenCache(const Characters& characters, const Traits& traits)
      : characters_(characters), traits_(traits) {}

  const std::shared_ptr<WordTable>& words() const { return words_; }

  const Token& token(TextView text) {
    const auto fill = [&](TextMap<Token>::Entry& entry) {
      entry.value.text = entry.key;
      entry.value.folded = hash_of(characters_.folded(text));
      entry.value.traits = traits_.of(text, characters_);
    };
    return tokens_.get(text, fill).value;
  }

  // The tokens of a run of text without spaces. `cut` gives their texts.
  template <typename Cut>
  const std::vector<const Token*>& tokens_of(TextView run, const Cut& cut) {
    const auto fill = [&](auto& entry) {
      for (const TextView piece : cut(run)) entry.value.push_back(&token(piece));
      other_bytes_ += kAllocation + sizeof(Token*) * entry.value.capacity();
    };
    return cut_runs_.get(run, fill).value;
  }

  // A token's fragment in the usual place. `read` makes it, the first time.
  template <typename Read>
  const Fragment& fragment(const Token& token, const Read& read) {
    return token.fragment.get([&] { return counted(read()); });
  }

  // Any other fragment. The key must hold all that it depends on.
  template <typename Read>
  const Fragment& fragment(TextView key, const Read& read) {
    return other_fragments_.get(key, [&](auto& entry) { entry.value = counted(read()); }).value;
  }

  size_t bytes() const {
    return tokens_.bytes() + cut_runs_.bytes() + other_fragments_.bytes() + words_->bytes() +
           other_bytes_;
  }

 private:
  static constexpr size_t kAllocation = 16;  // What the heap adds to each.

  Fragment counted(Fragment fragment) {
    fragment.arcs.shrink_to_fit();
    other_bytes_ += 2 * kAllocation + sizeof(Fragment) + sizeof(Arc) * fragment.arcs.size();
    return fragment;
  }

  const Characters& characters_;
  const Traits& traits_;
  std::shared_ptr<WordTable> words_ = std::make_shared<WordTable>();
  TextMap<Token> tokens_;
  TextMap<std::vector<const Token*>> cut_runs_;
  TextMap<Fragment> other_fragments_;
  std::atomic<size_t> other_bytes_ = 0;
};

}  // namespace fst_pipe
