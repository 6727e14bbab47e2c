// Tells the line breaks that the writer meant from those that only wrap the text.
#pragma once

#include <algorithm>
#include <vector>

#include "base/characters.h"

namespace fst_pipe {

// grammars/settings.py explains each field.
struct LineSettings {
  int narrowest;
  int widest;
  int decile;
  double full_share;
  int running_on;
};

// Where a line starts, and whether the line before it was full.
struct LineBreak {
  int offset;
  bool wraps;
};

// The breaks before the lines that are not blank, but for the first line.
inline std::vector<LineBreak> line_breaks(TextView text, const LineSettings& settings,
                                          const Characters& characters) {
  // A line without the spaces at its end, and the first word in it.
  struct Line {
    TextView text;
    TextView first_word;
  };
  const auto is_space = [&](Label code) { return characters[code].space; };
  std::vector<Line> lines;
  std::vector<int> widths;
  int running_on = 0;
  bool starts_in_lower_case = false;
  for (TextView line : split(text, '\n')) {
    while (!line.empty() && is_space(line.back())) line.remove_suffix(1);
    const auto* first = std::find_if_not(line.begin(), line.end(), is_space);
    lines.push_back(
        {line, {first, static_cast<size_t>(std::find_if(first, line.end(), is_space) - first)}});
    if (line.empty()) continue;
    if (widths.empty()) starts_in_lower_case = characters.is_lower(line);
    if (!widths.empty() && characters[*first].lower) ++running_on;
    widths.push_back(length(line));
  }
  std::vector<LineBreak> breaks;
  if (widths.size() < 2) return breaks;
  const auto width = widths.begin() + length(widths) * std::clamp(settings.decile, 0, 9) / 10;
  std::nth_element(widths.begin(), width, widths.end());
  const bool is_wrapped =
      (settings.narrowest <= *width && *width <= settings.widest) ||
      (!starts_in_lower_case && int64_t{settings.running_on} * running_on > length(widths));
  for (size_t number = 1; number < lines.size(); ++number) {
    const Line& line = lines[number];
    const int unbroken = length(lines[number - 1].text) + 1 + length(line.first_word);
    if (line.text.empty()) continue;
    breaks.push_back({static_cast<int>(line.text.data() - text.data()),
                      is_wrapped && unbroken > settings.full_share * *width});
  }
  return breaks;
}

}  // namespace fst_pipe
