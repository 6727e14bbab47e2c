// Reads an FST where it lies in memory, without linking OpenFst.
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

// A weight that is NaN, or absurdly large, counts as no path.
inline double as_cost(float weight) { return std::fabs(weight) < kLargestCost ? weight : kNever; }

[[noreturn]] __attribute__((cold, noinline)) inline void throw_out_of_bounds() {
  throw Damaged("an FST names a state or an arc that it lacks");
}

// A number at any address. An archive does not align its FSTs, so their fields are copied out and
// never referred to.
template <typename Number>
struct __attribute__((packed, may_alias)) Unaligned {
  Number value;

  operator Number() const { return value; }  // NOLINT(google-explicit-constructor)
};

// An arc of an FST, laid out as OpenFst stores it.
struct __attribute__((may_alias)) FstArc {
  Unaligned<Label> input;
  Unaligned<Label> output;
  Unaligned<float> weight;
  Unaligned<StateId> target;

  double cost() const { return as_cost(weight); }
};

// Consecutive arcs of one state, sorted by input label.
template <typename Arc>
struct Arcs {
  const Arc* first;
  const Arc* last;

  const Arc* begin() const { return first; }
  const Arc* end() const { return last; }
  bool empty() const { return first == last; }

  // The arcs that read nothing, which sort first.
  [[gnu::always_inline]] Arcs epsilons() const {
    const Arc* to = first;
    while (to != last && to->input == kEpsilon) ++to;
    return {first, to};
  }

  // The arcs that read `label`: a binary search without branches, then a scan of the last few.
  [[gnu::always_inline]] Arcs reading(Label label) const {
    constexpr int kFew = 4;
    const Arc* from = first;
    for (auto count = last - first; count > kFew; count -= count / 2) {
      from += from[count / 2].input < label ? count / 2 : 0;
    }
    while (from != last && from->input < label) ++from;
    const Arc* to = from;
    while (to != last && to->input == label) ++to;
    return {from, to};
  }
};

using ArcRange = Arcs<FstArc>;

// The cost of reading some labels, and the state that they lead to. By default, there is no path.
struct Step {
  double cost = kNever;
  StateId target = kNoState;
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
        reader.string() != "standard" || reader.number<int32_t>() != kFstVersion) {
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
    if (uint64_t{own.first_arc} + own.num_arcs > num_arcs_) throw_out_of_bounds();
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

  // The same, with the cost of the arcs. A walk adds them to the cost of `from`.
  Step weighted_step(StateId id, Label label) const {
    const ArcRange found = arcs(id).reading(label);
    return found.empty() ? Step{} : Step{found.first->cost(), found.first->target};
  }

  Step weighted_walk(Step from, TextView text) const {
    for (size_t at = 0; at < text.size() && from.cost < kNever; ++at) {
      const Step next = weighted_step(from.target, text[at]);
      from = {from.cost + next.cost, next.target};
    }
    return from;
  }

  // The cost of a path that takes `step` and ends there.
  double cost_to_accept(Step step) const { return step.cost + final_cost(step.target); }

  // Checks every state and arc, before the bytes go to OpenFst, which trusts them.
  void check() const {
    for (StateId id = 0; id < num_states_; ++id) {
      for (const FstArc& arc : arcs(id)) {
        if (arc.target >= num_states_) throw_out_of_bounds();
      }
    }
  }

  using Symbols = std::vector<std::pair<int64_t, std::string_view>>;
  const Symbols& output_symbols() const { return output_symbols_; }

 private:
  // A state, laid out as OpenFst stores it.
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
    if (id != kNoState) throw_out_of_bounds();
    return kDead;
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
