// The token stage: cuts passages into tokens, and finds the entities in them.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "scanning/matcher.h"
#include "tokens/passage.h"

namespace fst_pipe {

// Gives the lengths of the tokens of each run of text without spaces.
using Cutter = std::function<std::vector<std::vector<int>>(const std::vector<Text>&)>;

// The cutter and the limits of a Tokenizer. stages/tokens/tokenizer.py explains each field.
struct TokenizerSettings {
  Cutter cut;
  bool cuts_words;
  Text margin;
  double doubtful;
};

// Splits a passage at its spaces, and has the cutter cut each run that is not plain letters. The
// local grammars then read the uncut text, and their winning matches split and join those tokens.
class Tokenizer {
 public:
  Tokenizer(std::shared_ptr<Matcher> matcher, TokenizerSettings settings)
      : matcher_(std::move(matcher)), settings_(std::move(settings)) {}

  void run(const Passages& passages) {
    std::vector<std::vector<Run>> runs;
    std::vector<Uncut> uncut;
    for (Passage* passage : passages) runs.push_back(runs_of(*passage, uncut));
    cut_chunks(uncut);
    for (size_t number = 0; number < passages.size(); ++number) {
      place_tokens(*passages[number], runs[number]);
      add_matches(*passages[number]);
    }
  }

 private:
  // A run of text without spaces. It is either one token, or a chunk that the cutter must cut.
  struct Run {
    int start;
    Token* token;
    const Vocabulary::Chunk* chunk;
  };
  using Uncut = std::pair<Vocabulary::Chunk*, Vocabulary*>;

  // Adds the chunks that have not been cut yet to `uncut`. Parting marks, and the closing marks
  // after a word, are runs of their own, so that far fewer distinct chunks go to the cutter.
  std::vector<Run> runs_of(Passage& passage, std::vector<Uncut>& uncut) const {
    Characters& characters = passage.vocabulary->characters();
    const TextView text = passage.text;
    const auto parts = [&](int at) {
      return characters[text[at]].space || (characters[text[at]].parting && !settings_.cuts_words);
    };
    std::vector<Run> runs;
    for (int start = 0, end = 0; start < length(text); start = ++end) {
      while (end < length(text) && characters[text[end]].letter) ++end;
      const int letters_end = end;
      while (end < length(text) && !parts(end)) ++end;
      int word_end = end;
      while (word_end > start && characters[text[word_end - 1]].closing) --word_end;
      if (settings_.cuts_words || word_end == start || !characters[text[word_end - 1]].letter) {
        word_end = end;
      }
      add_run(passage, start, word_end, word_end == letters_end && !settings_.cuts_words, runs,
              uncut);
      add_run(passage, word_end, end, false, runs, uncut);
      if (end < length(text) && !characters[text[end]].space) {
        add_run(passage, end, end + 1, true, runs, uncut);
      }
    }
    return runs;
  }

  static void add_run(Passage& passage, int start, int end, bool is_token, std::vector<Run>& runs,
                      std::vector<Uncut>& uncut) {
    if (start == end) return;
    Vocabulary& vocabulary = *passage.vocabulary;
    const TextView text = slice(passage.text, start, end);
    Vocabulary::Chunk* chunk = is_token ? nullptr : vocabulary.chunk(text);
    if (chunk != nullptr && chunk->value.empty()) uncut.emplace_back(chunk, &vocabulary);
    runs.push_back({start, is_token ? vocabulary.token(text) : nullptr, chunk});
  }

  // One call of the cutter serves all the passages.
  void cut_chunks(std::vector<Uncut>& uncut) const {
    if (uncut.empty()) return;
    std::sort(uncut.begin(), uncut.end());
    uncut.erase(std::unique(uncut.begin(), uncut.end()), uncut.end());
    std::vector<Text> texts;
    texts.reserve(uncut.size());
    for (const Uncut& each : uncut) texts.push_back(each.first->key);
    const std::vector<std::vector<int>> lengths = settings_.cut(texts);
    for (size_t number = 0; number < uncut.size(); ++number) {
      const auto [chunk, vocabulary] = uncut[number];
      TextView rest = chunk->key;
      for (const int size : lengths.at(number)) {
        if (size <= 0 || size >= length(rest)) break;
        chunk->value.push_back(vocabulary->token(rest.substr(0, size)));
        rest.remove_prefix(size);
      }
      chunk->value.push_back(vocabulary->token(rest));
    }
  }

  static void place_tokens(Passage& passage, const std::vector<Run>& runs) {
    std::vector<PlacedToken>& placed = passage.tokens.placed;
    placed.clear();
    for (const Run& run : runs) {
      int at = run.start;
      const auto place = [&](Token* token) {
        placed.push_back({token, at, at + length(*token->text)});
        at = placed.back().end;
        passage.longest_token = std::max(passage.longest_token, length(*token->text));
      };
      if (run.token != nullptr) {
        place(run.token);
      } else {
        std::for_each(run.chunk->value.begin(), run.chunk->value.end(), place);
      }
    }
  }

  // The matches that start and end on a visible character of the passage, as tokens do.
  std::vector<Match> matches_in(const Passage& passage) const {
    Characters& characters = passage.vocabulary->characters();
    const Text& text = passage.text;
    const Text framed = settings_.margin + text + settings_.margin;
    std::vector<Match> matches = matcher_->find(
        framed, characters.mapped(framed, &Character::label), length(settings_.margin));
    erase_where(matches, [&](const Match& match) {
      return match.start < 0 || match.start >= match.end || match.end > length(text) ||
             characters[text[match.start]].space || characters[text[match.end - 1]].space;
    });
    return matches;
  }

  // Chooses the winning matches, fits the tokens to them, and keeps some others as alternatives.
  void add_matches(Passage& passage) const {
    Characters& characters = passage.vocabulary->characters();
    const Text& text = passage.text;
    std::vector<Match> contenders;
    std::vector<Match> inside_tokens;  // They would cut a token, which their grammar forbids.
    for (Match& match : matches_in(passage)) {
      const bool barred = match.transduction->uncut && !in_tokens(passage.tokens, match);
      (barred ? inside_tokens : contenders).push_back(std::move(match));
    }
    const std::vector<Match> winners =
        take_winners(contenders, std::vector<bool>(text.size()), settings_.doubtful);
    for (const Match& match : winners) recut(passage, match);
    Tokens& tokens = passage.tokens;
    for (const Match& match : winners) {
      if (auto counted = in_tokens(tokens, match)) tokens.winners.push_back(std::move(*counted));
    }
    contenders.insert(contenders.end(), inside_tokens.begin(), inside_tokens.end());
    // An entity that lost stays if it is doubtful, or if it is the literal reading of a token of
    // digits, such as the day of a date.
    for (const Match& match : contenders) {
      auto counted = in_tokens(tokens, match);
      if (!counted || match.role() != Role::kEntity) continue;
      const bool one_figure =
          counted->end - counted->start == 1 && characters[text[match.start]].digit;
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
  static void recut(Passage& passage, const Match& match) {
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

  static void split_at(Passage& passage, int offset) {
    std::vector<PlacedToken>& placed = passage.tokens.placed;
    const int index = token_ending(passage.tokens, offset + 1);
    if (index == length(placed) || placed[index].start >= offset) return;
    const PlacedToken whole = placed[index];
    placed[index] = token_of(passage, offset, whole.end);
    placed.insert(placed.begin() + index, token_of(passage, whole.start, offset));
  }

  static void join(Passage& passage, int first, int last) {
    std::vector<PlacedToken>& placed = passage.tokens.placed;
    placed[first] = token_of(passage, placed[first].start, placed[last].end);
    placed.erase(placed.begin() + first + 1, placed.begin() + last + 1);
  }

  // A token's text has one space for each run of white space in it.
  static PlacedToken token_of(Passage& passage, int start, int end) {
    Text text;
    for (const Label label : slice(passage.text, start, end)) {
      if (!passage.vocabulary->characters()[label].space) {
        text += label;
      } else if (text.empty() || text.back() != ' ') {
        text += ' ';
      }
    }
    return {passage.vocabulary->token(text), start, end};
  }

  std::shared_ptr<Matcher> matcher_;
  TokenizerSettings settings_;
};

}  // namespace fst_pipe
