// The compiled cascade for words: window ∘ channel ∘ filter ∘ Word (Joint Word)*.
// stages/words/cascade.py explains each field.
#pragma once

#include <vector>

#include "fst/fst.h"

namespace fst_pipe {

// The labels that a cascade has beside characters.
struct CascadeAlphabet {
  Label capital;
  Label capitals;
  Label small_letters;
  Label space;
  Label line_end;
  Label edge;
  Label any;
  Label letter;
  Label digit;
  Label sign;
  Label context_follows;
  Label first_rule;
};

struct Rule {
  Text name;
  Label firing;
  int category;
  double composition;
  bool corrects;
  bool counts;
};

enum class Reads : uint8_t { kThroughChannel, kWholeWindow, kPiece };
enum class Yields : uint8_t { kNever, kToSameSpelling, kToKnownWord };

// An arc of the grammar calls another FST, for one word or one joint.
struct Call {
  Fst fst;
  Label word_class;
  Reads reads;
  StateId filter;
  Label skips;
  double scale;
  Text special_word;
  Yields yields;
  bool is_joint;
  bool only_in_parts;
  bool doubtful;
  double penalty;
  bool is_phrase;
  bool unstretches;
};

// Whether a word of a lexicon's class may start with a label.
inline bool may_start_with(const Call& call, Label label) {
  const Fst& fst = call.fst;
  std::vector<StateId> pending;
  for (const FstArc& arc : fst.arcs(fst.start()).reading(call.word_class))
    pending.push_back(arc.target);
  constexpr size_t kMostStates = 16;
  for (size_t next = 0; next < pending.size(); ++next) {
    const ArcRange arcs = fst.arcs(pending[next]);
    if (next == kMostStates || !arcs.reading(label).empty()) return true;
    for (const FstArc& arc : arcs.reading(kEpsilon)) pending.push_back(arc.target);
  }
  return false;
}

struct Round {
  int most_edits;
  double beam;
};

// One way to search: a start in the grammar, and how far to go from there.
struct Entry {
  StateId start;
  std::vector<Round> rounds;
  int channel;
  int most_readings;
  int longest_run;
  double least_cost;
  double margin;
  double rarity_share;
};

struct Cascade {
  CascadeAlphabet alphabet;
  std::vector<Fst> channels;
  Fst filter;
  Fst grammar;
  Fst endings;
  std::vector<Rule> rules;
  std::vector<Call> calls;
  std::vector<Entry> entries;
  Text letters;
  Text kept;  // Rule n + 1 keeps the nth of these as it is typed, and rule 0 any other label.
  int longest_word;
  int longest_corrected;
  int most_typed_readings;
  int most_steps;
  double usual_rarity;
};

template <typename Item>
const Item& numbered(const std::vector<Item>& items, size_t number) {
  if (number >= items.size()) throw Damaged("the cascade names a part that it lacks");
  return items[number];
}

}  // namespace fst_pipe
