#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace psiac_output {

/// Writes to a temporary file that replaces `path` only in commit(), so that a run that fails or is
/// interrupted leaves the old file as it was. Standard output ("-"), devices and pipes cannot be
/// replaced, and are written directly. Every failure throws. At most one may exist at a time.
class output_file {
 public:
  explicit output_file(const std::string& path);
  output_file(const output_file&) = delete;
  output_file& operator=(const output_file&) = delete;
  ~output_file();

  void write(std::string_view text);
  void commit();

 private:
  void open_temporary(unsigned permissions);
  void flush();
  void require(bool succeeded) const;

  std::string name_;
  std::filesystem::path target_;
  std::string temporary_;
  std::string pending_;
  int descriptor_ = -1;
};

}  // namespace psiac_output
