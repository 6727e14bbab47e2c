// Reads a bundle's archive of FSTs in place.
#pragma once

#include <sys/mman.h>

#include <cerrno>
#include <map>
#include <memory>
#include <string>
#include <system_error>

#include "fst/acceptor.h"

namespace fst_pipe {

// The named FSTs of an OpenFst archive (FAR) of type `sttable`.
class Archive {
 public:
  // Maps an open file into memory, so that processes that use the same file share its pages.
  Archive(int descriptor, size_t size) : size_(size) {
    if (size == 0) throw Damaged("the archive is empty");
    void* address = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (address == MAP_FAILED) throw std::system_error(errno, std::generic_category());
    mapping_ = {address, [size](void* start) { munmap(start, size); }};
    read_index({static_cast<const char*>(address), size});
  }

  AnyFst fst(const std::string& name) const {
    const auto found = entries_.find(name);
    if (found == entries_.end()) throw Damaged("the archive has no FST '" + name + "'");
    return view_of(found->second, mapping_);
  }

  // Gives back the pages read so far. They are mapped again when they are next used.
  void release_pages() const { madvise(mapping_.get(), size_, MADV_DONTNEED); }

 private:
  void read_index(std::string_view bytes) {
    constexpr int32_t kMagic = 2125656924;
    constexpr size_t kField = sizeof(int64_t);
    if (bytes.size() < 2 * kField || ByteReader(bytes).number<int32_t>() != kMagic) {
      throw Damaged("it is no FST archive");
    }
    // The file ends with the offset of each entry, and then their number.
    const auto count = ByteReader(bytes.substr(bytes.size() - kField)).number<uint64_t>();
    if (count >= bytes.size() / kField) throw Damaged("the archive's index is too long");
    ByteReader offsets(bytes.substr(bytes.size() - (count + 1) * kField));
    for (uint64_t number = 0; number < count; ++number) {
      ByteReader entry(bytes);
      entry.take(offsets.number<int64_t>());
      const std::string_view name = entry.string();
      entries_[name] = bytes.substr(bytes.size() - entry.remaining());
    }
  }

  size_t size_;
  std::shared_ptr<void> mapping_;
  std::map<std::string_view, std::string_view> entries_;
};

}  // namespace fst_pipe
