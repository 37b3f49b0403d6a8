#pragma once

#include <iomanip>
#include <iostream>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>

namespace psiac_vtu {

template <class Part>
concept printable = requires(std::ostream& out, const Part& part) {
  out << part;
};

/// Real numbers get two digits.
std::string text(const printable auto&... parts) {
  std::ostringstream out;
  out << std::setprecision(2);
  (out << ... << parts);
  return out.str();
}

/// One line on standard error, in one piece, since two threads write there.
void say(const printable auto&... parts) { std::cerr << text("psiac-vtu: ", parts..., '\n'); }

inline bool is_new(const std::string& line) {
  static std::set<std::string> said;
  return said.insert(line).second;
}

/// For what every step of a series would say again.
void say_once(const printable auto&... parts) {
  if (is_new(text(parts...))) say(parts...);
}

void warn(const printable auto&... parts) { say_once("warning: ", parts...); }

/// A fault of the input. `main` adds the name of the file.
class input_error : public std::runtime_error {
 public:
  explicit input_error(const printable auto&... parts) : std::runtime_error(text(parts...)) {}
};

}  // namespace psiac_vtu
