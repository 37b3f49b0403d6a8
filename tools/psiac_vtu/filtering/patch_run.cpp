#include <algorithm>
#include <array>
#include <utility>

#include "pass.hpp"
#include "psiac/patches.hpp"
#include "psiac_vtu/cells/cell_rule.hpp"
#include "psiac_vtu/input/fields.hpp"
#include "strips.hpp"

namespace psiac_vtu {
namespace {

template <int D>
using points = std::vector<std::array<double, D>>;

template <int D>
points<D> points_in(const matrix& rows) {
  points<D> all(rows.rows());
  for (Index i = 0; i < rows.rows(); ++i) Eigen::RowVectorXd::Map(all[i].data(), D) = rows.row(i);
  return all;
}

/// Some cells of a pass, at the samples of their rules and at the nodes that it wants.
template <int D>
class sampler {
 public:
  sampler(const section_mesh& mesh, const pass_shape& shape, std::vector<std::size_t> cells)
      : mesh_(mesh), shape_(shape), cells_(std::move(cells)) {
    for (std::size_t kind = 0; kind < mesh.spaces().size(); ++kind) {
      const cell_space& space = mesh.spaces()[kind];
      const int taper = mesh.whole().kinds()[kind].form().is_pyramid ? 2 : 0;  // of the Jacobian
      rules_.emplace_back(space, 2 * shape.degree + 2 + taper);
      to_nodes_.push_back(lagrange_basis(space, nodes_of(with_degree(space, shape.node_degree))));
    }
  }

  psiac::sampled_mesh<double, D> sampled_mesh(const std::vector<Eigen::Vector3d>& periods) const {
    psiac::sampled_mesh<double, D> samples;
    for (const std::size_t cell : cells_) {
      const dg_cell& own = mesh_.cells()[cell];
      const matrix coordinates = mesh_.coordinates(cell);
      const Eigen::VectorXd weights = rules_[own.kind].weights(coordinates, own.number());
      samples.add_cell(mesh_.vertices(cell), points_in<D>(rules_[own.kind].sampled(coordinates)),
                       std::span(weights.data(), weights.size()), own.region);
      if (shape_.degrees[cell] < shape_.degree)
        samples.set_degree(samples.cells() - 1, shape_.degrees[cell]);
    }
    for (const Eigen::Vector3d& period : periods)
      samples.add_period(points_in<D>(period.transpose() * mesh_.axes()).front());
    return samples;
  }

  std::vector<double> sampled(const cell_data& data) const {
    std::vector<double> u;
    for (const std::size_t cell : cells_)
      append_rows(u, rules_[mesh_.cells()[cell].kind].sampled(data(cell)));
    return u;
  }

  points<D> nodes(std::size_t cell) const {
    return points_in<D>(interpolated(to_nodes_[mesh_.cells()[cell].kind], mesh_.coordinates(cell)));
  }

 private:
  const section_mesh& mesh_;
  pass_shape shape_;
  std::vector<std::size_t> cells_;
  std::vector<cell_rule> rules_;  // of each kind
  std::vector<matrix> to_nodes_;  // of each kind
};

/// Puts a strip's own cells in the result.
template <int D>
void evaluate(const psiac::patch_function<double, D>& smooth, const strip& part,
              const sampler<D>& cells, int threads, pass_result& result) {
  const std::vector<psiac::patch_size> sizes = smooth.sizes();
  const auto estimates =
      result.error_estimate.empty() ? std::vector<double>() : smooth.error_estimate();
  const auto evaluate_cell = [&](Index cell) {
    const Index place = result.places[part.cells[cell]];
    const points<D> nodes = cells.nodes(part.cells[cell]);
    for (int column = 0; column < result.columns; ++column) {
      const Index from = cell * result.columns + column, to = place * result.columns + column;
      result.sizes[to] = sizes[from];
      if (!estimates.empty()) result.error_estimate[to] = estimates[from];
      if (sizes[from] == psiac::patch_size::none) continue;
      const auto put = [&](const std::vector<double>& found, Index width,
                           std::vector<double>& all) {
        for (Index node = 0; node < std::ssize(nodes); ++node) {
          const Index entry = (result.first_nodes[place] + node) * result.columns + column;
          std::copy_n(&found[node * width], width, &all[entry * width]);
        }
      };
      const psiac::patch_function<double, D> own = smooth.component(column);
      put(own.values(cell, nodes), 1, result.values);
      if (!result.gradients.empty()) put(own.gradients(cell, nodes), D, result.gradients);
    }
  };
  psiac::detail::share_among_threads(part.last - part.first, threads, [&](Index first, Index last) {
    for (Index cell = first; cell < last; ++cell) evaluate_cell(part.first + cell);
  });
}

template <int D>
class patch_pass {
 public:
  patch_pass(const section_mesh& mesh, const pass_shape& shape, const pass_options& options)
      : mesh_(mesh),
        shape_(shape),
        options_(options),
        filter_(options.size ? psiac::patch_filter<double>(shape.degree, *options.size)
                             : psiac::patch_filter<double>(shape.degree)) {
    for (std::size_t cell = 0; cell < shape.degrees.size(); ++cell) {
      if (shape.degrees[cell] != passed_over) cells_.push_back(cell);
    }
    if (options.is_reused) make_plan();
  }

  pass_result operator()(const cell_data& data) const {
    pass_result result(mesh_, shape_, cells_);
    if (plan_) {
      result.take(plan_->analyze(sampler<D>(mesh_, shape_, cells_).sampled(data)));
    } else {
      filter_once(data, result);
    }
    return result;
  }

 private:
  psiac::patch_options options_for(double part, double parts) const {
    return {
        .components = {shape_.columns},
        .threads = options_.threads,
        .progress = [=, tell = options_.progress](double share) { tell((part + share) / parts); }};
  }

  void make_plan() {
    const sampler<D> cells(mesh_, shape_, cells_);
    std::vector<std::size_t> owners;
    points<D> nodes;
    for (std::size_t place = 0; place < cells_.size(); ++place) {
      std::ranges::copy(cells.nodes(cells_[place]), std::back_inserter(nodes));
      owners.resize(nodes.size(), place);
    }
    plan_ = filter_.plan(cells.sampled_mesh(options_.periods), owners, nodes, options_for(0, 1));
  }

  // A seam, or a fixed size's promise of a smooth result, needs the mesh whole.
  void filter_once(const cell_data& data, pass_result& result) const {
    result.values.resize(result.first_nodes.back() * result.columns);
    result.sizes.resize(cells_.size() * shape_.columns);
    if (options_.gradient) result.gradients.resize(result.values.size() * D);
    if (options_.estimate) result.error_estimate.resize(result.sizes.size());
    const std::vector<strip> strips =
        options_.size || !options_.periods.empty()
            ? std::vector<strip>{{cells_, 0, static_cast<int>(cells_.size())}}
            : strips_of(mesh_, cells_);
    for (const strip& part : strips) {
      const sampler<D> cells(mesh_, shape_, part.cells);
      const auto smooth =
          filter_.function(cells.sampled_mesh(options_.periods), cells.sampled(data),
                           options_for(&part - strips.data(), strips.size()));
      evaluate<D>(smooth, part, cells, options_.threads, result);
    }
  }

  const section_mesh& mesh_;
  pass_shape shape_;
  pass_options options_;
  psiac::patch_filter<double> filter_;
  std::vector<std::size_t> cells_;
  std::optional<psiac::patch_plan<double>> plan_;
};

}  // namespace

prepared_filter prepare_patches(const section_mesh& mesh, const pass_shape& shape,
                                const pass_options& options) {
  if (mesh.dimension() == 1) return patch_pass<1>(mesh, shape, options);
  if (mesh.dimension() == 2) return patch_pass<2>(mesh, shape, options);
  return patch_pass<3>(mesh, shape, options);
}

}  // namespace psiac_vtu
