// Gates: cheap tests of whether a local grammar can match a stretch of text.
#pragma once

#include <utility>
#include <vector>

#include "fst/fst.h"

namespace fst_pipe {

// A deterministic acceptor of the input side of a local grammar. Labels that the grammar never
// tells apart form a class, and only the first label of a class has arcs, which keeps a bundle
// small.
class Gate {
 public:
  Gate(Fst acceptor, const std::vector<Text>& classes) : acceptor_(std::move(acceptor)) {
    for (const Text& labels : classes) {
      for (const Label label : labels) {
        std::vector<Label>& page = pages_[label / kPageSize];
        page.resize(kPageSize);
        page[label % kPageSize] = labels[0];
      }
    }
  }

  StateId start() const { return acceptor_.start(); }
  bool accepts(StateId state) const { return acceptor_.final_cost(state) < kNever; }

  StateId step(StateId state, Label label) const {
    const bool listed = label / kPageSize < pages_.size() && !pages_[label / kPageSize].empty();
    const Label first = listed ? pages_[label / kPageSize][label % kPageSize] : kEpsilon;
    return acceptor_.step(state, first != kEpsilon ? first : label);
  }

 private:
  static constexpr Label kPageSize = 0x1000;

  Fst acceptor_;
  // The first label of each label's class, or 0.
  std::vector<std::vector<Label>> pages_ = std::vector<std::vector<Label>>(kCodePoints / kPageSize);
};

}  // namespace fst_pipe
