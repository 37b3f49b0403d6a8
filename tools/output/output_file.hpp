#pragma once

#include <atomic>
#include <filesystem>
#include <string>
#include <string_view>

namespace psiac_output {

/// Call this first. A file that is opened while standard error is closed takes its number, and with
/// it all messages. Streams that were closed still fail when they are used.
void reserve_standard_streams();

/// For a program that must end without running destructors. A signal handler may call it.
void remove_unfinished_files();

/// Writes to a temporary file that replaces `path` only in commit(), so that a run that fails or is
/// interrupted leaves the old file as it was. Standard output ("-"), devices and pipes cannot be
/// replaced, and are written directly. Every failure throws. All belong to one thread.
class output_file {
 public:
  explicit output_file(const std::string& path);
  output_file(const output_file&) = delete;
  output_file& operator=(const output_file&) = delete;
  ~output_file();

  void write(std::string_view text);

  /// Ends the writing ahead of commit(), so that many files can be committed together.
  void close();
  void commit();

 private:
  friend void remove_unfinished_files();

  void open_temporary(unsigned permissions);
  void forget_temporary();
  void flush();
  void require(bool succeeded) const;

  std::string name_;
  std::filesystem::path target_;
  std::string temporary_;
  std::string pending_;
  int descriptor_ = -1;
  std::atomic<output_file*> next_unfinished_ = nullptr;
};

}  // namespace psiac_output
