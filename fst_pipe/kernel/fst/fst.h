#pragma once

#include <algorithm>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "base/text.h"
#include "fst/bytes.h"

namespace fst_pipe {

using StateId = uint32_t;
constexpr StateId kNoState = ~StateId{0};
constexpr Label kEpsilon = 0;

// A weight that is no number, or absurdly large, closes its path.
inline double as_cost(float weight) { return std::fabs(weight) < kLargestCost ? weight : kNever; }

// An archive does not align its FSTs, so a field is only ever copied out, never referred to.
template <typename Number>
struct __attribute__((packed, may_alias)) Unaligned {
  Number value;

  operator Number() const { return value; }  // NOLINT(google-explicit-constructor)
};

// As OpenFst stores it.
struct __attribute__((may_alias)) FstArc {
  Unaligned<Label> input;
  Unaligned<Label> output;
  Unaligned<float> weight;
  Unaligned<StateId> target;

  double cost() const { return as_cost(weight); }
};

// Neighbouring arcs of one state, sorted by input label.
struct ArcRange {
  const FstArc* first;
  const FstArc* last;

  const FstArc* begin() const { return first; }
  const FstArc* end() const { return last; }
  bool empty() const { return first == last; }

  [[gnu::always_inline]] ArcRange reading(Label label) const {
    const FstArc* from = first;
    for (auto count = last - first; count > 4; count -= count / 2) {
      from += from[count / 2].input < label ? count / 2 : 0;
    }
    while (from != last && from->input < label) ++from;
    const FstArc* to = from;
    while (to != last && to->input == label) ++to;
    return {from, to};
  }
};

// A view of an OpenFst `const` FST. Each access is checked, so that no file can lead it out of
// bounds, and pages that are not used are never read.
class Fst {
 public:
  Fst() = default;

  // `owner` keeps the bytes alive. They may go on after the FST's end.
  Fst(std::string_view bytes, std::shared_ptr<const void> owner) : owner_(std::move(owner)) {
    constexpr uint32_t kInputSymbols = 1;
    constexpr uint32_t kOutputSymbols = 2;
    ByteReader reader(bytes);
    if (reader.number<int32_t>() != kFstMagic || reader.string() != "const" ||
        reader.string() != "standard" || reader.number<int32_t>() != 2) {
      throw Damaged("an FST is not a tropical one of type const");
    }
    const auto flags = reader.number<uint32_t>();
    if (flags > (kInputSymbols | kOutputSymbols)) throw Damaged("an FST has unknown flags");
    reader.number<uint64_t>();  // Its properties, which are not trusted.
    const auto start = reader.number<int64_t>();
    const auto states = reader.number<int64_t>();
    const auto arcs = reader.number<int64_t>();
    if ((flags & kInputSymbols) != 0) read_symbols(reader);
    if ((flags & kOutputSymbols) != 0) output_symbols_ = read_symbols(reader);
    states_ = reinterpret_cast<const State*>(reader.take(states, sizeof(State)).data());
    arcs_ = reinterpret_cast<const FstArc*>(reader.take(arcs, sizeof(FstArc)).data());
    if (start < -1 || start >= states) throw Damaged("an FST starts at a state that it lacks");
    start_ = static_cast<StateId>(start);
    num_states_ = states;
    num_arcs_ = arcs;
    bytes_ = bytes.substr(0, bytes.size() - reader.remaining());
  }

  // kNoState if the FST accepts nothing. That state has no arc, and is not final.
  StateId start() const { return start_; }
  size_t num_states() const { return num_states_; }
  std::string_view bytes() const { return bytes_; }

  double final_cost(StateId id) const { return as_cost(state(id).final_weight); }

  [[gnu::always_inline]] ArcRange arcs(StateId id) const {
    const State& own = state(id);
    if (uint64_t{own.first_arc} + own.num_arcs > num_arcs_) damaged();
    return {arcs_ + own.first_arc, arcs_ + own.first_arc + own.num_arcs};
  }

  // Where a label, or a text, leads in a deterministic FST.
  StateId step(StateId id, Label label) const {
    const ArcRange found = arcs(id).reading(label);
    return found.empty() ? kNoState : found.first->target;
  }

  StateId walk(StateId id, TextView text) const {
    for (size_t at = 0; at < text.size() && id != kNoState; ++at) id = step(id, text[at]);
    return id;
  }

  // Checks every state and arc, for a reader that trusts them.
  void check() const {
    for (StateId id = 0; id < num_states_; ++id) {
      for (const FstArc& arc : arcs(id)) {
        if (arc.target >= num_states_) damaged();
      }
    }
  }

  using Symbols = std::vector<std::pair<int64_t, std::string_view>>;
  const Symbols& output_symbols() const { return output_symbols_; }

 private:
  struct __attribute__((packed, may_alias)) State {
    float final_weight;
    uint32_t first_arc;
    uint32_t num_arcs;
    uint32_t input_epsilons;
    uint32_t output_epsilons;
  };

  const State& state(StateId id) const {
    static constexpr State kDead{std::numeric_limits<float>::infinity(), 0, 0, 0, 0};
    if (id < num_states_) return states_[id];
    if (id != kNoState) damaged();
    return kDead;
  }

  [[noreturn]] __attribute__((cold, noinline)) static void damaged() {
    throw Damaged("an FST names a state or an arc that it lacks");
  }

  static Symbols read_symbols(ByteReader& reader) {
    reader.number<int32_t>();  // A magic number, the table's name, and its next free label.
    reader.string();
    reader.number<int64_t>();
    Symbols symbols;
    for (auto count = reader.number<int64_t>(); count > 0; --count) {
      const std::string_view name = reader.string();
      symbols.emplace_back(reader.number<int64_t>(), name);
    }
    return symbols;
  }

  std::shared_ptr<const void> owner_;
  std::string_view bytes_;
  Symbols output_symbols_;
  const State* states_ = nullptr;
  const FstArc* arcs_ = nullptr;
  uint64_t num_states_ = 0;
  uint64_t num_arcs_ = 0;
  StateId start_ = kNoState;
};

}  // namespace fst_pipe
