// Small and free of OpenMP, so that it can run under ThreadSanitizer.
#include <cmath>
#include <functional>
#include <psiac/patches.hpp>
#include <psiac/psiac.hpp>
#include <thread>
#include <vector>

#include "support/catch.hpp"

namespace {

constexpr std::size_t thread_count = 4;
const std::vector points{0.1, 0.5, 0.9};

void on_every_thread(const std::function<void(std::size_t)>& work) {
  std::vector<std::thread> threads;
  for (std::size_t index = 0; index < thread_count; ++index) threads.emplace_back(work, index);
  for (std::thread& thread : threads) thread.join();
}

// The threads go first, so that anything the library prepares on first use is contended.
void check_shared(const std::function<std::vector<double>()>& work) {
  std::vector<std::vector<double>> results(thread_count);
  on_every_thread([&](std::size_t index) { results[index] = work(); });
  const std::vector<double> alone = work();
  for (const std::vector<double>& result : results) CHECK(result == alone);
}

std::vector<double> wave(std::size_t size) {
  std::vector<double> u(size);
  for (std::size_t i = 0; i < size; ++i) u[i] = std::sin(static_cast<double>(i));
  return u;
}

template <class Plan>
std::vector<double> applied_to_wave(const Plan& plan) {
  std::vector<double> out(plan.output_size());
  plan.apply(wave(plan.input_size()), out);
  return out;
}

std::vector<psiac::mesh<double>> meshes() {
  std::vector<double> squares;
  for (int i = 10; i <= 50; ++i) squares.push_back(i * i);
  return {psiac::uniform_mesh(0.0, 1.0, 400), psiac::nonuniform_mesh(squares)};
}

}  // namespace

TEST_CASE("threads may build filters at once, and share one to build plans") {
  const auto mesh = meshes()[0];
  check_shared(
      [&] { return applied_to_wave(psiac::filter<double>(psiac::gauss(2)).plan(mesh, points)); });
  const psiac::filter<double> filter(psiac::legendre(2));
  check_shared([&] { return applied_to_wave(filter.plan(mesh, points)); });
}

TEST_CASE("threads may share a plan") {
  const psiac::filter<double> filter(psiac::legendre(2));
  for (const auto& mesh : meshes()) {
    const auto on_line = filter.plan(mesh, points);
    check_shared([&] { return applied_to_wave(on_line); });
    const auto on_grid = filter.plan(psiac::grid(psiac::uniform_mesh(0.0, 1.0, 9), mesh), points);
    check_shared([&] { return applied_to_wave(on_grid); });
  }
}

TEST_CASE("threads may share an adaptive plan") {
  const psiac::adaptive_filter<double> adaptive(psiac::legendre(2));
  for (const auto& mesh : meshes()) {
    const auto plan = adaptive.plan(mesh, points);
    check_shared([&] { return applied_to_wave(plan); });
  }
}

TEST_CASE("threads may share a sampled mesh and a patch plan") {
  psiac::sampled_mesh<double, 1> cells;
  for (int cell = 0; cell < 30; ++cell) {
    std::vector<double> samples = psiac::gauss_nodes<double>(3);
    for (double& x : samples) x += cell;
    cells.add_cell({cell, cell + 1}, samples, psiac::gauss_weights<double>(3));
  }
  const psiac::patch_filter<double> filter(1);
  check_shared([&] { return filter(cells, wave(cells.samples())); });
  const auto plan = filter.plan(cells);
  check_shared([&] { return applied_to_wave(plan); });
}

TEST_CASE("threads may share a filtered function") {
  for (const auto& mesh : meshes()) {
    const auto smooth = psiac::filter<double>(psiac::legendre(2))(mesh, wave(3 * mesh.cells()));
    check_shared([&] {
      std::vector<double> values;
      for (std::size_t cell = 0; cell < mesh.cells(); ++cell) {
        values.push_back(smooth(mesh.position(cell, 0.3)));
        values.push_back(smooth.derivative(mesh.position(cell, 0.8)));
      }
      return values;
    });
  }
}

TEST_CASE("threads may each fill their own range of cells in one output") {
  for (const auto& mesh : meshes()) {
    const auto plan = psiac::filter<double>(psiac::legendre(2)).plan(mesh, points);
    const std::vector<double> u = wave(plan.input_size());
    std::vector<double> out(plan.output_size());
    const std::size_t share = mesh.cells() / thread_count;
    on_every_thread([&](std::size_t index) {
      plan.apply(u, out, psiac::cell_range{index * share, (index + 1) * share});
    });
    CHECK(out == applied_to_wave(plan));
  }
}
