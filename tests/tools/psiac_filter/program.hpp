#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iomanip>
#include <sstream>
#include <string>
#include <vector>

#include "support/catch.hpp"

struct sample {
  double x;
  double value;
};

struct outcome {
  int status;
  std::string output;
  std::string messages;
};

inline std::vector<sample> samples_in(const std::string& output) {
  std::istringstream lines(output);
  std::string line;
  std::getline(lines, line);
  REQUIRE(line == "x,value");
  std::vector<sample> samples;
  while (std::getline(lines, line)) {
    samples.push_back({std::stod(line), std::stod(line.substr(line.find(',') + 1))});
  }
  REQUIRE_FALSE(samples.empty());
  return samples;
}

/// A temporary folder in which shell commands run, with `filter` standing for the built program.
class workspace {
 public:
  workspace() {
    std::string name = (std::filesystem::temp_directory_path() / "psiac-test-XXXXXX").string();
    REQUIRE(::mkdtemp(name.data()) != nullptr);
    root_ = name;
    std::filesystem::create_directory(path(""));
  }
  workspace(const workspace&) = delete;
  workspace& operator=(const workspace&) = delete;
  ~workspace() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
  }

  std::filesystem::path path(const std::string& name) const { return root_ / "files" / name; }

  void write(const std::string& name, const std::string& text) const {
    std::ofstream(path(name), std::ios::binary) << text;
  }

  std::string read(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(path(name), std::ios::binary).rdbuf();
    return text.str();
  }

  outcome shell(const std::string& commands) const {
    const std::string script =
        "program='" PSIAC_FILTER "'; filter() { \"$program\" \"$@\"; }; cd '" + path("").string() +
        "' && { " + commands + "\n} </dev/null >../output 2>../messages";
    const int status = std::system(script.c_str());
    REQUIRE(WIFEXITED(status));
    return {WEXITSTATUS(status), read("../output"), read("../messages")};
  }

  /// The output of a run that must succeed without a message.
  std::string output_of(const std::string& arguments) const {
    const outcome result = shell("filter " + arguments);
    CAPTURE(arguments);
    CHECK(result.messages.empty());
    CAPTURE(result.messages);
    REQUIRE(result.status == 0);
    return result.output;
  }

  std::vector<sample> samples_of(const std::string& arguments) const {
    return samples_in(output_of(arguments));
  }

  void check_fails(const std::string& arguments, int status, const std::string& cause) const {
    const outcome result = shell("filter " + arguments);
    CAPTURE(arguments);
    CHECK(result.status == status);
    CHECK(result.output.empty());
    CHECK_THAT(result.messages, ContainsSubstring(cause));
  }

 private:
  std::filesystem::path root_;
};

inline void check_follows(const std::vector<sample>& samples,
                          const std::function<double(double)>& exact, double tolerance = 1e-11) {
  for (const auto& point : samples) CHECK_THAT(point.value, WithinAbs(exact(point.x), tolerance));
}

inline std::string table_text(int rows, int columns, const std::function<double(int, int)>& entry) {
  std::ostringstream text;
  text << std::scientific << std::setprecision(16);
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) text << ' ' << entry(row, column);
    text << '\n';
  }
  return text.str();
}
