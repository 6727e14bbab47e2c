// Finds where the rules of speech match a sentence, and chooses among matches that overlap.
#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "base/characters.h"
#include "base/limits.h"
#include "speech/lazy_gate.h"
#include "speech/readings.h"

namespace fst_pipe {

// What the rules make of a span, in any context.
struct Rewritten {
  double cost = kNever;
  int family = 0;  // That of the best reading.
  Text best{};     // Empty if the text is to be kept.
  Readings readings{};
};

struct Rewriting {
  Span span;
  const Rewritten* result;
};

// For one thread. What it returns lasts until the next call of `find`.
class Rewriter {
 public:
  Rewriter(const SpeechSettings& settings, const Characters& characters)
      : settings_(settings), characters_(characters), gate_(settings), composer_(settings) {}

  // `failed_at(span)` gives the conditions that fail for a match.
  template <typename Failed>
  std::vector<Rewriting> find(TextView text, const Failed& failed_at) {
    bound_memory();
    const Text labels = labels_of(text);
    ByEnd candidates;
    ByEnd guarded;
    for (int start = 0; start < length(labels); ++start) {
      LazyGate::State state = LazyGate::kStart;
      const int limit = std::min(start + kLongestRewriting, length(labels));
      for (int end = start + 1; end <= limit && state != LazyGate::kDead; ++end) {
        state = gate_.step(state, labels[end - 1]);
        for (const int family : gate_.accepting(state)) {
          const Stretch& stretch = transduced(family, slice(labels, start, end));
          add_matches(stretch, start - length(settings_.margin), text, failed_at,
                      settings_.families[family].is_guard ? guarded : candidates);
        }
      }
    }
    drop_starting_inside(guarded, candidates);
    // A candidate's cost leaves out the saying of its numbers, which only a winner needs.
    std::vector<Rewriting> found;
    for (bool is_settled = candidates.empty(); !is_settled;) {
      is_settled = true;
      found.clear();
      for (Candidate* winner : cheapest_cover(text, candidates)) {
        const Rewritten& result = rewritten(*winner, failed_at(winner->span));
        is_settled = is_settled && result.cost <= winner->cost + kFloatError;
        winner->cost = result.cost;
        found.push_back({winner->span, &result});
      }
    }
    return found;
  }

 private:
  static constexpr size_t kMostBytes = size_t{16} << 20U;
  static constexpr size_t kBytesPerWord = 128;
  static constexpr double kFloatError = 0.002;  // Of a sum of weights that holds a barred cost.

  // What one family writes for a stretch of text, which holds a match and its context.
  struct Stretch {
    int family = 0;
    Label number = 0;
    Outputs outputs;
    std::set<int> opens;
    std::set<int> closes;
    Conditions conditions = 0;
  };
  // A span of a sentence, and the outputs of all the rules that match it.
  struct Candidate {
    Span span{};
    double cost = kNever;
    std::vector<Priced> parts{};
    std::vector<int> families{};  // Of each part.
    Text key{};                   // Candidates with the same key have the same outputs.
  };
  using ByEnd = std::map<std::pair<int, int>, Candidate>;  // By end, then by start.

  void bound_memory() {
    gate_.bound_memory();
    if (bytes_ + stretches_.bytes() + rewritten_.bytes() <= kMostBytes) return;
    stretches_.clear();
    rewritten_.clear();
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
      Stretch& stretch = entry.value;
      stretch.family = family;
      stretch.number = ++stretch_count_;
      stretch.outputs = Outputs::of(labels);
      if (!settings_.speaks)
        stretch.outputs = composer_.composed(stretch.outputs, settings_.numbers);
      stretch.outputs = composer_.composed(stretch.outputs, settings_.families[family].fst);
      bytes_ += stretch.outputs.bytes();
      for (const Outputs::Edge& edge : stretch.outputs.edges) {
        if (edge.label == settings_.open) stretch.opens.insert(edge.offset);
        if (edge.label == settings_.close) stretch.closes.insert(edge.offset);
        if (settings_.is_marker(edge.label) && settings_.condition_of(edge.label) >= 0)
          stretch.conditions |= Conditions{1}
                                << static_cast<uint64_t>(settings_.condition_of(edge.label));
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
        const Conditions failed =
            stretch.conditions == 0 ? 0 : stretch.conditions & failed_at(span);
        Priced part(stretch.outputs, {open, close}, failed, settings_);
        if (!(part.cost() < kNever)) continue;
        Candidate& own = candidates[{span.end, span.start}];
        own.span = span;
        own.key += {stretch.number, Label(open), Label(close), Label(failed), Label(failed >> 32U)};
        own.cost = std::min(own.cost, part.cost());
        own.parts.push_back(std::move(part));
        own.families.push_back(stretch.family);
      }
    }
  }

  static void drop_starting_inside(const ByEnd& guarded, ByEnd& candidates) {
    std::set<int> inside;
    for (const auto& [ends, guard] : guarded) {
      for (int at = guard.span.start + 1; at < guard.span.end; ++at) inside.insert(at);
    }
    for (auto each = candidates.begin(); each != candidates.end();)
      each = inside.count(each->second.span.start) > 0 ? candidates.erase(each) : std::next(each);
  }

  const Rewritten& rewritten(const Candidate& candidate, Conditions failed) {
    const auto fill = [&](auto& entry) {
      Rewritten& result = entry.value;
      result = settings_.speaks ? said(candidate, failed, settings_.beam)
                                : cheapest(candidate, candidate.parts);
      // The rules' best reading may hold a number that has no name.
      if (result.cost > candidate.cost + kFloatError) result = said(candidate, failed, kNever);
      for (const auto& words : result.readings.states) bytes_ += kBytesPerWord * words.size();
    };
    return rewritten_.get(key_.assign(candidate.key) += {Label(failed), Label(failed >> 32U)}, fill)
        .value;
  }

  Rewritten said(const Candidate& candidate, Conditions failed, double beam) {
    std::deque<Outputs> words;
    std::vector<Priced> parts;
    for (const Priced& part : candidate.parts) {
      const bool is_near = part.cost() - candidate.cost <= beam;
      words.push_back(is_near ? composer_.composed(part.pruned(beam), settings_.numbers)
                              : Outputs());
      parts.emplace_back(words.back(), Span(), failed, settings_);
    }
    Rewritten result = cheapest(candidate, parts);
    if (result.best.empty()) return result;
    result.readings = settings_.beam > 0 ? Determiniser::of(parts, settings_)
                                         : Readings::of_words(result.best, settings_.space);
    return result;
  }

  static Rewritten cheapest(const Candidate& candidate, const std::vector<Priced>& parts) {
    size_t least = 0;
    for (size_t index = 1; index < parts.size(); ++index) {
      if (parts[index].cost() < parts[least].cost() - kTie) least = index;
    }
    if (!(parts[least].cost() < kNever)) return {};
    return {parts[least].cost(), candidate.families[least], parts[least].best()};
  }

  // The matches that leave the least of the text unread; then the fewest, and the cheapest.
  std::vector<Candidate*> cheapest_cover(TextView text, ByEnd& candidates) const {
    std::vector<double> costs(text.size() + 1);
    std::vector<Candidate*> last(text.size() + 1);
    auto next = candidates.begin();
    for (int end = 1; end <= length(text); ++end) {
      costs[end] =
          costs[end - 1] + (characters_[text[end - 1]].space ? 0 : settings_.unmatched_cost);
      for (; next != candidates.end() && next->first.first == end; ++next) {
        Candidate& own = next->second;
        const double cost = costs[own.span.start] + settings_.match_cost + own.cost;
        if (cost >= costs[end] - kTie) continue;
        costs[end] = cost;
        last[end] = &own;
      }
    }
    std::vector<Candidate*> chosen;
    for (int end = length(text); end > 0;
         end = last[end] != nullptr ? last[end]->span.start : end - 1) {
      if (last[end] != nullptr) chosen.push_back(last[end]);
    }
    std::reverse(chosen.begin(), chosen.end());
    return chosen;
  }

  const SpeechSettings& settings_;
  const Characters& characters_;
  LazyGate gate_;
  Composer composer_;
  TextMap<Stretch> stretches_;
  TextMap<Rewritten> rewritten_;
  Label stretch_count_ = 0;
  size_t bytes_ = 0;  // What the values of those two point to.
  Text key_;
};

}  // namespace fst_pipe
