// Reads a language model in the ARPA format.
#pragma once

#include <algorithm>
#include <charconv>
#include <memory>
#include <string>
#include <vector>

#include "fst/compose.h"
#include "ranking/ngrams.h"

namespace fst_pipe {

// Parses the text of an ARPA file, which may come in pieces.
class ArpaReader {
 public:
  // What is wrong with the present line.
  class Fault : public std::runtime_error {
   public:
    using std::runtime_error::runtime_error;
  };

  int64_t line() const { return line_; }
  const WordTable& words() const { return words_; }
  WordId highest_word() const { return highest_word_; }

  void read(TextView text) {
    for (size_t end = text.find('\n'); end != TextView::npos && !has_ended_;
         end = text.find('\n')) {
      read_line(pending_.empty() ? text.substr(0, end) : TextView(pending_.append(text, 0, end)));
      pending_.clear();
      text.remove_prefix(end + 1);
    }
    if (!has_ended_) pending_ += text;
    if (pending_.size() > kLongestLine) throw Fault("the line is too long for an n-gram");
  }

  // The model as an FST, whose labels are the numbers of `words`.
  Fst finish(TextView sentence_start, TextView sentence_end, TextView epsilon) {
    if (!pending_.empty()) read(U"\n");
    if (!has_ended_) {
      --line_;
      throw Fault(highest_word_ == kNoWord
                      ? "the file has no n-gram. --lm takes a whole ARPA file, or a binary FST."
                      : "the model is cut short: it has no \\end\\. --lm takes a whole ARPA file, "
                        "or a binary FST.");
    }
    const auto bytes =
        std::make_shared<std::string>(BackOffCompiler(tree_, words_.id(sentence_start),
                                                      words_.id(sentence_end), words_.id(epsilon))
                                          .compiled());
    tree_ = {};
    return {*bytes, bytes};
  }

 private:
  static constexpr size_t kLongestLine = 1U << 20U;

  void read_line(TextView line) {
    split_fields(line);
    if (fields_.size() == 1) {
      read_heading(fields_[0]);
    } else if (order_ > 0 && !fields_.empty()) {
      read_ngram();
    }
    ++line_;
  }

  // At spaces and tabs only, since a word may hold a no-break space.
  void split_fields(TextView line) {
    fields_.clear();
    const auto is_gap = [](Label code) { return code == ' ' || code == '\t' || code == '\r'; };
    for (const auto* at = line.begin(); at != line.end();) {
      const auto* start = std::find_if_not(at, line.end(), is_gap);
      at = std::find_if(start, line.end(), is_gap);
      if (start != at) fields_.emplace_back(start, at - start);
    }
  }

  void read_heading(TextView heading) {
    constexpr TextView kSectionEnd = U"-grams:";
    if (order_ == 0 && (heading == U"iARPA" || heading == U"qARPA")) {
      throw Fault(
          "this is a format of IRSTLM's own, whose scores are not ARPA's. Convert it with "
          "`compile-lm --text=yes MODEL model.arpa`.");
    }
    if (heading == U"\\end\\" && highest_word_ != kNoWord) {
      has_ended_ = true;
    } else if (heading[0] == '\\' && ends_with(heading, kSectionEnd)) {
      const double order = number_in(heading.substr(1, heading.size() - 1 - kSectionEnd.size()));
      if (std::isnan(order) || order < 1 || order >= kHighestOrder)
        throw Fault("n-grams may have 1 to 63 words");
      order_ = static_cast<size_t>(order);
    } else if (order_ > 0 && heading != U"\\end\\") {
      read_ngram();
    }
  }

  void read_ngram() {
    if (fields_.size() != order_ + 1 && fields_.size() != order_ + 2) {
      throw Fault("expected a score, " + std::to_string(order_) +
                  " word(s), and perhaps a back-off score");
    }
    uint32_t node = NgramTree::kRoot;
    for (size_t index = 1; index <= order_; ++index) {
      const WordId word = words_.id(fields_[index]);
      highest_word_ = std::max(highest_word_, word);
      node = tree_.add(node, word);
    }
    tree_.nodes[node].cost = cost_of(fields_[0]);
    tree_.nodes[node].back_off = fields_.size() > order_ + 1 ? cost_of(fields_.back()) : 0;
  }

  // NaN if the text is no number.
  double number_in(TextView text) {
    ascii_.clear();
    for (const Label code : text.substr(starts_with(text, U"+") ? 1 : 0))
      ascii_ += code > ' ' && code < 0x7F ? static_cast<char>(code) : '?';
    double number = NAN;
    const auto [end, error] = std::from_chars(ascii_.data(), ascii_.data() + ascii_.size(), number);
    return end == ascii_.data() + ascii_.size() ? number : NAN;
  }

  float cost_of(TextView score) {
    const double cost = -number_in(score) * M_LN10;
    if (!(cost > -kLargestCost)) {
      constexpr size_t kLongestShown = 50;
      throw Fault("expected a log10 probability, found '" + ascii_.substr(0, kLongestShown) + "'");
    }
    return cost < kLargestCost ? static_cast<float>(cost) : INFINITY;
  }

  WordTable words_;
  WordId highest_word_ = kNoWord;
  NgramTree tree_;
  int64_t line_ = 1;
  size_t order_ = 0;  // Of the present section.
  bool has_ended_ = false;
  Text pending_;  // The start of a line whose end has not come yet.
  std::vector<TextView> fields_;
  std::string ascii_;
};

}  // namespace fst_pipe
