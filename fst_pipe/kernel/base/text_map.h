// A hash table that has texts as keys, and that threads may share.
#pragma once

#include <atomic>
#include <memory>
#include <new>
#include <vector>

#include "base/sharing.h"
#include "base/text.h"

namespace fst_pipe {

// It is searched with a view, which spares a copy of each word of the input. An entry lies beside
// its key in a large block, and never moves.
template <typename Value>
class TextMap {
 public:
  // A key and its value.
  struct Entry {
    TextView key;
    Value value;
  };

  TextMap() { clear(); }
  TextMap(const TextMap&) = delete;
  TextMap& operator=(const TextMap&) = delete;
  ~TextMap() { destroy_entries(); }

  const Entry* find(TextView key) const { return find(key, hash_of(key)); }

  // The entry of `key`. A new one is given to `fill` before any other thread can see it.
  template <typename Fill>
  Entry& get(TextView key, const Fill& fill) {
    const uint64_t hash = hash_of(key);
    if (Entry* known = find(key, hash)) return *known;
    Draft entry = draft(key);
    fill(*entry);
    return publish(std::move(entry), hash);
  }

  // About how much memory the table takes, apart from what its values point to.
  size_t bytes() const { return bytes_.load(std::memory_order_relaxed); }

  // Not for a table that is shared.
  void clear() {
    destroy_entries();
    blocks_.clear();
    tables_.clear();
    room_ = size_ = bytes_ = 0;
    table_ = tables_.emplace_back(std::make_unique<Table>(kFewestSlots)).get();
  }

 private:
  static constexpr size_t kFewestSlots = 16;
  static constexpr size_t kSmallestBlock = 1U << 10U;
  static constexpr size_t kLargestBlock = 1U << 18U;

  // A place in the table, which uses linear probing. It has an entry's address, or 0, and some bits
  // of the key's hash above the 48 that addresses use.
  using Slot = std::atomic<uint64_t>;
  static constexpr uint64_t kHashBits = ~uint64_t{0} << 48U;

  static Entry* entry_in(uint64_t slot) {
    return reinterpret_cast<Entry*>(slot & ~kHashBits);  // NOLINT(performance-no-int-to-ptr)
  }

  using Table = std::vector<Slot>;
  // Destroys an entry, whose memory stays with its block.
  struct Destroy {
    void operator()(Entry* entry) const { entry->~Entry(); }
  };
  using Draft = std::unique_ptr<Entry, Destroy>;

  [[gnu::always_inline]] Entry* find(TextView key, uint64_t hash) const {
    const Table& slots = *table_.load(std::memory_order_acquire);
    for (size_t at = hash;; ++at) {
      const uint64_t slot = slots[at & (slots.size() - 1)].load(std::memory_order_acquire);
      const bool may_match = ((slot ^ hash) & kHashBits) == 0;
      if (slot == 0 || (may_match && entry_in(slot)->key == key)) return entry_in(slot);
    }
  }

  Draft draft(TextView key) {
    const size_t words = (sizeof(Entry) + sizeof(Label) * key.size()) / sizeof(uint64_t) + 1;
    const std::lock_guard locked(growth_lock);
    if (words > room_) {
      room_ = std::max(words, std::clamp(bytes() / 4, kSmallestBlock, kLargestBlock) / 8);
      bytes_ += sizeof(uint64_t) * blocks_.emplace_back(room_).size();
    }
    void* memory = &blocks_.back()[room_ -= words];
    auto* labels = reinterpret_cast<Label*>(static_cast<char*>(memory) + sizeof(Entry));
    key.copy(labels, key.size());
    return Draft(new (memory) Entry{{labels, key.size()}, {}});
  }

  Entry& publish(Draft entry, uint64_t hash) {
    const std::lock_guard locked(growth_lock);
    if (Entry* earlier = find(entry->key, hash)) return *earlier;
    if (3 * ++size_ > 2 * tables_.back()->size()) grow();
    place(*tables_.back(), entry.get(), hash);
    return *entry.release();
  }

  static void place(Table& slots, Entry* entry, uint64_t hash) {
    size_t at = hash & (slots.size() - 1);
    while (slots[at].load(std::memory_order_relaxed) != 0) {
      at = (at + 1) & (slots.size() - 1);
    }
    const auto address = reinterpret_cast<uintptr_t>(entry);
    if ((address & kHashBits) != 0) throw std::bad_alloc();
    slots[at].store(address | (hash & kHashBits), std::memory_order_release);
  }

  // The smaller table is kept, since another thread may be reading it.
  void grow() {
    auto larger = std::make_unique<Table>(2 * tables_.back()->size());
    for (const Slot& slot : *tables_.back()) {
      if (Entry* entry = entry_in(slot)) place(*larger, entry, hash_of(entry->key));
    }
    bytes_ += sizeof(Slot) * larger->size();
    table_ = tables_.emplace_back(std::move(larger)).get();
  }

  void destroy_entries() {
    if (tables_.empty() || std::is_trivially_destructible_v<Value>) return;
    for (const Slot& slot : *tables_.back()) {
      if (Entry* entry = entry_in(slot)) entry->~Entry();
    }
  }

  std::atomic<const Table*> table_ = nullptr;  // The last of `tables_`.
  std::vector<std::unique_ptr<Table>> tables_;
  std::vector<std::vector<uint64_t>> blocks_;
  size_t room_ = 0;  // The unused words at the start of the last block.
  size_t size_ = 0;
  std::atomic<size_t> bytes_ = 0;
};

}  // namespace fst_pipe
