// The limits that bound the kernel's time and memory on any text. docs/reference/limits.md lists
// them.
#pragma once

#include <cstddef>

namespace fst_pipe {

// In characters. A longer token is unknown without being looked up; a longer string is not
// corrected.
constexpr int kLongestWord = 100;
constexpr int kLongestCorrected = 40;
// The most readings as typed that a token gets. Only a long chain of hyphens has more.
constexpr int kMostTypedReadings = 8;
// The most steps of one search, which bounds the work on garbage. A misspelling takes thousands.
constexpr int kMostSearchSteps = 60'000;
// In labels. No match of a local grammar, with its context, is longer: this keeps the time linear.
constexpr int kLongestMatch = 2'100;
// In labels. The same for a rule of speech. A longer run of digits is said digit by digit.
constexpr int kLongestRewriting = 250;
// In tokens: twice the famously long sentences of literature.
constexpr int kLongestSentence = 2'000;
// The limit on a lattice that is read from a file, and on what a model makes of any lattice.
constexpr size_t kMostArcs = 250'000;

}  // namespace fst_pipe
