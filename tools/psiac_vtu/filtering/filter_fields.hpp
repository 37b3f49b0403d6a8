#pragma once

#include <vector>

#include "filtered_component.hpp"
#include "psiac_vtu/input/fields.hpp"
#include "psiac_vtu/progress.hpp"

namespace psiac_vtu {

/// Filters the fields on one mesh. In a series it keeps each set-up for as long as steps use it.
class field_filter {
 public:
  field_filter(const section_mesh& mesh, const options& given, bool is_series, progress& status);

  /// Field after field. A field that turns out to have too few points is marked so.
  std::vector<filtered_component> run(std::vector<dg_field>& fields);

  int set_ups() const { return set_ups_; }

 private:
  struct set_up {
    pass_shape shape;
    prepared_filter filter;
  };

  pass_result run_pass(const pass_shape& shape, const cell_data& data);

  const section_mesh& mesh_;
  const options& given_;
  progress& status_;
  pass_options options_;
  std::vector<set_up> kept_;
  int set_ups_ = 0;
};

}  // namespace psiac_vtu
