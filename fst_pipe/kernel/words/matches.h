// Adds the local grammars' matches, such as dates and URLs, to a sentence's lattice.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "expansion/entities.h"
#include "words/spliced_sentence.h"
#include "words/word_reader.h"

namespace fst_pipe {

// Gives each match an arc beside its literal words. A winning match makes those words pay a
// penalty, and an alternative does not.
class Matches {
 public:
  Matches(const WordSettings& settings, const Characters& characters, WordReader& reader,
          TokenCache& cache)
      : settings_(settings),
        characters_(characters),
        reader_(reader),
        cache_(cache),
        words_(*cache.words()) {}

  void add_to(SplicedSentence& sentence) const {
    const Tokens& tokens = sentence.tokens;
    if (tokens.winners.empty() && tokens.alternatives.empty()) return;
    std::vector<Arc>& arcs = sentence.lattice.arcs;
    std::vector<Arc> winning;
    std::vector<Arc> losing;
    for (const Match& match : tokens.winners) add_arcs(sentence, match, winning);
    for (const Match& match : tokens.alternatives) add_arcs(sentence, match, losing);
    std::vector<double> penalties(sentence.states.back() + 1);
    std::vector<const Match*> skips;
    for (const Match& match : tokens.winners) {
      const bool skipped = match.role() == Role::kSkip;
      // A sentence that is skipped from end to end keeps its words.
      if (skipped && match.end - match.start == tokens.size()) continue;
      if (skipped) skips.push_back(&match);
      penalties[sentence.states[match.start]] = settings_.costs.literal;
      // Context must not lift the literal words above a match that has won.
      set_contested(arcs, sentence.states[match.start], sentence.states[match.end], false);
    }
    drop_unknown_figures(sentence.lattice, winning, losing);
    arcs.insert(arcs.end(), losing.begin(), losing.end());
    charge(arcs, penalties);
    arcs.insert(arcs.end(), winning.begin(), winning.end());
    sort_without_duplicates(arcs, words_);
    for (auto skip = skips.rbegin(); skip != skips.rend(); ++skip) stretch_over(sentence, **skip);
  }

 private:
  // The words of the cheapest path under a match, as the models of context read them.
  Text written_under(const SplicedSentence& sentence, const Match& match) const {
    const int source = sentence.states[match.start];
    const int target = sentence.states[match.end];
    Text record;
    for (const Arc* arc :
         cheapest_between(arcs_leaving(sentence.lattice.arcs, source, target), source, target,
                          [](const Arc& /*arc*/) { return true; })) {
      append_written(record, *arc, words_);
    }
    return record;
  }

  // An entity gets an arc for its special word. A rewrite gets one for each reading of its value as
  // a single word.
  void add_arcs(const SplicedSentence& sentence, const Match& match, std::vector<Arc>& arcs) const {
    if (match.role() != Role::kEntity && (match.role() != Role::kRewrite || match.value().empty()))
      return;
    Arc arc{sentence.states[match.start], sentence.states[match.end], sentence.start(match.start),
            sentence.end(match.end - 1), match.transduction->cost};
    arc.is_phrase = true;
    arc.written = words_.id(written_under(sentence, match));
    if (match.role() == Role::kEntity)
      return arcs.push_back(as_entity(arc, *match.transduction, words_));
    arc.rule = words_.id(match.family().name);
    const Fragment& fragment = reader_.fragment(cache_.token(match.value()));
    const size_t first = arcs.size();
    double cheapest = kNever;
    for (const Arc& word : fragment.arcs) {
      const bool is_whole = word.source == 0 && word.target == fragment.final;
      if (!is_whole || !place_edits(word, match.value(), sentence.lattice, arc)) continue;
      cheapest = std::min(cheapest, word.cost);
      arc.form = word.form;
      arc.kind = word.kind == Kind::kWord ? Kind::kVariant : word.kind;
      arc.costs = word.costs;
      arcs.push_back(arc);
      arcs.back().cost += word.cost;
    }
    for (size_t at = first; at < arcs.size(); ++at)
      arcs[at].cost = rounded(arcs[at].cost - cheapest);
  }

  // Gives a rewrite's arc the edits of `word`, a reading of its value. Returns false if they change
  // a part of the value that the text spells otherwise, and so cannot be written.
  bool place_edits(const Arc& word, TextView value, const Lattice& lattice, Arc& arc) const {
    const TextView typed = lattice.surface(arc.start, arc.end);
    TextView shared = value;
    while (typed.find(shared) == TextView::npos) shared.remove_suffix(1);
    std::vector<Edit> edits = edits_of(word, words_);
    for (Edit& edit : edits) {
      TextView written = words_[edit.text];
      for (; edit.end > length(shared); --edit.end, written.remove_suffix(1)) {
        if (edit.end == edit.start || !ends_with(written, value.substr(edit.end - 1, 1)))
          return false;
      }
      const int shift = arc.start + static_cast<int>(typed.find(shared));
      edit = {edit.start + shift, edit.end + shift, words_.id(written)};
    }
    set_edits(arc, edits, words_);
    return true;
  }

  // Removes an unknown word that has no letter, where an entity has the same span: `12` is a
  // number, and never an unknown word.
  void drop_unknown_figures(Lattice& lattice, const std::vector<Arc>& winning,
                            const std::vector<Arc>& losing) const {
    std::vector<std::pair<int, int>> explained;
    for (const std::vector<Arc>* arcs : {&winning, &losing}) {
      for (const Arc& arc : *arcs) {
        if (arc.kind == Kind::kEntity) explained.emplace_back(arc.source, arc.target);
      }
    }
    std::sort(explained.begin(), explained.end());
    erase_where(lattice.arcs, [&](const Arc& arc) {
      return arc.kind == Kind::kUnknown &&
             std::binary_search(explained.begin(), explained.end(),
                                std::pair(arc.source, arc.target)) &&
             !characters_.any(lattice.surface(arc.start, arc.end), &Character::letter);
    });
  }

  // A lattice has no epsilon arc, so a match is skipped by a copy of each next word that also
  // covers the match. At the end of a sentence, the words before the match are copied instead.
  void stretch_over(SplicedSentence& sentence, const Match& match) const {
    std::vector<Arc>& arcs = sentence.lattice.arcs;
    const int source = sentence.states[match.start];
    const int target = sentence.states[match.end];
    const bool at_end = target == sentence.states.back();
    const Text skipped = written_under(sentence, match);
    std::vector<Arc> copies;
    for (Arc arc : at_end ? View(arcs) : arcs_leaving(arcs, target, target + 1)) {
      if (at_end && arc.target != source) continue;
      Text written = at_end ? Text() : skipped;
      append_written(written, arc, words_);
      if (at_end) {
        arc.target = target;
        arc.end = sentence.end(match.end - 1);
        written += skipped;
      } else {
        arc.source = source;
        move_start(arc, sentence.start(match.start), words_);
      }
      arc.cost = rounded(arc.cost + match.transduction->cost);
      arc.rule = words_.id(match.family().name);
      arc.is_phrase = true;
      arc.priced_alone = false;
      arc.written = words_.id(written);
      copies.push_back(arc);
    }
    arcs.insert(arcs.end(), copies.begin(), copies.end());
    sort_without_duplicates(arcs, words_);
  }

  const WordSettings& settings_;
  const Characters& characters_;
  WordReader& reader_;
  TokenCache& cache_;
  WordTable& words_;
};

}  // namespace fst_pipe
