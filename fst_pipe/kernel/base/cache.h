#pragma once

#include <cstdint>
#include <vector>

#include "base/text_map.h"

namespace fst_pipe {

// Remembers the results of a function of one number. A key has one slot, and evicts what was there.
template <typename Value, size_t kSlots>
class Cache {
 public:
  template <typename Compute>
  Value get(uint64_t key, const Compute& compute) {
    Slot& slot = slots_[mixed(0, key) % kSlots];
    if (slot.key != key || !slot.used) slot = {key, compute(), true};
    return slot.value;
  }

 private:
  struct Slot {
    uint64_t key = 0;
    Value value{};
    bool used = false;
  };

  std::vector<Slot> slots_ = std::vector<Slot>(kSlots);
};

}  // namespace fst_pipe
