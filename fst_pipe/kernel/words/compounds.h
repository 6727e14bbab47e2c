#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "base/cache.h"
#include "base/characters.h"
#include "fst/fst.h"
#include "lattice/lattice.h"
#include "lattice/paths.h"

namespace fst_pipe {

// stages/words/compounds.py explains each field.
struct CompoundSettings {
  Text separators;
  Label hyphen;
  double cost;
  double other_separator;
  Text rule;
};

// Composes a lattice with the deterministic acceptor of compounds.
class Compounds {
 public:
  Compounds(Fst acceptor, std::shared_ptr<Characters> characters, CompoundSettings settings)
      : acceptor_(std::move(acceptor)),
        characters_(std::move(characters)),
        settings_(std::move(settings)) {}

  // An arc for each compound that some path spells. Offsets count in `text`, which may be empty.
  std::vector<Arc> find(const std::vector<Arc>& arcs, TextView text, TextPool& texts) {
    prefixes_.clear();
    last_at_.assign(final_state(arcs) + 1, -1);
    std::vector<Arc> found;
    for (const Arc& arc : arcs) {
      // A compound accounts for a part that is no word alone.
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
        if (acceptor_.final_cost(prefixes_[index].state) < kNever) {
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

 private:
  // A path that spells the first words of some compound.
  struct Prefix {
    StateId state;
    const Arc* first;
    double cost;
    bool corrected;
    size_t form_start;  // In `forms_`.
    size_t form_size;
    int sibling;  // The prefix before it that reaches the same state of the lattice.
  };

  static TextView surface(TextView text, int64_t start, int64_t end) {
    return 0 <= start && start <= end && end <= length(text) ? text.substr(start, end - start)
                                                             : U"";
  }

  TextView form_of(const Prefix& prefix) const {
    return TextView(forms_).substr(prefix.form_start, prefix.form_size);
  }

  // The same few words follow the same few states again and again.
  StateId walk(StateId state, Label separator, TextView word, uint64_t hash) {
    return walks_.get(mixed(hash, uint64_t{state} << 32U | separator), [&] {
      const StateId before = separator == kEpsilon ? state : acceptor_.step(state, separator);
      const StateId after = acceptor_.walk(before, word);
      const auto parts = [&](Label next) { return acceptor_.step(after, next) != kNoState; };
      const bool is_whole =
          acceptor_.final_cost(after) < kNever || (*characters_)[word.back()].joiner ||
          std::any_of(settings_.separators.begin(), settings_.separators.end(), parts);
      return is_whole ? after : kNoState;
    });
  }

  void begin(const Arc& arc, TextView word, uint64_t hash) {
    if (prefixes_.empty()) forms_.clear();
    const StateId state = walk(acceptor_.start(), kEpsilon, word, hash);
    if (state != kNoState) add({state, &arc, 0, false, 0, 0, -1}, arc, kEpsilon, word);
  }

  void extend(int index, const Arc& arc, TextView word, uint64_t hash) {
    const auto follow = [&](Label separator) {
      Prefix longer = prefixes_[index];
      longer.state = walk(longer.state, separator, word, hash);
      if (longer.state != kNoState) add(longer, arc, separator, word);
    };
    // The hyphen may be a token of its own, and no separator need follow a joiner.
    if (word == TextView(&settings_.hyphen, 1)) return follow(kEpsilon);
    std::for_each(settings_.separators.begin(), settings_.separators.end(), follow);
    if ((*characters_)[form_of(prefixes_[index]).back()].joiner) follow(kEpsilon);
  }

  // Paths that spell the same prefix between the same states merge, as in any composition.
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
      if (other.first->source != prefix.first->source || form_of(other) != form_of(prefix))
        continue;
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
  Cache<StateId, 1U << 16U> walks_;
  std::vector<Prefix> prefixes_;
  std::vector<int> last_at_;  // The last prefix that reaches each state of the lattice.
  Text forms_;
  Text typed_;
};

}  // namespace fst_pipe
