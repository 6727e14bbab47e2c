// The ways to tag a word, and how lists of them combine.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/words.h"

namespace fst_pipe {

// One way to tag a word.
struct Analysis {
  Label category;  // The state of the hidden Markov model.
  WordId tag;
  WordId record;  // Of its tag, lemma and features.
  double cost;    // −ln P(category | word).
};
using Analyses = std::vector<Analysis>;

inline bool has_tag(const Analyses& analyses, WordId tag) {
  return any_of(analyses, [&](const Analysis& each) { return each.tag == tag; });
}

inline Analyses tagged(Analyses analyses, WordId tag) {
  erase_where(analyses, [&](const Analysis& each) { return each.tag != tag; });
  return analyses;
}

inline Analyses with_penalty(Analyses analyses, double penalty) {
  for (Analysis& each : analyses) each.cost += penalty;
  return analyses;
}

inline const Analysis& likeliest(View<Analysis> analyses) {
  return *std::min_element(analyses.begin(), analyses.end(),
                           [](const Analysis& a, const Analysis& b) { return a.cost < b.cost; });
}

// The cost of all the analyses together: −ln of the sum of their probabilities.
inline double total(const Analyses& analyses) {
  const double least = likeliest(analyses).cost;
  double sum = 0;
  for (const Analysis& each : analyses) sum += std::exp(least - each.cost);
  return least - std::log(sum);
}

// `found`, and with a penalty those of `others` whose tags it lacks.
inline Analyses with_other_tags(const Analyses& found, const Analyses& others, double penalty) {
  Analyses all = found;
  for (const Analysis& other : with_penalty(others, penalty)) {
    if (!has_tag(found, other.tag)) all.push_back(other);
  }
  return all;
}

// Each tag at its usual cost, with the word's own analyses where it has that tag.
inline Analyses with_own_features(const Analyses& usual, const Analyses& own) {
  Analyses found;
  for (const Analysis& first : usual) {
    if (has_tag(found, first.tag)) continue;
    const Analyses general = tagged(usual, first.tag);
    const Analyses particular = tagged(own, first.tag);
    for (const Analysis& each :
         particular.empty() ? general
                            : with_penalty(particular, total(general) - total(particular))) {
      found.push_back(each);
    }
  }
  return found;
}

}  // namespace fst_pipe
