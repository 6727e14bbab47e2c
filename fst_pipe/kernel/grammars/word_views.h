// The ways in which a grammar over words may see an arc: as a spelling, an entity, a lemma or a
// tag.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "expansion/expand.h"
#include "grammars/word_grammar.h"
#include "tagging/tagger.h"

namespace fst_pipe {

// For one thread. What depends on the whole lattice is worked out only if a grammar asks for it.
class WordViews {
 public:
  // Labels that describe a word, and how much less likely that is than its likeliest description.
  struct Description {
    Text labels;
    double cost;
  };

  WordViews(const WordGrammarSettings& settings, const WordSettings& word_settings,
            const Characters& characters, WordTable& words)
      : settings_(settings), word_settings_(word_settings), characters_(characters), words_(words) {
    if (!settings.tagger) return;
    morphology_.emplace(*settings.tagger, word_settings, characters, words);
    tagger_.emplace(*settings.tagger, word_settings, characters, words);
  }

  void start(const Lattice& lattice, Source source) {
    lattice_ = &lattice;
    source_ = source;
    to_end_.clear();
    tags_.reset();
  }

  const Lattice& lattice() const { return *lattice_; }
  Source source() const { return source_; }

  // The word as it was typed or corrected, without the marks of an affix.
  WordId spelling_of(const Arc& arc) {
    if (source_ == Source::kRecogniser) return arc.is_special() ? kNoWord : form_of(arc);
    if (!arc.is_special() && arc.kind != Kind::kVariant) return form_of(arc);
    return words_.id(
        characters_.single_spaced(characters_.plain(lattice_->surface(arc.start, arc.end))));
  }

  // A variant's form, if more than its case differs from what was typed: `école` for `Ecole`.
  WordId other_spelling_of(const Arc& arc, WordId typed) {
    if (arc.kind != Kind::kVariant) return kNoWord;
    const WordId form = form_of(arc);
    return characters_.fold_alike(words_[form], words_[typed]) ? kNoWord : form;
  }

  // What a match pays for reading this arc. A grammar that expects what was typed outweighs the
  // other readings of it, but must pay for a correction or for the parts of a word.
  double doubt_of(const Arc& arc) {
    if (source_ == Source::kRecogniser) return arc.cost;
    if (to_end_.empty()) to_end_ = costs_to_end(lattice_->arcs);
    const double excess = arc.cost + to_end_[arc.target] - to_end_[arc.source];
    return arc.edits != kNoWord || arc.kind == Kind::kPart ? excess : settings_.tie_break * excess;
  }

  std::vector<Description> as_entity(const Arc& arc) {
    if (!arc.is_special()) return {};
    const WordId value = words_.field(arc.values, kValue);
    return {{joined({words_[arc.form], words_[value != kNoWord ? value : spelling_of(arc)]}), 0}};
  }

  std::vector<Description> lemmas_of(const Arc& arc) {
    std::vector<Description> found;
    const WordId form = arc.kind == Kind::kUnknown ? spelling_of(arc) : arc.form;
    if (!morphology_ || arc.kind == Kind::kEntity || form == kNoWord) return found;
    const View<Analysis> analyses = morphology_->of_word(form);
    for (const Analysis& each : analyses)
      found.push_back(
          {characters_.folded(morphology_->lemma_of(each)), each.cost - likeliest(analyses).cost});
    return found;
  }

  // The tagger weighs these in their context.
  const std::vector<Description>& tags_of(const Arc& arc) {
    if (!tags_) tags_ = tagged_words();
    return (*tags_)[{arc.start, arc.end, arc.form}];
  }

 private:
  using Tags =
      std::map<std::tuple<int, int, WordId>, std::vector<Description>>;  // By span and form.

  WordId form_of(const Arc& arc) {
    return spellings_.get(arc.form, [&] {
      return words_.id(characters_.plain(word_settings_.without_affix_marks(words_[arc.form])));
    });
  }

  Text joined(std::initializer_list<TextView> fields) const {
    Text labels;
    // No text may spell a label that a grammar reserves.
    for (const TextView field : fields) {
      for (const Label code : field)
        labels += characters_[code].folded == U'\uFFFD' ? U'\uFFFD' : code;
      labels += settings_.labels.separator;
    }
    return labels;
  }

  Tags tagged_words() {
    Tags tags;
    if (!tagger_ || !settings_.tagger) return tags;
    Lattice tagged = *lattice_;
    tagger_->tag(tagged, settings_.tagger->threshold);
    const std::vector<double> from_start = costs_from_start(tagged.arcs);
    const std::vector<double> to_end = costs_to_end(tagged.arcs);
    for (const Arc& arc : tagged.arcs) {
      const auto field = [&](size_t index) { return words_[words_.field(arc.analysis, index)]; };
      tags[{arc.start, arc.end, arc.form}].push_back(
          {joined({field(kTag), characters_.folded(field(kLemma)), field(kFeatures)}),
           from_start[arc.source] + arc.cost + to_end[arc.target]});
    }
    for (auto& [key, descriptions] : tags) {
      double least = kNever;
      for (const Description& each : descriptions) least = std::min(least, each.cost);
      for (Description& each : descriptions) each.cost -= least;
    }
    return tags;
  }

  const WordGrammarSettings& settings_;
  const WordSettings& word_settings_;
  const Characters& characters_;
  WordTable& words_;
  std::optional<Morphology> morphology_;
  std::optional<Tagger> tagger_;
  ByWord<WordId> spellings_;
  // The lattice that is being read.
  const Lattice* lattice_ = nullptr;
  Source source_ = Source::kText;
  std::vector<double> to_end_;
  std::optional<Tags> tags_;
};

}  // namespace fst_pipe
