#pragma once

#include <vector>

#include "base/text.h"

namespace fst_pipe {

// A set of labels that answers in one look-up.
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

// Labels are spread over this many buckets, where a small table may confuse two at little cost.
constexpr unsigned kBuckets = 64;

inline unsigned bucket_of(Label label) { return (label ^ (label >> 2U & 32U)) % kBuckets; }

}  // namespace fst_pipe
