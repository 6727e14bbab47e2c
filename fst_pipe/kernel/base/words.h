// Words as numbers.
#pragma once

#include <array>
#include <initializer_list>
#include <utility>
#include <vector>

#include "base/text_map.h"

namespace fst_pipe {

// The number of a text in a WordTable. Threads number words as they meet them, so no result may
// depend on which of two numbers is higher.
using WordId = uint32_t;
constexpr WordId kNoWord = 0;  // The empty text.

// Numbers texts. A record, which is a short list of numbers, is stored as a text and numbered too.
class WordTable {
 public:
  WordTable() { id({}); }

  WordId id(TextView text) {
    return ids_.get(text, [&](auto& entry) { entry.value = append(entry.key); }).value;
  }

  // A record of empty words is empty.
  WordId record(std::initializer_list<Label> fields) {
    const TextView text(fields.begin(), fields.size());
    return text.find_first_not_of(Label{kNoWord}) == TextView::npos ? kNoWord : id(text);
  }

  TextView operator[](WordId id) const {
    const auto [page, index] = place_of(id);
    return pages_[page][index];
  }

  // A field of a record of words.
  WordId field(WordId record, size_t index) const {
    return record == kNoWord ? kNoWord : (*this)[record][index];
  }

  size_t bytes() const { return ids_.bytes() + ids_.bytes() / 4; }

 private:
  // Each page is twice as long as the one before, so that no text ever moves.
  static constexpr unsigned kFirstPageBits = 5;

  static std::pair<unsigned, size_t> place_of(WordId id) {
    const uint64_t number = uint64_t{id} + (1U << kFirstPageBits);
    const unsigned bits = 63 - __builtin_clzll(number);
    return {bits - kFirstPageBits, number - (uint64_t{1} << bits)};
  }

  WordId append(TextView text) {
    const std::lock_guard locked(growth_lock);
    const auto [page, index] = place_of(size_);
    if (index == 0) pages_[page].resize(size_t{1} << (page + kFirstPageBits));
    pages_[page][index] = text;
    return size_++;
  }

  std::array<std::vector<TextView>, 33 - kFirstPageBits> pages_;
  WordId size_ = 0;
  TextMap<WordId> ids_;
};

// Remembers a function of a word, for one thread.
template <typename Value>
class ByWord {
 public:
  // The result lasts until the next call.
  template <typename Compute>
  const Value& get(WordId word, const Compute& compute) {
    if (word < indices_.size() && indices_[word] != 0) return values_[indices_[word] - 1];
    values_.push_back(compute());
    if (word >= indices_.size()) indices_.resize(word + 1);
    indices_[word] = values_.size();
    return values_.back();
  }

 private:
  std::vector<uint32_t> indices_;  // Counted from 1.
  std::vector<Value> values_;
};

}  // namespace fst_pipe
