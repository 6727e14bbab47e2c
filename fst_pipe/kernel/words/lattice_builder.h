// The word stage: from a passage's sentences of tokens to their word lattices. Read this first.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/offset_map.h"
#include "context/context_ranker.h"
#include "words/compounds.h"
#include "words/match_overlay.h"
#include "words/neighbour_reader.h"

namespace fst_pipe {

// Builds each sentence's lattice in these steps:
//
// 1. The fragments of its tokens are spliced end to end.
// 2. NeighbourReader adds the words that span two tokens or more, such as one broken by a space.
// 3. ContextRanker changes the costs of ambiguous tokens' readings to fit their neighbours.
// 4. Compounds adds an arc for each compound that some path spells.
// 5. MatchOverlay adds the local grammars' matches.
// 6. Compounds are priced by their odds, if there are any.
class LatticeBuilder {
 public:
  LatticeBuilder(const std::shared_ptr<WordReader>& reader, std::shared_ptr<Compounds> compounds,
                 NeighbourSettings neighbours, std::optional<ContextSettings> context,
                 double literal)
      : reader_(reader),
        compounds_(std::move(compounds)),
        neighbours_(reader, std::move(neighbours)),
        overlay_(reader, literal) {
    if (context) context_.emplace(std::move(*context));
  }

  // The lattices' offsets are those of the input: mapped back through `offsets`, plus `origin`.
  std::vector<Lattice> build(const Passage& passage, const OffsetMap& offsets, int64_t origin) {
    const auto relocate = [&](auto& span) {
      span.start = origin + offsets.original_start(span.start);
      span.end = origin + offsets.original_end(span.end);
    };
    std::vector<Lattice> lattices;
    lattices.reserve(passage.sentences.size());
    for (const Tokens& tokens : passage.sentences) {
      Lattice lattice{spans_of(tokens), arcs_of(passage, tokens), passage.vocabulary->texts()};
      std::for_each(lattice.tokens.begin(), lattice.tokens.end(), relocate);
      std::for_each(lattice.arcs.begin(), lattice.arcs.end(), relocate);
      lattices.push_back(std::move(lattice));
    }
    return lattices;
  }

  // The words of each sentence's best path, as a model of context reads them. A space ends each.
  std::vector<Text> written_words(const Passage& passage) {
    std::vector<Text> lines;
    for (const Tokens& tokens : passage.sentences) {
      const std::vector<Arc> arcs = spliced(passage, tokens).arcs;
      Text& line = lines.emplace_back();
      for (const int index : best_path(arcs)) {
        const WordId word = arcs[index].written;
        if (word != kNoWord) (line += (*passage.vocabulary->texts())[word]) += ' ';
      }
    }
    return lines;
  }

 private:
  // Fewer are more often acronyms than words.
  static constexpr int kLeastWordsInCapitals = 3;

  std::vector<Arc> arcs_of(const Passage& passage, const Tokens& tokens) {
    SplicedSentence sentence = spliced(passage, tokens);
    neighbours_.add_to(sentence);
    if (context_) context_->rank(sentence);
    TextPool& texts = *passage.vocabulary->texts();
    if (const auto found = compounds_->find(sentence.arcs, passage.text, texts); !found.empty()) {
      sentence.arcs.insert(sentence.arcs.end(), found.begin(), found.end());
      sort_without_duplicates(sentence.arcs);
    }
    overlay_.add_to(sentence);
    compounds_->weigh(sentence);
    return std::move(sentence.arcs);
  }

  // The tokens' fragments, end to end.
  SplicedSentence spliced(const Passage& passage, const Tokens& tokens) {
    SplicedSentence sentence{passage, tokens, {}, {0}, {}, {}};
    sentence.fragments.reserve(tokens.size());
    sentence.states.reserve(tokens.size() + 1);
    const std::vector<bool> in_entity = sentence.in_entity();
    Characters& characters = passage.vocabulary->characters();
    const auto [first, first_place] = first_word(tokens, characters);
    const bool in_capitals = is_in_capitals(tokens, characters);
    size_t arcs = 0;
    for (int index = 0; index < tokens.size(); ++index) {
      Place place = index == first ? first_place : kInside;
      if (in_capitals && place != kFirstBeforeJoiner) place = kAmongCapitals;
      if (in_entity[index] || is_unit(tokens, index, characters)) place = kInEntity;
      const Fragment& fragment =
          passage.vocabulary->fragment(*tokens[index].token, place, *reader_);
      sentence.fragments.push_back(&fragment);
      sentence.ambiguous.push_back(fragment.ambiguous);
      sentence.states.push_back(sentence.states.back() + fragment.final);
      arcs += fragment.arcs.size();
    }
    sentence.arcs.reserve(arcs + arcs / 8);  // With room for compounds and entities.
    for (int index = 0; index < tokens.size(); ++index) {
      const PlacedToken& token = tokens[index];
      for (Arc arc : sentence.fragments[index]->arcs) {
        arc.source += sentence.states[index];
        arc.target += sentence.states[index];
        arc.start += token.start;
        // A token that holds white space may be longer than its text.
        arc.end = arc.end == length(token.text()) ? token.end : arc.end + token.start;
        sentence.arcs.push_back(arc);
      }
    }
    return sentence;
  }

  // The index and place of the sentence's first word, if it has a capital; or else -1. Quotation
  // marks and dashes may come before it.
  static std::pair<int, Place> first_word(const Tokens& tokens, Characters& characters) {
    for (int index = 0; index < tokens.size(); ++index) {
      const Character& opening = characters[tokens[index].text()[0]];
      if (!opening.alphanumeric()) continue;
      if (!opening.upper) break;
      const TextView next = index + 1 < tokens.size() ? TextView(tokens[index + 1].text()) : U"";
      const bool before_joiner =
          next.size() > 1 && characters[next[0]].joiner && characters[next[1]].letter;
      return {index, before_joiner ? kFirstBeforeJoiner : kFirst};
    }
    return {-1, kInside};
  }

  // A single character right after a digit is read like the inside of an entity: it is not
  // corrected.
  static bool is_unit(const Tokens& tokens, int index, Characters& characters) {
    return index > 0 && tokens.glued(index) && tokens[index].text().size() == 1 &&
           characters[tokens[index - 1].text().back()].digit;
  }

  static bool is_in_capitals(const Tokens& tokens, Characters& characters) {
    int words = 0;
    for (const PlacedToken& token : tokens.placed) {
      if (characters.any(token.text(), &Character::lower)) return false;
      if (token.text().size() > 1 && characters[token.text()[0]].upper) ++words;
    }
    return words >= kLeastWordsInCapitals;
  }

  // The tokens as users see them, in which a match such as a URL is one token.
  static std::vector<Span> spans_of(const Tokens& tokens) {
    std::vector<Span> spans;
    spans.reserve(tokens.size());
    auto match = tokens.winners.begin();
    for (int first = 0, last = 0; first < tokens.size(); first = ++last) {
      while (match != tokens.winners.end() && match->start < first) ++match;
      if (match != tokens.winners.end() && match->start == first &&
          match->transduction->one_token) {
        last = match->end - 1;
      }
      spans.push_back({tokens[first].start, tokens[last].end});
    }
    return spans;
  }

  std::shared_ptr<WordReader> reader_;
  std::shared_ptr<Compounds> compounds_;
  NeighbourReader neighbours_;
  std::optional<ContextRanker> context_;
  MatchOverlay overlay_;
};

}  // namespace fst_pipe
