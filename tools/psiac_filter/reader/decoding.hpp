#pragma once

#include <cstddef>
#include <cstdint>
#include <istream>
#include <optional>
#include <string>
#include <string_view>

#include "input_error.hpp"

namespace psiac_filter {

/// Turns bytes into lines that end in LF, CR LF or CR, holding one line at a time.
/// UTF-16 becomes UTF-8. Other bytes pass unchanged: numbers read the same in every code page.
class line_reader {
 public:
  line_reader(std::istream& input, std::string_view file) : input_(&input), file_(file) {}

  /// The next line without its end, valid until the next call.
  std::optional<std::string_view> next();

  /// The line that next() returned last.
  [[nodiscard]] place where() const { return {file_, number_}; }

 private:
  enum class encoding { bytes, utf16_little, utf16_big };

  bool refill();
  void detect_encoding();
  void decode_utf16();

  std::istream* input_;
  std::string_view file_;
  encoding encoding_ = encoding::bytes;
  std::string chunk_;
  std::size_t position_ = 0;
  std::string line_;
  std::size_t number_ = 0;
  std::uintmax_t bytes_read_ = 0;
  bool after_carriage_return_ = false;
};

void check_file_size(std::string_view file, std::uintmax_t bytes);

}  // namespace psiac_filter
