// Tells the caller how far the fits have come.
#pragma once

#include <functional>
#include <utility>

namespace psiac::detail::patches {

class progress_meter {
 public:
  /// Each rung counts for the `share` of the work that is left.
  progress_meter(std::function<void(double)> listener, double share)
      : listener_(std::move(listener)), share_(share) {}

  /// In how many parts a rung is to be fitted.
  [[nodiscard]] int rounds() const { return listener_ ? 32 : 1; }

  void end_round(int round) {
    const double part = double(round + 1) / double(rounds());
    report(1 - left_ * (1 - share_ * part));
    if (round + 1 == rounds()) left_ *= 1 - share_;
  }

  /// It is silent from then on.
  void finish() {
    report(1);
    listener_ = {};
  }

 private:
  void report(double share) {
    if (listener_ && share > reported_) listener_(reported_ = share);
  }

  std::function<void(double)> listener_;
  double share_;
  double left_ = 1;
  double reported_ = 0;
};

}  // namespace psiac::detail::patches
