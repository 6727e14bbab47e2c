// Finds where the rules of speech match a sentence, and chooses among matches that overlap.
#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "base/characters.h"
#include "base/limits.h"
#include "speech/lazy_gate.h"
#include "speech/readings.h"

namespace fst_pipe {

// A span of a sentence, and the outputs of all the rules that match it, in any context.
struct Rewriting {
  Span span{};
  std::vector<Priced> parts{};  // The cheapest is first.
  int family = 0;               // That of the cheapest.
  Text key{};                   // Rewritings with the same key have the same readings.
};

// For one thread. What it returns lasts until the next call of `find`.
class Rewriter {
 public:
  Rewriter(const SpeechSettings& settings, const Characters& characters)
      : settings_(settings), characters_(characters), gate_(settings) {}

  // `failed_at(span)` gives the conditions that fail for a match.
  template <typename Failed>
  std::vector<Rewriting> find(TextView text, const Failed& failed_at) {
    bound_memory();
    const Text labels = labels_of(text);
    ByEnd candidates;
    for (int start = 0; start < length(labels); ++start) {
      LazyGate::State state = LazyGate::kStart;
      const int limit = std::min(start + kLongestRewriting, length(labels));
      for (int end = start + 1; end <= limit && state != LazyGate::kDead; ++end) {
        state = gate_.step(state, labels[end - 1]);
        for (const int family : gate_.accepting(state)) {
          const Stretch& stretch = transduced(family, slice(labels, start, end));
          add_matches(stretch, start - length(settings_.margin), text, failed_at, candidates);
        }
      }
    }
    return candidates.empty() ? std::vector<Rewriting>() : cheapest_cover(text, candidates);
  }

  const Readings& readings_of(const Rewriting& rewriting) {
    const auto fill = [&](auto& entry) {
      entry.value = Determiniser::of(rewriting.parts, settings_);
      for (const auto& words : entry.value.states) bytes_ += kBytesPerWord * words.size();
    };
    return readings_.get(rewriting.key, fill).value;
  }

 private:
  static constexpr size_t kMostBytes = size_t{16} << 20U;
  static constexpr size_t kBytesPerWord = 128;

  // What one family writes for a stretch of text, which holds a match and its context.
  struct Stretch {
    int family = 0;
    Label number = 0;
    Outputs outputs;
    std::set<int> opens;
    std::set<int> closes;
    Conditions conditions = 0;
  };
  using ByEnd = std::map<std::pair<int, int>, Rewriting>;  // By end, then by start.

  void bound_memory() {
    gate_.bound_memory();
    if (bytes_ + stretches_.bytes() + readings_.bytes() <= kMostBytes) return;
    stretches_.clear();
    readings_.clear();
    bytes_ = 0;
  }

  Text labels_of(TextView text) const {
    Text labels = settings_.margin;
    for (const Label code : text) {
      const Label own = code < 0x80 ? kEpsilon : settings_.labels[code];
      const Label typed = settings_.speaks ? code : characters_[code].small;
      labels += own != kEpsilon ? own : characters_[typed].label;
    }
    return labels += settings_.margin;
  }

  const Stretch& transduced(int family, TextView labels) {
    const auto fill = [&](auto& entry) {
      const Fst& rules = settings_.families[family].fst;
      const Fst& first = settings_.speaks ? rules : settings_.numbers;
      const Fst& second = settings_.speaks ? settings_.numbers : rules;
      Stretch& stretch = entry.value;
      stretch.family = family;
      stretch.number = ++stretch_count_;
      stretch.outputs =
          Composition::of(Composition::of(Outputs::of(labels), first, settings_), second, settings_);
      bytes_ += stretch.outputs.bytes();
      for (const Outputs::Edge& edge : stretch.outputs.edges) {
        if (edge.label == settings_.open) stretch.opens.insert(edge.offset);
        if (edge.label == settings_.close) stretch.closes.insert(edge.offset);
        if (settings_.is_marker(edge.label) && settings_.condition_of(edge.label) >= 0)
          stretch.conditions |= Conditions{1} << static_cast<uint64_t>(settings_.condition_of(edge.label));
      }
    };
    return stretches_.get(key_.assign(labels) += static_cast<Label>(family), fill).value;
  }

  template <typename Failed>
  void add_matches(const Stretch& stretch, int origin, TextView text, const Failed& failed_at,
                   ByEnd& candidates) const {
    for (const int open : stretch.opens) {
      for (const int close : stretch.closes) {
        const Span span{origin + open, origin + close};
        if (span.start < 0 || span.start >= span.end || span.end > length(text)) continue;
        const Conditions failed = stretch.conditions == 0 ? 0 : stretch.conditions & failed_at(span);
        Priced part(stretch.outputs, {open, close}, failed, settings_);
        if (!(part.cost() < kNever)) continue;
        Rewriting& own = candidates[{span.end, span.start}];
        own.span = span;
        own.key += {stretch.number, Label(open), Label(close), Label(failed), Label(failed >> 32U)};
        own.parts.push_back(std::move(part));
        if (own.parts.size() > 1 && own.parts.back().cost() >= own.parts[0].cost() - kTie) continue;
        std::swap(own.parts[0], own.parts.back());
        own.family = stretch.family;
      }
    }
  }

  // The matches that leave the least of the text unread; then the fewest, and the cheapest.
  std::vector<Rewriting> cheapest_cover(TextView text, ByEnd& candidates) const {
    std::vector<double> costs(text.size() + 1);
    std::vector<Rewriting*> last(text.size() + 1);
    auto next = candidates.begin();
    for (int end = 1; end <= length(text); ++end) {
      costs[end] = costs[end - 1] + (characters_[text[end - 1]].space ? 0 : settings_.unmatched_cost);
      for (; next != candidates.end() && next->first.first == end; ++next) {
        Rewriting& own = next->second;
        const double cost = costs[own.span.start] + settings_.match_cost + own.parts[0].cost();
        if (cost >= costs[end] - kTie) continue;
        costs[end] = cost;
        last[end] = &own;
      }
    }
    std::vector<Rewriting> chosen;
    for (int end = length(text); end > 0; end = last[end] ? chosen.back().span.start : end - 1) {
      if (last[end] != nullptr) chosen.push_back(std::move(*last[end]));
    }
    std::reverse(chosen.begin(), chosen.end());
    return chosen;
  }

  const SpeechSettings& settings_;
  const Characters& characters_;
  LazyGate gate_;
  TextMap<Stretch> stretches_;
  TextMap<Readings> readings_;
  Label stretch_count_ = 0;
  size_t bytes_ = 0;  // What the values of those two point to.
  Text key_;
};

}  // namespace fst_pipe
