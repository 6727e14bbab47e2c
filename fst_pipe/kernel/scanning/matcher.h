// Finds the matches of local grammars in a text. Read this first.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "base/limits.h"
#include "base/text_map.h"
#include "scanning/aligner.h"
#include "scanning/match.h"
#include "scanning/scanner.h"

namespace fst_pipe {

// A grammar's transducer, with a gate for its input side in each direction.
struct LocalGrammar {
  Family family;
  Fst transducer;
  Gate forward;
  Gate backward;
};

// The labels that grammars write besides a value. grammars/markers.py explains each.
struct Markers {
  Label open;
  Label close;
  Label one_token;
  Label uncut;
  Label cut;
  Label glue;
  Label unit;
  Label other_value;
  Text fields;
  Text classes;  // Each stands for the character that was read last.
};

// Composes local grammars with a text, but only where they match. One backward pass of the Scanner
// finds where matches start. From each start, the grammar's forward gate finds where they end. Only
// those stretches go through the transducer, and its results are remembered.
class Matcher {
 public:
  Matcher(const std::vector<LocalGrammar>& grammars, const Markers& markers)
      : grammars_(grammars), markers_(markers), scanner_(backward_gates(grammars)) {}

  const std::vector<LocalGrammar>& grammars() const { return grammars_; }

  // Every grammar's cheapest match in every stretch, with offsets counted from `origin`.
  // `labels` is `text` as the grammars read it.
  std::vector<Match> find(TextView text, TextView labels, int origin) {
    std::vector<Match> matches;
    for (const auto [start, which] : scanner_.starts(labels)) {
      const Gate& gate = grammars_[which].forward;
      StateId state = gate.start();
      const int limit = std::min(start + kLongestMatch, length(labels));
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
  static constexpr size_t kMemoBytes = size_t{2} << 20U;

  static std::vector<const Gate*> backward_gates(const std::vector<LocalGrammar>& grammars) {
    std::vector<const Gate*> gates;
    gates.reserve(grammars.size());
    for (const LocalGrammar& grammar : grammars) gates.push_back(&grammar.backward);
    return gates;
  }

  const std::shared_ptr<const Transduction>& transduced(int which, TextView text, TextView labels) {
    if (memo_.bytes() > kMemoBytes) memo_.clear();
    key_.assign(text) += static_cast<Label>(which);
    const auto fill = [&](auto& entry) {
      entry.value = std::make_shared<Transduction>(transduce(grammars_[which], text, labels));
    };
    return memo_.get(key_, fill).value;
  }

  Transduction transduce(const LocalGrammar& grammar, TextView text, TextView labels) const {
    const Aligner alignment(grammar.transducer, labels, markers_.open, markers_.close);
    Transduction result;
    result.family = &grammar.family;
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
    join_fields(fields, result);
    for (int& cut : result.cuts) cut -= result.start;
    for (int& glue : result.glues) glue -= result.start;
    return result;
  }

  // Joins the fields into the match's value. Two markers turn the rest into its unit or other
  // value.
  void join_fields(const std::vector<Text>& fields, Transduction& result) const {
    Text* joined = &result.value;
    for (const Text& field : fields) {
      for (const Label label : field) {
        if (label == markers_.unit) {
          joined = &result.unit;
        } else if (label == markers_.other_value) {
          joined = &result.other_value;
        } else {
          *joined += label;
        }
      }
    }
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

  const std::vector<LocalGrammar>& grammars_;
  const Markers& markers_;
  Scanner scanner_;
  TextMap<std::shared_ptr<const Transduction>> memo_;
  Text key_;
};

}  // namespace fst_pipe
