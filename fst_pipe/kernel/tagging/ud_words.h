// Prepares a word lattice for tagging, so that its best path has UD's words. UD is Universal
// Dependencies, the scheme of the treebanks on which taggers are trained.
#pragma once

#include <algorithm>
#include <vector>

#include "lattice/paths.h"
#include "tagging/morphology.h"

namespace fst_pipe {

// An arc that competes for the best tagged path, at its cost there.
struct UdWord {
  int source;
  int target;
  double cost;
  const Arc* arc;
  View<Analysis> analyses{};
  // For a capitalised word that has an arc in each case: the case of the lemmas that this one
  // takes.
  enum class Lemmas : uint8_t { kAny, kLower, kOthers } lemmas = Lemmas::kAny;
  // The writer did not choose the `les` of `des`, so it must gain nothing by fitting after `de`.
  bool is_later_part = false;
};

// Parts a lattice's arcs into words, and phrases, which stay as alternatives.
class UdWords {
 public:
  UdWords(const TaggerSettings& settings, const WordSettings& word_settings,
          const Characters& characters, WordTable& table)
      : settings_(settings),
        word_settings_(word_settings),
        characters_(characters),
        table_(table),
        unknown_name_(table.id(word_settings.unknown_name)),
        unknown_word_(table.id(word_settings.unknown_word)),
        morphology_(settings, word_settings, characters, table) {}

  std::vector<UdWord> words;
  std::vector<const Arc*> phrases;

  // If `has_phrases` is false, every arc is a word as it stands.
  void read(const Lattice& lattice, bool has_phrases) {
    words.clear();
    phrases.clear();
    for (const Arc& arc : lattice.arcs) {
      const Form form = form_of(arc.form);
      if (has_phrases && (form.has_space || joins_tokens(arc, lattice))) {
        phrases.push_back(&arc);
        continue;
      }
      const double cost = arc.cost + (form.is_affix ? settings_.affix_penalty : 0);
      words.push_back({arc.source, arc.target, cost, &arc, analyses_of(arc, lattice)});
    }
    for (UdWord& word : words) {
      if (word.arc->kind == Kind::kUnknown) word.cost = unknown_cost(word);
    }
    weigh_capitals(lattice);
    mark_later_parts(final_state(lattice.arcs));
  }

  View<Analysis> analyses_of(const Arc& arc, const Lattice& lattice) {
    if (arc.kind == Kind::kPart) return morphology_.of_part(arc.form);
    const bool is_special =
        arc.is_special() && starts_with(lattice[arc.form], {&word_settings_.affix_mark, 1});
    return is_special ? morphology_.of_typed(arc.form, lattice.surface(arc.start, arc.end))
                      : morphology_.of_word(arc.form);
  }

  bool takes(const UdWord& word, const Analysis& analysis) const {
    return word.lemmas == UdWord::Lemmas::kAny ||
           characters_[morphology_.lemma_of(analysis)[0]].lower ==
               (word.lemmas == UdWord::Lemmas::kLower);
  }

 private:
  // What a form's spelling shows.
  struct Form {
    bool has_space;
    bool is_affix;
  };

  Form form_of(WordId id) {
    return forms_.get(id, [&] {
      const TextView form = table_[id];
      const Label mark = word_settings_.affix_mark;
      const Label hyphen = word_settings_.hyphen;
      return Form{contains(form, word_settings_.space),
                  ends_with(form, Text{hyphen, mark}) || starts_with(form, Text{mark, hyphen})};
    });
  }

  bool joins_tokens(const Arc& arc, const Lattice& lattice) {
    const bool by_rule = joining_rules_.get(arc.rule, [&] {
      return table_[arc.rule] == word_settings_.rules.compound ||
                     settings_.grammars.count(table_[arc.rule]) > 0
                 ? 1
                 : 0;
    }) != 0;
    if (!by_rule && arc.kind != Kind::kEntity && arc.kind != Kind::kCompound) return false;
    const Span tokens = lattice.tokens_under(arc.start, arc.end);
    return tokens.end - tokens.start > 1;
  }

  // An unknown word's cost is lowered if a compound contains it, or if its pieces can be read.
  double unknown_cost(const UdWord& word) const {
    // A compound accounts for a part that is no word alone, so `a priori` needs no correction.
    const auto contains_it = [&](const Arc* phrase) {
      return phrase->kind == Kind::kCompound && phrase->source <= word.source &&
             word.target <= phrase->target;
    };
    if (word.arc->form == unknown_word_ && any_of(phrases, contains_it)) return 0;
    if (word.target == word.source + 1) return word.cost;
    const auto is_piece = [&](const UdWord& piece) {
      const Kind kind = piece.arc->kind;
      return (kind == Kind::kWord || kind == Kind::kVariant || kind == Kind::kUnknown) &&
             piece.arc->form != unknown_word_ &&
             (piece.source != word.source || piece.target != word.target);
    };
    const auto first = std::partition_point(
        words.begin(), words.end(), [&](const UdWord& each) { return each.source < word.source; });
    const double pieces =
        cheapest_arrivals(first, words.end(), word.source, word.target, is_piece).back().cost;
    return std::min(word.cost, pieces - settings_.whole_token_bonus);
  }

  // Lets the tagger's counts decide whether a capital inside a sentence makes a name. The arc that
  // keeps the capital gets the analyses whose lemma has one, and the arc in lower case the others.
  // The word stage ranked the two by a rule of thumb, so the difference between them is cancelled.
  void weigh_capitals(const Lattice& lattice) {
    const auto is_alphanumeric = [&](Label code) { return characters_[code].alphanumeric(); };
    const auto first_word =
        std::find_if(lattice.text.begin(), lattice.text.end(), is_alphanumeric) -
        lattice.text.begin();
    for (auto word = words.begin(), last = word; word != words.end(); word = last) {
      last = std::find_if(word, words.end(), [&](const UdWord& other) {
        return other.source != word->source || other.target != word->target;
      });
      const TextView typed = lattice.surface(word->arc->start, word->arc->end);
      if (word->arc->start <= first_word || typed.empty() || !characters_[typed[0]].upper ||
          !is_title(typed))
        continue;
      const Text in_lower_case = characters_.lowered(typed);
      const auto lowered = std::find_if(word, last, [&](const UdWord& each) {
        return each.arc->kind == Kind::kVariant && lattice[each.arc->form] == in_lower_case;
      });
      const auto kept = std::find_if(word, last, [&](const UdWord& each) {
        return each.arc->kind != Kind::kPart &&
               (each.arc->form == unknown_name_ || lattice[each.arc->form] == typed);
      });
      if (lowered != last || kept != last)
        share_analyses(typed, lowered == last ? nullptr : &*lowered,
                       kept == last ? nullptr : &*kept);
    }
  }

  void share_analyses(TextView typed, UdWord* lowered, UdWord* kept) {
    const View<Analysis> analyses = morphology_.of_capitalised(typed);
    if (analyses.empty()) return;
    for (UdWord* word : {lowered, kept}) {
      if (word != nullptr) word->analyses = analyses;
    }
    if (lowered == nullptr || kept == nullptr) return;
    lowered->cost = kept->cost = std::min(lowered->cost, kept->cost);
    lowered->lemmas = UdWord::Lemmas::kLower;
    kept->lemmas = UdWord::Lemmas::kOthers;
  }

  // Whether each run of letters has a capital first, and no other.
  bool is_title(TextView text) const {
    bool after_letter = false;
    for (const Label code : text) {
      const Character& character = characters_[code];
      if (character.upper ? after_letter : character.lower && !after_letter) return false;
      after_letter = character.upper || character.lower;
    }
    return true;
  }

  void mark_later_parts(int final) {
    part_ends_.assign(final + 1, std::numeric_limits<int>::min());
    for (UdWord& word : words) {
      if (word.arc->kind != Kind::kPart) continue;
      word.is_later_part = word.arc->start < part_ends_[word.source];
      part_ends_[word.target] = word.arc->end;
    }
  }

  const TaggerSettings& settings_;
  const WordSettings& word_settings_;
  const Characters& characters_;
  const WordTable& table_;
  WordId unknown_name_;
  WordId unknown_word_;
  Morphology morphology_;
  ByWord<Form> forms_;
  ByWord<int> joining_rules_;
  std::vector<int> part_ends_;  // For each state, the end of a part that leads to it.
};

}  // namespace fst_pipe
