// Tables for the terminal and files for gnuplot.
#pragma once

#include <filesystem>
#include <ostream>
#include <sstream>
#include <string>
#include <vector>

namespace advection {

std::string scientific(double value);  // 1.2e-07
std::string fixed(double value, int decimals = 1);

// Rows of text, the first of them the header. Prints as aligned Markdown.
struct table {
  std::vector<std::vector<std::string>> rows;
};
std::ostream& operator<<(std::ostream& out, const table& text);

// Errors of several methods under refinement. An error is followed by its order in brackets when
// the row before it has the same degree and half the cells.
class convergence_table {
 public:
  explicit convergence_table(const std::vector<std::string>& methods);
  void add(int degree, std::size_t cells, const std::vector<double>& errors);
  [[nodiscard]] const table& text() const { return text_; }

 private:
  table text_;
  int degree_ = 0;
  std::size_t cells_ = 0;
  std::vector<double> errors_;
};

class csv {
 public:
  explicit csv(const std::string& header) {
    text_.precision(10);
    text_ << header << '\n';
  }

  void add(const auto& first, const auto&... rest) {
    text_ << first;
    ((text_ << ',' << rest), ...);
    text_ << '\n';
  }

  // The file appears whole or not at all.
  void save(const std::filesystem::path& file) const;

 private:
  std::ostringstream text_;
};

}  // namespace advection
