// Reads an acceptor without weights where it lies in memory. It takes half the room of an `Fst`.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "fst/fst.h"

namespace fst_pipe {

// An arc, laid out as OpenFst stores it.
struct __attribute__((may_alias)) AcceptorArc {
  Unaligned<Label> input;
  Unaligned<StateId> target;

  static double cost() { return 0; }
};

// A view of an OpenFst FST of this type. Each access is checked, as an `Fst`'s is.
class Acceptor {
 public:
  static constexpr std::string_view kType = "compact_unweighted_acceptor";

  // `owner` keeps the bytes alive. They may go on after the FST's end.
  Acceptor(std::string_view bytes, std::shared_ptr<const void> owner) : owner_(std::move(owner)) {
    ByteReader reader(bytes);
    if (reader.number<int32_t>() != kFstMagic || reader.string() != kType ||
        reader.string() != "standard" || reader.number<int32_t>() != kFstVersion ||
        reader.number<uint32_t>() != 0) {
      throw Damaged("an FST is not a compact acceptor");
    }
    reader.number<uint64_t>();  // Its properties, which are not trusted.
    const auto start = reader.number<int64_t>();
    const auto states = reader.number<int64_t>();
    reader.number<int64_t>();  // Its arcs, without those that mark final states.
    if (start < -1 || start >= states || states >= kNoState) throw_out_of_bounds();
    start_ = static_cast<StateId>(start);
    num_states_ = states;
    first_arcs_ = reinterpret_cast<const Offset*>(reader.take(states + 1, sizeof(Offset)).data());
    num_arcs_ = first_arcs_[states];
    arcs_ = reinterpret_cast<const AcceptorArc*>(reader.take(num_arcs_, sizeof(*arcs_)).data());
    bytes_ = bytes.substr(0, bytes.size() - reader.remaining());
  }

  // A copy of what an FST reads.
  static Acceptor of(const Fst& fst) {
    const auto states = static_cast<int64_t>(fst.num_states());
    const auto bytes = std::make_shared<std::string>(
        header(kType, "standard", fst.start() == kNoState ? -1 : int64_t{fst.start()}, states, 0));
    std::string arcs;
    for (StateId state = 0; state <= states; ++state) {
      put<uint32_t>(*bytes, arcs.size() / sizeof(AcceptorArc));
      if (state == states) break;
      if (fst.final_cost(state) < kNever) put(arcs, AcceptorArc{{kFinal}, {kNoState}});
      for (const FstArc& arc : fst.arcs(state)) put(arcs, AcceptorArc{arc.input, arc.target});
    }
    return {*bytes += arcs, bytes};
  }

  StateId start() const { return start_; }
  std::string_view bytes() const { return bytes_; }
  bool accepts(StateId state) const { return is_final(stored(state)); }
  double final_cost(StateId state) const { return accepts(state) ? 0 : kNever; }

  [[gnu::always_inline]] Arcs<AcceptorArc> arcs(StateId state) const {
    const Arcs<AcceptorArc> all = stored(state);
    return {all.first + (is_final(all) ? 1 : 0), all.last};
  }

  // Where a label, or a text, leads if the acceptor is deterministic.
  StateId step(StateId state, Label label) const {
    const Arcs<AcceptorArc> found = arcs(state).reading(label);
    return found.empty() ? kNoState : found.first->target;
  }

  StateId walk(StateId state, TextView text) const {
    for (size_t at = 0; at < text.size() && state != kNoState; ++at) state = step(state, text[at]);
    return state;
  }

  // Checks every state and arc, before the bytes go to OpenFst, which trusts them.
  void check() const {
    for (StateId state = 0; state < num_states_; ++state) {
      for (const AcceptorArc& arc : arcs(state)) {
        if (arc.target >= num_states_) throw_out_of_bounds();
      }
    }
  }

 private:
  using Offset = Unaligned<uint32_t>;

  // A final state has an arc with this label before its others.
  static constexpr Label kFinal = ~Label{0};

  static bool is_final(Arcs<AcceptorArc> all) { return !all.empty() && all.first->input == kFinal; }

  [[gnu::always_inline]] Arcs<AcceptorArc> stored(StateId state) const {
    if (state >= num_states_) {
      if (state != kNoState) throw_out_of_bounds();
      return {arcs_, arcs_};
    }
    const uint32_t first = first_arcs_[state];
    const uint32_t last = first_arcs_[state + 1];
    if (first > last || last > num_arcs_) throw_out_of_bounds();
    return {arcs_ + first, arcs_ + last};
  }

  std::shared_ptr<const void> owner_;
  std::string_view bytes_;
  const Offset* first_arcs_ = nullptr;  // Of each state, and then their number.
  const AcceptorArc* arcs_ = nullptr;
  uint32_t num_states_ = 0;
  uint32_t num_arcs_ = 0;
  StateId start_ = kNoState;
};

// What a bundle may hold under a name.
using AnyFst = std::variant<Fst, Acceptor>;

inline AnyFst view_of(std::string_view bytes, std::shared_ptr<const void> owner) {
  ByteReader reader(bytes);
  reader.number<int32_t>();
  if (reader.string() == Acceptor::kType) return Acceptor(bytes, std::move(owner));
  return Fst(bytes, std::move(owner));
}

// The states to which `text` leads from `states`, in an acceptor that is deterministic apart from
// its epsilon arcs. Only a few are kept, so some may be missing.
inline std::vector<StateId> states_after(const Acceptor& fst, std::vector<StateId> states,
                                         TextView text) {
  constexpr size_t kMostReached = 32;
  for (size_t read = 0; !states.empty(); ++read) {
    for (size_t index = 0; index < states.size(); ++index) {
      for (const AcceptorArc& arc : fst.arcs(states[index]).epsilons()) {
        const bool is_new = std::find(states.begin(), states.end(), arc.target) == states.end();
        if (is_new && states.size() < kMostReached) states.push_back(arc.target);
      }
    }
    if (read == text.size()) break;
    for (StateId& state : states) state = fst.step(state, text[read]);
    erase_where(states, [](StateId state) { return state == kNoState; });
  }
  return states;
}

}  // namespace fst_pipe
