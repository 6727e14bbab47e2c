// Describes each token by a signature, for the local grammars that read tokens and not characters.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "tokens/lines.h"
#include "tokens/passage.h"
#include "words/word_reader.h"

namespace fst_pipe {

// A signature is four labels: the gap before the token, its shape, its status and its word class.
constexpr int kSignatureLength = 4;
enum InSignature : uint8_t { kGap, kShape, kStatus, kWordClass };

// The labels of signatures, which grammars/signatures.py explains, and what chooses among them.
struct SignatureSettings {
  // What comes before the token.
  struct {
    Label glued, space, echo, wrap, line;
  } gap;
  // Its case, or its kind of characters.
  struct {
    Label lower, caseless, symbol;
  } shape;
  // Whether the lexicon has it, and in which case.
  struct {
    Label known, common, name_or_common, unknown, entity;
  } status;
  Text edge;
  Label no_class;
  Label class_follows;
  Fst classes;
  Decisions<int> quotes;  // Which token, counted from a quotation mark, is read as glued.
};

// Writes a passage as a string of signatures, one for each token, with an edge at each end.
class Signer {
 public:
  Signer(const SignatureSettings& settings, const DecisionLabels& labels, const Traits& traits,
         const Characters& characters, WordReader& reader)
      : settings_(settings),
        circumstances_(labels.circumstances),
        traits_(traits),
        characters_(characters),
        reader_(reader) {
    if (length(settings.edge) != kSignatureLength) throw Damaged("the edge has no signature");
  }

  Text signatures(const Passage& passage, const std::vector<LineBreak>& lines) const {
    const Tokens& tokens = passage.tokens;
    Text signatures = settings_.edge;
    signatures.resize(size_t{kSignatureLength} * (tokens.size() + 1));
    const auto of = [&](int index) { return &signatures[size_t{kSignatureLength} * (index + 1)]; };
    const bool is_caseless = characters_.is_lower(passage.text);
    auto line = lines.begin();
    for (int index = 0; index < tokens.size(); ++index) {
      const Token& token = *tokens[index].token;
      const Label shape = traits_.shapes[token.traits];
      const uint32_t listing = listing_of(token);
      Label* signature = of(index);
      signature[kGap] =
          index == 0 ? settings_.gap.line : gap_before(tokens, index, line, lines.end());
      signature[kShape] =
          is_caseless && shape == settings_.shape.lower ? settings_.shape.caseless : shape;
      signature[kStatus] = listing >> 16U;
      signature[kWordClass] = listing & 0xFFFFU;
    }
    settings_.quotes.decide(tokens.described(circumstances_), [&](int index, int later) {
      if (later < 0 || later >= tokens.size() - index) return;
      Label& gap = of(index + later)[kGap];
      if (gap != settings_.gap.line) gap = settings_.gap.glued;
    });
    for (const Match& match : tokens.winners) {
      for (int index = match.start; index < match.end; ++index)
        of(index)[kStatus] = status_in(match);
    }
    return signatures + settings_.edge;
  }

 private:
  using Line = std::vector<LineBreak>::const_iterator;

  // Moves `line` past the token's start.
  Label gap_before(const Tokens& tokens, int index, Line& line, Line last) const {
    const auto& gaps = settings_.gap;
    Label gap = tokens.glued(index) ? gaps.glued : gaps.space;
    // A token may hold a line break.
    for (; line != last && line->offset <= tokens[index].start; ++line) {
      if (tokens[index - 1].end < line->offset) gap = line->wraps ? gaps.wrap : gaps.line;
    }
    const bool echoes = tokens[index].token->folded == tokens[index - 1].token->folded &&
                        (gap == gaps.space || gap == gaps.wrap);
    return echoes ? gaps.echo : gap;
  }

  Label status_in(const Match& match) const {
    if (match.role() == Role::kToken && !match.value().empty()) return match.value()[0];
    return match.family().status == kEpsilon ? settings_.status.entity : match.family().status;
  }

  // The token's status and class, which are the same wherever it stands.
  uint32_t listing_of(const Token& token) const {
    if (const uint32_t known = token.signature.load(std::memory_order_relaxed)) return known;
    const uint32_t listing = status_of(token) << 16U | (word_class_of(token) & 0xFFFFU);
    token.signature.store(listing, std::memory_order_relaxed);
    return listing;
  }

  // Classes list words in lower case, except those whose capitals matter.
  Label word_class_of(const Token& token) const {
    const Text spelling = characters_.plain(token.text);
    const Label shape = traits_.shapes[token.traits];
    const Label as_typed = class_of(spelling);
    if (as_typed != settings_.no_class || shape == settings_.shape.lower) return as_typed;
    // A run of marks, of any length, counts as its first two.
    return class_of(shape == settings_.shape.symbol ? spelling.substr(0, 2)
                                                    : characters_.folded(token.text));
  }

  Label class_of(TextView word) const {
    const Fst& classes = settings_.classes;
    const StateId state = classes.walk(classes.start(), word);
    const ArcRange arcs = classes.arcs(classes.step(state, settings_.class_follows));
    return arcs.empty() ? settings_.no_class : Label{arcs.first->input};
  }

  Label status_of(const Token& token) const {
    std::vector<Reading> typed = reader_.look_up(token);
    bool known = false;
    bool in_lower_case = false;
    bool with_capital = false;
    for (const Reading& reading : typed) {
      const Reading::Word& word = reading.words.at(0);
      if (reading.words.size() > 1 || !word.call->special_word.empty() ||
          word.call->only_in_parts) {
        continue;
      }
      known = true;
      in_lower_case = in_lower_case || characters_[word.form[0]].lower;
      with_capital = with_capital || characters_[word.form[0]].upper;
    }
    reader_.offer(token, std::move(typed));
    const auto& status = settings_.status;
    if (!known) return status.unknown;
    if (!characters_[token.text[0]].upper || !in_lower_case) return status.known;
    return with_capital ? status.name_or_common : status.common;
  }

  const SignatureSettings& settings_;
  const DecisionLabels::Circumstances& circumstances_;
  const Traits& traits_;
  const Characters& characters_;
  WordReader& reader_;
};

}  // namespace fst_pipe
