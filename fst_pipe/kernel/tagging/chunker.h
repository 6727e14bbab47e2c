// Groups tagged words into chunks, by Abney's cascade of finite-state levels.
#pragma once

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "fst/compose.h"
#include "lattice/lattice.h"
#include "lattice/paths.h"

namespace fst_pipe {

// The levels, which grammars/tagging/chunks.py compiles, and their labels.
struct ChunkerSettings {
  // A level reads the names of some units, each with a space after it. Its `rules` write a mark for
  // each unit, and then the group's name. Its `domain` is the deterministic acceptor of what they
  // read.
  struct Level {
    Fst rules;
    Fst domain;
  };
  std::vector<Level> levels;
  std::set<Text, std::less<>> labels;  // The names of the groups that are chunks.
  Label head;                          // The mark of a group's head.
};

// Each level groups the units that the one below left, longest match first.
class Chunker {
 public:
  Chunker(const ChunkerSettings& settings, WordTable& words) : settings_(settings), words_(words) {}

  // The chunks of a tagged lattice's best path.
  std::vector<Chunk> chunks_of(const Lattice& lattice) {
    std::vector<Chunk> units;
    for (const int index : best_path(lattice.arcs)) {
      const Arc& arc = lattice.arcs[index];
      units.push_back(
          {lattice.tag_of(arc), arc.source, arc.target, arc.start, arc.end, arc.source});
    }
    for (size_t level = 0; level < settings_.levels.size(); ++level) units = grouped(level, units);
    erase_where(units,
                [&](const Chunk& unit) { return settings_.labels.count(words_[unit.label]) == 0; });
    return units;
  }

 private:
  // No phrase is longer, and a run of thousands of adjectives must not take quadratic time.
  static constexpr int kLongestGroup = 50;

  // A group's name, and the index of its head.
  struct Group {
    WordId label;
    int head;
  };

  std::vector<Chunk> grouped(size_t level, const std::vector<Chunk>& units) {
    std::vector<Chunk> groups;
    for (int first = 0, end = 0; first < length(units); first = end) {
      end = longest_match(settings_.levels[level].domain, units, first);
      if (end == first) {
        groups.push_back(units[end++]);
        continue;
      }
      Text key(1, static_cast<Label>(level));
      for (int index = first; index < end; ++index) key += Label{units[index].label};
      const Group group = groups_.get(
          words_.id(key), [&] { return group_of(settings_.levels[level].rules, key.substr(1)); });
      const Chunk& last = units[end - 1];
      groups.push_back({group.label, units[first].source, last.target, units[first].start, last.end,
                        units[first + group.head].head});
    }
    return groups;
  }

  int longest_match(const Fst& domain, const std::vector<Chunk>& units, int first) const {
    int end = first;
    StateId state = domain.start();
    for (int at = first; at < std::min(length(units), first + kLongestGroup) && state != kNoState;
         ++at) {
      state = domain.step(domain.walk(state, words_[units[at].label]), ' ');
      if (domain.final_cost(state) < kNever) end = at + 1;
    }
    return end;
  }

  // What the first matching rule gives. If that rule allows several heads, the last is taken.
  Group group_of(const Fst& rules, const Text& names) {
    Text read;
    for (const WordId name : names) (read += words_[name]) += ' ';
    Group group{kNoWord, -1};
    double least = kNever;
    for (const auto& [output, cost] : outputs(rules, read, rules.start())) {
      const size_t head = output.find(settings_.head);
      if (head >= names.size() || output.size() < names.size())
        throw Damaged("a rule of its chunker has no head");
      if (cost > least || (cost == least && static_cast<int>(head) <= group.head)) continue;
      least = cost;
      group = {words_.id(output.substr(names.size())), static_cast<int>(head)};
    }
    if (group.head < 0) throw Damaged("a rule of its chunker has no head");
    return group;
  }

  const ChunkerSettings& settings_;
  WordTable& words_;
  ByWord<Group> groups_;
};

}  // namespace fst_pipe
