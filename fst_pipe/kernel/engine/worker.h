// The one call that converts a batch of passages, in one language or in several.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/offset_map.h"
#include "engine/converter.h"
#include "languages/runs.h"

namespace fst_pipe {

// A passage to convert, or one of the neighbours that have been joined into one.
struct Input {
  Text clean;
  const OffsetMap* offsets;  // From the clean text back to the passage as it was typed, or null.
  int64_t origin;            // The passage's offset in the whole input.
  int passage;  // The index of the passage that it is part of. Its other parts help to tell its
                // language.
};

// A sentence that has been converted. Its lattice has the offsets of the whole input.
struct Sentence {
  int passage;
  int language;
  int64_t end;
  Lattice lattice;
};

// What a batch has met that its user should hear of.
struct Report {
  bool has_long_token = false;
  bool has_long_sentence = false;
  std::vector<int64_t> characters;  // How many each language converted.
};

// Gives a lattice the offsets of the input, where it had those of a clean passage.
inline void relocate(Lattice& lattice, const Input& input) {
  const int64_t in_passage = lattice.origin;
  if (input.offsets == nullptr) {
    lattice.origin += input.origin;
    return;
  }
  const int64_t origin = input.offsets->original_start(in_passage);
  const auto move = [&](auto& span) {
    span.start = static_cast<int>(input.offsets->original_start(in_passage + span.start) - origin);
    span.end = std::max(
        span.start, static_cast<int>(input.offsets->original_end(in_passage + span.end) - origin));
  };
  std::for_each(lattice.tokens.begin(), lattice.tokens.end(), move);
  if (lattice.chunks) std::for_each(lattice.chunks->begin(), lattice.chunks->end(), move);
  for (Arc& arc : lattice.arcs) {
    std::vector<Edit> edits = edits_of(arc, *lattice.words);
    move(arc);
    std::for_each(edits.begin(), edits.end(), move);
    if (!edits.empty()) set_edits(arc, edits, *lattice.words);
  }
  if (lattice.corrections) {
    for (Correction& correction : *lattice.corrections) {
      move(correction);
      std::for_each(correction.chosen.edits.begin(), correction.chosen.edits.end(), move);
      for (auto& other : correction.runners_up)
        std::for_each(other.edits.begin(), other.edits.end(), move);
    }
  }
  lattice.origin = input.origin + origin;
}

// All that one thread needs. It takes no lock of its caller's, except to load a language, to run a
// user's classifier, and to poll.
class Worker {
 public:
  using Load = std::function<std::shared_ptr<const Language>(int)>;

  // Without profiles, there is one language. If `by_sentence`, each passage is one sentence.
  Worker(Load load, std::shared_ptr<const Profiles> profiles, bool by_sentence,
         std::function<void()> poll)
      : load_(std::move(load)),
        profiles_(std::move(profiles)),
        by_sentence_(by_sentence),
        poll_(std::move(poll)),
        languages_(profiles_ ? profiles_->size() : 1) {
    if (profiles_)
      runs_.emplace(*profiles_, [this](int language, TextView text) {
        return sentence_starts(language, text);
      });
  }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  // Calls `take` with each sentence, in order. The result never depends on what was converted
  // before.
  template <typename Take>
  Report convert(const std::vector<Input>& batch, const Take& take) {
    Report report{false, false, std::vector<int64_t>(languages_.size())};
    for (int first = 0, last = 1; first < length(batch); first = last++) {
      while (last < length(batch) && batch[last].passage == batch[first].passage) ++last;
      const std::vector<std::vector<Run>> runs =
          runs_of({&batch[first], static_cast<size_t>(last - first)});
      for (int index = first; index < last; ++index) {
        for (const Run& run : runs[index - first]) convert(batch[index], run, report, take);
      }
    }
    return report;
  }

  // A language is loaded when its first sentence comes.
  Converter& converter(int index) {
    std::unique_ptr<Loaded>& loaded = languages_.at(index);
    if (!loaded) loaded = std::make_unique<Loaded>(load_(index));
    std::shared_ptr<TokenCache> cache = loaded->language->cache();
    if (!loaded->converter || &loaded->converter->cache() != cache.get()) {
      loaded->converter.reset();  // Its memory is freed first.
      loaded->converter = std::make_unique<Converter>(
          *loaded->language, std::move(cache), loaded->over_characters, loaded->over_tokens, poll_);
    }
    return *loaded->converter;
  }

  // The code of a language that has been loaded.
  TextView code_of(int language) const { return languages_[language]->language->code; }

  RunFinder& runs() {
    if (!runs_) throw std::invalid_argument("the worker has only one language");
    return *runs_;
  }

 private:
  // A language, with what this thread remembers of it.
  struct Loaded {
    explicit Loaded(std::shared_ptr<const Language> own)
        : language(std::move(own)),
          over_characters(language->over_characters, language->markers),
          over_tokens(language->over_tokens, language->markers) {}

    std::shared_ptr<const Language> language;
    Matcher over_characters;
    Matcher over_tokens;
    std::unique_ptr<Converter> converter;
  };

  std::vector<std::vector<Run>> runs_of(View<Input> neighbours) {
    std::vector<TextView> texts;
    for (const Input& input : neighbours) texts.emplace_back(input.clean);
    if (runs_ && !by_sentence_) return runs_->runs_of(texts);
    std::vector<std::vector<Run>> runs;
    runs.reserve(texts.size());
    for (const TextView text : texts)
      runs.push_back({{0, length(text), runs_ ? runs_->language_of(text) : 0}});
    return runs;
  }

  template <typename Take>
  void convert(const Input& input, const Run& run, Report& report, const Take& take) {
    const TextView text = slice(input.clean, run.start, run.end);
    // A blank passage must not load a language.
    if (profiles_ && profiles_->characters->all(text, &Character::space)) return;
    Converter& own = converter(run.language);
    const Passage passage = own.segment(text);
    report.has_long_token = report.has_long_token || passage.longest_token > kLongestMatch;
    report.has_long_sentence = report.has_long_sentence || passage.has_forced_boundary;
    report.characters[run.language] += length(text);
    for (const Tokens& tokens : passage.sentences) {
      Lattice lattice = own.convert(passage, tokens);
      lattice.origin += run.start;
      relocate(lattice, input);
      const int64_t end = lattice.origin + lattice.tokens.back().end;
      take(Sentence{input.passage, run.language, end, std::move(lattice)});
    }
  }

  std::vector<int> sentence_starts(int language, TextView text) {
    std::vector<int> starts;
    for (const Tokens& sentence : converter(language).segment(text).sentences)
      starts.push_back(sentence[0].start);
    return starts;
  }

  Load load_;
  std::shared_ptr<const Profiles> profiles_;
  bool by_sentence_;
  std::function<void()> poll_;
  std::vector<std::unique_ptr<Loaded>> languages_;
  std::optional<RunFinder> runs_;
};

}  // namespace fst_pipe
