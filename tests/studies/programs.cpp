// The studies' programs, run as a user would run them.
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "program_run.hpp"
#include "support/catch.hpp"

namespace {

std::vector<std::string> csv_fields(const std::string& line) {
  std::istringstream in(line);
  std::vector<std::string> fields;
  for (std::string field; std::getline(in, field, ',');) fields.push_back(field);
  return fields;
}

}  // namespace

TEST_CASE("A quick paper study writes every series, up to the last final time", "[.long]") {
  const program_run study("paper-study --quick -o new/results");
  REQUIRE(study.succeeded);
  CHECK_THAT(study.messages, ContainsSubstring("degree 3, test 3, cells 20 40"));

  const auto errors = lines_of(study.directory / "new/results/errors.csv");
  constexpr std::size_t rows_per_mesh = 3 * 3 * 5 * 10;  // tests, degrees, times, series
  REQUIRE(errors.size() == 1 + 2 * rows_per_mesh);
  CHECK(errors.front() == "test,degree,cells,time,filter,region,linf,l2");
  CHECK(lines_of(study.directory / "new/results/rates.csv").size() == 1 + rows_per_mesh);

  std::map<std::string, double> linf;
  for (const std::string& line : errors) {
    if (!line.starts_with("1,3,40,1,")) continue;
    const auto fields = csv_fields(line);
    linf[fields.at(4) + " " + fields.at(5)] = std::stod(fields.at(6));
  }
  CHECK(linf.size() == 10);
  CHECK_THAT(linf["dg domain"], WithinRel(2.6e-7, 0.1));
  CHECK_THAT(linf["symmetric interior"], WithinRel(4.0e-10, 0.1));
  CHECK_THAT(linf["rlkv left"], WithinRel(2.2e-8, 0.1));
}

TEST_CASE("The accuracy study prints the table that is asked for") {
  const program_run study("accuracy-study estimate");
  REQUIRE(study.succeeded);
  REQUIRE(study.output.size() == 14);
  CHECK_THAT(study.output[2], ContainsSubstring("worst boundary cell"));
  CHECK(study.output[12].starts_with("| 3 | 80 |"));
}

TEST_CASE("The studies name what is wrong with their arguments") {
  const auto [command, message] = GENERATE(table<std::string, std::string>(
      {{"paper-study --fast", "unknown argument '--fast'"},
       {"paper-study --quick -o", "-o needs a directory"},
       {"paper-study --quick -o out/below-a-file", "out/below-a-file"},
       {"accuracy-study", "name a study"},
       {"accuracy-study quad -o results", "only the study 'grid'"}}));
  const program_run study(command);
  CHECK_FALSE(study.succeeded);
  CHECK(study.output.empty());
  CHECK_THAT(study.messages, ContainsSubstring(message));
}
