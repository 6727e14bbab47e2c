// The ranker: a linear model that gives the log-odds against a correction. grammars/ranker/ fits
// it.
#pragma once

#include <algorithm>
#include <vector>

#include "ranking/correction_features.h"

namespace fst_pipe {

// How far a feature has gone from `from` towards `to`. So a few ramps make any curve. If the
// two are equal, it is the feature itself.
struct Ramp {
  int feature;
  float from;
  float to;

  float of(View<float> features) const {
    const float value = features[feature];
    if (from == to) return value;
    return from < to ? std::clamp(value, from, to) - from : from - std::clamp(value, to, from);
  }
};

// A weight on the product of some ramps.
struct Conjunction {
  double weight;
  std::vector<Ramp> ramps;
};

// The features of each ramp must exist.
inline double weighted_sum(const std::vector<Conjunction>& model, View<float> features) {
  double sum = 0;
  for (const Conjunction& conjunction : model) {
    double product = conjunction.weight;
    for (auto ramp = conjunction.ramps.begin(); ramp != conjunction.ramps.end() && product != 0;) {
      product *= (ramp++)->of(features);
    }
    sum += product;
  }
  return rounded(std::clamp(sum, -kLargestCost, kLargestCost));
}

// The model is in two parts, so that the first can be cached with the token.
struct Ranker {
  FeatureSettings features;
  std::vector<Conjunction> of_correction;
  std::vector<Conjunction> of_occurrence;  // Over the features of words/occurrences.h.
  // Where one of these holds, its weight is the most that a correction costs, or the least.
  std::vector<Conjunction> ceilings;
  std::vector<Conjunction> bars;

  double cost(View<float> values) const {
    double cost = weighted_sum(of_correction, values);
    const auto holds = [&](const Conjunction& conjunction) {
      return !any_of(conjunction.ramps, [&](const Ramp& ramp) { return ramp.of(values) <= 0; });
    };
    for (const Conjunction& ceiling : ceilings) {
      if (holds(ceiling)) cost = std::min(cost, ceiling.weight);
    }
    for (const Conjunction& bar : bars) {
      if (holds(bar)) cost = std::max(cost, bar.weight);
    }
    return cost;
  }
};

}  // namespace fst_pipe
