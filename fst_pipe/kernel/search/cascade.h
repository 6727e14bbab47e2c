// The compiled cascade for words, which the rest of this folder searches. Read search.h first.
//
// grammars/spelling/cascade.py compiles these records, and explains each field.
#pragma once

#include <vector>

#include "base/limits.h"
#include "fst/acceptor.h"

namespace fst_pipe {

// The labels that a cascade's FSTs use besides characters.
struct CascadeLabels {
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

// One rewrite rule of the channel, whose arcs hold its cost. A rule that `corrects` repairs an
// error; the others keep a label or read a variant. A rule that `counts` is an edit, and a round
// allows only so many edits.
struct Rule {
  Text name;
  Label firing;
  int category;
  double composition;
  bool corrects;
  bool counts;
  bool capitalises;
};

// What a call's FST reads: the output of the channel, as a lexicon does; or the labels as they were
// typed, as an unknown-word model does, either the whole window or the piece up to the next sign.
enum class Reads : uint8_t { kThroughChannel, kWholeWindow, kPiece };
// Which known word of the same span blocks a call's word.
enum class BlockedBy : uint8_t { kNothing, kSameSpelling, kKnownWord };

// What an arc of the grammar does: it has another FST read one word, or one joint. A joint is what
// stands between two words, such as a hyphen or a restored space.
struct Call {
  Fst fst;
  Label word_class;
  Reads reads;
  StateId filter;
  Label skips;
  double scale;
  Text special_word;
  BlockedBy blocked_by;
  bool is_joint;
  Text restored_as;
  bool only_in_parts;
  bool doubtful;
  double penalty;
  bool is_phrase;
  ArcRange first_arcs = fst.arcs(fst.start()).reading(word_class);
};

// Whether a word of the call's lexicon may start with `label`. The answer is yes if finding out
// would take more than a few states.
inline bool may_start_with(const Call& call, Label label) {
  const Fst& fst = call.fst;
  std::vector<StateId> pending;
  for (const FstArc& arc : call.first_arcs) pending.push_back(arc.target);
  constexpr size_t kMostStates = 16;
  for (size_t next = 0; next < pending.size(); ++next) {
    const ArcRange arcs = fst.arcs(pending[next]);
    if (next == kMostStates || !arcs.reading(label).empty()) return true;
    for (const FstArc& arc : arcs.epsilons()) pending.push_back(arc.target);
  }
  return false;
}

// One pass of the search for corrections: readings with up to `most_edits` edits are kept if they
// are within `beam` of the best reading.
struct Round {
  int most_edits;
  double beam;
};

// One way to search: a start state in the grammar, and the rounds of correction to run from it.
struct Entry {
  StateId start;
  std::vector<Round> rounds;
  int channel;
  int most_readings;
  int longest_run;
  double least_cost;
  double least_per_letter;
  Label otherwise;  // As a reading's `follow_up`.
  double margin;
  int situation;
  double rival_beam;
};

// The FSTs of the cascade, and the tables that their labels refer to.
struct Cascade {
  CascadeLabels labels;
  std::vector<Fst> channels;  // The first one corrects nothing.
  Fst filter;
  Fst grammar;       // Word (Joint Word)*. Input label n stands for calls[n - 1].
  Acceptor endings;  // Every word, reversed, for the look-ahead.
  std::vector<Rule> rules;
  std::vector<Call> calls;
  std::vector<Entry> entries;
  Text letters;  // Those that a rule's wildcard may write.
  Text kept;     // Rule n + 1 keeps the nth of these as it is typed, and rule 0 any other label.
};

}  // namespace fst_pipe
