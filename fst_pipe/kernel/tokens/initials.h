// Checks that some words spell an acronym. grammars/sentences/initials.py says how they may.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "base/characters.h"

namespace fst_pipe {

// An acceptor that reads each letter of the words as `taken` by the acronym, or `left`.
struct Initials {
  Fst acceptor;
  Label taken;
  Label left;
  Label word_end;

  bool spell(TextView words, TextView acronym, const Characters& characters) const {
    Text letters = letters_of(acronym, characters);
    letters.erase(std::remove(letters.begin(), letters.end(), kWordEnd), letters.end());
    // The acceptor's states, each with how many of the acronym's letters have been taken.
    std::vector<std::pair<StateId, size_t>> paths{{acceptor.start(), 0}};
    for (const Label letter : letters_of(words, characters)) {
      std::vector<std::pair<StateId, size_t>> longer;
      for (const auto& [state, done] : paths) {
        longer.emplace_back(acceptor.step(state, letter == kWordEnd ? word_end : left), done);
        if (done < letters.size() && letters[done] == letter) {
          longer.emplace_back(acceptor.step(state, taken), done + 1);
        }
      }
      erase_where(longer, [](const auto& path) { return path.first == kNoState; });
      sort_unique(longer);
      paths = std::move(longer);
    }
    return any_of(paths, [&](const auto& path) {
      return path.second == letters.size() && acceptor.final_cost(path.first) < kNever;
    });
  }

 private:
  static constexpr Label kWordEnd = ' ';

  // The letters without case or accents, with kWordEnd after each run of them.
  static Text letters_of(TextView text, const Characters& characters) {
    Text letters;
    for (const Label code : characters.caseless(text) + kWordEnd) {
      if (characters[code].letter) {
        letters += characters.bare(code);
      } else if (!letters.empty() && letters.back() != kWordEnd) {
        letters += kWordEnd;
      }
    }
    return letters;
  }
};

}  // namespace fst_pipe
