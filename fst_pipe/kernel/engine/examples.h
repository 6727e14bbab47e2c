// The choices that the ranker has in a text, with their features, for training it.
#pragma once

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include "ranking/context_scorer.h"
#include "words/occurrences.h"
#include "words/windows.h"

namespace fst_pipe {

// A token or a window, and its corrections.
struct Example {
  int start;  // In the passage.
  int end;
  std::vector<Text> corrections;  // The text that each would write.
  // A row for each correction: its own features, those of its occurrence, and what the two models
  // of context charge it more than the text as typed.
  std::vector<float> features;
};

// Finds the examples of a sentence. Their neighbours are read as the best path has them.
class Examples {
 public:
  // Without `context`, its costs are 0.
  Examples(const ContextSettings* context, int occurrence_features, const Characters& characters,
           const WordTable& words)
      : occurrence_features_(occurrence_features), words_(words) {
    if (context == nullptr) return;
    settings_.assign(2, *context);
    settings_[0].word_scale = settings_[1].class_scale = 1;
    settings_[0].class_scale = settings_[1].word_scale = 0;
    for (const ContextSettings& own : settings_) scorers_.emplace_back(own, characters, words);
  }

  void add(SplicedSentence& sentence, Occurrences& occurrences, Windows& windows) {
    best_.clear();
    for (const int index : best_path(sentence.lattice.arcs)) {
      best_.push_back(sentence.lattice.arcs[index]);
    }
    for (int index = 0; index < sentence.tokens.size(); ++index) {
      const Fragment& own = *sentence.fragments[index];
      if (!own.rivals) continue;
      if (own.situation >= 0) occurrences.describe(sentence, index);
      add(sentence, index, index, own, own.situation >= 0 ? &occurrences : nullptr);
    }
    for (const auto& [first, last, fragment, cost] : windows.find(sentence)) {
      if (fragment->rivals) add(sentence, first, last, *fragment, nullptr);
    }
  }

  std::vector<Example> found;

 private:
  void add(const SplicedSentence& sentence, int first, int last, const Fragment& fragment,
           Occurrences* occurrences) {
    const auto arc_from = [&](int token) {
      const auto is_before = [&](const Arc& arc) { return arc.source < sentence.states[token]; };
      return std::partition_point(best_.begin(), best_.end(), is_before) - best_.begin();
    };
    const Span under{static_cast<int>(arc_from(first)), static_cast<int>(arc_from(last + 1))};
    const std::vector<Rival>& rivals = *fragment.rivals;
    const View<Arc> typed =
        first == last ? View(rivals[0].path) : View(&best_[under.start], under.end - under.start);
    const TextView text = sentence.lattice.surface(sentence.start(first), sentence.end(last));
    Example example{sentence.tokens[first].start, sentence.tokens[last].end, {}, {}};
    std::vector<float>& row = example.features;
    for (auto rival = rivals.begin() + 1; rival != rivals.end(); ++rival) {
      example.corrections.push_back(written(text, rival->path));
      row.insert(row.end(), rival->features.begin(), rival->features.end());
      row.resize(row.size() + occurrence_features_);
      const auto is_correction = [](const Arc& arc) { return arc.kind == Kind::kCorrection; };
      const auto arc = std::find_if(rival->path.begin(), rival->path.end(), is_correction);
      if (occurrences != nullptr && arc != rival->path.end()) {
        const std::vector<float>& own = occurrences->of(*arc, words_);
        std::copy(own.begin(), own.end(), row.end() - occurrence_features_);
      }
      for (size_t model = 0; model < 2; ++model) {
        // Context cannot prefer a correction that must stay behind.
        const bool counts = model < scorers_.size() && fragment.situation >= 0;
        row.push_back(static_cast<float>(
            counts ? context(model, under, rival->path) - context(model, under, typed) : 0));
      }
    }
    found.push_back(std::move(example));
  }

  Text written(TextView typed, const std::vector<Arc>& path) const {
    Text text;
    int done = 0;
    for (const Arc& arc : path) {
      for (const Edit& edit : edits_of(arc, words_)) {
        if (edit.start < done) continue;  // The words of a phrase share one edit.
        (text += slice(typed, done, edit.start)) += words_[edit.text];
        done = edit.end;
      }
    }
    return text.append(typed.substr(done));
  }

  // What one model charges for the words around the arcs `under`, with `path` in their place.
  double context(size_t model, Span under, View<Arc> path) {
    ContextScorer& scorer = scorers_[model];
    // Some arcs write nothing, so the stretch is wider than the models' reach.
    const int reach = 2 * settings_[model].reach;
    const int first = std::max(0, under.start - reach);
    const int last = std::min(length(best_), under.end + reach);
    Transition total{0, first == 0 ? scorer.sentence_start() : scorer.no_history()};
    const auto read = [&](const Arc& arc) {
      const Transition step = scorer.read(total.history, scorer.input_for(arc));
      total = {total.cost + step.cost, step.history};
    };
    scorer.forget_inputs();
    std::for_each(best_.begin() + first, best_.begin() + under.start, read);
    std::for_each(path.begin(), path.end(), read);
    std::for_each(best_.begin() + under.end, best_.begin() + last, read);
    return total.cost + (last == length(best_) ? scorer.end(total.history) : 0);
  }

  int occurrence_features_;
  const WordTable& words_;
  std::vector<ContextSettings> settings_;  // One for each model alone.
  std::deque<ContextScorer> scorers_;
  std::vector<Arc> best_;
};

}  // namespace fst_pipe
