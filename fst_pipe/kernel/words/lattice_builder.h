#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/offset_map.h"
#include "context/context.h"
#include "words/compounds.h"
#include "words/neighbours.h"
#include "words/overlay.h"

namespace fst_pipe {

// Splices each sentence's lattice from its tokens' fragments, and adds what spans several tokens.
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

  // Offsets are led back through `offsets`, and then `origin` is added to them.
  std::vector<Lattice> build(const Passage& passage, const OffsetMap& offsets, int64_t origin) {
    std::vector<Lattice> lattices;
    lattices.reserve(passage.sentences.size());
    for (const Tokens& tokens : passage.sentences) {
      Spliced sentence = spliced(passage, tokens);
      neighbours_.add_to(sentence);
      if (context_) context_->rank(sentence);
      TextPool& texts = *passage.vocabulary->texts();
      if (const auto found = compounds_->find(sentence.arcs, passage.text, texts); !found.empty()) {
        sentence.arcs.insert(sentence.arcs.end(), found.begin(), found.end());
        sort_without_duplicates(sentence.arcs);
      }
      overlay_.add_to(sentence);
      compounds_->weigh(sentence);
      Lattice lattice{spans_of(tokens), std::move(sentence.arcs), passage.vocabulary->texts()};
      const auto relocate = [&](auto& span) {
        span.start = origin + offsets.original_start(span.start);
        span.end = origin + offsets.original_end(span.end);
      };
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

  Spliced spliced(const Passage& passage, const Tokens& tokens) {
    Spliced sentence{passage, tokens, {}, {0}, {}, {}};
    sentence.fragments.reserve(tokens.size());
    sentence.states.reserve(tokens.size() + 1);
    const std::vector<bool> held = sentence.in_entity();
    Characters& characters = passage.vocabulary->characters();
    const auto [first, first_place] = first_word(tokens, characters);
    const bool in_capitals = is_in_capitals(tokens, characters);
    size_t arcs = 0;
    for (int index = 0; index < tokens.size(); ++index) {
      Place place = index == first ? first_place : kInside;
      if (in_capitals && place != kFirstBeforeJoiner) place = kAmongCapitals;
      if (held[index] || is_unit(tokens, index, characters)) place = kInEntity;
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

  // Quotation marks and dashes may come before the first word.
  static std::pair<int, Place> first_word(const Tokens& tokens, Characters& characters) {
    for (int index = 0; index < tokens.size(); ++index) {
      const Character& opening = characters[tokens[index].text()[0]];
      if (!opening.alphanumeric()) continue;
      if (!opening.upper) break;
      const TextView next = index + 1 < tokens.size() ? TextView(tokens[index + 1].text()) : U"";
      const bool hosts =
          next.size() > 1 && characters[next[0]].joiner && characters[next[1]].letter;
      return {index, hosts ? kFirstBeforeJoiner : kFirst};
    }
    return {-1, kInside};
  }

  // A lone letter right after a digit is as little a word as those of an entity.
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

  static std::vector<Span> spans_of(const Tokens& tokens) {
    std::vector<Span> spans;
    spans.reserve(tokens.size());
    auto match = tokens.winners.begin();
    for (int first = 0, last = 0; first < tokens.size(); first = ++last) {
      while (match != tokens.winners.end() && match->start < first) ++match;
      if (match != tokens.winners.end() && match->start == first && match->says->one_token) {
        last = match->end - 1;
      }
      spans.push_back({tokens[first].start, tokens[last].end});
    }
    return spans;
  }

  std::shared_ptr<WordReader> reader_;
  std::shared_ptr<Compounds> compounds_;
  Neighbours neighbours_;
  std::optional<Context> context_;
  Overlay overlay_;
};

}  // namespace fst_pipe
