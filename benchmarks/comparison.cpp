// Times every comparison with Google Benchmark and prints the ratios of the best times.
#include "comparison.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdio>
#include <map>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

namespace bench {
namespace {

std::vector<comparison>& registry() {
  static std::vector<comparison> all;
  return all;
}

struct timing {
  double numerator = std::numeric_limits<double>::infinity();
  double denominator = std::numeric_limits<double>::infinity();
  std::string note{};

  [[nodiscard]] double ratio() const { return numerator / denominator; }
};

/// Keeps the best time of each workload: a slower round shows only other load on the machine.
class best_times : public benchmark::BenchmarkReporter {
 public:
  std::map<std::size_t, timing> timings;

  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      timing& both = timings[static_cast<std::size_t>(run.counters.at("comparison"))];
      double& best = run.counters.at("numerator") != 0 ? both.numerator : both.denominator;
      best = std::min(best, run.GetAdjustedRealTime());
      both.note = run.report_label;
    }
  }
};

void time_workload(benchmark::State& state, std::size_t number, bool is_numerator) {
  static std::size_t prepared = registry().size();
  static workloads current;
  if (prepared != number) {
    current = {};
    current = registry()[number].prepare();
    prepared = number;
  }
  const std::function<void()>& work = is_numerator ? current.numerator : current.denominator;
  for ([[maybe_unused]] auto iteration : state) {
    work();
    benchmark::ClobberMemory();
  }
  state.counters["comparison"] = static_cast<double>(number);
  state.counters["numerator"] = is_numerator ? 1 : 0;
  state.SetLabel(current.note);
}

void print(const std::map<std::size_t, timing>& timings) {
  std::map<std::string, std::map<double, std::string>> summaries;
  for (const auto& [number, times] : timings) {
    const comparison& compared = registry()[number];
    if (compared.is_summarized) {
      summaries[compared.title].emplace(times.ratio(), compared.variant);
    } else {
      std::printf("%-62s %8.2f  (%.4g us / %.4g us) %s\n", compared.title.c_str(), times.ratio(),
                  times.numerator, times.denominator, times.note.c_str());
    }
  }
  for (const auto& [title, ratios] : summaries) {
    std::printf("%-62s %8.2f at %s, to %.2f at %s\n", title.c_str(), ratios.begin()->first,
                ratios.begin()->second.c_str(), ratios.rbegin()->first,
                ratios.rbegin()->second.c_str());
  }
}

}  // namespace

bool add(const std::vector<comparison>& comparisons) {
  registry().insert(registry().end(), comparisons.begin(), comparisons.end());
  return true;
}

std::size_t heap_bytes() {
#if defined(__GLIBC__)
  return mallinfo2().uordblks + mallinfo2().hblkhd;
#else
  return 0;
#endif
}

}  // namespace bench

int main(int argc, char** argv) {
  std::printf("\n%s\n", argv[0]);
  std::fflush(stdout);
#if defined(__GLIBC__)
  // Freed memory is kept. Else only the larger of two set-ups would pay for new pages every time.
  mallopt(M_TRIM_THRESHOLD, -1);
  mallopt(M_MMAP_MAX, 0);
#endif
  benchmark::Initialize(&argc, argv);
  for (std::size_t number = 0; number < bench::registry().size(); ++number) {
    const bench::comparison& compared = bench::registry()[number];
    for (int turn = 0; turn < 2 * compared.rounds; ++turn) {
      benchmark::RegisterBenchmark((compared.title + " " + compared.variant).c_str(),
                                   bench::time_workload, number, turn % 2 == 0)
          ->MinTime(compared.seconds)
          ->UseRealTime()
          ->Unit(benchmark::kMicrosecond);
    }
  }
  bench::best_times reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  bench::print(reporter.timings);
}
