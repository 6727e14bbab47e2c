// The properties of characters. The kernel has no Unicode table: it asks its caller.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <vector>

#include "base/text.h"

namespace fst_pipe {

// All that the kernel knows of one character.
struct Character {
  Label plain = 0;   // The character with plain typography: ’ becomes '.
  Label folded = 0;  // The same in lower case, as a cascade reads it.
  Label label = 0;   // As local grammars read it.
  bool space = false;
  bool letter = false;
  bool digit = false;
  bool upper = false;
  bool lower = false;
  bool joiner = false;     // It may tie words together, as a hyphen does.
  bool parting = false;    // It is a token of its own, whatever the border rules.
  bool closing = false;    // It is cut off the end of a word, before the border rules.
  bool described = false;  // The fields above have been filled in.

  bool alphanumeric() const { return letter || digit; }
};

// A table of characters. The caller is asked to describe each one when it is first met.
class Characters {
 public:
  explicit Characters(std::function<Character(Label)> describe)
      : describe_(std::move(describe)), pages_(kCodePoints / kPageSize) {}

  const Character& operator[](Label code) {
    const Page* page = code < kCodePoints ? pages_[code / kPageSize].get() : nullptr;
    if (page != nullptr && (*page)[code % kPageSize].described) return (*page)[code % kPageSize];
    return learn(std::min<Label>(code, kCodePoints - 1));
  }

  Text plain(TextView text) { return mapped(text, &Character::plain); }
  Text folded(TextView text) { return mapped(text, &Character::folded); }

  Text mapped(TextView text, Label Character::* field) {
    Text result(text);
    for (Label& label : result) label = (*this)[label].*field;
    return result;
  }

  bool any(TextView text, bool Character::* property) {
    return std::any_of(text.begin(), text.end(), [&](Label c) { return (*this)[c].*property; });
  }

  bool all(TextView text, bool Character::* property) {
    return std::all_of(text.begin(), text.end(), [&](Label c) { return (*this)[c].*property; });
  }

  bool in_lower_case(TextView text) {
    return !any(text, &Character::upper) && any(text, &Character::lower);
  }

 private:
  static constexpr Label kPageSize = 256;
  using Page = std::array<Character, kPageSize>;

  const Character& learn(Label code) {
    std::unique_ptr<Page>& page = pages_[code / kPageSize];
    if (!page) page = std::make_unique<Page>();
    Character& character = (*page)[code % kPageSize];
    character = describe_(code);
    character.described = true;
    return character;
  }

  std::function<Character(Label)> describe_;
  std::vector<std::unique_ptr<Page>> pages_;
};

}  // namespace fst_pipe
