#pragma once

#include <vtkLogger.h>
#include <vtkNew.h>
#include <vtkStringOutputWindow.h>

#include <optional>
#include <string>
#include <string_view>

namespace psiac_vtu {

/// VTK prints its errors and carries on. While this object lives, they are kept instead.
class vtk_errors {
 public:
  vtk_errors() {
    vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
    vtkOutputWindow::SetInstance(window_);
  }

  /// An error reads "ERROR: In FILE, line N\nCLASS (ADDRESS): CAUSE\n".
  std::optional<std::string> first() const {
    // VTK says so of an empty piece, which a rank without cells writes.
    constexpr std::string_view harmless = "No Points element available";
    const std::string all = window_->GetOutput();
    for (std::size_t at = 0; (at = all.find("): ", all.find("ERROR: ", at))) != all.npos;) {
      at = all.find(' ', at) + 1;
      std::string cause = all.substr(at, all.find('\n', at) - at);
      if (cause.starts_with("Algorithm ")) return "VTK gives up, and does not say why";
      if (!cause.starts_with(harmless)) return cause;
    }
    return std::nullopt;
  }

 private:
  vtkNew<vtkStringOutputWindow> window_;
};

}  // namespace psiac_vtu
