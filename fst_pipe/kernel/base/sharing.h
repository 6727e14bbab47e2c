// What lets threads share the kernel's tables. They read without a lock, and take one to add.
#pragma once

#include <pthread.h>

#include <atomic>
#include <memory>
#include <mutex>

namespace fst_pipe {

// Held only to link in what has been computed already, so one lock serves every table.
inline std::mutex growth_lock;

// Makes `fork` wait for the lock. A child has no other thread that could release it.
inline void guard_forks() {
  const auto release = [] { growth_lock.unlock(); };
  pthread_atfork([] { growth_lock.lock(); }, release, release);
}

// A value that is made when it is first needed. Threads may race to make it, and one of them wins.
template <typename Value>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) = delete;
  Lazy& operator=(const Lazy&) = delete;
  ~Lazy() { delete value_.load(); }

  const Value* if_made() const { return value_.load(std::memory_order_acquire); }

  template <typename Make>
  const Value& get(const Make& make) const {
    const Value* known = if_made();
    return known != nullptr ? *known : publish(std::make_unique<Value>(make()));
  }

 private:
  const Value& publish(std::unique_ptr<Value> made) const {
    const Value* earlier = nullptr;
    return value_.compare_exchange_strong(earlier, made.get()) ? *made.release() : *earlier;
  }

  mutable std::atomic<const Value*> value_ = nullptr;
};

}  // namespace fst_pipe
