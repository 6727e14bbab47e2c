// The word lattice, as docs/reference/lattices.md describes it. Every stage after the sentences
// takes one and changes it, whether it came from a text or from a recogniser.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <numeric>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "base/words.h"

namespace fst_pipe {

// How an arc's form relates to the text that it spans.
enum class Kind : uint8_t {
  kWord,
  kPart,
  kCompound,
  kEntity,
  kVariant,
  kCorrection,
  kUnknown,
  kSpoken,
  kWritten
};
constexpr std::array<std::string_view, 9> kKindNames{
    "word", "part", "compound", "entity", "variant", "correction", "unknown", "spoken", "written"};

// What each model charges for an arc. An arc's own `cost` is what ranking has made of these: it is
// relative to the arc's rivals, and so is not their sum.
struct Costs {
  float channel = 0;  // For the spelling rules that fired.
  float word = 0;     // The rarity of a known word.
  float unknown = 0;  // That of an unknown word, by its letters.
  float context = 0;  // How much less likely than usual it is after the words before it.

  Costs& operator+=(const Costs& other) {
    channel += other.channel;
    word += other.word;
    unknown += other.unknown;
    context += other.context;
    return *this;
  }
};

// The fields of the records that an arc refers to.
// kFields is itself a record: a name, its value, the next name and so on.
enum ValueField : uint8_t { kValue, kLanguage, kUnit, kOtherValue, kFields };
enum AnalysisField : uint8_t { kTag, kLemma, kFeatures };

// One word of a lattice. It is all numbers: its texts and records are in the lattice's WordTable.
struct Arc {
  int source = 0;
  int target = 0;
  int start = 0;  // In the lattice's text.
  int end = 0;
  double cost = 0;
  WordId form = kNoWord;
  WordId rule = kNoWord;
  Kind kind = Kind::kWord;
  bool contested = false;     // Context may change its place among its rivals.
  bool is_phrase = false;     // It stands for several words, and `written` is a record of them.
  bool priced_alone = false;  // Context prices its own form, though `written` enters the history.
  WordId values = kNoWord;    // A record of ValueFields.
  WordId analysis = kNoWord;  // A record of AnalysisFields.
  WordId edits = kNoWord;     // See lattice/edits.h.
  // What the models of context read. They read words as they are written: the letters of an unknown
  // word; the whole of an agglutinate for its first part, and nothing for its other parts.
  WordId written = kNoWord;
  uint32_t sound = 0;  // An index of the lattice's `sounds`, counted from 1.
  Costs costs{};

  // Its form is a special word, such as `_DATE` or `_uw`, and not its spelling.
  bool is_special() const { return kind == Kind::kEntity || kind == Kind::kUnknown; }
};

// What a speech recogniser says of a word.
struct Sound {
  std::optional<double> acoustic;  // The part of the arc's cost that comes from the sound.
  std::optional<double> silence;   // In seconds, between the word's end and the arc's target.
};

// A phrase of the best path. `head` is the state that its head word leaves.
struct Chunk {
  WordId label;
  int source;
  int target;
  int start;
  int end;
  int head;
};

// The characters from `start` to `end` of a lattice's text become the word `text`.
struct Edit {
  int start;
  int end;
  WordId text;

  bool operator==(const Edit& other) const {
    return start == other.start && end == other.end && text == other.text;
  }
};

// A change to whole tokens. lattice/corrections.h finds and weighs them.
struct Correction {
  // One way to spell the tokens.
  struct Spelling {
    std::vector<Edit> edits;
    double probability = 1;
  };

  int start;
  int end;
  Spelling chosen;
  std::vector<Spelling> runners_up{};
  double margin = kNever;  // How much more the text costs as it was typed.
  bool is_made = true;

  Span span() const { return {start, end}; }
};

// The readings of one sentence. Its arcs are sorted, and its states are in topological order.
struct Lattice {
  std::shared_ptr<WordTable> words;
  int64_t origin = 0;  // The offset in the input from which all the others count.
  Text text;
  std::vector<Span> tokens;
  std::vector<Arc> arcs;
  std::vector<Sound> sounds;
  std::vector<double> times;  // Of each state, or empty.
  std::optional<std::vector<Chunk>> chunks;
  std::optional<std::vector<Correction>> corrections;  // As they were weighed before any pruning.

  TextView operator[](WordId word) const { return (*words)[word]; }
  WordId tag_of(const Arc& arc) const { return words->field(arc.analysis, kTag); }
  Sound sound_of(const Arc& arc) const { return arc.sound == 0 ? Sound{} : sounds[arc.sound - 1]; }

  uint32_t add_sound(const Sound& sound) {
    if (!sound.acoustic && !sound.silence) return 0;
    sounds.push_back(sound);
    return sounds.size();
  }

  // The text between two offsets. Those of a lattice from a file may be anything.
  TextView surface(int start, int end) const {
    return 0 <= start && start <= end && end <= length(text) ? slice(text, start, end) : U"";
  }

  // The indices of the tokens that a stretch of the text touches.
  Span tokens_under(int start, int end) const {
    const auto index = [&](const auto& is_before) {
      return static_cast<int>(std::partition_point(tokens.begin(), tokens.end(), is_before) -
                              tokens.begin());
    };
    return {index([&](Span token) { return token.end <= start; }),
            index([&](Span token) { return token.start < end; })};
  }
};

// Sorts arcs as Python does. Most are in order already, and the others have been added at the end.
inline void sort_arcs(std::vector<Arc>::iterator first, std::vector<Arc>::iterator last,
                      const WordTable& words) {
  const auto before = [&](const Arc& a, const Arc& b) {
    if (a.source != b.source) return a.source < b.source;
    if (a.target != b.target) return a.target < b.target;
    if (a.form != b.form) return words[a.form] < words[b.form];
    const auto tag = [&](const Arc& arc) { return words[words.field(arc.analysis, kTag)]; };
    return std::make_tuple(a.start, a.end, a.cost, tag(a)) <
           std::make_tuple(b.start, b.end, b.cost, tag(b));
  };
  const auto added = std::is_sorted_until(first, last, before);
  if (constexpr int kFew = 12; last - added > kFew) {
    std::stable_sort(added, last, before);
    std::inplace_merge(first, added, last, before);
    return;
  }
  for (auto next = added; next != last; ++next) {
    const Arc arc = *next;
    const auto place = std::upper_bound(first, next, arc, before);
    std::move_backward(place, next, next + 1);
    *place = arc;
  }
}

inline void sort_arcs(std::vector<Arc>& arcs, const WordTable& words) {
  sort_arcs(arcs.begin(), arcs.end(), words);
}

// Sorts arcs, and keeps the cheapest of those that have the same states, form and tag.
inline void sort_without_duplicates(std::vector<Arc>& arcs, const WordTable& words) {
  sort_arcs(arcs, words);
  const auto same_word = [](const Arc& a, const Arc& b) {
    return a.source == b.source && a.target == b.target && a.form == b.form;
  };
  const auto first_twin = std::adjacent_find(arcs.begin(), arcs.end(), same_word);
  for (auto arc = first_twin; arc != arcs.end(); ++arc) {
    for (auto other = arc + 1; other != arcs.end() && same_word(*arc, *other); ++other) {
      if (words.field(arc->analysis, kTag) != words.field(other->analysis, kTag)) continue;
      (other->cost < arc->cost ? arc : other)->cost = kNever;
    }
  }
  const auto is_dropped = [](const Arc& arc) { return arc.cost == kNever; };
  arcs.erase(std::remove_if(first_twin, arcs.end(), is_dropped), arcs.end());
}

// Adds the same cost to every path: each arc pays the penalty of each state that it leaves or jumps
// over. An arc that is added afterwards, or whose cost was negative, then wins by that much, and
// yet no cost is below zero.
inline void charge(std::vector<Arc>& arcs, std::vector<double> penalties) {
  std::exclusive_scan(penalties.begin(), penalties.end(), penalties.begin(), 0.0);
  for (Arc& arc : arcs) {
    const double penalty = penalties[arc.target] - penalties[arc.source];
    if (penalty != 0) arc.cost = rounded(arc.cost + penalty);
  }
}

// The arcs that leave the states from `first` to before `last`.
inline View<Arc> arcs_leaving(const std::vector<Arc>& arcs, int first, int last) {
  const auto from = [&](int state) {
    const auto is_earlier = [&](const Arc& arc) { return arc.source < state; };
    return std::partition_point(arcs.data(), arcs.data() + arcs.size(), is_earlier);
  };
  return {from(first), static_cast<size_t>(from(last) - from(first))};
}

// Says whether context may reorder the arcs that lie between two states.
inline void set_contested(std::vector<Arc>& arcs, int source, int target, bool contested) {
  const View<Arc> leaving = arcs_leaving(arcs, source, target);
  const auto first = arcs.begin() + (leaving.begin() - arcs.data());
  for (auto arc = first; arc != first + length(leaving); ++arc) {
    if (arc->target <= target) arc->contested = contested;
  }
}

// Appends what the models of context read for an arc. If it is priced alone, that is kNoWord, its
// form, and then the word that enters the history.
inline void append_written(Text& record, const Arc& arc, const WordTable& words) {
  if (arc.is_phrase) {
    record += words[arc.written];
  } else if (arc.priced_alone) {
    record += {kNoWord, arc.form, arc.written};
  } else if (arc.written != kNoWord) {
    record += Label{arc.written};
  }
}

}  // namespace fst_pipe
