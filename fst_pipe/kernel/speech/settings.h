// The grammars that say a text, or that write down what was said. grammars/speech/ compiles them,
// and explains each field.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "fst/range_table.h"
#include "tagging/settings.h"

namespace fst_pipe {

// A set of conditions, by their indices.
using Conditions = uint64_t;

// Which word a number agrees with.
struct AgreementSettings {
  TaggerSettings tagger;
  std::set<Text, std::less<>> nouns;      // Tags.
  std::set<Text, std::less<>> modifiers;  // Tags of the words that may come before the noun.
  int reach;
  double beam;
  std::map<Text, Text, std::less<>> features;  // Of the nouns whose entry does not settle them.
};

struct SpeechSettings {
  // The rules of one family, such as dates.
  struct Rules {
    Text name;
    Fst fst;
    bool is_guard = false;  // Its matches rewrite nothing, and no other may start inside one.
  };
  // A reading that has the condition's label pays `cost` unless the fact is as `wanted`.
  struct Condition {
    Text fact;
    bool wanted;
    double cost;
  };

  bool speaks;  // From written to spoken: `text ∘ rules ∘ numbers`. Else `text ∘ numbers ∘ rules`.
  std::vector<Rules> families;
  Fst numbers;
  RangeTable labels;  // In place of the alphabet's, where it is not 0.
  Text margin;
  Label space;
  Label full_stop;
  // The markers are consecutive labels: these three, then one for each condition.
  Label open;
  Label close;
  Label keep;
  std::vector<Condition> conditions;
  double match_cost;
  double unmatched_cost;
  double beam;              // 0 if only the best reading is wanted.
  std::vector<Text> facts;  // Those of the region, which hold everywhere.
  std::optional<AgreementSettings> agreement{};

  // Negative, or past the last, for any other label.
  int64_t condition_of(Label label) const { return int64_t{label} - keep - 1; }
  bool is_marker(Label label) const {
    return label >= open && condition_of(label) < length(conditions);
  }
};

}  // namespace fst_pipe
