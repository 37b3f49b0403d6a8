#include "decoding.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "limits.hpp"

namespace psiac_filter {
namespace {

void refuse_binary_formats(std::string_view file, std::string_view start) {
  using namespace std::string_view_literals;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> formats{{
      {"PK\x03\x04", "a zip archive (.xlsx, .ods or .npz); save the table as CSV"},
      {"\xD0\xCF\x11\xE0", "an Excel workbook; save the table as CSV"},
      {"\x1F\x8B", "compressed; unpack it with gunzip"},
      {"\x93NUMPY", "a NumPy binary file; write it with numpy.savetxt"},
      {"\x89HDF", "an HDF5 file; export the table as text"},
      {"MATLAB 5.0 MAT-file", "a MAT-file; write it with save -ascii -double"},
      {"MATLAB 7.3 MAT-file", "a MAT-file; write it with save -ascii -double"},
      {"\xFF\xFE\0\0"sv, "UTF-32 text; save it as UTF-8"},
      {"\0\0\xFE\xFF"sv, "UTF-32 text; save it as UTF-8"},
  }};
  for (const auto& [signature, cause] : formats) {
    if (start.starts_with(signature)) throw input_error({file}, "this is " + std::string(cause));
  }
}

// Surrogates are encoded one by one: they occur only in titles and comments, which are dropped.
void append_utf8(std::string& text, unsigned unit) {
  if (unit < 0x80U) {
    text += static_cast<char>(unit);
    return;
  }
  if (unit < 0x800U) {
    text += static_cast<char>(0xC0U | (unit >> 6U));
  } else {
    text += static_cast<char>(0xE0U | (unit >> 12U));
    text += static_cast<char>(0x80U | ((unit >> 6U) & 0x3FU));
  }
  text += static_cast<char>(0x80U | (unit & 0x3FU));
}

}  // namespace

void check_file_size(std::string_view file, std::uintmax_t bytes) {
  if (bytes > max_file_bytes) {
    throw input_error({file}, "the file is larger than the limit of " +
                                  std::to_string(max_file_bytes >> 30U) +
                                  " GiB; call the library from the solver instead");
  }
}

std::optional<std::string_view> line_reader::next() {
  line_.clear();
  ++number_;
  while (position_ < chunk_.size() || refill()) {
    if (std::exchange(after_carriage_return_, false) && chunk_[position_] == '\n') {
      ++position_;
      continue;
    }
    const std::string_view rest = std::string_view(chunk_).substr(position_);
    const auto length = static_cast<std::size_t>(
        std::ranges::find_if(rest, [](char c) { return c == '\n' || c == '\r' || c == '\0'; }) -
        rest.begin());
    if (line_.size() + length > max_line_bytes) {
      throw input_error(where(), "the line is longer than the limit of " +
                                     std::to_string(max_line_bytes >> 30U) +
                                     " GiB; save one cell per row");
    }
    line_ += rest.substr(0, length);
    position_ += length;
    if (length == rest.size()) continue;
    if (rest[length] == '\0') {
      throw input_error(where(), "a zero byte: the file is binary or damaged; save it as text");
    }
    after_carriage_return_ = rest[length] == '\r';
    ++position_;
    return line_;
  }
  if (line_.empty()) return std::nullopt;
  return line_;
}

bool line_reader::refill() {
  constexpr std::streamsize chunk_bytes = 65536;  // Even, so that no UTF-16 unit is cut.
  if (input_->eof()) return false;
  chunk_.resize(chunk_bytes);
  input_->read(chunk_.data(), chunk_bytes);
  if (input_->fail() && !input_->eof()) throw input_error(where(), "reading failed");
  chunk_.resize(static_cast<std::size_t>(input_->gcount()));
  position_ = 0;

  const bool is_first = bytes_read_ == 0;
  bytes_read_ += chunk_.size();
  check_file_size(file_, bytes_read_);
  if (is_first) detect_encoding();
  if (encoding_ != encoding::bytes) decode_utf16();
  if (is_first && chunk_.starts_with("\xEF\xBB\xBF")) position_ = 3;
  return position_ < chunk_.size();
}

void line_reader::detect_encoding() {
  refuse_binary_formats(file_, chunk_);
  // Without a byte-order mark, UTF-16 shows in the zero halves of its first two characters.
  const auto has_zeros_from = [this](std::size_t i) {
    return chunk_.size() >= 4 && chunk_[i] == 0 && chunk_[i + 2] == 0 && chunk_[1 - i] != 0;
  };
  if (chunk_.starts_with("\xFF\xFE") || has_zeros_from(1)) encoding_ = encoding::utf16_little;
  if (chunk_.starts_with("\xFE\xFF") || has_zeros_from(0)) encoding_ = encoding::utf16_big;
}

void line_reader::decode_utf16() {
  if (chunk_.size() % 2 != 0) {
    throw input_error({file_}, "the UTF-16 text ends inside a character; save the file again");
  }
  const std::size_t high = encoding_ == encoding::utf16_little ? 1 : 0;
  std::string decoded;
  for (std::size_t i = 0; i < chunk_.size(); i += 2) {
    append_utf8(decoded, static_cast<unsigned char>(chunk_[i + high]) * 256U +
                             static_cast<unsigned char>(chunk_[i + 1 - high]));
  }
  chunk_ = std::move(decoded);
}

}  // namespace psiac_filter
