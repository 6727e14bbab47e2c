// Two quick ways to test for a label: an exact set, and buckets that fit the bits of one word.
#pragma once

#include <algorithm>
#include <vector>

#include "base/text.h"

namespace fst_pipe {

// A set of labels, stored as a table with a byte for each label.
class LabelSet {
 public:
  explicit LabelSet(TextView labels) {
    for (const Label label : labels) {
      members_.resize(std::max<size_t>(members_.size(), label + 1));
      members_[label] = 1;
    }
  }

  bool has(Label label) const { return label < members_.size() && members_[label] != 0; }

 private:
  std::vector<uint8_t> members_;
};

// Small tables have an entry for each bucket of labels. Two labels that share a bucket make a bound
// looser, never wrong.
constexpr unsigned kBuckets = 64;

// Bit 7 is folded onto bit 5, so that Latin-1's small letters do not share the buckets of ASCII's.
inline unsigned bucket_of(Label label) { return (label ^ (label >> 2U & 32U)) % kBuckets; }

}  // namespace fst_pipe
