// One language, as a bundle and a user's options define it. Threads share it.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "grammars/word_grammar.h"
#include "ranking/compound_odds.h"
#include "ranking/context.h"
#include "ranking/language_model.h"
#include "speech/settings.h"
#include "tagging/chunker.h"
#include "tagging/tagger.h"
#include "tokens/segmenter.h"
#include "tokens/tokenizer.h"
#include "words/splicing.h"
#include "words/windows.h"

namespace fst_pipe {

// The FSTs and the settings of every stage. A stage that has none does not run.
struct LanguageSettings {
  Text code;
  std::shared_ptr<const Characters> characters;
  Markers markers;
  std::vector<LocalGrammar> over_characters;
  std::vector<LocalGrammar> over_tokens;
  Traits traits;
  DecisionLabels decision_labels;
  TokenizerSettings tokenizer;
  SegmenterSettings segmenter;
  Cascade cascade;
  Ranker ranker;
  OccurrenceSettings occurrences;
  ForeignSettings foreign;
  WordSettings words;
  ReaderSettings reader;
  Decisions<Place> places;
  WindowSettings windows;
  Acceptor compounds;
  std::optional<ContextSettings> context{};
  std::optional<OddsSettings> odds{};
  std::optional<WordGrammarSettings> over_words{};
  std::optional<SpeechSettings> speech{};
  std::optional<TaggerSettings> tagger{};
  std::vector<std::pair<Text, Text>> renamed_words{};  // Other names for special words.
  std::optional<RescoringSettings> rescoring{};
  std::optional<double> threshold{};
  double least_probability = 0;  // Of a correction that is made.
  std::optional<ChunkerSettings> chunker{};
};

// The settings, and the cache of tokens.
class Language : public LanguageSettings {
 public:
  // The cache is started afresh when it has `cache_bytes`.
  Language(LanguageSettings settings, size_t cache_bytes)
      : LanguageSettings(std::move(settings)), cache_bytes_(cache_bytes) {}

  // A thread goes on with the cache that it was given until it asks again.
  std::shared_ptr<TokenCache> cache() const {
    std::shared_ptr<TokenCache> current = replace_cache(nullptr, nullptr);
    if (current && current->bytes() <= cache_bytes_) return current;
    return replace_cache(current.get(), std::make_shared<TokenCache>(*characters, traits));
  }

 private:
  // Returns the present cache, which is `fresh` unless another thread has replaced `full` first.
  std::shared_ptr<TokenCache> replace_cache(const TokenCache* full,
                                            const std::shared_ptr<TokenCache>& fresh) const {
    const std::lock_guard locked(growth_lock);
    if (cache_.get() == full) cache_ = fresh;
    return cache_;
  }

  size_t cache_bytes_;
  mutable std::shared_ptr<TokenCache> cache_;
};

}  // namespace fst_pipe
