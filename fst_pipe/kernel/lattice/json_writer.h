// Writes a lattice as JSON, byte for byte as Python's `json` would.
#pragma once

#include <array>
#include <charconv>
#include <cstring>
#include <string>
#include <utility>
#include <vector>

#include "lattice/edits.h"
#include "lattice/paths.h"

namespace fst_pipe {

constexpr int64_t kJsonVersion = 1;

// Writes the fields of a lattice's JSON Lines record, as UTF-8. The operators do not check for
// room: each caller first reserves the most that it can write.
class JsonWriter {
 public:
  // If it `explains`, it gives each arc's rule.
  explicit JsonWriter(bool explains) : explains_(explains) {}

  // The fields from "version" on. The bytes last until the next call.
  std::string_view write(TextView lang, int64_t end, TextView text, const Lattice& lattice) {
    lattice_ = &lattice;
    out_ = buffer_.data();
    reserve(kFixedBytes + kLongestEscape * (lang.size() + text.size()) +
            kSpanBytes * lattice.tokens.size());
    *this << "\"version\":" << kJsonVersion << ",\"lang\":" << lang
          << ",\"start\":" << lattice.origin << ",\"end\":" << end << ",\"text\":" << text
          << ",\"tokens\":[";
    for (const Span& token : lattice.tokens) {
      *this << "[" << offset(token.start) << "," << offset(token.end) << "],";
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
    if (!lattice.times.empty()) write_times();
    if (lattice.chunks) write_chunks(*lattice.chunks);
    return {buffer_.data(), static_cast<size_t>(out_ - buffer_.data())};
  }

 private:
  // The most bytes for: the names and numbers of an arc; a pair of offsets; one character.
  static constexpr size_t kFixedBytes = 512;
  static constexpr size_t kSpanBytes = 48;
  static constexpr size_t kLongestEscape = 6;
  static constexpr uint32_t kGroup = 10'000;
  static constexpr unsigned kGroupDigits = 4;

  int64_t offset(int in_lattice) const { return lattice_->origin + in_lattice; }

  // The text of a word, with room for it and for the names and numbers that may follow.
  TextView reserved(WordId word) {
    const TextView text = (*lattice_)[word];
    reserve(kFixedBytes + kLongestEscape * text.size());
    return text;
  }

  void write_arc(const Arc& arc) {
    const WordTable& words = *lattice_->words;
    const TextView form = reserved(arc.form);
    *this << "{\"from\":" << int64_t{arc.source} << ",\"to\":" << int64_t{arc.target}
          << ",\"form\":" << form << ",\"start\":" << offset(arc.start)
          << ",\"end\":" << offset(arc.end) << ",\"cost\":" << arc.cost << R"(,"kind":")"
          << kKindNames[static_cast<size_t>(arc.kind)] << "\"";
    if (explains_) write_word("rule", arc.rule);
    if (arc.values != kNoWord || arc.analysis != kNoWord) {
      write_word("value", words.field(arc.values, kValue));
      write_word("lang", words.field(arc.values, kLanguage));
      write_word("tag", words.field(arc.analysis, kTag));
      write_word("lemma", words.field(arc.analysis, kLemma));
      write_word("features", words.field(arc.analysis, kFeatures));
      write_word("unit", words.field(arc.values, kUnit));
      write_word("other_value", words.field(arc.values, kOtherValue));
      write_fields(words[words.field(arc.values, kFields)]);
    }
    const Sound sound = lattice_->sound_of(arc);
    if (sound.acoustic) *this << ",\"acoustic\":" << *sound.acoustic;
    if (sound.silence) *this << ",\"silence\":" << *sound.silence;
    if (arc.edits != kNoWord) write_edits(arc);
    *this << "},";
  }

  // An empty word is left out.
  void write_word(std::string_view name, WordId word) {
    if (word == kNoWord) return;
    const TextView text = reserved(word);
    *this << ",\"" << name << "\":" << text;
  }

  void write_fields(TextView record) {
    for (size_t at = 0; at < record.size(); at += 2) {
      const TextView name = reserved(record[at]);
      *this << (at == 0 ? R"(,"fields":{)" : ",") << name << ":";
      const TextView value = reserved(record[at + 1]);
      *this << value << (at + 2 == record.size() ? "}" : "");
    }
  }

  void write_edits(const Arc& arc) {
    *this << ",\"edits\":[";
    for (const Edit& edit : edits_of(arc, *lattice_->words)) {
      const TextView text = reserved(edit.text);
      *this << "{\"start\":" << offset(edit.start) << ",\"end\":" << offset(edit.end)
            << ",\"text\":" << text << "},";
    }
    close_list();
  }

  void write_times() {
    reserve(kFixedBytes + kSpanBytes * lattice_->times.size());
    *this << ",\"times\":[";
    for (const double time : lattice_->times) *this << time << ",";
    close_list();
  }

  void write_chunks(const std::vector<Chunk>& chunks) {
    *this << ",\"chunks\":[";
    for (const Chunk& chunk : chunks) {
      const TextView label = reserved(chunk.label);
      *this << "{\"label\":" << label << ",\"from\":" << int64_t{chunk.source}
            << ",\"to\":" << int64_t{chunk.target} << ",\"start\":" << offset(chunk.start)
            << ",\"end\":" << offset(chunk.end) << ",\"head\":" << int64_t{chunk.head} << "},";
    }
    close_list();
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

  [[gnu::always_inline]] JsonWriter& operator<<(std::string_view bytes) {
    out_ = std::copy(bytes.begin(), bytes.end(), out_);
    return *this;
  }

  [[gnu::always_inline]] JsonWriter& operator<<(int64_t number) {
    if (number < 0 || number >= int64_t{kGroup} * kGroup) {
      out_ = std::to_chars(out_, out_ + kSpanBytes / 2, number).ptr;
    } else if (const auto small = static_cast<uint32_t>(number); small < kGroup) {
      write_group(small, digits_in(small));
    } else {
      write_group(small / kGroup, digits_in(small / kGroup));
      write_group(small % kGroup, kGroupDigits);
    }
    return *this;
  }

  static unsigned digits_in(uint32_t group) {
    return 1U + (group >= 10 ? 1U : 0U) + (group >= 100 ? 1U : 0U) + (group >= 1000 ? 1U : 0U);
  }

  // Most of the output is numbers, so their digits are copied from a table, four at a time.
  void write_group(uint32_t group, unsigned digits) {
    static constexpr auto kDigits = [] {
      std::array<char, size_t{kGroupDigits} * (kGroup + 1)> table{};
      for (uint32_t number = 0, at = 0; number < kGroup; ++number) {
        for (uint32_t unit = kGroup / 10; unit > 0; unit /= 10) {
          table[at++] = static_cast<char>('0' + number / unit % 10);
        }
      }
      return table;
    }();
    std::memcpy(out_, &kDigits[kGroupDigits * (group + 1) - digits], kGroupDigits);
    out_ += digits;
  }

  // As Python prints it: the fewest digits that read back the same, and a point.
  JsonWriter& operator<<(double cost) {
    if (cost == 0) return *this << "0.0";
    if (cost > 0 && cost < kLargestCost && cost == rounded(cost)) return write_thousandths(cost);
    const char* const first = out_;
    const bool usual = std::fabs(cost) >= 1e-4 && std::fabs(cost) < 1e16;
    const auto format = usual ? std::chars_format::fixed : std::chars_format::scientific;
    out_ = std::to_chars(out_, out_ + kSpanBytes, cost, format).ptr;
    const bool whole = std::find<const char*>(first, out_, '.') == out_;
    return usual && whole ? *this << ".0" : *this;
  }

  // Nearly every cost has three decimals at most, and these are much quicker to print.
  JsonWriter& write_thousandths(double cost) {
    const int64_t thousandths = std::llrint(cost * 1000);
    *this << thousandths / 1000 << ".";
    int64_t rest = thousandths % 1000;
    for (int64_t unit = 100; unit == 100 || rest > 0; rest %= unit, unit /= 10) {
      *out_++ = static_cast<char>('0' + rest / unit);
    }
    return *this;
  }

  JsonWriter& operator<<(TextView text) {
    char* out = out_;  // A local pointer stays in a register.
    *out++ = '"';
    for (const Label code : text) {
      if (code >= 0x20 && code < 0x80 && code != '"' && code != '\\') {
        *out++ = static_cast<char>(code);
      } else {
        out_ = out;
        write_character(code);
        out = out_;
      }
    }
    *out++ = '"';
    out_ = out;
    return *this;
  }

  // Any character but plain ASCII.
  void write_character(Label code) {
    constexpr TextView kEscaped = U"\"\\\b\f\n\r\t";
    const auto byte = [&](Label value) { *out_++ = static_cast<char>(value); };
    if (const size_t known = code < 0x80 ? kEscaped.find(code) : TextView::npos;
        known != TextView::npos) {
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

  bool explains_;
  const Lattice* lattice_ = nullptr;
  std::vector<char> buffer_;
  char* out_ = nullptr;
};

}  // namespace fst_pipe
