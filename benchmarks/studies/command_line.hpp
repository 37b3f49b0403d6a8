// The command line that the studies share: a few fixed words, and -o DIR.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>

namespace studies {

struct arguments {
  std::set<std::string> words;
  std::optional<std::filesystem::path> directory;  // Exists by the time the study runs.
};

struct command_line {
  std::string usage;
  std::set<std::string> known_words;

  // Answers --help or calls `study`, reports any failure, and returns the exit status.
  [[nodiscard]] int run(std::span<char* const> argv,
                        const std::function<void(const arguments&)>& study) const;
};

}  // namespace studies
