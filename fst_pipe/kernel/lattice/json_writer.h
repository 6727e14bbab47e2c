// Writes a lattice as JSON, byte for byte as Python's `json` would.
#pragma once

#include <array>
#include <charconv>
#include <string>
#include <utility>
#include <vector>

#include "lattice/lattice.h"
#include "lattice/paths.h"

namespace fst_pipe {

// Writes the fields of a lattice's JSON Lines record, as UTF-8. The operators do not check for
// room: each caller first reserves the most that it can write.
class JsonWriter {
 public:
  // How one of an arc's details is written. One without a name is left out.
  struct Field {
    std::string name;
    bool quoted;
  };

  explicit JsonWriter(std::vector<Field> details) : details_(std::move(details)) {}

  // The fields from "lang" to "best". The bytes last until the next call.
  std::string_view write(TextView lang, Span span, TextView text, const Lattice& lattice) {
    out_ = buffer_.data();
    reserve(kFixedBytes + kLongestEscape * (lang.size() + text.size()) +
            kSpanBytes * lattice.tokens.size());
    *this << "\"lang\":" << lang << ",\"start\":" << span.start << ",\"end\":" << span.end
          << ",\"text\":" << text << ",\"tokens\":[";
    for (const Span& token : lattice.tokens) {
      *this << "[" << token.start << "," << token.end << "],";
    }
    close_list();
    *this << ",\"arcs\":[";
    for (const Arc& arc : lattice.arcs) write_arc(arc);
    close_list();
    const std::vector<int> best = best_path(lattice.arcs);
    reserve(kFixedBytes + kSpanBytes * best.size());
    *this << ",\"best\":[";
    for (const int index : best) *this << int64_t{index} << ",";
    close_list();
    return {buffer_.data(), static_cast<size_t>(out_ - buffer_.data())};
  }

 private:
  // The most bytes for: the names and numbers of an arc; a pair of offsets; one character.
  static constexpr size_t kFixedBytes = 256;
  static constexpr size_t kSpanBytes = 48;
  static constexpr size_t kLongestEscape = 6;

  void write_arc(const Arc& arc) {
    reserve(kFixedBytes + kLongestEscape * arc.form->size());
    *this << "{\"from\":" << int64_t{arc.source} << ",\"to\":" << int64_t{arc.target}
          << ",\"form\":" << TextView(*arc.form) << ",\"start\":" << arc.start
          << ",\"end\":" << arc.end << ",\"cost\":" << arc.cost << R"(,"kind":")"
          << kKindNames[static_cast<size_t>(arc.kind)] << "\"";
    TextView rest = *arc.details;
    for (auto field = details_.begin(); field != details_.end() && !rest.empty(); ++field) {
      const TextView detail = next_detail(rest);
      if (detail.empty() || field->name.empty()) continue;
      reserve(kFixedBytes + field->name.size() + kLongestEscape * detail.size());
      *this << ",\"" << std::string_view(field->name) << "\":";
      if (field->quoted) {
        *this << detail;
      } else {
        for (const Label code : detail) write_character(code);
      }
    }
    *this << "},";
  }

  void reserve(size_t bytes) {
    const size_t used = out_ - buffer_.data();
    if (used + bytes > buffer_.size()) buffer_.resize(2 * (used + bytes));
    out_ = buffer_.data() + used;
  }

  void close_list() {
    if (out_[-1] == ',') --out_;
    *out_++ = ']';
  }

  JsonWriter& operator<<(std::string_view bytes) {
    out_ = std::copy(bytes.begin(), bytes.end(), out_);
    return *this;
  }

  JsonWriter& operator<<(int64_t number) {
    out_ = std::to_chars(out_, out_ + kSpanBytes / 2, number).ptr;
    return *this;
  }

  // As Python prints it: the fewest digits that read back the same, and a point.
  JsonWriter& operator<<(double cost) {
    if (cost == 0) return *this << "0.0";
    const char* const first = out_;
    const bool usual = std::fabs(cost) >= 1e-4 && std::fabs(cost) < 1e16;
    const auto format = usual ? std::chars_format::fixed : std::chars_format::scientific;
    out_ = std::to_chars(out_, out_ + kSpanBytes, cost, format).ptr;
    const bool whole = std::find<const char*>(first, out_, '.') == out_;
    return usual && whole ? *this << ".0" : *this;
  }

  JsonWriter& operator<<(TextView text) {
    *out_++ = '"';
    for (const Label code : text) write_character(code);
    *out_++ = '"';
    return *this;
  }

  void write_character(Label code) {
    constexpr TextView kEscaped = U"\"\\\b\f\n\r\t";
    const auto byte = [&](Label value) { *out_++ = static_cast<char>(value); };
    if (code >= 0x20 && code < 0x80 && code != '"' && code != '\\') {
      byte(code);
    } else if (const size_t known = kEscaped.find(code); known != TextView::npos) {
      *this << "\\";
      byte(U"\"\\bfnrt"[known]);
    } else if (code < 0x20) {
      *this << "\\u00";
      byte('0' + code / 16);
      byte(U"0123456789abcdef"[code % 16]);
    } else if ((code >= 0xD800 && code < 0xE000) || code >= kCodePoints) {
      byte('?');  // UTF-8 cannot hold a lone surrogate.
    } else {
      // UTF-8: a first byte that says how many follow, then six bits in each of those.
      unsigned later = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
      byte((0xFF80U >> later) | (code >> (6 * later)));
      while (later-- > 0) byte(0x80U | ((code >> (6 * later)) & 0x3FU));
    }
  }

  std::vector<Field> details_;
  std::vector<char> buffer_;
  char* out_ = nullptr;
};

}  // namespace fst_pipe
