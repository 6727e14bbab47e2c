// Describes each token by a tag, for the local grammars that read tokens and not characters.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "tokens/passage.h"

namespace fst_pipe {

// A tag is four labels: the gap before the token, its shape, its status and its word class.
constexpr int kTagLength = 4;
constexpr int kStatusInTag = 2;

// The labels of tags, and the marks that they depend on. stages/local_grammars/tag_alphabet.py
// explains the labels, and stages/sentences/tags.py the rest.
struct TagAlphabet {
  // What comes before the token.
  struct {
    Label glued, space, echo, wrap, line;
  } gap;
  // Its case, or its kind of characters.
  struct {
    Label lower, caseless, capitalised, capitals, initial, digits, symbol;
  } shape;
  // Whether the lexicon has it, and in which case.
  struct {
    Label known, common, name_or_common, unknown;
  } status;
  Text edge_tag;
  Label no_class;
  Label class_follows;
  Label apostrophe;
  Label quote;
  Text before_opening_quote;
  Text after_closing_quote;
};

// The offset at which a line starts, and the gap before it.
using LineBreak = std::pair<int, Label>;

// Writes a passage as a string of tags, one for each token, with an edge tag at each end.
class TokenTagger {
 public:
  TokenTagger(Fst classes, std::shared_ptr<WordReader> reader, TagAlphabet alphabet)
      : classes_(std::move(classes)), reader_(std::move(reader)), labels_(std::move(alphabet)) {
    if (length(labels_.edge_tag) != kTagLength) throw std::invalid_argument("bad edge tag");
  }

  Text tags(Passage& passage, const std::vector<LineBreak>& lines) const {
    const Tokens& tokens = passage.tokens;
    Text gaps = gaps_of(tokens, lines);
    if (passage.text.find(Text{labels_.quote, ' '}) != Text::npos) attach_quotes(passage, gaps);
    Text tags = labels_.edge_tag;
    tags.resize(size_t{kTagLength} * (tokens.size() + 1));
    for (int index = 0; index < tokens.size(); ++index) {
      Token& token = *tokens[index].token;
      if (token.tag[0] == 0) describe(token, *passage.vocabulary);
      const auto tag = tags.begin() + std::ptrdiff_t{kTagLength} * (index + 1);
      *tag = gaps[index];
      std::copy(token.tag.begin(), token.tag.end(), tag + 1);
    }
    for (const Match& match : tokens.winners) {
      const bool own = match.role() == Role::kToken && !match.value().empty();
      for (int index = match.start; index < match.end; ++index) {
        tags[kTagLength * (index + 1) + kStatusInTag] =
            own ? match.value()[0] : match.family().status;
      }
    }
    if (passage.vocabulary->characters().in_lower_case(passage.text)) {
      std::replace(tags.begin(), tags.end(), labels_.shape.lower, labels_.shape.caseless);
    }
    return tags + labels_.edge_tag;
  }

 private:
  Text gaps_of(const Tokens& tokens, const std::vector<LineBreak>& lines) const {
    Text gaps(tokens.size(), labels_.gap.line);
    auto line = lines.begin();
    for (int index = 1; index < tokens.size(); ++index) {
      Label gap = tokens.glued(index) ? labels_.gap.glued : labels_.gap.space;
      // A token may hold a line break.
      for (; line != lines.end() && line->first <= tokens[index].start; ++line) {
        if (tokens[index - 1].end < line->first) gap = line->second;
      }
      const bool echoes = tokens[index].token->folded == tokens[index - 1].token->folded &&
                          (gap == labels_.gap.space || gap == labels_.gap.wrap);
      gaps[index] = echoes ? labels_.gap.echo : gap;
    }
    return gaps;
  }

  // A straight quote with a space on each side is tagged as glued to the text that it quotes.
  // Quotes open and close in turn, unless the punctuation beside one says which it does.
  void attach_quotes(Passage& passage, Text& gaps) const {
    const Tokens& tokens = passage.tokens;
    const auto is_one_of = [&](int index, TextView marks) {
      return index >= 0 && tokens[index].text().size() == 1 &&
             contains(marks, tokens[index].text()[0]);
    };
    const Label glued = labels_.gap.glued;
    bool is_open = false;
    for (int index = 0; index + 1 < tokens.size(); ++index) {
      if (!is_one_of(index, {&labels_.quote, 1})) continue;
      if (gaps[index] == glued || gaps[index + 1] == glued) {
        const Label next = tokens[index + 1].text()[0];
        is_open = gaps[index + 1] == glued && passage.vocabulary->characters()[next].alphanumeric();
        continue;
      }
      is_open = is_one_of(index - 1, labels_.before_opening_quote) ||
                (!is_open && !is_one_of(index + 1, labels_.after_closing_quote));
      Label& gap = gaps[is_open ? index + 1 : index];
      if (gap != labels_.gap.line) gap = glued;
    }
  }

  // Sets the labels of the token's tag that are the same wherever it stands.
  void describe(Token& token, Vocabulary& vocabulary) const {
    Characters& characters = vocabulary.characters();
    const Text& text = *token.text;
    const Text spelling = characters.plain(text);
    const Label shape = shape_of(spelling, characters);
    // Classes list words in lower case, except those whose capitals matter.
    Label word_class = class_of(spelling);
    if (word_class == labels_.no_class && shape != labels_.shape.lower) {
      // A run of marks, of any length, counts as its first two.
      word_class =
          class_of(shape == labels_.shape.symbol ? spelling.substr(0, 2) : characters.folded(text));
    }
    std::vector<Reading> typed = reader_->look_up(text, kInside);
    token.tag = {shape, status_of(text, typed, characters), word_class};
    // Making the fragment here spares a second look-up. It is not worth a search for a capitalised
    // token, which may only ever start sentences and so never need this fragment.
    if (!token.fragments[kInside] &&
        (!characters[text[0]].upper || !reader_->needs_search(typed))) {
      vocabulary.keep(token.fragments[kInside],
                      reader_->read(text, kInside, std::move(typed), *vocabulary.texts()));
    }
  }

  Label class_of(TextView word) const {
    const StateId state = classes_.walk(classes_.start(), word);
    const ArcRange arcs = classes_.arcs(classes_.step(state, labels_.class_follows));
    return arcs.empty() ? labels_.no_class : Label{arcs.first->input};
  }

  Label status_of(TextView text, const std::vector<Reading>& typed, Characters& characters) const {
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
      in_lower_case = in_lower_case || characters[word.form[0]].lower;
      with_capital = with_capital || characters[word.form[0]].upper;
    }
    if (!known) return labels_.status.unknown;
    if (!characters[text[0]].upper || !in_lower_case) return labels_.status.known;
    return with_capital ? labels_.status.name_or_common : labels_.status.common;
  }

  Label shape_of(TextView text, Characters& characters) const {
    if (characters[text[0]].digit) return labels_.shape.digits;
    if (characters.in_lower_case(text)) return labels_.shape.lower;
    Text letters;
    std::copy_if(text.begin(), text.end(), std::back_inserter(letters),
                 [&](Label label) { return characters[label].letter; });
    if (letters.empty()) return labels_.shape.symbol;
    if (characters.any(letters, &Character::upper) && !characters.any(letters, &Character::lower)) {
      if (letters.size() > 1) return labels_.shape.capitals;
      // An elided word is no initial.
      return text.back() == labels_.apostrophe ? labels_.shape.capitalised : labels_.shape.initial;
    }
    return characters[letters[0]].upper ? labels_.shape.capitalised : labels_.shape.lower;
  }

  Fst classes_;
  std::shared_ptr<WordReader> reader_;
  TagAlphabet labels_;
};

}  // namespace fst_pipe
