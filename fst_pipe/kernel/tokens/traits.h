// What a token's characters show. grammars/sentences/traits.py compiles the acceptor.
#pragma once

#include "base/characters.h"

namespace fst_pipe {

// Gives a token one number for all its traits.
struct Traits {
  Fst acceptor;  // Its final weights are those numbers.
  // What it reads for a character that it has no arc for.
  struct {
    Label upper, lower, caseless, digit, sign;
  } kinds;
  Text shapes;  // For each number, the shape that a signature has.

  uint16_t of(TextView token, const Characters& characters) const {
    StateId state = acceptor.start();
    for (const Label code : token) {
      const Character& character = characters[code];
      const StateId named = character.letter ? kNoState : acceptor.step(state, character.plain);
      state = named != kNoState ? named : acceptor.step(state, kind_of(character));
    }
    const double number = acceptor.final_cost(state);
    if (number < 0 || number >= length(shapes)) throw Damaged("a token has no traits");
    return static_cast<uint16_t>(number);
  }

  Label kind_of(const Character& character) const {
    if (!character.letter) return character.digit ? kinds.digit : kinds.sign;
    if (character.upper) return kinds.upper;
    return character.lower ? kinds.lower : kinds.caseless;
  }
};

}  // namespace fst_pipe
