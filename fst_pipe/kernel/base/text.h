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
inline double rounded(double cost) { return std::nearbyint(cost * 1000) / 1000 + 0.0; }

inline bool contains(TextView text, Label label) { return text.find(label) != TextView::npos; }

// Passages and lattices are bounded, so the kernel counts with plain ints.
template <typename Container>
int length(const Container& container) {
  return static_cast<int>(container.size());
}

inline TextView slice(TextView text, int start, int end) { return text.substr(start, end - start); }

// C++20's std::erase_if. Items are tested once each, in order.
template <typename Item, typename Predicate>
void erase_where(std::vector<Item>& items, const Predicate& is_unwanted) {
  items.erase(std::remove_if(items.begin(), items.end(), is_unwanted), items.end());
}

}  // namespace fst_pipe
