// The result of a search, and how it is read out of the chart.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "search/chart.h"

namespace fst_pipe {

// One path through the cascade. Offsets count the characters of the window's text.
struct Reading {
  // A `Change`, with offsets in place of positions.
  struct TextChange {
    int start;
    int end;
    Text meant;
    const Rule* rule;
    double local;
    double added;
  };
  // One word of the reading, with the joint after it.
  struct Word {
    const Call* call;
    Text form;
    int start;
    int end;
    Span read;                       // With any gap that a rule of it removes, as `joint` is.
    bool varied;                     // It is spelt otherwise than it was typed.
    std::vector<const Rule*> rules;  // Those that corrected it, or a joint beside it.
    double cost;
    double channel_cost;  // The part of `cost` that is for its rules.
    Span joint{};
    TextView restored_joint{};  // What the joint is written as, if a rule restored it.
  };

  double cost = 0;
  bool corrected = false;
  Label follow_up = 0;  // The number of the entry to search next, plus 1; or 0 for none.
  std::vector<Word> words;
  std::vector<TextChange> changes;
};

inline void sort_by_cost(std::vector<Reading>& readings) {
  const auto cheaper = [](const Reading& a, const Reading& b) { return a.cost < b.cost; };
  if (!std::is_sorted(readings.begin(), readings.end(), cheaper)) {
    std::stable_sort(readings.begin(), readings.end(), cheaper);
  }
}

// The reading of one sequence of the chart. A joint makes no word of its own: its characters go to
// the word before it, and its corrections are credited to the words on both sides.
inline Reading reading_of(const Chart& chart, int sequence, const Window& window, TextView text,
                          const Characters& characters) {
  Reading reading{
      chart.sequences[sequence].used.cost, chart.sequences[sequence].corrected, 0, {}, {}};
  std::vector<const Rule*> joint_rules;
  chart.for_each_word(sequence, [&](const Chart::Word& found, double cost) {
    const TextView form = slice(chart.labels, found.first_label, found.last_label);
    const Span read{window[found.from].offset, window[found.to].offset};
    auto [start, end] = read;
    while (start < end && characters[text[start]].space) ++start;
    while (start < end && characters[text[end - 1]].space) --end;
    std::vector<const Rule*> rules = std::exchange(joint_rules, {});
    double channel_cost = 0;
    for (int number = found.first_change; number < found.last_change; ++number) {
      const Change& change = chart.changes[number];
      reading.changes.push_back({window[change.from].offset, window[change.to].offset,
                                 Text(slice(form, change.written_from, change.written_to)),
                                 change.rule, change.local, change.added});
      channel_cost += change.local + change.added;
      if (change.rule->corrects) rules.push_back(change.rule);
    }
    reading.follow_up = found.follow_up;
    if (!found.call->is_joint || reading.words.empty()) {
      const Text& special = found.call->special_word;
      const bool varied = form.find(slice(text, start, end)) == TextView::npos ||
                          found.first_change < found.last_change;
      reading.words.push_back({found.call, special.empty() ? Text(form) : special, start, end, read,
                               varied, std::move(rules), cost, channel_cost});
      return;
    }
    Reading::Word& last = reading.words.back();
    if (start < end) last.end = end;
    last.rules.insert(last.rules.end(), rules.begin(), rules.end());
    last.cost += cost;
    last.channel_cost += channel_cost;
    last.joint = read;
    if (!rules.empty()) last.restored_joint = found.call->restored_as;
    joint_rules = std::move(rules);
  });
  return reading;
}

}  // namespace fst_pipe
