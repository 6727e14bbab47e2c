// The properties of characters: Unicode's, which the caller supplies, and those of an alphabet.
#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <utility>
#include <vector>

#include "base/sharing.h"
#include "fst/range_table.h"

namespace fst_pipe {

// All that the kernel knows of one character.
struct Character {
  // From Unicode.
  Label small = 0;
  Label capital = 0;
  bool space = false;
  bool letter = false;
  bool digit = false;
  bool numeric = false;  // A digit, a fraction or the like.
  bool upper = false;
  bool lower = false;
  // From the alphabet.
  bool punctuation = false;
  bool joiner = false;   // It may tie words together, as a hyphen does.
  bool parting = false;  // It is a token of its own, whatever the border rules.
  bool closing = false;  // It is cut off the end of a word, before the border rules.
  Label plain = 0;       // The character with plain typography: ’ becomes '.
  Label folded = 0;      // The same in lower case, as a cascade reads it.
  Label label = 0;       // As local grammars read it.

  bool alphanumeric() const { return letter || numeric; }
};

// What a bundle says of characters. grammars/characters.py compiles it.
struct Alphabet {
  std::map<Label, Label> plain;
  std::map<Label, Label> bare;  // A small letter without its accents.
  std::map<Label, Text> long_capitals;
  RangeTable labels;
  RangeTable punctuation;
  Text joiners;
  Text parting;
  Text closing;
};

// A table of characters, which threads may share. It is filled a page at a time.
class Characters {
 public:
  using Unicode = Character (*)(Label);

  Characters(Unicode unicode, Alphabet alphabet)
      : unicode_(unicode), alphabet_(std::move(alphabet)), first_page_(page(0)) {}

  [[gnu::always_inline]] const Character& operator[](Label code) const {
    return code < kPageSize ? first_page_[code] : beyond_first_page(code);
  }

  Text plain(TextView text) const { return mapped(text, &Character::plain); }
  Text folded(TextView text) const { return mapped(text, &Character::folded); }
  Text lowered(TextView text) const { return mapped(text, &Character::small); }

  Text in_capitals(TextView text) const {
    Text result;
    for (const Label code : text) {
      const auto longer = alphabet_.long_capitals.find(code);
      result +=
          longer == alphabet_.long_capitals.end() ? Text(1, (*this)[code].capital) : longer->second;
    }
    return result;
  }

  Text with_first_capital(TextView text) const {
    return text.empty() ? Text() : in_capitals(text.substr(0, 1)).append(text.substr(1));
  }

  // As frequency lists spell it, in which `ß` is `ss`.
  Text caseless(TextView text) const {
    const auto is_long = [&](Label code) { return alphabet_.long_capitals.count(code) > 0; };
    return any_of(text, is_long) ? folded(in_capitals(text)) : folded(text);
  }

  // With one space for each run of white space.
  Text single_spaced(TextView text) const {
    Text spaced;
    for (const Label code : text) {
      const bool is_space = (*this)[code].space;
      if (!is_space || !ends_with(spaced, U" ")) spaced += is_space ? U' ' : code;
    }
    return spaced;
  }

  Label bare(Label small) const { return look_up(alphabet_.bare, small); }

  Text mapped(TextView text, Label Character::* field) const {
    Text result(text);
    for (Label& label : result) label = (*this)[label].*field;
    return result;
  }

  bool any(TextView text, bool Character::* property) const {
    return any_of(text, [&](Label code) { return (*this)[code].*property; });
  }

  bool all(TextView text, bool Character::* property) const {
    return std::all_of(text.begin(), text.end(), [&](Label c) { return (*this)[c].*property; });
  }

  bool has_alphanumeric(TextView text) const {
    return any_of(text, [&](Label code) { return (*this)[code].alphanumeric(); });
  }

  bool fold_alike(TextView a, TextView b) const {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [&](Label x, Label y) { return (*this)[x].folded == (*this)[y].folded; });
  }

  bool is_lower(TextView text) const {
    return !any(text, &Character::upper) && any(text, &Character::lower);
  }

  bool is_upper(TextView text) const {
    return !any(text, &Character::lower) && any(text, &Character::upper);
  }

 private:
  static constexpr Label kPageSize = 256;
  using Page = std::array<Character, kPageSize>;

  static Label look_up(const std::map<Label, Label>& table, Label code) {
    const auto found = table.find(code);
    return found == table.end() ? code : found->second;
  }

  const Character& beyond_first_page(Label code) const {
    code = std::min<Label>(code, kCodePoints - 1);
    return pages_[code / kPageSize].get([&] { return page(code / kPageSize); })[code % kPageSize];
  }

  Page page(Label number) const {
    Page page;
    for (Label at = 0; at < kPageSize; ++at) page[at] = described(number * kPageSize + at);
    return page;
  }

  Character described(Label code) const {
    Character character = unicode_(code);
    character.plain = look_up(alphabet_.plain, code);
    const Character plain = unicode_(character.plain);
    character.letter = character.letter && plain.letter;
    // No text may spell the empty label, or the private ones that a cascade uses.
    const bool is_reserved = code == kEpsilon || (code >= 0xD800 && code < 0xF900);
    character.folded = is_reserved ? U'\uFFFD' : plain.small;
    character.label = alphabet_.labels[code];
    character.punctuation = alphabet_.punctuation[code] != 0;
    character.joiner = contains(alphabet_.joiners, character.plain);
    character.parting = contains(alphabet_.parting, code);
    character.closing = contains(alphabet_.closing, code);
    return character;
  }

  Unicode unicode_;
  Alphabet alphabet_;
  Page first_page_;
  std::vector<Lazy<Page>> pages_ = std::vector<Lazy<Page>>(kCodePoints / kPageSize);
};

}  // namespace fst_pipe
