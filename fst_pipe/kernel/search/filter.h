// The filter of the cascade, as tables that the search reads in one look-up.
#pragma once

#include <algorithm>
#include <vector>

#include "fst/compose.h"
#include "search/cascade.h"

namespace fst_pipe {

// A deterministic acceptor that says which rules may fire together in a word, and what that adds to
// their costs. Its labels are the rules' `firing`. A state becomes a table when it is first
// reached.
class Filter {
 public:
  // The table of one state.
  struct Row {
    std::vector<Step> steps;  // By firing.
    double final_cost = kNever;
  };

  explicit Filter(const Cascade& cascade) : fst_(cascade.filter), rows_(fst_.num_states()) {
    for (const Rule& rule : cascade.rules) {
      if (rule.firing > kMostFirings) throw Damaged("a rule has no label in the filter");
      firings_ = std::max<size_t>(firings_, rule.firing + 1);
    }
  }

  const Row& row(StateId state) {
    if (numbered(rows_, state).steps.empty()) build_row(state);
    return rows_[state];
  }

 private:
  static constexpr Label kMostFirings = 0xFFFF;

  void build_row(StateId state) {
    Row row{std::vector<Step>(firings_), fst_.final_cost(state)};
    for (const FstArc& arc : fst_.arcs(state)) {
      if (arc.input >= firings_) continue;
      row.steps[arc.input] = {arc.cost(), arc.target};
    }
    rows_[state] = std::move(row);
  }

  const Fst& fst_;
  std::vector<Row> rows_;
  size_t firings_ = 1;
};

}  // namespace fst_pipe
