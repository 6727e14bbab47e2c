// Adds the matches of a user's grammars over words to a lattice, with their named fields. Read this
// first.
#pragma once

#include <algorithm>
#include <deque>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "grammars/word_pattern.h"
#include "lattice/edits.h"

namespace fst_pipe {

// In a text's lattice, the longest matches win, as those of the grammars over characters do. In a
// recogniser's, each match is added at the cost of its words.
class WordGrammars {
 public:
  WordGrammars(const WordGrammarSettings& settings, const WordSettings& word_settings,
               const Characters& characters, WordTable& words)
      : labels_(settings.labels),
        literal_cost_(word_settings.costs.literal),
        words_(words),
        views_(settings, word_settings, characters, words) {
    for (const std::vector<WordGrammar>& level : settings.levels) {
      levels_.emplace_back();
      for (const WordGrammar& grammar : level) {
        const auto pattern = [&](const Fst& fst) {
          return WordPattern(fst, grammar.lists, labels_, characters, views_);
        };
        Running& own = levels_.back().emplace_back(Running{grammar, pattern(grammar.fst), {}});
        for (const Fst& fst : grammar.exclusions) own.exclusions.push_back(pattern(fst));
      }
    }
  }
  WordGrammars(const WordGrammars&) = delete;
  WordGrammars& operator=(const WordGrammars&) = delete;

  // Until it is called with an empty name, each lattice records how far that grammar got.
  void watch(TextView name) { watched_ = name; }
  const Attempt& attempt() const { return attempt_; }

  void add_to(Lattice& lattice, Source source) {
    attempt_ = {};
    for (std::deque<Running>& level : levels_) {
      views_.start(lattice, source);
      std::vector<Candidate> found;
      for (Running& each : level) find(each, lattice, found);
      if (found.empty()) continue;
      if (source == Source::kText) {
        add_winners(lattice, found);
      } else {
        for (const Candidate& each : found) lattice.arcs.push_back(each.arc);
      }
      sort_without_duplicates(lattice.arcs, words_);
    }
  }

 private:
  // A grammar, with what this thread remembers of it.
  struct Running {
    const WordGrammar& grammar;
    WordPattern pattern;
    std::deque<WordPattern> exclusions;
  };
  // A match as an arc.
  struct Candidate {
    Arc arc;
    double doubt;
  };

  void find(Running& own, Lattice& lattice, std::vector<Candidate>& found) {
    Attempt* attempt = own.grammar.name == watched_ ? &attempt_ : nullptr;
    std::vector<std::optional<std::vector<WordMatch>>> excluded(own.exclusions.size());
    const auto rules_out = [&](const WordMatch& match, Label label) {
      const int index = exclusion_of(label);
      if (index < 0 || index >= length(excluded)) return false;
      auto& others = excluded[index];
      if (!others) others = own.exclusions[index].find(lattice);
      return any_of(*others, [&](const WordMatch& other) {
        const double doubt = views_.source() == Source::kText ? other.doubt : other.weight;
        return doubt < literal_cost_ && lies_as(label - index, other, match);
      });
    };
    for (const WordMatch& match : own.pattern.find(lattice, attempt)) {
      if (!any_of(match.output, [&](Label label) { return rules_out(match, label); })) {
        found.push_back({arc_of(match, own.grammar, lattice), match.doubt});
      } else if (attempt != nullptr) {
        *attempt = {{match.under[0]->start, match.under.back()->end}, {}, true};
      }
    }
  }

  // The index of the exclusion that a label names, or -1.
  int exclusion_of(Label label) const {
    return std::max({labels_.index_of(label, labels_.first_not_after),
                     labels_.index_of(label, labels_.first_not_before),
                     labels_.index_of(label, labels_.first_never)});
  }

  // Whether `other` lies where the exclusions whose labels start at `first` rule a match out.
  bool lies_as(Label first, const WordMatch& other, const WordMatch& match) const {
    if (first == labels_.first_not_after) return other.context_target == match.context_source;
    if (first == labels_.first_not_before) return other.context_source == match.context_target;
    return other.under[0]->source == match.under[0]->source &&
           other.under.back()->target == match.under.back()->target;
  }

  Arc arc_of(const WordMatch& match, const WordGrammar& grammar, Lattice& lattice) {
    const Arc& first = *match.under[0];
    const Arc& last = *match.under.back();
    // Off a recogniser's best path, offsets are estimates, and need not grow along a path.
    Arc arc{first.source,
            last.target,
            first.start,
            std::max(first.start, last.end),
            0,
            words_.id(grammar.special_word),
            words_.id(grammar.name),
            Kind::kEntity};
    std::vector<Edit> edits;
    for (const Arc* own : match.under) {
      arc.cost += own->cost;
      for (const Edit& edit : edits_of(*own, words_)) {
        if (edits.empty() || !(edits.back() == edit)) edits.push_back(edit);
      }
    }
    set_edits(arc, edits, words_);
    arc.values = values_of(match, grammar);
    arc.sound =
        lattice.add_sound(sound_under(lattice, match.under, [](const Arc* own) { return own; }));
    if (views_.source() == Source::kText) {
      const View<Arc> leaving = arcs_leaving(lattice.arcs, arc.source, arc.target);
      const auto any = [](const Arc& /*arc*/) { return true; };
      arc.cost = cheapest_arrivals(leaving.begin(), leaving.end(), arc.source, arc.target, any)
                     .back()
                     .cost;
    }
    arc.cost = rounded(arc.cost + (views_.source() == Source::kText ? match.doubt : match.weight));
    return arc;
  }

  // What a match writes.
  struct Written {
    Text all;  // Between the match's edges.
    std::vector<std::optional<Text>> captured;
    std::vector<std::optional<Text>> set;
  };

  Written written_by(const WordMatch& match, int fields) const {
    Written written{
        {}, std::vector<std::optional<Text>>(fields), std::vector<std::optional<Text>>(fields)};
    std::vector<Text*> open;  // The captures that the next character lies in.
    Text* setting = nullptr;
    bool is_inside = false;
    for (const Label label : match.output) {
      const int captured = labels_.index_of(label, labels_.first_capture);
      const int set = labels_.index_of(label, labels_.first_setting);
      if (0 <= captured && captured < fields) {
        std::optional<Text>& field = written.captured[captured];
        open.push_back(&(field ? * field += labels_.space : field.emplace()));
      } else if (0 <= set && set < fields) {
        setting = &written.set[set].emplace();
      } else if (label == labels_.end_field) {
        if (std::exchange(setting, nullptr) == nullptr && !open.empty()) open.pop_back();
      } else if (label == labels_.open || label == labels_.close) {
        is_inside = label == labels_.open;
      } else if (setting != nullptr) {
        *setting += label;
      } else if (exclusion_of(label) < 0) {
        for (Text* field : open) *field += label;
        if (is_inside) written.all += label;
      }
    }
    return written;
  }

  // A match also has the fields of the matches under it, unless it has its own of those names.
  WordId values_of(const WordMatch& match, const WordGrammar& grammar) {
    const Written written = written_by(match, length(grammar.fields));
    const auto text_of = [&](int field) {
      return trimmed(written.set[field].value_or(written.captured[field].value_or(Text())));
    };
    Text record;
    for (int field = 0; field < length(grammar.fields); ++field) {
      if (const Text text = text_of(field); !text.empty())
        record += {words_.id(grammar.fields[field]), words_.id(text)};
    }
    for (const Arc* arc : match.under) {
      for (TextView own = words_[words_.field(arc->values, kFields)]; own.size() >= 2;
           own.remove_prefix(2)) {
        bool is_named = false;
        for (size_t at = 0; at < record.size(); at += 2)
          is_named = is_named || record[at] == own[0];
        if (!is_named) record += own.substr(0, 2);
      }
    }
    Text value = grammar.value.empty() ? written.all : Text();
    for (const auto& [field, text] : grammar.value) value += field < 0 ? text : text_of(field);
    return words_.record({words_.id(trimmed(value)), kNoWord, kNoWord, kNoWord, words_.id(record)});
  }

  // With single spaces, and none at either end.
  Text trimmed(TextView text) const {
    Text result;
    for (const TextView word : split(text, labels_.space)) {
      if (!word.empty()) (result.empty() ? result : result += labels_.space) += word;
    }
    return result;
  }

  // A winner makes every other path pay. A loser is an alternative, unless it is only a part of a
  // winner of its own grammar.
  void add_winners(Lattice& lattice, std::vector<Candidate>& found) const {
    const auto rank = [](const Candidate& each) {
      return std::make_tuple(each.arc.start - each.arc.end, rounded(each.doubt), each.arc.start);
    };
    std::stable_sort(found.begin(), found.end(),
                     [&](const Candidate& a, const Candidate& b) { return rank(a) < rank(b); });
    std::vector<double> penalties(final_state(lattice.arcs) + 1);
    std::vector<const Arc*> winner_at(penalties.size());
    std::vector<Arc> winners;
    for (const auto& [arc, doubt] : found) {
      const auto first = winner_at.begin() + arc.source;
      const auto last = winner_at.begin() + arc.target;
      if (doubt < literal_cost_ && std::count(first, last, nullptr) == last - first) {
        std::fill(first, last, &arc);
        penalties[arc.source] = literal_cost_;
        winners.push_back(arc);
      } else if (*first == nullptr || *first != last[-1] || (*first)->rule != arc.rule) {
        lattice.arcs.push_back(arc);
      }
    }
    charge(lattice.arcs, penalties);
    lattice.arcs.insert(lattice.arcs.end(), winners.begin(), winners.end());
  }

  const WordGrammarLabels& labels_;
  double literal_cost_;
  WordTable& words_;
  WordViews views_;
  std::vector<std::deque<Running>> levels_;
  Text watched_;
  Attempt attempt_;
};

}  // namespace fst_pipe
