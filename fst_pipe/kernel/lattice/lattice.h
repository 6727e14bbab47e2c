// Word lattices, as docs/reference/lattices.md describes them.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include "base/text_map.h"

namespace fst_pipe {

// How an arc's form relates to the text that it spans.
enum class Kind : uint8_t { kWord, kPart, kCompound, kEntity, kVariant, kCorrection, kUnknown };
constexpr std::array<std::string_view, 7> kKindNames{"word",    "part",       "compound", "entity",
                                                     "variant", "correction", "unknown"};

// Separates an arc's details, which are stored as one text. It is no character.
constexpr Label kNextDetail = kCodePoints;

inline Text joined_details(const std::vector<Text>& details) {
  Text joined;
  for (const Text& detail : details) (joined += detail) += kNextDetail;
  joined.resize(joined.find_last_not_of(kNextDetail) + 1);
  return joined;
}

// Takes the first detail off `rest`.
inline TextView next_detail(TextView& rest) {
  const TextView detail = rest.substr(0, rest.find(kNextDetail));
  rest.remove_prefix(std::min(rest.size(), detail.size() + 1));
  return detail;
}

// The number of a text in a pool.
using WordId = uint32_t;
constexpr WordId kNoWord = 0;

// Keeps one copy of each text that arcs point to.
class TextPool {
 public:
  const Text* intern(TextView text) { return &entry(text).key; }
  WordId id_of(TextView text) { return entry(text).value; }
  const Text& operator[](WordId id) const { return texts_[id - 1].key; }
  size_t bytes() const { return texts_.bytes(); }

 private:
  const TextMap<WordId>::Entry& entry(TextView text) {
    const auto [entry, is_new] = texts_.emplace(text);
    if (is_new) entry->value = texts_.size();
    return *entry;
  }

  TextMap<WordId> texts_;
};

// One word of a lattice. `start` and `end` are offsets in the text, and a TextPool owns the forms.
struct Arc {
  int source;
  int target;
  int64_t start;
  int64_t end;
  double cost;
  const Text* form;
  const Text* details;  // The rule, then the other optional fields, up to the last filled.
  Kind kind;
  // The word that the models of context read for this arc. They read words as they are written: the
  // letters of an unknown word; the whole of an agglutinate for its first part, and nothing for its
  // other parts.
  WordId written = kNoWord;
  // For the first part of an agglutinate: the models price its own form, though `written` is what
  // enters their history.
  bool judged_apart = false;
};

// A half-open range of offsets in a text.
struct Span {
  int64_t start;
  int64_t end;
};

// The word lattice of a sentence. Its arcs are sorted, and its states are in topological order.
struct Lattice {
  std::vector<Span> tokens;
  std::vector<Arc> arcs;
  std::shared_ptr<const TextPool> texts;
};

// Sorts arcs, and keeps the cheapest of those that read a form between two states.
inline void sort_without_duplicates(std::vector<Arc>& arcs) {
  const auto before = [](const Arc& a, const Arc& b) {
    if (a.source != b.source) return a.source < b.source;
    if (a.target != b.target) return a.target < b.target;
    return a.form != b.form ? *a.form < *b.form : a.cost < b.cost;
  };
  // Most are in order already, and few have been added at the end.
  const auto added = std::is_sorted_until(arcs.begin(), arcs.end(), before);
  if (constexpr int kFew = 8; arcs.end() - added > kFew) {
    std::stable_sort(added, arcs.end(), before);
    std::inplace_merge(arcs.begin(), added, arcs.end(), before);
  } else {
    for (auto arc = added; arc != arcs.end(); ++arc) {
      std::rotate(std::upper_bound(arcs.begin(), arc, *arc, before), arc, arc + 1);
    }
  }
  const auto alike = [](const Arc& a, const Arc& b) {
    return a.source == b.source && a.target == b.target && a.form == b.form;
  };
  arcs.erase(std::unique(arcs.begin(), arcs.end(), alike), arcs.end());
}

// Numbers the states that arcs use from 0, without gaps. Returns each old state's new number.
inline std::vector<int> renumber(std::vector<Arc>& arcs) {
  int final = 0;
  for (const Arc& arc : arcs) final = std::max(final, arc.target);
  std::vector<int> numbers(final + 1);
  for (const Arc& arc : arcs) numbers[arc.source] = numbers[arc.target] = 1;
  int used = 0;
  for (int& number : numbers) used += std::exchange(number, used);
  for (Arc& arc : arcs) {
    arc.source = numbers[arc.source];
    arc.target = numbers[arc.target];
  }
  return numbers;
}

}  // namespace fst_pipe
