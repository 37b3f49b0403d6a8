#pragma once

#include <vtkLogger.h>
#include <vtkNew.h>
#include <vtkStringOutputWindow.h>

#include <optional>
#include <string>
#include <string_view>

#include "psiac_vtu/messages.hpp"

namespace psiac_vtu {

/// VTK prints its errors and carries on. Until the next such object is made, they are kept instead.
class vtk_errors {
 public:
  vtk_errors() {
    vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
    vtkOutputWindow::SetInstance(window_);
  }

  /// A report reads "KIND: In FILE, line N\nCLASS (ADDRESS): CAUSE\n", or lacks the object.
  std::optional<std::string> first(std::string_view kind = "ERROR: ") const {
    const std::string all = window_->GetOutput();
    const std::size_t report = all.find(kind);
    if (report == all.npos) return std::nullopt;
    const std::size_t start = all.find('\n', report) + 1;
    std::string cause = all.substr(start, all.find('\n', start) - start);
    if (cause.starts_with("vtk")) cause.erase(0, cause.find(": ") + 2);
    return cause.starts_with("Algorithm ") ? "VTK gives up, and does not say why" : cause;
  }

  void require_none(std::string_view kind = "ERROR: ") const {
    if (const auto cause = first(kind)) throw input_error("the file is damaged: ", *cause);
  }

 private:
  vtkNew<vtkStringOutputWindow> window_;
};

}  // namespace psiac_vtu
