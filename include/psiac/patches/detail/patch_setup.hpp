// All that the mesh decides before any data are seen: the patches of each size, and their fits.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "psiac/patches/detail/patch_fitter.hpp"
#include "psiac/patches/detail/patch_stages.hpp"
#include "psiac/patches/patch_options.hpp"

namespace psiac::detail::patches {
inline namespace PSIAC_INSTRUCTION_SET {

template <std::floating_point Data>
struct patch_setup {
  using real = working_t<Data>;

  /// Is given a layer's number, a patch's, and its weights. Threads call it at once.
  using receiver = std::function<void(std::size_t, index, patch_weights<real>&&)>;

  patch_options options;
  patch_stages<Data> stages;  ///< their frames are set by `fit`
  mesh_geometry<real> geometry;
  std::vector<patch_cover<real>> covers;  ///< one for each layer

  /// Places patches on the cells that `shape` counts. Any further cells of the mesh are a halo,
  /// and then all ranks together have `cells_on_all_ranks`.
  patch_setup(const cell_samples<real>& mesh, const data_shape& shape, const patch_method& method,
              const patch_options& wishes, index cells_on_all_ranks = 0)
      : options(wishes),
        stages{method, shape, {mesh, method, checked_threads(options.threads)}},
        geometry(mesh, options.threads),
        covers(method.sizes().size()) {
    const auto rule = [&](index layer) {
      return method.rule(method.sizes()[layer], mesh.dimension);
    };
    share_among_threads(std::ssize(covers), options.threads, [&](index first, index last) {
      for (index layer = first; layer < last; ++layer) {
        covers[layer] = cover_builder<real>(mesh, geometry, rule(layer)).cover(shape.cells);
      }
    });
    for (index layer = 0; layer < std::ssize(covers); ++layer) {
      stages.layers.push_back({rule(layer), mesh.dimension, shape.system.count,
                               std::vector<patch_frame<real>>(covers[layer].sites.size()),
                               transposed(covers[layer].reach, mesh.cells())});
    }
    if (method.is_adaptive()) {
      stages.nearby = {geometry.neighbours, shape.cells, cells_on_all_ranks, mesh.dimension};
    }
  }

  void fit(const receiver& receive) {
    constexpr index reports_per_layer = 32;
    const index rounds = options.progress ? reports_per_layer : 1, layers = std::ssize(covers);
    for (index layer = 0; layer < layers; ++layer) {
      const index patches = std::ssize(covers[layer].sites);
      for (index round = 0; round < rounds; ++round) {
        const index start = patches * round / rounds, end = patches * (round + 1) / rounds;
        share_among_threads(end - start, options.threads, [&](index first, index last) {
          fit(layer, start + first, start + last, receive);
        });
        if (options.progress) {
          options.progress(double(layer * rounds + round + 1) / double(layers * rounds));
        }
      }
    }
  }

 private:
  void fit(index layer, index first, index last, const receiver& receive) {
    patch_fitter<real> fitter(geometry, stages.tables, stages.layers[layer].rule);
    for (index patch = first; patch < last; ++patch) {
      fitted_patch<real> fitted =
          fitter.fit(covers[layer].sites[patch], covers[layer].reach[patch]);
      stages.layers[layer].frames[patch] = fitted.frame;
      receive(layer, patch, std::move(fitted.weights));
    }
  }
};

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail::patches
