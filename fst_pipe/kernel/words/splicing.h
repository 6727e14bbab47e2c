// Joins the fragments of a sentence's tokens into one lattice.
#pragma once

#include <utility>
#include <vector>

#include "words/foreign.h"
#include "words/occurrences.h"
#include "words/spliced_sentence.h"
#include "words/word_reader.h"

namespace fst_pipe {

// Reads a sentence's tokens, each as its place asks, and splices their fragments end to end.
class Splicer {
 public:
  Splicer(const Decisions<Place>& places, const ForeignSettings& foreign,
          const DecisionLabels& labels, const Characters& characters, WordReader& reader,
          Occurrences& occurrences)
      : places_(places),
        foreign_(foreign),
        bits_(labels.circumstances),
        characters_(characters),
        reader_(reader),
        occurrences_(occurrences) {}

  SplicedSentence splice(TextView passage, const Tokens& tokens) {
    SplicedSentence sentence{tokens, tokens.described(bits_)};
    read_tokens(sentence);
    const auto is_in_doubt = [](const Fragment* own) {
      return own->doubtful || own->best == Fragment::kCorrected;
    };
    if (reader_.corrects() && any_of(sentence.fragments, is_in_doubt) &&
        is_foreign(sentence, foreign_, bits_.in_entity, characters_)) {
      for (Description& token : sentence.descriptions) token.circumstances |= bits_.kept;
      read_tokens(sentence);
    }
    size_t arcs = 0;
    for (int index = 0; index < tokens.size(); ++index) {
      const Fragment& fragment = *sentence.fragments[index];
      if (fragment.doubtful) sentence.descriptions[index].circumstances |= bits_.doubtful;
      if (fragment.kept) sentence.descriptions[index].circumstances |= bits_.kept;
      arcs += fragment.arcs.size();
    }
    sentence.lattice.text = slice(passage, tokens[0].start, tokens.placed.back().end);
    sentence.lattice.arcs.reserve(arcs + arcs / 8);  // With room for compounds and entities.
    sentence.states.reserve(tokens.size() + 1);
    sentence.states.push_back(0);
    for (int index = 0; index < tokens.size(); ++index) append(sentence, index);
    return sentence;
  }

 private:
  void read_tokens(SplicedSentence& sentence) {
    const Tokens& tokens = sentence.tokens;
    sentence.fragments.clear();
    sentence.fragments.reserve(tokens.size());
    places_.decide(sentence.descriptions, [&](int index, Place place) {
      const PlacedToken& token = tokens[index];
      // A token that holds white space may be longer than its text, and then no edit would fit it.
      const bool fits = token.end - token.start == length(token.text());
      const bool is_kept = (sentence.descriptions[index].circumstances & bits_.kept) != 0;
      place.corrects = place.corrects && fits && !is_kept;
      sentence.fragments.push_back(&reader_.fragment(*token.token, place));
      __builtin_prefetch(sentence.fragments.back()->arcs.data());
    });
    if (length(sentence.fragments) != tokens.size()) throw Damaged("a token has no place");
  }

  // A rewrite reads its word as if it stood alone, and the literal reading must agree with it.
  static bool is_rewritten(const Tokens& tokens, int index) {
    return any_of(tokens.winners, [&](const Match& match) {
      return match.role() == Role::kRewrite && match.start <= index && index < match.end;
    });
  }

  void append(SplicedSentence& sentence, int index) {
    const Fragment& fragment = *sentence.fragments[index];
    const bool is_weighed = fragment.has_corrections && fragment.situation >= 0 &&
                            !is_rewritten(sentence.tokens, index);
    if (is_weighed) {
      weighed_ = fragment.arcs;
      occurrences_.describe(sentence, index);
      const auto cost = [&](const Arc& arc) { return occurrences_.cost(arc, reader_.words()); };
      charge_corrections(weighed_, cost, fragment.penalty);
    }
    const int state = sentence.states.back();
    const int start = sentence.start(index);
    for (const Arc& own : is_weighed ? weighed_ : fragment.arcs) {
      Arc& arc = sentence.lattice.arcs.emplace_back(own);
      arc.source += state;
      arc.target += state;
      arc.start += start;
      const bool ends_token = own.end == length(sentence.tokens[index].text());
      arc.end = ends_token ? sentence.end(index) : own.end + start;
    }
    sentence.states.push_back(state + fragment.final);
  }

  const Decisions<Place>& places_;
  const ForeignSettings& foreign_;
  const DecisionLabels::Circumstances& bits_;
  const Characters& characters_;
  WordReader& reader_;
  Occurrences& occurrences_;
  std::vector<Arc> weighed_;
};

// The tokens as users see them, in which a match such as a URL is one token.
inline std::vector<Span> token_spans(const SplicedSentence& sentence) {
  const Tokens& tokens = sentence.tokens;
  std::vector<Span> spans;
  spans.reserve(tokens.size());
  auto match = tokens.winners.begin();
  for (int first = 0, last = 0; first < tokens.size(); first = ++last) {
    while (match != tokens.winners.end() && match->start < first) ++match;
    if (match != tokens.winners.end() && match->start == first && match->transduction->one_token) {
      last = match->end - 1;
    }
    spans.push_back({sentence.start(first), sentence.end(last)});
  }
  return spans;
}

}  // namespace fst_pipe
