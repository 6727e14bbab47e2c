// Finds the compounds, such as `pomme de terre`, that the paths of a lattice spell.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/cache.h"
#include "base/characters.h"
#include "fst/fst.h"
#include "lattice/lattice.h"
#include "lattice/paths.h"
#include "words/compound_odds.h"

namespace fst_pipe {

// The separators, costs and rule name of compounds. stages/words/compounds.py explains each field.
struct CompoundSettings {
  Label space;
  Label hyphen;
  double cost;
  double other_separator;
  Text rule;
};

// Composes a lattice with the deterministic acceptor of compounds, from every state at once. In one
// pass over the arcs, each arc extends the prefixes of compounds that end at its source, and may
// begin a new one.
class Compounds {
 public:
  Compounds(Fst acceptor, std::shared_ptr<Characters> characters, CompoundSettings settings,
            std::optional<CompoundOdds> odds)
      : acceptor_(std::move(acceptor)),
        characters_(std::move(characters)),
        settings_(std::move(settings)),
        odds_(std::move(odds)) {}

  // An arc for each compound that some path spells. Offsets count in `text`, which may be empty.
  std::vector<Arc> find(const std::vector<Arc>& arcs, TextView text, TextPool& texts) {
    prefixes_.clear();
    last_at_.assign(final_state(arcs) + 1, -1);
    std::vector<Arc> found;
    for (const Arc& arc : arcs) {
      // An unknown word is read as it was typed, since a compound may have a part that is no word.
      const bool unknown = arc.kind == Kind::kUnknown;
      if (unknown) typed_ = characters_->plain(surface(text, arc.start, arc.end));
      const TextView word = unknown ? typed_ : *arc.form;
      if (arc.kind == Kind::kCompound || word.empty()) continue;
      const uint64_t hash = hash_of(word);
      const int before = length(prefixes_);
      for (int index = last_at_[arc.source]; index >= 0; index = prefixes_[index].sibling) {
        extend(index, arc, word, hash);
      }
      for (int index = before; index < length(prefixes_); ++index) {
        if (prefixes_[index].reached.complete) {
          found.push_back(compound(index, arc, text, texts));
        }
      }
      begin(arc, word, hash);
      if ((*characters_)[word[0]].upper) {
        const Text lowered = characters_->folded(word);
        begin(arc, lowered, hash_of(lowered));
      }
    }
    return found;
  }

  // Prices the compounds by their odds, once the sentence has all its arcs. Without odds, compounds
  // keep the costs that `find` gave them.
  void weigh(SplicedSentence& sentence) const {
    if (odds_) odds_->weigh(sentence);
  }

 private:
  // The states of the acceptor after some words.
  struct Reached {
    // Where the next word would start: after a space, after a hyphen, or right after a joiner.
    std::array<StateId, 3> next;
    bool complete;  // The words are a whole compound.

    // kNoState has every bit set.
    bool goes_on() const { return (next[0] & next[1] & next[2]) != kNoState; }
  };
  // A path that spells the first words of some compound.
  struct Prefix {
    Reached reached;
    const Arc* first;
    double cost;
    bool corrected;
    size_t form_start;  // In `forms_`.
    size_t form_size;
    int sibling;  // The previous prefix that ends at the same state of the lattice, or -1.
  };

  static TextView surface(TextView text, int64_t start, int64_t end) {
    return 0 <= start && start <= end && end <= length(text) ? text.substr(start, end - start)
                                                             : U"";
  }

  TextView form_of(const Prefix& prefix) const {
    return TextView(forms_).substr(prefix.form_start, prefix.form_size);
  }

  // Reads a word from `state`. The result is cached, since the same pairs come again and again.
  Reached walk(StateId state, TextView word, uint64_t hash) {
    return walks_.get(mixed(hash, state), [&] {
      const StateId after = acceptor_.walk(state, word);
      const bool joined = (*characters_)[word.back()].joiner;
      return Reached{{acceptor_.step(after, settings_.space),
                      acceptor_.step(after, settings_.hyphen), joined ? after : kNoState},
                     acceptor_.final_cost(after) < kNever};
    });
  }

  void begin(const Arc& arc, TextView word, uint64_t hash) {
    if (prefixes_.empty()) forms_.clear();
    const Reached reached = walk(acceptor_.start(), word, hash);
    if (reached.goes_on()) add({reached, &arc, 0, false, 0, 0, -1}, arc, kEpsilon, word);
  }

  void extend(int index, const Arc& arc, TextView word, uint64_t hash) {
    const std::array<Label, 3> separators{settings_.space, settings_.hyphen, kEpsilon};
    const std::array<StateId, 3> next = prefixes_[index].reached.next;
    const auto follow = [&](Label separator, Reached reached) {
      if (!reached.complete && !reached.goes_on()) return;
      Prefix longer = prefixes_[index];
      longer.reached = reached;
      add(longer, arc, separator, word);
    };
    // The hyphen may be a token of its own.
    if (word == TextView(&settings_.hyphen, 1)) {
      return follow(kEpsilon,
                    {{kNoState, kNoState, next[1]}, acceptor_.final_cost(next[1]) < kNever});
    }
    for (size_t way = 0; way < next.size(); ++way) {
      if (next[way] != kNoState) follow(separators[way], walk(next[way], word, hash));
    }
  }

  // Stores `prefix`, extended by the word of `arc`. Of two paths that spell the same prefix between
  // the same states, only the cheaper is kept.
  void add(Prefix prefix, const Arc& arc, Label separator, TextView word) {
    prefix.cost += arc.kind == Kind::kUnknown ? 0 : arc.cost;
    prefix.corrected = prefix.corrected || arc.kind == Kind::kCorrection;
    const size_t start = forms_.size();
    if (prefix.form_size > 0) forms_.append(forms_, prefix.form_start, prefix.form_size);
    if (separator != kEpsilon) forms_ += separator;
    forms_ += word;
    prefix.form_start = start;
    prefix.form_size = forms_.size() - start;
    for (int* link = &last_at_[arc.target]; *link >= 0; link = &prefixes_[*link].sibling) {
      const Prefix& other = prefixes_[*link];
      if (other.first->source != prefix.first->source || form_of(other) != form_of(prefix)) {
        continue;
      }
      if (other.cost <= prefix.cost) return;
      *link = other.sibling;
      break;
    }
    prefix.sibling = std::exchange(last_at_[arc.target], length(prefixes_));
    prefixes_.push_back(prefix);
  }

  Arc compound(int index, const Arc& last, TextView text, TextPool& texts) {
    const Prefix& whole = prefixes_[index];
    const TextView form = form_of(whole);
    const Text typed = characters_->plain(surface(text, whole.first->start, last.end));
    const bool retyped = std::count(form.begin(), form.end(), settings_.hyphen) !=
                         std::count(typed.begin(), typed.end(), settings_.hyphen);
    return {whole.first->source,
            last.target,
            whole.first->start,
            last.end,
            rounded(whole.cost + settings_.cost + (retyped ? settings_.other_separator : 0)),
            texts.intern(form),
            texts.intern(settings_.rule),
            whole.corrected ? Kind::kCorrection : Kind::kCompound};
  }

  Fst acceptor_;
  std::shared_ptr<Characters> characters_;
  CompoundSettings settings_;
  std::optional<CompoundOdds> odds_;
  Cache<Reached, 1U << 16U> walks_;
  std::vector<Prefix> prefixes_;
  std::vector<int> last_at_;  // The last prefix that reaches each state of the lattice.
  Text forms_;
  Text typed_;
};

}  // namespace fst_pipe
