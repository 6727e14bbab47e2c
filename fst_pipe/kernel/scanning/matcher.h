#pragma once

#include <memory>
#include <vector>

#include "scanning/aligner.h"
#include "scanning/match.h"
#include "scanning/scanner.h"

namespace fst_pipe {

struct LocalGrammar {
  std::shared_ptr<const Family> family;
  Fst transducer;
  Gate forward;
  Gate backward;
};

// What grammars write besides a value. stages/local_grammars/markers.py explains each.
struct Markers {
  Label open;
  Label close;
  Label one_token;
  Label uncut;
  Label cut;
  Label glue;
  Text fields;
  Text classes;  // Each stands for the character that was read last.
  Text details;  // For each of an arc's details, what sends the text after it there, or NUL.
};

// Composes local grammars with the stretches of a text that their gates let through.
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
        const auto& says = transduced(which, slice(text, start, end), slice(labels, start, end));
        const int at = start - origin;
        matches.push_back({at + says->start, at + says->end, at, end - origin, says});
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
    Transduction says;
    says.family = grammar.family;
    says.cost = rounded(alignment.cost());
    std::vector<Text> fields(markers_.fields.size() + 1);
    size_t field = 0;
    for (const auto [label, read] : alignment.outputs()) {
      if (contains(markers_.fields, label)) {
        field = markers_.fields.find(label);
        fields[field].clear();
      } else if (!noted(label, read, says)) {
        fields[field] += read > 0 && contains(markers_.classes, label) ? text[read - 1] : label;
      }
    }
    if (says.cost == kNever || says.start > says.end)
      throw Damaged("a gate and its grammar differ");
    says.details = details_of(*grammar.family, fields);
    for (int& cut : says.cuts) cut -= says.start;
    for (int& glue : says.glues) glue -= says.start;
    return says;
  }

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

  bool noted(Label label, int read, Transduction& says) const {
    if (label == markers_.open) {
      says.start = read;
    } else if (label == markers_.close) {
      says.end = read;
    } else if (label == markers_.one_token) {
      says.one_token = true;
    } else if (label == markers_.uncut) {
      says.uncut = true;
    } else if (label == markers_.cut) {
      says.cuts.push_back(read);
    } else if (label == markers_.glue) {
      says.glues.push_back(read);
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
