// A linear model over an arc's features: the scorer that needs no history.
#pragma once

#include <array>
#include <numeric>

#include "lattice/lattice.h"

namespace fst_pipe {

enum Feature : uint8_t {
  kOwnCost,  // What the stages before have made of the arc.
  kChannelCost,
  kWordCost,
  kUnknownCost,
  kContextCost,
  kAcousticCost,
  kIsWord,   // 0 where a recogniser heard nothing.
  kIsAffix,  // A prefix or a suffix that has been split off.
  kFeatureCount,
};
using Features = std::array<double, kFeatureCount>;

// The features that an arc holds itself. Those that depend on its form are for the caller to set.
inline Features features_of(const Arc& arc, const Lattice& lattice) {
  const Costs& costs = arc.costs;
  return {arc.cost,      costs.channel, costs.word,
          costs.unknown, costs.context, lattice.sound_of(arc).acoustic.value_or(0)};
}

// A weight for each feature. By default, an arc keeps its own cost.
struct LinearModel {
  Features weights{1};

  LinearModel with(Feature feature, double weight) const {
    LinearModel changed = *this;
    changed.weights[feature] = weight;
    return changed;
  }

  double cost(const Features& features) const {
    return std::inner_product(weights.begin(), weights.end(), features.begin(), 0.0);
  }
};

}  // namespace fst_pipe
