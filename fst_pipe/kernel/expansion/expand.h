// Expand: runs a pattern along all the paths of a lattice, and adds its matches as arcs. Read this
// first; the other files of this folder are patterns.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "base/characters.h"
#include "lattice/additions.h"

namespace fst_pipe {

// Where a lattice comes from. A recogniser's scores are the only evidence of what was said, so its
// arcs keep their costs, and nothing that is added costs less than the words that it stands for.
enum class Source : uint8_t { kText, kRecogniser };

// Composes a lattice with a pattern, from every state at once. In one pass over the arcs, each arc
// extends the prefixes of matches that end at its source, and may begin new ones. Of the paths that
// reach the same state of the pattern between the same states of the lattice, only the cheapest
// goes on. So the work does not depend on the number of paths.
//
// A Pattern runs a compiled FST over one word at a time. It has:
//
// - `State`, which has `accepts`, `goes_on`, and `==` for the states that may merge;
// - `begin(arc, reach)` and `extend(state, arc, reach)`, which call `reach` with each next state;
// - `cost_of(arc, state)`, by which paths are compared;
// - `write(path, expansion)`, which calls `add` with each reading of a path that it accepts.
template <typename Pattern>
class Expansion {
 public:
  using State = typename Pattern::State;
  // One arc of a path, and the pattern's state after it.
  struct Link {
    const Arc* arc;
    State state;
  };
  using Path = std::vector<Link>;

  explicit Expansion(Source source) : source_(source) {}

  // Returns whether anything was added.
  bool run(Lattice& lattice, Pattern& pattern) {
    lattice_ = &lattice;
    prefixes_.clear();
    additions_.clear();
    last_at_.assign(final_state(lattice.arcs) + 1, -1);
    for (const Arc& arc : lattice.arcs) {
      const auto reach_from = [&](int before) {
        return [&, before](const State& state) { reach(pattern, {{&arc, state}, before}); };
      };
      for (int index = last_at_[arc.source]; index >= 0; index = prefixes_[index].sibling) {
        pattern.extend(State(prefixes_[index].last.state), arc, reach_from(index));
      }
      pattern.begin(arc, reach_from(-1));
    }
    if (additions_.empty()) return false;
    additions_.add_to(lattice);
    return true;
  }

  // Adds a reading of the arcs `under`, as a chain of arcs between their first and last states. The
  // first bears their acoustic cost, the last their silence, and all share their time equally.
  void add(View<Link> under, View<Arc> chain) {
    const int source = under[0].arc->source;
    const int target = under.back().arc->target;
    if (source_ == Source::kRecogniser && has_path(source, target, chain)) return;
    const Sound sound = sound_under(*lattice_, under, [](const Link& link) { return link.arc; });
    int state = source;
    for (size_t index = 0; index < chain.size(); ++index) {
      const bool is_last = index + 1 == chain.size();
      Arc arc = chain[index];
      arc.source = state;
      const double share = static_cast<double>(index + 1) / static_cast<double>(chain.size());
      arc.target = state =
          is_last ? target
                  : additions_.new_state(source, time_between(*lattice_, source, target, share));
      arc.sound = lattice_->add_sound(
          {index == 0 ? sound.acoustic : std::nullopt, is_last ? sound.silence : std::nullopt});
      additions_.add(arc);
    }
  }

 private:
  // A path that the pattern has read, as a linked list.
  struct Prefix {
    Link last;
    int before;        // The prefix without its last arc, or -1.
    int origin = 0;    // The state of the lattice at which it starts.
    int sibling = -1;  // The previous prefix that ends at the same state of the lattice.
    double cost = 0;
  };

  void reach(Pattern& pattern, Prefix prefix) {
    const Arc& arc = *prefix.last.arc;
    if (prefix.last.state.accepts) {
      path_.assign(1, prefix.last);
      for (int at = prefix.before; at >= 0; at = prefixes_[at].before)
        path_.push_back(prefixes_[at].last);
      std::reverse(path_.begin(), path_.end());
      pattern.write(path_, *this);
    }
    if (!prefix.last.state.goes_on) return;
    prefix.origin = prefix.before < 0 ? arc.source : prefixes_[prefix.before].origin;
    prefix.cost = pattern.cost_of(arc, prefix.last.state) +
                  (prefix.before < 0 ? 0 : prefixes_[prefix.before].cost);
    for (int* link = &last_at_[arc.target]; *link >= 0; link = &prefixes_[*link].sibling) {
      const Prefix& other = prefixes_[*link];
      if (other.origin != prefix.origin || !(other.last.state == prefix.last.state)) continue;
      if (other.cost <= prefix.cost) return;
      *link = other.sibling;
      break;
    }
    prefix.sibling = std::exchange(last_at_[arc.target], length(prefixes_));
    prefixes_.push_back(prefix);
  }

  // Whether the lattice has a path that reads the forms of `chain`.
  bool has_path(int source, int target, View<Arc> chain) const {
    if (chain.empty()) return source == target;
    return any_of(arcs_leaving(lattice_->arcs, source, source + 1), [&](const Arc& arc) {
      return arc.form == chain[0].form &&
             has_path(arc.target, target, {chain.begin() + 1, chain.size() - 1});
    });
  }

  Source source_;
  Lattice* lattice_ = nullptr;
  std::vector<Prefix> prefixes_;
  std::vector<int> last_at_;  // The last prefix that reaches each state of the lattice.
  Path path_;
  Additions additions_;
};

// A recogniser's word as the grammars spell it: many recognisers write in capitals.
inline Text as_grammars_spell(TextView word, const Characters& characters) {
  return characters.is_upper(word) ? characters.folded(word) : characters.plain(word);
}

}  // namespace fst_pipe
