// Runs a grammar's transducer over one arc, in every way that the grammar may see it.
#pragma once

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "fst/compose.h"
#include "grammars/word_views.h"

namespace fst_pipe {

// Where one path through a grammar has got to.
struct Progress {
  StateId state;
  int list = -1;  // The list that it is reading, from which it returns to `state`.
  StateId in_list = kNoState;
  int opened = -1;  // The states of the lattice at which the match starts and ends.
  int closed = -1;
  int output = -1;  // The last label written, in the reader's `written_`.
  int output_before_list = -1;
  double cost = 0;

  bool is_at(const Progress& other) const {
    return std::tie(state, list, in_list, opened, closed) ==
           std::tie(other.state, other.list, other.in_list, other.opened, other.closed);
  }
};
using Progresses = std::vector<Progress>;

class GrammarReader {
 public:
  GrammarReader(const Fst& fst, const std::vector<Fst>& lists, const WordGrammarLabels& labels,
                const Characters& characters, WordViews& views)
      : fst_(fst), lists_(lists), labels_(labels), characters_(characters), views_(views) {}

  void forget_outputs() { written_.clear(); }

  Text output_of(const Progress& progress) const {
    Text output;
    for (int at = progress.output; at >= 0; at = written_[at].second) output += written_[at].first;
    std::reverse(output.begin(), output.end());
    return output;
  }

  double final_cost(const Progress& progress) const {
    return progress.list < 0 ? fst_.final_cost(progress.state) : kNever;
  }

  // False for the `a` that only starts a list's `aspirin`.
  bool has_read_whole_word(const Progress& progress) const {
    return progress.list < 0 ||
           lists_[progress.list].step(progress.in_list, labels_.space) != kNoState;
  }

  bool reads(const Progresses& paths, Label label) const {
    return any_of(paths, [&](const Progress& each) {
      return each.list < 0 && !fst_.arcs(each.state).reading(label).empty();
    });
  }

  // Before a first word that leaves a state of the lattice.
  Progresses started(int state) {
    Progresses paths{{fst_.start()}};
    close(paths, state);
    if (state == 0) add_step(paths, labels_.edge, state);
    return paths;
  }

  // Before a later word. If it touches the last one, the two may also be read as one.
  Progresses after_space(const Progress& path, int state, bool touches) {
    Progresses paths = stepped({path}, labels_.space, state);
    if (touches) add(paths, path);
    return paths;
  }

  Progresses after_word(const Progresses& before, const Arc& arc, bool ends_sentence) {
    const WordId spelling = views_.spelling_of(arc);
    word_ = views_.lattice()[spelling];
    Progresses after = spelt(before, word_, arc.target);
    if (const WordId other = views_.other_spelling_of(arc, spelling); other != kNoWord) {
      for (const Progress& each : spelt(before, views_.lattice()[other], arc.target))
        add(after, each);
    }
    for (const Progress& each : stepped(before, labels_.word, arc.target)) add(after, each);
    if (reads(before, labels_.entity))
      add_described(after, before, labels_.entity, views_.as_entity(arc), arc);
    if (reads(before, labels_.lemma))
      add_described(after, before, labels_.lemma, views_.lemmas_of(arc), arc);
    if (reads(before, labels_.tag))
      add_described(after, before, labels_.tag, views_.tags_of(arc), arc);
    if (ends_sentence) add_step(after, labels_.edge, arc.target);
    return after;
  }

 private:
  static constexpr int kInsideWord = -1;

  // Returns whether the path is new, or cheaper than the one that was there.
  static bool add(Progresses& paths, const Progress& path) {
    const auto same = std::find_if(paths.begin(), paths.end(),
                                   [&](const Progress& each) { return each.is_at(path); });
    if (same != paths.end() && same->cost <= path.cost + kTie) return false;
    (same == paths.end() ? paths.emplace_back() : *same) = path;
    return true;
  }

  void add_step(Progresses& paths, Label label, int state) {
    for (const Progress& each : stepped(paths, label, state)) add(paths, each);
  }

  void add_described(Progresses& after, const Progresses& before, Label kind,
                     const std::vector<WordViews::Description>& descriptions, const Arc& arc) {
    for (const auto& [labels, cost] : descriptions) {
      Progresses paths = stepped(before, kind, kInsideWord);
      for (size_t at = 0; at < labels.size() && !paths.empty(); ++at) {
        const Label any = labels[at] == labels_.separator ? labels[at] : labels_.any;
        paths = stepped(paths, {labels[at], any}, labels[at], kInsideWord);
      }
      for (Progress each : stepped(paths, labels_.end, arc.target)) {
        each.cost += cost;
        add(after, each);
      }
    }
  }

  Progresses spelt(Progresses paths, TextView word, int target) {
    if (word.empty()) return {};
    for (size_t at = 0; at < word.size() && !paths.empty(); ++at) {
      const Character& own = characters_[word[at]];
      const int state = at + 1 == word.size() ? target : kInsideWord;
      // A recogniser's case tells nothing.
      const bool any_case = views_.source() == Source::kRecogniser && own.letter;
      // No text may spell a label that a grammar reserves.
      const Label typed = own.folded == U'\uFFFD' ? own.folded : word[at];
      const Label other_case = own.upper ? own.small : own.capital;
      const Label other_class = own.upper ? labels_.lower : labels_.upper;
      const Progresses exact = stepped(paths, labels_.exact, kInsideWord);
      paths = stepped(paths,
                      {own.folded, typed, any_case ? other_case : typed, class_of(own),
                       any_case ? other_class : typed, own.space ? typed : labels_.visible},
                      typed, state);
      if (exact.empty()) continue;
      for (const Progress& each : stepped(exact, {typed, other_case}, typed, state))
        add(paths, each);
    }
    return paths;
  }

  Label class_of(const Character& own) const {
    if (own.letter) return own.upper ? labels_.upper : labels_.lower;
    if (own.digit) return labels_.digit;
    return own.punctuation ? labels_.punctuation : own.folded;
  }

  Progresses stepped(const Progresses& paths, Label label, int state) {
    return stepped(paths, {label}, label, state);
  }

  // The paths that read any of `labels`, which stand for the character `read`. A list reads the
  // first. `state` is that of the lattice afterwards.
  Progresses stepped(const Progresses& paths, std::initializer_list<Label> labels, Label read,
                     int state) {
    Progresses next;
    for (Progress path : paths) {
      if (path.list >= 0) {
        path.in_list = lists_[path.list].step(path.in_list, *labels.begin());
        if (path.in_list == kNoState) continue;
        write(path, *labels.begin());
        add(next, path);
        continue;
      }
      for (const Label* label = labels.begin(); label != labels.end(); ++label) {
        if (*label == kEpsilon || std::find(labels.begin(), label, *label) != label) continue;
        for (const FstArc& arc : fst_.arcs(path.state).reading(*label)) {
          if (Progress taken = path; take(taken, arc, read, state)) add(next, taken);
        }
      }
    }
    if (!next.empty()) close(next, state);
    return next;
  }

  // Adds the paths that go on without reading: by an epsilon arc, into a list, or out of one.
  void close(Progresses& paths, int state) {
    size_t steps = 0;
    for (pending_ = paths; !pending_.empty(); check_steps(++steps)) {
      const Progress path = pending_.back();
      pending_.pop_back();
      const auto reach = [&](const Progress& next) {
        if (add(paths, next)) pending_.push_back(next);
      };
      if (path.list >= 0) {
        leave_list(path, reach);
        continue;
      }
      const ArcRange arcs = fst_.arcs(path.state);
      for (const FstArc& arc : arcs.epsilons()) {
        if (Progress next = path; take(next, arc, kEpsilon, state)) reach(next);
      }
      for (int list = 0; list < length(lists_); ++list) {
        for (const FstArc& arc : arcs.reading(labels_.first_list + list)) {
          reach({arc.target, list, lists_[list].start(), path.opened, path.closed, path.output,
                 path.output, path.cost + arc.cost()});
        }
      }
    }
  }

  // An entry that has a value writes that in place of itself.
  template <typename Reach>
  void leave_list(Progress path, const Reach& reach) {
    const Fst& list = lists_[std::exchange(path.list, -1)];
    const StateId last = std::exchange(path.in_list, kNoState);
    if (list.final_cost(last) < kNever) return reach(path);
    StateId state = list.step(last, labels_.separator);
    if (state == kNoState) return;
    path.output = path.output_before_list;
    for (size_t steps = 0; !list.arcs(state).empty(); state = list.arcs(state).first->target) {
      check_steps(++steps);
      write(path, list.arcs(state).first->input);
    }
    reach(path);
  }

  // False if the arc would put an edge of the match inside a word.
  bool take(Progress& path, const FstArc& arc, Label read, int state) {
    path.state = arc.target;
    path.cost += arc.cost();
    if (arc.output == labels_.open || arc.output == labels_.close) {
      (arc.output == labels_.open ? path.opened : path.closed) = state;
      if (state == kInsideWord) return false;
    }
    if (arc.output == labels_.copy_word) {
      for (const Label code : word_) write(path, code);
    } else if (const Label label = arc.output == labels_.copy ? read : Label{arc.output};
               label != kEpsilon) {
      write(path, label);
    }
    return path.cost < kNever;
  }

  void write(Progress& path, Label label) {
    written_.emplace_back(label, path.output);
    path.output = length(written_) - 1;
  }

  const Fst& fst_;
  const std::vector<Fst>& lists_;
  const WordGrammarLabels& labels_;
  const Characters& characters_;
  WordViews& views_;
  TextView word_;
  Progresses pending_;
  std::vector<std::pair<Label, int>> written_;  // Each label, and the index of the one before it.
};

}  // namespace fst_pipe
