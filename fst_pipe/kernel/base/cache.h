// A memo of fixed size, for look-ups that the kernel repeats very often.
#pragma once

#include <cstdint>
#include <vector>

#include "base/text.h"

namespace fst_pipe {

// One key for two numbers, such as a state and a label.
inline uint64_t pair_key(uint32_t first, uint32_t second) {
  return uint64_t{first} << 32U | second;
}

// Remembers the results of a function of one number. Each key maps to one slot, and a new key
// evicts the slot's old one.
template <typename Value, size_t kSlots>
class Cache {
 public:
  template <typename Compute>
  Value get(uint64_t key, const Compute& compute) {
    Slot& slot = slots_[mixed(0, key) % kSlots];
    if (slot.key != key || key == kNoKey) slot = {key, compute()};
    return slot.value;
  }

 private:
  static constexpr uint64_t kNoKey = ~uint64_t{0};

  // A key and its result.
  struct Slot {
    uint64_t key = kNoKey;
    Value value{};
  };

  std::vector<Slot> slots_ = std::vector<Slot>(kSlots);
};

}  // namespace fst_pipe
