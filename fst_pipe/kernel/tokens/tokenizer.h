// The token stage: cuts passages into tokens, and finds the entities in them.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "scanning/matcher.h"
#include "tokens/borders.h"
#include "tokens/passage.h"

namespace fst_pipe {

// grammars/settings.py explains the last two fields.
struct TokenizerSettings {
  Borders borders;
  // A user's classifier, which replaces the border rules. It gives the cuts of any run of text.
  std::function<std::vector<int>(const Text&)> classifier;
  Text margin;
  double doubtful;
};

// Splits a passage at its spaces, and has the border rules cut each run that is not plain letters.
// The local grammars then read the uncut text, and their winning matches split and join those
// tokens.
class Tokenizer {
 public:
  Tokenizer(const TokenizerSettings& settings, const Characters& characters, Matcher& matcher,
            TokenCache& cache)
      : settings_(settings), characters_(characters), matcher_(matcher), cache_(cache) {}

  void run(Passage& passage) {
    constexpr size_t kShortToken = 4;
    passage.tokens.placed.reserve(passage.text.size() / kShortToken);
    if (settings_.classifier) {
      cut_by_classifier(passage);
    } else {
      cut_by_rules(passage);
    }
    add_matches(passage);
  }

 private:
  // Parting marks, and the closing marks after a word, are runs of their own, so that far fewer
  // distinct runs go through the rules.
  void cut_by_rules(Passage& passage) {
    const TextView text = passage.text;
    const auto parts = [&](int at) {
      return characters_[text[at]].space || characters_[text[at]].parting;
    };
    for (int start = 0, end = 0; start < length(text); start = ++end) {
      while (end < length(text) && characters_[text[end]].letter) ++end;
      const int letters_end = end;
      while (end < length(text) && !parts(end)) ++end;
      int word_end = end;
      while (word_end > letters_end && characters_[text[word_end - 1]].closing) --word_end;
      if (word_end == start || !characters_[text[word_end - 1]].letter) word_end = end;
      if (word_end > letters_end) {
        place_run(passage, start, word_end);
      } else if (word_end > start) {
        place(passage, cache_.token(slice(text, start, word_end)), start);
      }
      if (word_end < end) place_run(passage, word_end, end);
      if (end < length(text) && !characters_[text[end]].space) {
        place(passage, cache_.token(text.substr(end, 1)), end);
      }
    }
  }

  void cut_by_classifier(Passage& passage) {
    const TextView text = passage.text;
    for (int start = 0, end = 0; start < length(text); start = ++end) {
      while (end < length(text) && !characters_[text[end]].space) ++end;
      if (start < end) place_run(passage, start, end);
    }
  }

  void place_run(Passage& passage, int start, int end) {
    const auto cut = [&](TextView run) {
      return pieces_between(run, settings_.classifier
                                     ? settings_.classifier(Text(run))
                                     : cuts_in(characters_.plain(run), {&settings_.borders, 1}));
    };
    for (const Token* token : cache_.tokens_of(slice(passage.text, start, end), cut)) {
      place(passage, *token, start);
      start += length(token->text);
    }
  }

  static void place(Passage& passage, const Token& token, int start) {
    passage.tokens.placed.push_back({&token, start, start + length(token.text)});
    passage.longest_token = std::max(passage.longest_token, length(token.text));
  }

  // The matches that start and end on a visible character of the passage, as tokens do.
  std::vector<Match> matches_in(const Passage& passage) const {
    const TextView text = passage.text;
    const Text framed = Text(settings_.margin).append(text).append(settings_.margin);
    std::vector<Match> matches = matcher_.find(
        framed, characters_.mapped(framed, &Character::label), length(settings_.margin));
    erase_where(matches, [&](const Match& match) {
      return match.start < 0 || match.start >= match.end || match.end > length(text) ||
             characters_[text[match.start]].space || characters_[text[match.end - 1]].space;
    });
    return matches;
  }

  // Chooses the winning matches, fits the tokens to them, and keeps some others as alternatives.
  void add_matches(Passage& passage) const {
    const TextView text = passage.text;
    std::vector<Match> contenders;
    std::vector<Match> inside_tokens;  // They would cut a token, which their grammar forbids.
    for (Match& match : matches_in(passage)) {
      const bool barred = match.transduction->uncut && !in_tokens(passage.tokens, match);
      std::vector<Match>& rivals = barred ? inside_tokens : contenders;
      (match.role() == Role::kKeep ? passage.tokens.kept : rivals).push_back(std::move(match));
    }
    const std::vector<Match> winners =
        take_winners(contenders, std::vector<bool>(text.size()), settings_.doubtful);
    for (const Match& match : winners) recut(passage, match);
    Tokens& tokens = passage.tokens;
    for (const Match& match : winners) {
      if (auto counted = in_tokens(tokens, match)) tokens.winners.push_back(std::move(*counted));
    }
    // A match that keeps text as it is keeps each token that it touches.
    for (Match& match : tokens.kept) {
      match.start = std::min(token_ending(tokens, match.start + 1), tokens.size() - 1);
      match.end = std::min(token_ending(tokens, match.end) + 1, tokens.size());
    }
    contenders.insert(contenders.end(), inside_tokens.begin(), inside_tokens.end());
    // An entity that lost stays if it is doubtful, or if it is the literal reading of a token of
    // digits, such as the day of a date.
    for (const Match& match : contenders) {
      auto counted = in_tokens(tokens, match);
      if (!counted || match.role() != Role::kEntity) continue;
      const bool one_figure =
          counted->end - counted->start == 1 && characters_[text[match.start]].digit;
      if (one_figure || match.transduction->cost >= settings_.doubtful) {
        tokens.alternatives.push_back(std::move(*counted));
      }
    }
  }

  // The first token that ends at `offset` or later.
  static int token_ending(const Tokens& tokens, int offset) {
    const auto before = [&](const PlacedToken& token) { return token.end < offset; };
    const auto found = std::partition_point(tokens.placed.begin(), tokens.placed.end(), before);
    return static_cast<int>(found - tokens.placed.begin());
  }

  // The match, counted in tokens, if it falls on their edges.
  static std::optional<Match> in_tokens(const Tokens& tokens, Match match) {
    const int first = token_ending(tokens, match.start + 1);
    const int last = token_ending(tokens, match.end);
    if (last >= tokens.size() || tokens[first].start != match.start ||
        tokens[last].end != match.end) {
      return std::nullopt;
    }
    match.start = first;
    match.end = last + 1;
    return match;
  }

  // Splits and joins tokens so that they fit a winning match.
  void recut(Passage& passage, const Match& match) const {
    const Tokens& tokens = passage.tokens;
    split_at(passage, match.start);
    split_at(passage, match.end);
    for (const int cut : match.transduction->cuts) split_at(passage, match.start + cut);
    for (const int glue : match.transduction->glues) {
      const int offset = match.start + glue;
      const int before = token_ending(tokens, offset);
      if (offset < match.end && before + 1 < tokens.size() && tokens[before].end == offset) {
        join(passage, before, before + 1);
      }
    }
    if (match.role() == Role::kToken) {
      join(passage, token_ending(tokens, match.start + 1), token_ending(tokens, match.end));
    }
  }

  void split_at(Passage& passage, int offset) const {
    std::vector<PlacedToken>& placed = passage.tokens.placed;
    const int index = token_ending(passage.tokens, offset + 1);
    if (index == length(placed) || placed[index].start >= offset) return;
    const PlacedToken whole = placed[index];
    placed[index] = token_of(passage, offset, whole.end);
    placed.insert(placed.begin() + index, token_of(passage, whole.start, offset));
  }

  void join(Passage& passage, int first, int last) const {
    std::vector<PlacedToken>& placed = passage.tokens.placed;
    placed[first] = token_of(passage, placed[first].start, placed[last].end);
    placed.erase(placed.begin() + first + 1, placed.begin() + last + 1);
  }

  // A token's text has one space for each run of white space in it.
  PlacedToken token_of(const Passage& passage, int start, int end) const {
    return {&cache_.token(characters_.single_spaced(slice(passage.text, start, end))), start, end};
  }

  const TokenizerSettings& settings_;
  const Characters& characters_;
  Matcher& matcher_;
  TokenCache& cache_;
};

}  // namespace fst_pipe
