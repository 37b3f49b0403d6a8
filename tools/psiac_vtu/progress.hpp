#pragma once

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "messages.hpp"

namespace psiac_vtu {

/// Says what a long run is doing, at growing intervals. A short run says nothing.
class progress {
 public:
  /// Goes before the names of the stages that follow.
  void label(std::string label) { label_ = std::move(label); }

  void begin(const std::string& stage) {
    const std::lock_guard lock(mutex_);
    stage_ = label_ + stage;
    share_.reset();
  }

  /// The share of the stage that is done, from 0 to 1.
  void advance(double share) {
    const std::lock_guard lock(mutex_);
    share_ = share;
  }

 private:
  static constexpr std::chrono::seconds step{2}, longest_pause{30};

  void report_until(const std::stop_token& stop) {
    std::condition_variable_any alarm;
    std::unique_lock lock(mutex_);
    std::chrono::seconds pause = step, elapsed = step;
    while (!alarm.wait_for(lock, stop, pause, [&] { return stop.stop_requested(); })) {
      say(elapsed.count(), " s: ", stage_,
          share_ ? text(", ", static_cast<int>(100 * *share_), "%") : "");
      pause = std::min(pause + step, longest_pause);
      elapsed += pause;
    }
  }

  std::mutex mutex_;
  std::string label_, stage_;
  std::optional<double> share_;
  std::jthread reporter_{[this](const std::stop_token& stop) { report_until(stop); }};
};

}  // namespace psiac_vtu
