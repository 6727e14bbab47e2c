// The types, constants and small helpers that every part of the kernel uses.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace fst_pipe {

// An FST's labels are code points, so a text is also a string of labels.
using Label = char32_t;
using Text = std::u32string;
using TextView = std::u32string_view;

constexpr Label kCodePoints = 0x110000;  // How many Unicode has.

// The cost of a path that does not exist.
constexpr double kNever = std::numeric_limits<double>::infinity();
// No real cost is this large, and sums of smaller ones cannot overflow.
constexpr double kLargestCost = 1e9;
// Sums of rounded costs differ in their last bits; closer than this is a tie.
constexpr double kTie = 1e-6;

// Rounds to three decimals, so that 32-bit weights and their sums print alike everywhere. Adding
// zero turns -0.0 into 0.0.
inline double rounded(double cost) { return std::rint(cost * 1000) / 1000 + 0.0; }

inline bool contains(TextView text, Label label) { return text.find(label) != TextView::npos; }

// Adds a value to a hash. The factor is 2^64 divided by the golden ratio.
inline uint64_t mixed(uint64_t hash, uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
  return hash ^ (hash >> 29U);
}

inline uint64_t hash_of(TextView text, uint64_t hash = 1) {
  for (const Label label : text) hash = mixed(hash, label);
  return hash;
}

inline bool starts_with(TextView text, TextView start) {
  return text.substr(0, start.size()) == start;
}

inline bool ends_with(TextView text, TextView end) {
  return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}

inline std::vector<TextView> split(TextView text, Label separator) {
  std::vector<TextView> pieces;
  for (size_t at = 0; at <= text.size(); at += pieces.back().size() + 1) {
    pieces.push_back(text.substr(at, text.find(separator, at) - at));
  }
  return pieces;
}

// Passages and lattices are bounded, so the kernel counts with plain ints.
template <typename Container>
int length(const Container& container) {
  return static_cast<int>(container.size());
}

inline TextView slice(TextView text, int start, int end) { return text.substr(start, end - start); }

// A half-open range of offsets in a text.
struct Span {
  int start;
  int end;
};

inline bool overlap(Span a, Span b) { return a.start < b.end && b.start < a.end; }
inline Span covering(Span a, Span b) {
  return {std::min(a.start, b.start), std::max(a.end, b.end)};
}

// Consecutive items that something else owns, as C++20's std::span.
template <typename Item>
struct View {
  const Item* first = nullptr;
  size_t count = 0;

  View() = default;
  View(const Item* first, size_t count) : first(first), count(count) {}
  // NOLINTNEXTLINE(google-explicit-constructor)
  View(const std::vector<Item>& items) : first(items.data()), count(items.size()) {}

  const Item* begin() const { return first; }
  const Item* end() const { return first + count; }
  size_t size() const { return count; }
  bool empty() const { return count == 0; }
  const Item& operator[](size_t index) const { return first[index]; }
  const Item& back() const { return first[count - 1]; }
};

template <typename Container, typename Predicate>
bool any_of(const Container& items, const Predicate& holds) {
  return std::any_of(items.begin(), items.end(), holds);
}

// C++20's std::erase_if. Items are tested once each, in order.
template <typename Item, typename Predicate>
void erase_where(std::vector<Item>& items, const Predicate& is_unwanted) {
  items.erase(std::remove_if(items.begin(), items.end(), is_unwanted), items.end());
}

template <typename Item>
void sort_unique(std::vector<Item>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

}  // namespace fst_pipe
