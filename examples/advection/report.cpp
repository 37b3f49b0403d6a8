#include "advection/report.hpp"

#include <algorithm>
#include <cstddef>
#include <fstream>
#include <iomanip>
#include <stdexcept>
#include <system_error>

#include "advection/convergence.hpp"

namespace advection {

std::string scientific(double value) {
  std::ostringstream text;
  text << std::scientific << std::setprecision(1) << value;
  return text.str();
}

std::string fixed(double value, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << value;
  return text.str();
}

std::ostream& operator<<(std::ostream& out, const table& text) {
  std::vector<std::size_t> widths(text.rows.front().size());
  for (const auto& row : text.rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths.at(i), row[i].size());
  }
  for (const auto& row : text.rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      out << "| " << row[i] << std::string(widths[i] - row[i].size() + 1, ' ');
    }
    out << "|\n";
    if (&row != &text.rows.front()) continue;
    for (const std::size_t width : widths) out << '|' << std::string(width + 2, '-');
    out << "|\n";
  }
  return out;
}

convergence_table::convergence_table(const std::vector<std::string>& methods) {
  auto& header = text_.rows.emplace_back(std::vector<std::string>{"d", "N"});
  header.insert(header.end(), methods.begin(), methods.end());
}

void convergence_table::add(int degree, std::size_t cells, const std::vector<double>& errors) {
  const bool refined = degree == degree_ && cells == 2 * cells_;
  std::vector<std::string> row{std::to_string(degree), std::to_string(cells)};
  for (std::size_t i = 0; i < errors.size(); ++i) {
    row.push_back(scientific(errors[i]));
    if (refined) row.back() += " (" + fixed(rate(errors_.at(i), errors[i])) + ")";
  }
  text_.rows.push_back(row);
  degree_ = degree;
  cells_ = cells;
  errors_ = errors;
}

void csv::save(const std::filesystem::path& file) const {
  const auto draft = std::filesystem::path(file) += ".part";
  std::ofstream out(draft);
  out << text_.str();
  out.close();
  std::error_code failure;
  if (out) std::filesystem::rename(draft, file, failure);
  if (out && !failure) return;
  std::filesystem::remove(draft, failure);
  throw std::runtime_error("cannot write " + file.string());
}

}  // namespace advection
