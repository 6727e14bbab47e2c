// What is known of the place of a match, which the conditions of the rules of speech ask about.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "speech/settings.h"
#include "tagging/morphology.h"

namespace fst_pipe {

// A token, or a word of a recogniser's best path, with the states around it.
struct Segment {
  Span span;
  int source;
  int target;
  Conditions facts;  // The conditions that ask about its own kind, or about an entity over it.
};

// A fact is a name: that of a grammar such as `date`, of a kind of arc, of a region's habit, or a
// tag or a feature of the noun that follows.
class Facts {
 public:
  Facts(const SpeechSettings& settings, const WordSettings& word_settings,
        const Characters& characters, WordTable& words)
      : agreement_(settings.agreement), words_(words) {
    Conditions bit = 1;
    for (const SpeechSettings::Condition& condition : settings.conditions) {
      by_fact_[condition.fact] |= bit;
      if (condition.wanted) wanted_ |= bit;
      bit <<= 1U;
    }
    for (const Text& fact : settings.facts) everywhere_ |= asking(fact);
    for (const std::string_view kind : kKindNames)
      by_kind_.push_back(asking(Text(kind.begin(), kind.end())));
    if (agreement_) morphology_.emplace(agreement_->tagger, word_settings, characters, words);
  }

  // The conditions that ask about a fact.
  Conditions asking(TextView fact) const {
    const auto found = by_fact_.find(fact);
    return found == by_fact_.end() ? 0 : found->second;
  }
  Conditions asking(Kind kind) const { return by_kind_[static_cast<size_t>(kind)]; }

  Conditions failed(Span match, const std::vector<Segment>& segments, const Lattice& lattice) {
    auto segment = std::partition_point(segments.begin(), segments.end(), [&](const Segment& each) {
      return each.span.end <= match.start;
    });
    Conditions held = everywhere_;
    for (; segment != segments.end() && segment->span.start < match.end; ++segment)
      held |= segment->facts;
    if (!agreement_ || !morphology_) return held ^ wanted_;
    const AgreementSettings& agreement = *agreement_;
    Morphology& morphology = *morphology_;
    Conditions of_modifier = 0;
    for (int step = 0; step < agreement.reach && segment != segments.end(); ++step, ++segment) {
      const WordId form = words_.id(lattice.surface(segment->span.start, segment->span.end));
      const Following word = following_.get(
          form, [&] { return described(form, morphology.of_word(form), agreement); });
      if (word.is_noun && (word.is_inflected || of_modifier == 0))
        return (held | word.facts) ^ wanted_;
      if (!word.is_modifier) break;
      if (word.is_inflected || of_modifier == 0) of_modifier = word.facts;
    }
    return (held | of_modifier) ^ wanted_;
  }

 private:
  // A word after a number.
  struct Following {
    bool is_noun = false;
    bool is_modifier = false;
    bool is_inflected = false;  // It has a feature that some condition asks about.
    Conditions facts = 0;
  };

  // After a number, a word that may well be a noun is one.
  Following described(WordId form, View<Analysis> analyses, const AgreementSettings& agreement) {
    const auto has = [&](const auto& tags, const Analysis& each) {
      return tags.count(words_[each.tag]) > 0;
    };
    const Analysis* chosen = nullptr;
    for (const Analysis& each : analyses) {
      if ((has(agreement.nouns, each) || has(agreement.modifiers, each)) &&
          each.cost <= likeliest(analyses).cost + agreement.beam &&
          (chosen == nullptr || each.cost < chosen->cost))
        chosen = &each;
    }
    if (chosen == nullptr) return {};
    const auto listed = agreement.features.find(words_[form]);
    const TextView features = listed != agreement.features.end()
                                  ? listed->second
                                  : words_[words_.field(chosen->record, kFeatures)];
    Conditions inflection = 0;
    for (const TextView feature : split(features, '|')) inflection |= asking(feature);
    return {has(agreement.nouns, *chosen), has(agreement.modifiers, *chosen), inflection != 0,
            inflection | asking(U"noun")};
  }

  const std::optional<AgreementSettings>& agreement_;
  WordTable& words_;
  std::map<Text, Conditions, std::less<>> by_fact_;
  std::vector<Conditions> by_kind_;
  Conditions wanted_ = 0;
  Conditions everywhere_ = 0;
  std::optional<Morphology> morphology_;
  ByWord<Following> following_;
};

}  // namespace fst_pipe
