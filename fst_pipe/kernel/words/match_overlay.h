// Adds the local grammars' matches, such as dates and URLs, to a sentence's lattice.
#pragma once

#include <algorithm>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "words/spliced_sentence.h"

namespace fst_pipe {

// Gives each match an arc beside its literal words. A winning match makes those words pay a
// penalty, and an alternative does not.
class MatchOverlay {
 public:
  // `literal` is that penalty.
  MatchOverlay(std::shared_ptr<WordReader> reader, double literal)
      : reader_(std::move(reader)), literal_(literal) {}

  void add_to(SplicedSentence& sentence) const {
    const Tokens& tokens = sentence.tokens;
    if (tokens.winners.empty() && tokens.alternatives.empty()) return;
    std::vector<Arc> winning;
    std::vector<Arc> losing;
    for (const Match& match : tokens.winners) add_arcs(sentence, match, winning);
    for (const Match& match : tokens.alternatives) add_arcs(sentence, match, losing);
    drop_unknown_figures(sentence, winning, losing);
    sentence.arcs.insert(sentence.arcs.end(), losing.begin(), losing.end());
    std::vector<double> penalties(sentence.states.back() + 1);
    std::vector<const Match*> skips;
    for (const Match& match : tokens.winners) {
      const bool skipped = match.role() == Role::kSkip;
      // A sentence that is skipped from end to end keeps its words.
      if (skipped && match.end - match.start == tokens.size()) continue;
      if (skipped) skips.push_back(&match);
      penalties[sentence.states[match.start]] = literal_;
    }
    sentence.charge(penalties);
    sentence.arcs.insert(sentence.arcs.end(), winning.begin(), winning.end());
    sort_without_duplicates(sentence.arcs);
    if (!skips.empty()) stretch_over(sentence, skips);
  }

 private:
  // An entity gets an arc for its special word. A rewrite gets one for each reading of its value as
  // a single word.
  void add_arcs(const SplicedSentence& sentence, const Match& match, std::vector<Arc>& arcs) const {
    Vocabulary& vocabulary = *sentence.passage.vocabulary;
    TextPool& texts = *vocabulary.texts();
    const auto add = [&](double cost, const Text* form, TextView details, Kind kind) {
      arcs.push_back({sentence.states[match.start], sentence.states[match.end],
                      sentence.tokens[match.start].start, sentence.tokens[match.end - 1].end,
                      rounded(match.transduction->cost + cost), form, texts.intern(details), kind});
    };
    if (match.role() == Role::kEntity) {
      add(0, texts.intern(match.family().special_word), joined_details(match.transduction->details),
          Kind::kEntity);
    } else if (match.role() == Role::kRewrite && !match.value().empty()) {
      const Fragment& word =
          vocabulary.fragment(*vocabulary.token(match.value()), kInside, *reader_);
      const auto whole = [&](const Arc& arc) {
        return arc.source == 0 && arc.target == word.final;
      };
      double cheapest = kNever;
      for (const Arc& arc : word.arcs) {
        if (whole(arc)) cheapest = std::min(cheapest, arc.cost);
      }
      for (const Arc& arc : word.arcs) {
        if (!whole(arc)) continue;
        add(arc.cost - cheapest, arc.form, match.family().name,
            arc.kind == Kind::kWord ? Kind::kVariant : arc.kind);
      }
    }
  }

  // Removes an unknown word that has no letter, where an entity has the same span: `12` is a
  // number, and never an unknown word.
  static void drop_unknown_figures(SplicedSentence& sentence, const std::vector<Arc>& winning,
                                   const std::vector<Arc>& losing) {
    std::set<std::pair<int, int>> explained;
    for (const std::vector<Arc>* arcs : {&winning, &losing}) {
      for (const Arc& arc : *arcs) {
        if (arc.kind == Kind::kEntity) explained.emplace(arc.source, arc.target);
      }
    }
    const auto needless = [&](const Arc& arc) {
      if (arc.kind != Kind::kUnknown || explained.count({arc.source, arc.target}) == 0) {
        return false;
      }
      const TextView typed = TextView(sentence.passage.text).substr(arc.start, arc.end - arc.start);
      return !sentence.passage.vocabulary->characters().any(typed, &Character::letter);
    };
    erase_where(sentence.arcs, needless);
  }

  // A lattice has no epsilon arc, so a match is skipped by a copy of each next word that also
  // covers the match. At the end of a sentence, the words before the match are copied instead.
  static void stretch_over(SplicedSentence& sentence, const std::vector<const Match*>& skips) {
    std::vector<std::vector<Arc>> leaving(sentence.states.back());
    for (const Arc& arc : sentence.arcs) leaving[arc.source].push_back(arc);
    for (auto skip = skips.rbegin(); skip != skips.rend(); ++skip) {
      const Match& match = **skip;
      const int source = sentence.states[match.start];
      const int target = sentence.states[match.end];
      const bool at_end = target == sentence.states.back();
      for (Arc arc : at_end ? std::vector(sentence.arcs) : std::vector(leaving[target])) {
        if (at_end && arc.target != source) continue;
        if (at_end) {
          arc.target = target;
          arc.end = sentence.tokens[match.end - 1].end;
        } else {
          arc.source = source;
          arc.start = sentence.tokens[match.start].start;
        }
        arc.cost = rounded(arc.cost + match.transduction->cost);
        // The copy names the match's family as its rule, and keeps its other details.
        const TextView others =
            TextView(*arc.details)
                .substr(std::min(arc.details->size(), arc.details->find(kNextDetail)));
        arc.details =
            sentence.passage.vocabulary->texts()->intern(Text(match.family().name).append(others));
        leaving[arc.source].push_back(arc);
        sentence.arcs.push_back(arc);
      }
    }
    sort_without_duplicates(sentence.arcs);
  }

  std::shared_ptr<WordReader> reader_;
  double literal_;
};

}  // namespace fst_pipe
