// A tagger's FSTs, costs and keys. grammars/tagging/ explains them.
#pragma once

#include <set>
#include <vector>

#include "fst/fst.h"

namespace fst_pipe {

// A transducer that reads a key, and then writes each of its analyses as one symbol.
struct AnalysisFst {
  Fst fst;
  std::vector<Text> symbols;  // By label.
};

// All that the tagger needs.
struct TaggerSettings {
  Fst model;
  AnalysisFst morphology;
  AnalysisFst guesser;
  double threshold;
  double beam;
  double lowered_penalty;
  double acronym_penalty;
  double whole_token_bonus;
  double affix_penalty;
  struct {
    double other_penalty;
    int shortest;
    int shortest_modifier;
    std::set<Text, std::less<>> tags;
  } heads;
  struct {
    Text part, any_compound, capitalised, figures;
    size_t longest_ending;
  } keys;
  struct {
    Label digits, punctuation, symbol, capitals, capitalised, lower;
  } shapes;
  // The names of the local grammars, whose arcs may step over quotation marks or hesitations.
  std::set<Text, std::less<>> grammars;
};

}  // namespace fst_pipe
