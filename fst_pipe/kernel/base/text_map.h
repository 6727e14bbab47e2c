// Hashing of texts, and a hash table that has texts as keys.
#pragma once

#include <deque>
#include <utility>
#include <vector>

#include "base/text.h"

namespace fst_pipe {

// Adds a value to a hash. The factor is 2^64 divided by the golden ratio.
inline uint64_t mixed(uint64_t hash, uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
  return hash ^ (hash >> 29U);
}

inline uint64_t hash_of(TextView text, uint64_t hash = 1) {
  for (const Label label : text) hash = mixed(hash, label);
  return hash;
}

// A hash table from texts to values. Unlike the standard one, it is searched with a view, which
// spares a copy of each word of the input. Its entries never move.
template <typename Value>
class TextMap {
 public:
  // A key and its value.
  struct Entry {
    Text key;
    Value value;
  };

  // The entry of `key`, and whether it was just made.
  std::pair<Entry*, bool> emplace(TextView key) {
    if (2 * entries_.size() >= slots_.size()) grow();
    const uint64_t hash = hash_of(key);
    size_t at = hash & (slots_.size() - 1);
    for (; slots_[at].entry != nullptr; at = (at + 1) & (slots_.size() - 1)) {
      if (slots_[at].hash == hash && slots_[at].entry->key == key) return {slots_[at].entry, false};
    }
    slots_[at] = {hash, &entries_.emplace_back(Entry{Text(key), Value()})};
    bytes_ += sizeof(Entry) + 3 * sizeof(Slot) + sizeof(Label) * key.size();
    return {slots_[at].entry, true};
  }

  // Entries are numbered from 0, in the order in which they were made.
  size_t size() const { return entries_.size(); }
  const Entry& operator[](size_t number) const { return entries_[number]; }

  // About how much memory the table takes, apart from what its values point to.
  size_t bytes() const { return bytes_; }

 private:
  // A place in the table, which uses linear probing. A free slot has no entry.
  struct Slot {
    uint64_t hash = 0;
    Entry* entry = nullptr;
  };

  void grow() {
    std::vector<Slot> larger(slots_.empty() ? 16 : 2 * slots_.size());
    for (const Slot& slot : slots_) {
      if (slot.entry == nullptr) continue;
      size_t at = slot.hash & (larger.size() - 1);
      while (larger[at].entry != nullptr) at = (at + 1) & (larger.size() - 1);
      larger[at] = slot;
    }
    slots_ = std::move(larger);
  }

  std::deque<Entry> entries_;
  std::vector<Slot> slots_;
  size_t bytes_ = 0;
};

}  // namespace fst_pipe
