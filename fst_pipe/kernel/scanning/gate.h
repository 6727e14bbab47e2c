// Gates: cheap tests of whether a local grammar can match a stretch of text.
#pragma once

#include <array>
#include <numeric>
#include <utility>
#include <vector>

#include "fst/acceptor.h"

namespace fst_pipe {

// A deterministic acceptor of the input side of a local grammar. Labels that the grammar never
// tells apart form a class, and only the first label of a class has arcs, which keeps a bundle
// small.
class Gate {
 public:
  Gate(Acceptor acceptor, const std::vector<Text>& classes) : acceptor_(std::move(acceptor)) {
    for (const Text& labels : classes) {
      for (const Label label : labels) page_for(label).firsts[label % kPageSize] = labels[0];
    }
  }

  StateId start() const { return acceptor_.start(); }
  bool accepts(StateId state) const { return acceptor_.accepts(state); }

  StateId step(StateId state, Label label) const {
    for (const Page& page : pages_) {
      if (page.number == label / kPageSize) {
        return acceptor_.step(state, page.firsts[label % kPageSize]);
      }
    }
    return acceptor_.step(state, label);
  }

 private:
  static constexpr Label kPageSize = 256;

  // The first label of the class of each of some consecutive labels. An alphabet has few pages.
  struct Page {
    Label number;
    std::array<Label, kPageSize> firsts;
  };

  Page& page_for(Label label) {
    for (Page& page : pages_) {
      if (page.number == label / kPageSize) return page;
    }
    Page& page = pages_.emplace_back(Page{label / kPageSize, {}});
    std::iota(page.firsts.begin(), page.firsts.end(), page.number * kPageSize);
    return page;
  }

  Acceptor acceptor_;
  std::vector<Page> pages_;
};

}  // namespace fst_pipe
