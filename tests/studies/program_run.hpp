#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <string>
#include <vector>

inline std::vector<std::string> lines_of(const std::filesystem::path& file) {
  std::ifstream in(file);
  std::vector<std::string> lines;
  for (std::string line; std::getline(in, line);) lines.push_back(line);
  return lines;
}

// Runs a program in a directory of its own.
struct program_run {
  explicit program_run(const std::string& command) {
    std::filesystem::create_directories(directory);
    const std::string line =
        "cd '" + directory.string() + "' && '" PROGRAMS "'/" + command + " >out 2>err";
    succeeded = std::system(line.c_str()) == 0;
    output = lines_of(directory / "out");
    for (const std::string& message : lines_of(directory / "err")) messages += message + '\n';
  }
  program_run(const program_run&) = delete;
  program_run& operator=(const program_run&) = delete;
  ~program_run() { std::filesystem::remove_all(directory); }

  std::filesystem::path directory = std::filesystem::temp_directory_path() /
                                    ("psiac-study-" + std::to_string(std::random_device{}()));
  bool succeeded = false;
  std::vector<std::string> output;
  std::string messages;
};
