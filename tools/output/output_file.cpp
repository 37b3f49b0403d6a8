#include "output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <system_error>
#include <utility>

namespace psiac_output {
namespace {

std::atomic<output_file*> first_unfinished = nullptr;

void remove_unfinished_files_and_end(int signal) {
  remove_unfinished_files();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

// A library that runs out of memory may call abort() or exit().
void remove_on_early_end() {
  [[maybe_unused]] static const int once = std::atexit(remove_unfinished_files);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGABRT}) {
    // One that the caller ignores, as nohup does, stays ignored.
    if (std::signal(signal, remove_unfinished_files_and_end) == SIG_IGN)
      std::signal(signal, SIG_IGN);
  }
}

bool is_standard_output(const struct stat& file) {
  struct stat output {};
  return ::fstat(STDOUT_FILENO, &output) == 0 && output.st_dev == file.st_dev &&
         output.st_ino == file.st_ino;
}

unsigned default_permissions() {
  const mode_t mask = ::umask(0);
  ::umask(mask);
  return 0666U & ~mask;
}

// Unlike canonical(), this also follows a link whose target does not exist yet.
std::filesystem::path behind_links(std::filesystem::path path) {
  while (is_symlink(path)) path = path.parent_path() / read_symlink(path);
  return path;
}

}  // namespace

void reserve_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) == -1)
      ::open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

void remove_unfinished_files() {
  for (const output_file* file = first_unfinished; file != nullptr; file = file->next_unfinished_)
    ::unlink(file->temporary_.c_str());
}

output_file::output_file(const std::string& path) : name_(path == "-" ? "standard output" : path) {
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size then fails the write, with a message.
  struct stat existing {};
  const bool exists = path != "-" && ::stat(path.c_str(), &existing) == 0;
  if (path == "-" || (exists && is_standard_output(existing))) {
    descriptor_ = ::dup(STDOUT_FILENO);
  } else if (exists && !S_ISREG(existing.st_mode)) {
    descriptor_ = ::open(path.c_str(), O_WRONLY);
  } else {
    // Renaming would get round a write protection.
    require(exists ? ::access(path.c_str(), W_OK) == 0 : errno == ENOENT && !path.empty());
    target_ = behind_links(path);
    open_temporary(exists ? existing.st_mode & 0777U : default_permissions());
  }
  require(descriptor_ >= 0);
}

output_file::~output_file() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (temporary_.empty()) return;
  ::unlink(temporary_.c_str());
  forget_temporary();
}

void output_file::open_temporary(unsigned permissions) {
  temporary_ = (target_.parent_path() / ".psiac-XXXXXX").string();
  remove_on_early_end();
  next_unfinished_ = first_unfinished.load();
  first_unfinished = this;
  descriptor_ = ::mkstemp(temporary_.data());
  if (descriptor_ < 0) return forget_temporary();
  ::fchmod(descriptor_, static_cast<mode_t>(permissions));  // Some file systems have none to set.
}

void output_file::forget_temporary() {
  std::atomic<output_file*>* link = &first_unfinished;
  while (*link != this) link = &link->load()->next_unfinished_;
  *link = next_unfinished_.load();
  temporary_.clear();
}

void output_file::write(std::string_view text) {
  constexpr std::size_t buffer_bytes = 65536;
  pending_ += text;
  if (pending_.size() >= buffer_bytes) flush();
}

void output_file::flush() {
  for (std::string_view rest = pending_; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    require(written >= 0 || errno == EINTR);
    if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
  }
  pending_.clear();
}

void output_file::close() {
  if (descriptor_ < 0) return;
  flush();
  pending_.shrink_to_fit();
  if (!temporary_.empty()) require(::fsync(descriptor_) == 0 || errno == EINVAL);
  require(::close(std::exchange(descriptor_, -1)) == 0);
}

void output_file::commit() {
  close();
  if (temporary_.empty()) return;
  require(std::rename(temporary_.c_str(), target_.c_str()) == 0);
  forget_temporary();
}

void output_file::require(bool succeeded) const {
  if (succeeded) return;
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), "cannot write " + name_);
}

}  // namespace psiac_output
