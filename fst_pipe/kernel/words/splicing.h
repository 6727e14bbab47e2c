// Joins the fragments of a sentence's tokens into one lattice.
#pragma once

#include <utility>
#include <vector>

#include "words/spliced_sentence.h"
#include "words/word_reader.h"

namespace fst_pipe {

// Splices the fragments of a sentence's tokens end to end, each read as its place asks.
inline SplicedSentence spliced(TextView passage, const Tokens& tokens,
                               const Decisions<Place>& places, const DecisionLabels& labels,
                               WordReader& reader) {
  SplicedSentence sentence{tokens, tokens.described(labels.circumstances), {}, {0}, {}};
  sentence.fragments.reserve(tokens.size());
  sentence.states.reserve(tokens.size() + 1);
  size_t arcs = 0;
  places.decide(sentence.descriptions, [&](int index, Place place) {
    const PlacedToken& token = tokens[index];
    // A token that holds white space may be longer than its text, and then no edit would fit it.
    if (token.end - token.start != length(token.text())) place.corrects = false;
    const Fragment& fragment = reader.fragment(*token.token, place);
    __builtin_prefetch(fragment.arcs.data());
    sentence.fragments.push_back(&fragment);
    sentence.states.push_back(sentence.states.back() + fragment.final);
    arcs += fragment.arcs.size();
  });
  if (length(sentence.fragments) != tokens.size()) throw Damaged("a token has no place");
  Lattice& lattice = sentence.lattice;
  lattice.text = slice(passage, tokens[0].start, tokens.placed.back().end);
  lattice.arcs.reserve(arcs + arcs / 8);  // With room for compounds and entities.
  for (int index = 0; index < tokens.size(); ++index) {
    const int start = sentence.start(index);
    for (const Arc& own : sentence.fragments[index]->arcs) {
      Arc& arc = lattice.arcs.emplace_back(own);
      arc.source += sentence.states[index];
      arc.target += sentence.states[index];
      arc.start += start;
      arc.end = own.end == length(tokens[index].text()) ? sentence.end(index) : own.end + start;
    }
  }
  return sentence;
}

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
