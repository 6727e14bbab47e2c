// Writes a lattice as an OpenFst acceptor, in two steps. Any process can make a draft, which has
// forms in place of labels. The one process that numbers the words turns drafts into FSTs.
#pragma once

#include <cstring>
#include <functional>
#include <string>
#include <utility>

#include "fst/bytes.h"
#include "lattice/lattice.h"

namespace fst_pipe {

// The source, target, weight and form of each arc, as bytes.
inline std::string acceptor_draft(const Lattice& lattice) {
  std::string draft;
  for (const Arc& arc : lattice.arcs) {
    put<int32_t>(draft, arc.source);
    put<int32_t>(draft, arc.target);
    put(draft, static_cast<float>(arc.cost));
    const TextView form = lattice[arc.form];
    put_string(draft, {reinterpret_cast<const char*>(form.data()), form.size() * sizeof(Label)});
  }
  return draft;
}

// Turns drafts into OpenFst acceptors of type `vector`.
class FstWriter {
 public:
  // If `remembers`, `label_of` is asked once for a form; otherwise, for each of its arcs.
  FstWriter(std::string arc_type, std::function<int32_t(const Text&)> label_of, bool remembers)
      : arc_type_(std::move(arc_type)), label_of_(std::move(label_of)), remembers_(remembers) {}

  std::string write(std::string_view draft) {
    std::string states;
    int64_t count = 0;
    int64_t arcs = 0;
    size_t arcs_field = 0;  // Where the last state's number of arcs is written.
    const auto open_state = [&](float final_weight) {
      put(states, final_weight);
      arcs_field = states.size();
      put(states, arcs = 0);
      ++count;
    };
    for (ByteReader reader(draft); reader.remaining() > 0;) {
      if (reader.number<int32_t>() == count) open_state(std::numeric_limits<float>::infinity());
      if (count == 0) throw std::invalid_argument("a lattice's arcs must be sorted");
      const auto target = reader.number<int32_t>();
      const auto weight = reader.number<float>();
      const int32_t label = label_for(reader.string());
      put(states, label);
      put(states, label);
      put(states, weight);
      put(states, target);
      ++arcs;
      std::memcpy(&states[arcs_field], &arcs, sizeof arcs);
    }
    open_state(0);
    // This type does not count its arcs.
    return header("vector", arc_type_, 0, count, 0) + states;
  }

 private:
  int32_t label_for(std::string_view bytes) {
    form_.resize(bytes.size() / sizeof(Label));
    std::memcpy(form_.data(), bytes.data(), form_.size() * sizeof(Label));
    if (!remembers_) return label_of_(form_);
    return labels_.get(form_, [&](auto& entry) { entry.value = label_of_(form_); }).value;
  }

  std::string arc_type_;
  std::function<int32_t(const Text&)> label_of_;
  bool remembers_;
  TextMap<int32_t> labels_;
  Text form_;
};

}  // namespace fst_pipe
