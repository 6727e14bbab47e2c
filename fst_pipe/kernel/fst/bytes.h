// Reads and writes the fields of OpenFst's binary files.
#pragma once

#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace fst_pipe {

// The error for a file, an FST or a bundle's data that no compiler would have written.
class Damaged : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// `items[number]`, for a number that comes from a bundle and so may be out of range.
template <typename Item>
const Item& numbered(const std::vector<Item>& items, size_t number) {
  if (number >= items.size()) throw Damaged("it names a part that it lacks");
  return items[number];
}

// Reads the fields of OpenFst's binary files in order, and never past their end.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  // The next `count` items of `size` bytes each.
  std::string_view take(int64_t count, size_t size = 1) {
    if (count < 0 || static_cast<uint64_t>(count) > rest_.size() / size) {
      throw Damaged("an FST is cut short");
    }
    const std::string_view taken = rest_.substr(0, count * size);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  template <typename Number>
  Number number() {
    Number value;
    take(sizeof value).copy(reinterpret_cast<char*>(&value), sizeof value);
    return value;
  }

  std::string_view string() { return take(number<int32_t>()); }
  size_t remaining() const { return rest_.size(); }

 private:
  std::string_view rest_;
};

template <typename Number>
void put(std::string& bytes, Number value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

inline void put_string(std::string& bytes, std::string_view text) {
  put(bytes, static_cast<int32_t>(text.size()));
  bytes += text;
}

// The first field of every FST, and the version of the types `const` and `vector`.
constexpr int32_t kFstMagic = 2125659606;
constexpr int32_t kFstVersion = 2;

// The start of an acceptor's file. OpenFst works out its other properties when it needs them.
inline std::string header(std::string_view type, std::string_view arc_type, int64_t start,
                          int64_t states, int64_t arcs) {
  constexpr uint64_t kExpandedAcceptor = 0x10001;
  constexpr uint64_t kMutable = 0x2;
  std::string bytes;
  put(bytes, kFstMagic);
  put_string(bytes, type);
  put_string(bytes, arc_type);
  put(bytes, kFstVersion);
  put<int32_t>(bytes, 0);  // No flag.
  put(bytes, kExpandedAcceptor | (type == "vector" ? kMutable : 0));
  for (const int64_t field : {start, states, arcs}) put(bytes, field);
  return bytes;
}

}  // namespace fst_pipe
