// A memo of bounded size, for look-ups that the kernel repeats very often.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "base/text.h"

namespace fst_pipe {

// One key for two numbers, such as a state and a label.
inline uint64_t pair_key(uint32_t first, uint32_t second) {
  return uint64_t{first} << 32U | second;
}

// Remembers the results of a function of one number. Each key maps to one slot, and a new key
// evicts the slot's old one. The table doubles as it is used, up to `kSlots`.
template <typename Value, size_t kSlots>
class Cache {
 public:
  template <typename Compute>
  Value get(uint64_t key, const Compute& compute) {
    const Slot& known = slot_for(key);
    if (known.key == key && key != kNoKey) return known.value;
    if (++misses_ > mask_ && mask_ + 1 < kSlots) grow();
    return (slot_for(key) = {key, compute()}).value;
  }

 private:
  static constexpr size_t kFewestSlots = 256;
  static constexpr uint64_t kNoKey = ~uint64_t{0};

  // A key and its result.
  struct Slot {
    uint64_t key = kNoKey;
    Value value{};
  };

  Slot& slot_for(uint64_t key) { return slots_[mixed(0, key) & mask_]; }

  void grow() {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
    mask_ = slots_.size() - 1;
    for (const Slot& slot : old) {
      if (slot.key != kNoKey) slot_for(slot.key) = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(kFewestSlots);
  size_t mask_ = kFewestSlots - 1;
  size_t misses_ = 0;
};

}  // namespace fst_pipe
