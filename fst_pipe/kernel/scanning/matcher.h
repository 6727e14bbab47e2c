// Finds the matches of local grammars in a text. Read this first.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "scanning/aligner.h"
#include "scanning/match.h"
#include "scanning/scanner.h"

namespace fst_pipe {

// A grammar's transducer, with a gate for its input side in each direction.
struct LocalGrammar {
  std::shared_ptr<const Family> family;
  Fst transducer;
  Gate forward;
  Gate backward;
};

// The labels that grammars write besides a value. stages/local_grammars/markers.py explains each.
struct Markers {
  Label open;
  Label close;
  Label one_token;
  Label uncut;
  Label cut;
  Label glue;
  Text fields;
  Text classes;  // Each stands for the character that was read last.
  Text details;  // For each of an arc's details, the marker that starts it, or NUL.
};

// Composes local grammars with a text, but only where they match. One backward pass of the Scanner
// finds where matches start. From each start, the grammar's forward gate finds where they end. Only
// those stretches go through the transducer, and its results are remembered.
class Matcher {
 public:
  // No match, with its context, is longer than `longest`: this keeps the time linear.
  Matcher(std::vector<LocalGrammar> grammars, Markers markers, int longest)
      : grammars_(std::move(grammars)),
        markers_(std::move(markers)),
        longest_(longest),
        scanner_(backward_gates(grammars_)) {}

  // Every grammar's cheapest match in every stretch, with offsets counted from `origin`.
  // `labels` is `text` as the grammars read it.
  std::vector<Match> find(TextView text, TextView labels, int origin) {
    std::vector<Match> matches;
    for (const auto [start, which] : scanner_.starts(labels)) {
      const Gate& gate = grammars_[which].forward;
      StateId state = gate.start();
      const int limit = std::min(start + longest_, length(labels));
      for (int end = start + 1; end <= limit && state != kNoState; ++end) {
        state = gate.step(state, labels[end - 1]);
        if (!gate.accepts(state)) continue;
        const auto& result = transduced(which, slice(text, start, end), slice(labels, start, end));
        const int at = start - origin;
        matches.push_back({at + result->start, at + result->end, at, end - origin, result});
      }
    }
    return matches;
  }

 private:
  static constexpr size_t kMemoBytes = size_t{3} << 20U;

  static std::vector<Gate> backward_gates(const std::vector<LocalGrammar>& grammars) {
    std::vector<Gate> gates;
    gates.reserve(grammars.size());
    for (const LocalGrammar& grammar : grammars) gates.push_back(grammar.backward);
    return gates;
  }

  const std::shared_ptr<const Transduction>& transduced(int which, TextView text, TextView labels) {
    if (memo_.bytes() > kMemoBytes) memo_ = {};
    key_.assign(text) += static_cast<Label>(which);
    auto& known = memo_.emplace(key_).first->value;
    if (!known) known = std::make_shared<Transduction>(transduce(grammars_[which], text, labels));
    return known;
  }

  Transduction transduce(const LocalGrammar& grammar, TextView text, TextView labels) const {
    const Aligner alignment(grammar.transducer, labels, markers_.open, markers_.close);
    Transduction result;
    result.family = grammar.family;
    result.cost = rounded(alignment.cost());
    std::vector<Text> fields(markers_.fields.size() + 1);
    size_t field = 0;
    for (const auto [label, read] : alignment.outputs()) {
      if (contains(markers_.fields, label)) {
        field = markers_.fields.find(label);
        fields[field].clear();
      } else if (!note_marker(label, read, result)) {
        fields[field] += read > 0 && contains(markers_.classes, label) ? text[read - 1] : label;
      }
    }
    if (result.cost == kNever || result.start > result.end) {
      throw Damaged("a gate and its grammar differ");
    }
    result.details = details_of(*grammar.family, fields);
    for (int& cut : result.cuts) cut -= result.start;
    for (int& glue : result.glues) glue -= result.start;
    return result;
  }

  // Joins the fields into the match's value. The text after a detail's marker goes to that detail.
  std::vector<Text> details_of(const Family& family, const std::vector<Text>& fields) const {
    std::vector<Text> details(markers_.details.size());
    details.at(0) = family.name;
    Text* detail = &details.at(family.value_detail);
    for (const Text& field : fields) {
      for (const Label label : field) {
        if (label != kEpsilon && contains(markers_.details, label)) {
          detail = &details[markers_.details.find(label)];
        } else {
          *detail += label;
        }
      }
    }
    return details;
  }

  // If `label` is a marker, records it in `result` and returns true.
  bool note_marker(Label label, int read, Transduction& result) const {
    if (label == markers_.open) {
      result.start = read;
    } else if (label == markers_.close) {
      result.end = read;
    } else if (label == markers_.one_token) {
      result.one_token = true;
    } else if (label == markers_.uncut) {
      result.uncut = true;
    } else if (label == markers_.cut) {
      result.cuts.push_back(read);
    } else if (label == markers_.glue) {
      result.glues.push_back(read);
    } else {
      return false;
    }
    return true;
  }

  std::vector<LocalGrammar> grammars_;
  Markers markers_;
  int longest_;
  Scanner scanner_;
  TextMap<std::shared_ptr<const Transduction>> memo_;
  Text key_;
};

}  // namespace fst_pipe
