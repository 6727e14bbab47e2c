// Fits a lattice to the words of a decoder's symbol table, or of a language model.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "base/characters.h"
#include "lattice/pruning.h"

namespace fst_pipe {

// The only word of a path on which a recogniser heard nothing, since a lattice has no empty arc.
constexpr TextView kNothingHeard = U"_EPSILON";

// Finds how a decoder spells each arc, and drops the arcs that it cannot spell.
class DecoderWords {
 public:
  // Gives the decoder's number for a spelling, or kEpsilon if it has none.
  using LookUp = std::function<Label(TextView)>;

  // To a table, `_uw` is a word like any other. To a model it is a second `<unk>`, with the
  // probability of a whole class, and having it is not having the word that was typed.
  enum class Owner : uint8_t { kSymbolTable, kLanguageModel };

  DecoderWords(LookUp look_up, Owner owner, const Characters& characters)
      : look_up_(std::move(look_up)), owner_(owner), characters_(characters) {}

  // The number of the first spelling that the decoder has.
  Label label_of(const Arc& arc, const Lattice& lattice) const {
    const Label label = look_up_(lattice[arc.form]);
    return label != kEpsilon ? label : label_of_other_spelling(arc, lattice);
  }

  // Drops the arcs that the decoder lacks, wherever words that it has cover the same text. A model
  // gives its unknown word the probability of all the words that it lacks, so such an arc would
  // often win. Of two arcs that are spelt alike, the cheaper stays. With `whole_words`, a word that
  // the decoder has only whole is first added beside its pieces.
  void fit(Lattice& lattice, bool whole_words) const {
    const size_t size = lattice.arcs.size();
    std::vector<Label> labels = labels_of(lattice);
    const bool lacks_some = std::find(labels.begin(), labels.end(), kEpsilon) != labels.end();
    if (lacks_some && whole_words) {
      add_whole_words(lattice, labels);
      if (lattice.arcs.size() != size) labels = labels_of(lattice);
    }
    const size_t with_whole_words = lattice.arcs.size();
    drop_twins(lattice, labels);
    if (lacks_some) drop_needless_unknowns(lattice, labels);
    trim(lattice);
    // The best path may have changed.
    if (lattice.arcs.size() != size || with_whole_words != size) lattice.chunks.reset();
  }

 private:
  // The most arcs that are joined into one word. `shouldn't've` and `donne-le-moi` have three.
  static constexpr int kMostPieces = 4;
  // Every decoder lacks right words. So a correction takes the place of one only if it is about as
  // likely as the best path: at most this far behind.
  static constexpr double kReplacingMargin = 1.0;

  // A decoder may know an entity only as it was typed, and a word only in another case.
  Label label_of_other_spelling(const Arc& arc, const Lattice& lattice) const {
    const TextView form = lattice[arc.form];
    const TextView typed = lattice.surface(arc.start, arc.end);
    const TextView word = arc.is_special() ? typed : form;
    for (const Text& spelling :
         {Text(arc.is_special() || arc.kind == Kind::kVariant ? typed : form),
          characters_.lowered(word), characters_.in_capitals(word)}) {
      if (const Label label = look_up_(spelling)) return label;
    }
    return kEpsilon;
  }

  std::vector<Label> labels_of(const Lattice& lattice) const {
    std::vector<Label> labels;
    labels.reserve(lattice.arcs.size());
    for (const Arc& arc : lattice.arcs) {
      const bool is_class = owner_ == Owner::kLanguageModel && arc.kind == Kind::kUnknown;
      labels.push_back(is_class ? label_of_other_spelling(arc, lattice) : label_of(arc, lattice));
    }
    return labels;
  }

  // Adds arcs for the known words that the lattice has only in pieces: `don't` for `do` `n't`.
  void add_whole_words(Lattice& lattice, const std::vector<Label>& labels) const {
    std::vector<Arc> found;
    // `whole` stands for the pieces so far, of which `last` is the last.
    const auto extend = [&](const auto& again, Arc whole, const Arc& last, int pieces,
                            bool lacks_one) -> void {
      for (const Arc& next : arcs_leaving(lattice.arcs, last.target, last.target + 1)) {
        if (!is_piece(next) || !touches(lattice, last, next)) continue;
        Arc longer{whole.source, next.target, whole.start, next.end,
                   rounded(whole.cost + next.cost)};
        const bool lacks = lacks_one || labels[&next - lattice.arcs.data()] == kEpsilon;
        if (lacks && spell_whole(longer, lattice)) found.push_back(longer);
        if (pieces + 1 < kMostPieces) again(again, longer, next, pieces + 1, lacks);
      }
    };
    for (size_t index = 0; index < labels.size(); ++index) {
      const Arc& arc = lattice.arcs[index];
      if (is_piece(arc)) extend(extend, arc, arc, 1, labels[index] == kEpsilon);
    }
    lattice.arcs.insert(lattice.arcs.end(), found.begin(), found.end());
    sort_arcs(lattice.arcs, *lattice.words);
  }

  // A spoken word is no piece of its text: `B` and `fifty` do not make `B52`.
  static bool is_piece(const Arc& arc) {
    return arc.kind != Kind::kCompound && arc.kind != Kind::kEntity &&
           arc.kind != Kind::kCorrection && arc.kind != Kind::kSpoken && arc.kind != Kind::kWritten;
  }

  // Whether two arcs are adjacent in the text. The parts of `du` share their offsets.
  static bool touches(const Lattice& lattice, const Arc& before, const Arc& after) {
    if (before.kind == Kind::kPart && after.kind == Kind::kPart && before.start == after.start &&
        before.end == after.end) {
      return true;
    }
    return before.end == after.start && !contains(lattice.surface(before.start, after.end), ' ');
  }

  // Gives an arc its text as its form, if the decoder has that word.
  bool spell_whole(Arc& arc, const Lattice& lattice) const {
    const Text typed(lattice.surface(arc.start, arc.end));
    for (const Text& form : {characters_.plain(typed), typed}) {
      arc.form = lattice.words->id(form);
      if (!form.empty() && label_of(arc, lattice) != kEpsilon) return true;
    }
    return false;
  }

  static void drop_twins(Lattice& lattice, const std::vector<Label>& labels) {
    std::map<std::tuple<int, int, Label, WordId>, Arc*> cheapest;
    for (size_t index = 0; index < labels.size(); ++index) {
      Arc& arc = lattice.arcs[index];
      if (index > 0 && arc.source != (&arc)[-1].source) cheapest.clear();
      const auto [known, is_new] =
          cheapest.try_emplace({arc.source, arc.target, labels[index], lattice.tag_of(arc)}, &arc);
      if (is_new) continue;
      (arc.cost < known->second->cost ? *std::exchange(known->second, &arc) : arc).cost = kNever;
    }
  }

  // Keeps the unknown arcs only on the paths that leave the least unknown.
  static void drop_needless_unknowns(Lattice& lattice, const std::vector<Label>& labels) {
    // An unknown arc costs the number of states that it passes, so that one long unknown arc does
    // not beat a path with known words.
    std::vector<Arc> gaps = lattice.arcs;
    const std::vector<int> likely = within_threshold(gaps, kReplacingMargin);
    for (int index = 0; index < length(gaps); ++index) {
      Arc& gap = gaps[index];
      if (gap.kind == Kind::kCorrection && !std::binary_search(likely.begin(), likely.end(), index))
        gap.cost = kNever;
      const bool is_known = labels[index] != kEpsilon && lattice[gap.form] != kNothingHeard;
      if (gap.cost < kNever) gap.cost = is_known ? 0 : gap.target - gap.source;
    }
    std::vector<bool> needed(gaps.size());
    std::set<int> uncovered;
    // These costs are whole numbers, so this keeps all the paths that tie for the best.
    for (const int index : within_threshold(gaps, 0.5)) {
      needed[index] = true;
      if (gaps[index].cost > 0) uncovered.insert(gaps[index].source);
    }
    for (size_t index = 0; index < gaps.size(); ++index) {
      Arc& arc = lattice.arcs[index];
      // No known path covers a URL with unknown pieces, and it is still best read as one word.
      const bool is_whole = arc.kind == Kind::kEntity &&
                            uncovered.lower_bound(arc.source) != uncovered.lower_bound(arc.target);
      if (labels[index] == kEpsilon && !needed[index] && !is_whole) arc.cost = kNever;
    }
  }

  LookUp look_up_;
  Owner owner_;
  const Characters& characters_;
};

}  // namespace fst_pipe
