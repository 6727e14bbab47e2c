// The kernel's text and costs.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

namespace fst_pipe {

// An FST's labels are code points, so a text is also a string of labels.
using Label = char32_t;
using Text = std::u32string;
using TextView = std::u32string_view;

constexpr double kNever = std::numeric_limits<double>::infinity();
constexpr double kLargestCost = 1e9;
// Sums of rounded costs differ in their last bits; closer than this is a tie.
constexpr double kTie = 1e-6;

// Three decimals, so that 32-bit weights and their sums print alike everywhere.
inline double rounded(double cost) { return std::nearbyint(cost * 1000) / 1000 + 0.0; }

inline bool contains(TextView text, Label label) { return text.find(label) != TextView::npos; }

// Passages and lattices are bounded, so the kernel counts with plain ints.
template <typename Container>
int length(const Container& container) {
  return static_cast<int>(container.size());
}

inline TextView slice(TextView text, int start, int end) { return text.substr(start, end - start); }

}  // namespace fst_pipe
