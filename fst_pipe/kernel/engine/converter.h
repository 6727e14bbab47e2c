// The stages of one language, in order. Read this first.
//
//   text → tokens, entities → sentences → words ─┐
//                                                ├→ expand → rank → prune
//                        a recogniser's lattice ─┘
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include "engine/certainty.h"
#include "engine/examples.h"
#include "engine/language.h"
#include "expansion/compounds.h"
#include "grammars/word_grammars.h"
#include "speech/rewording.h"
#include "words/matches.h"
#include "words/splicing.h"

namespace fst_pipe {

// Converts passages and analyses lattices, for one thread. It remembers things by the numbers of
// words, so it lasts only as long as one cache of tokens.
class Converter {
 public:
  // The matchers remember no word, and may outlast a converter.
  Converter(const Language& language, std::shared_ptr<TokenCache> cache, Matcher& over_characters,
            Matcher& over_tokens, const std::function<void()>& poll)
      : language_(language),
        characters_(*language.characters),
        cache_(std::move(cache)),
        words_(*cache_->words()),
        over_characters_(over_characters),
        reader_(language.reader, language.words, language.cascade, language.ranker, characters_,
                *cache_, poll),
        occurrences_(language.occurrences, language.ranker, characters_, reader_),
        splicer_(language.places, language.foreign, language.decision_labels, characters_, reader_,
                 occurrences_),
        tokenizer_(language.tokenizer, characters_, over_characters, *cache_),
        segmenter_(language.segmenter, language.decision_labels, language.traits, characters_,
                   over_tokens, reader_, *cache_),
        windows_(language.windows, language.decision_labels, characters_, reader_),
        compounds_(language.compounds, language.words, characters_, words_, Source::kText),
        matches_(language.words, characters_, reader_, *cache_) {
    if (language.context) context_.emplace(*language.context, characters_, words_);
    if (language.odds) odds_.emplace(*language.odds, language.words, words_);
    if (language.over_words)
      grammars_.emplace(*language.over_words, language.words, characters_, words_);
    if (language.speech) rewording_.emplace(*language.speech, language.words, characters_, words_);
    if (language.tagger) tagger_.emplace(*language.tagger, language.words, characters_, words_);
    if (language.rescoring) rescorer_.emplace(*language.rescoring, characters_);
    if (language.chunker) chunker_.emplace(*language.chunker, words_);
  }

  const TokenCache& cache() const { return *cache_; }
  const std::shared_ptr<WordTable>& words() const { return cache_->words(); }

  // Cuts a clean text into tokens and sentences. The text must outlast the result.
  Passage segment(TextView text) {
    Passage passage{text};
    tokenizer_.run(passage);
    segmenter_.run(passage);
    return passage;
  }

  // The lattice of one of a passage's sentences, which must be taken in order. Its origin is its
  // offset in the passage.
  Lattice convert(const Passage& passage, const Tokens& tokens) {
    SplicedSentence sentence = splice(passage, tokens);
    Lattice& lattice = sentence.lattice;
    windows_.add_to(sentence);
    compounds_.add_to(lattice);
    if (!rewording_) matches_.add_to(sentence);
    const bool has_dropped_rivals = context_ && context_->rank(lattice);
    if (rewording_) rewording_->apply(sentence);
    if (has_dropped_rivals) trim(lattice);
    if (odds_) odds_->weigh(lattice.arcs);
    lattice.tokens = token_spans(sentence);
    if (grammars_) grammars_->add_to(lattice, Source::kText);
    const auto later_stages = [&](Lattice& ranked) { finish(ranked, Source::kText); };
    if (has_edits(lattice)) {
      match_apostrophes(lattice, language_.words);
      return Certainty(lattice, language_.least_probability, language_.words.costs.held_back)
          .finished(later_stages);
    }
    later_stages(lattice);
    return std::move(lattice);
  }

  // Takes a lattice that was made elsewhere through the same stages. Its words must be this
  // converter's.
  void analyse(Lattice& lattice) {
    lattice.chunks.reset();
    if (rewording_) {
      rewording_->apply(lattice);
    } else if (!any_of(lattice.arcs, [](const Arc& arc) { return arc.analysis != kNoWord; })) {
      if (!recognised_)
        recognised_ = std::make_unique<RecognisedPatterns>(language_, over_characters_, words_);
      recognised_->entities.add_to(lattice);
      recognised_->agglutinates.add_to(lattice);
      recognised_->compounds.add_to(lattice);
      if (grammars_) grammars_->add_to(lattice, Source::kRecogniser);
    }
    finish(lattice, Source::kRecogniser);
  }

  // The words of a sentence's best reading, as a model of context reads them. A space ends each.
  Text written_words(const Passage& passage, const Tokens& tokens) {
    const std::vector<Arc> arcs = splice(passage, tokens).lattice.arcs;
    Text line;
    for (const int index : best_path(arcs)) {
      if (arcs[index].written != kNoWord) (line += words_[arcs[index].written]) += ' ';
    }
    return line;
  }

  // How far a grammar over words gets in a sentence, with the passage's offsets.
  Attempt attempt(const Passage& passage, const Tokens& tokens, TextView grammar) {
    if (!grammars_) return {};
    grammars_->watch(grammar);
    convert(passage, tokens);
    grammars_->watch({});
    Attempt attempt = grammars_->attempt();
    attempt.span = {tokens[0].start + attempt.span.start, tokens[0].start + attempt.span.end};
    return attempt;
  }

  // The ranker's choices in a passage. The language must keep rivals.
  std::vector<Example> examples(const Passage& passage) {
    if (!examples_) {
      examples_.emplace(language_.context ? &*language_.context : nullptr,
                        language_.occurrences.size(language_.ranker), characters_, words_);
    }
    for (const Tokens& tokens : passage.sentences) {
      SplicedSentence sentence = splice(passage, tokens);
      examples_->add(sentence, occurrences_, windows_);
    }
    return std::exchange(examples_->found, {});
  }

 private:
  // What the tokens and the words of a text have already, and a recogniser's words lack.
  struct RecognisedPatterns {
    RecognisedPatterns(const Language& language, Matcher& matcher, WordTable& words)
        : entities(matcher, language.words.space, language.tokenizer.margin[0],
                   *language.characters, words),
          agglutinates(language.reader.agglutinates, language.words, *language.characters, words,
                       Source::kRecogniser),
          compounds(language.compounds, language.words, *language.characters, words,
                    Source::kRecogniser) {}

    Entities entities;
    Agglutinates agglutinates;
    Compounds compounds;
  };

  SplicedSentence splice(const Passage& passage, const Tokens& tokens) {
    if (&tokens == passage.sentences.data() && reader_.corrects()) occurrences_.start(passage);
    SplicedSentence sentence = splicer_.splice(passage.text, tokens);
    sentence.lattice.words = words();
    sentence.lattice.origin = tokens[0].start;
    return sentence;
  }

  // No stage before the last depends on a low threshold, so pruning never changes the best path.
  void finish(Lattice& lattice, Source source) {
    const std::optional<double>& threshold = language_.threshold;
    if (tagger_ && language_.tagger) {
      const double usual = language_.tagger->threshold;
      tagger_->tag(lattice, rescorer_ ? usual : std::max(usual, threshold.value_or(usual)));
    }
    if (!language_.renamed_words.empty()) rename_words(lattice);
    // A recogniser's lattice is rescored first, so that entities are added beside the ranked words.
    if (rescorer_ && source == Source::kText) {
      rescorer_->rescore(lattice, source);
    } else if (threshold) {
      prune(lattice, *threshold);
    }
    if (chunker_) lattice.chunks = chunker_->chunks_of(lattice);
  }

  void rename_words(Lattice& lattice) {
    for (Arc& arc : lattice.arcs) {
      arc.form = new_names_.get(arc.form, [&] {
        for (const auto& [name, new_name] : language_.renamed_words) {
          if (words_[arc.form] == name) return words_.id(new_name);
        }
        return arc.form;
      });
    }
    sort_without_duplicates(lattice.arcs, words_);
  }

  const Language& language_;
  const Characters& characters_;
  std::shared_ptr<TokenCache> cache_;
  WordTable& words_;
  Matcher& over_characters_;
  WordReader reader_;
  Occurrences occurrences_;
  Splicer splicer_;
  Tokenizer tokenizer_;
  Segmenter segmenter_;
  Windows windows_;
  Compounds compounds_;
  Matches matches_;
  std::unique_ptr<RecognisedPatterns> recognised_;
  std::optional<ContextRanker> context_;
  std::optional<CompoundOdds> odds_;
  std::optional<WordGrammars> grammars_;
  std::optional<Rewording> rewording_;
  std::optional<Tagger> tagger_;
  ByWord<WordId> new_names_;
  std::optional<Rescorer> rescorer_;
  std::optional<Chunker> chunker_;
  std::optional<Examples> examples_;
};

}  // namespace fst_pipe
