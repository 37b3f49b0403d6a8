#include <csignal>
#include <iterator>

#include "program.hpp"
#include "tables.hpp"

namespace {

namespace fs = std::filesystem;

const std::string plain_rows = repeated("0.5,0.25\n-1.5,0.125\n", 20);
const std::string plain_run = "u --basis legendre --domain 0 1 ";

auto file_count(const workspace& here) {
  return std::distance(fs::directory_iterator(here.path("")), fs::directory_iterator{});
}

}  // namespace

TEST_CASE("The result does not depend on who saved the table, or on the locale") {
  const workspace here;
  here.write("u", plain_rows);
  const std::string expected = here.output_of(plain_run);
  CHECK(here.output_of("- --basis legendre --domain 0 1 <u") == expected);
  CHECK(here.shell("export LC_ALL=de_DE.UTF-8; filter " + plain_run).output == expected);

  here.write("u",
             as_utf16("a;b\r\n" + repeated("0,5;0,25\r\n-1,5;0,125\r\n", 20), std::endian::little));
  CHECK(here.output_of(plain_run) == expected);
  here.write("u", "40 2\n" + repeated("a 5.0D-01 2.5D-01\nb -1.5D+00 1.25D-01\n", 20));
  CHECK(here.output_of(plain_run +
                       "--first-line 2 --first-column 2 --separator space --degree 1") == expected);
  here.write("u", "0,1\n" + plain_rows);
  const outcome result = here.shell("filter " + plain_run);
  CHECK(result.output == expected);
  CHECK_THAT(result.messages, ContainsSubstring("note: u, line 1"));
}

TEST_CASE("Wrong options exit with 2 and name the option") {
  const workspace here;
  here.write("u", plain_rows);
  here.check_fails("u --domain 0 1", 2, "--basis");
  here.check_fails("u --basis chebyshev --domain 0 1", 2, "gauss-lobatto");
  here.check_fails("u --basis legendre", 2, "--domain or --breaks");
  here.check_fails("u --basis legendre --domain 0", 2, "--domain");
  here.check_fails("u --basis legendre --domain 0 nan", 2, "not a finite number");
  here.check_fails("- --basis legendre --breaks -", 2, "standard input");
  here.check_fails(plain_run + "--breaks u", 2, "excludes");
  here.check_fails(plain_run + "--points 2 --at u", 2, "excludes");
  for (const char* count : {"0", "-1", "1.5", "1001", "99999999999999999999"}) {
    here.check_fails(plain_run + "--points " + count, 2, "from 1 to 1000");
  }
  here.check_fails(plain_run + "--adaptive --boundary rs", 2, "excludes");
  here.check_fails(plain_run + "--column 2 --cells-in-columns", 2, "excludes");
  here.check_fails(plain_run + "--jumps half", 2, "not a number");
  here.check_fails(plain_run + "--derivative -1", 2, "--derivative");
  here.check_fails(plain_run + "--precision half", 2, "--precision");
  CHECK_THAT(here.output_of("--help"), ContainsSubstring("--cells-in-columns"));
}

TEST_CASE("Files that do not fit together exit with 1 and name the place") {
  const workspace here;
  here.check_fails(plain_run, 1, "u: cannot open");
  here.check_fails(". --basis legendre --domain 0 1", 1, "directory");
  here.check_fails("- --basis legendre --domain 0 1 <.", 1, "reading failed");
  here.write("u", repeated("0.5 0.25\n", 3));
  here.check_fails(plain_run, 1, "needs at least 4 cells, but the table holds 3");
  here.write("u", repeated("0.5 0.25 0.5 0.25\n", 2));
  here.check_fails(plain_run, 1, "--cells-in-columns");

  here.write("u", repeated("0.5 0.25\n", 4));
  here.check_fails("u --basis legendre --domain 1 -1", 1, "--domain");
  here.write("list", "# x\n0.5\n1.5\n");
  here.check_fails(plain_run + "--at list", 1, "list, line 3");
  here.check_fails("u --basis legendre --breaks list", 1, "found 2 breaks, but the 4 cells");
  here.write("list", "0 0.25 0.25 0.75 1");
  here.check_fails("u --basis legendre --breaks list", 1, "line 1, column 3: breaks must increase");
  here.write("u", repeated("1.7e308 0.0\n-1.7e308 0.0\n", 4));
  here.check_fails(plain_run + "--derivative 1", 1, "overflows");
}

TEST_CASE("Input past a limit is refused") {
  const workspace here;
  here.write("u", plain_rows);
  fs::resize_file(here.path("u"), (std::uintmax_t{4} << 30U) + 1);  // Sparse: it takes no space.
  here.check_fails(plain_run, 1, "limit of 4 GiB");
  here.write("u", repeated("2\n", 500'001));
  here.check_fails(plain_run + "--degree 0 --points 1000", 1, "limit of 500000000 results");
}

TEST_CASE("The output file is replaced whole, and keeps its permissions and links") {
  const workspace here;
  here.write("u", plain_rows);
  const std::string expected = here.output_of(plain_run);
  CHECK(here.shell("umask 022; filter " + plain_run + "-o new").output.empty());
  CHECK(here.read("new") == expected);
  CHECK(fs::status(here.path("new")).permissions() == static_cast<fs::perms>(0644));

  here.write("old", expected + expected);
  fs::permissions(here.path("old"), static_cast<fs::perms>(0640));
  fs::create_symlink("old", here.path("link"));
  here.output_of(plain_run + "-o link");
  CHECK(here.read("old") == expected);
  CHECK(fs::is_symlink(here.path("link")));
  CHECK(fs::status(here.path("old")).permissions() == static_cast<fs::perms>(0640));
  CHECK(file_count(here) == 4);

  CHECK(here.shell("mkfifo pipe; cat pipe & filter " + plain_run + "-o pipe; wait").output ==
        expected);
  CHECK(fs::is_fifo(here.path("pipe")));
}

TEST_CASE("A failed run leaves the old output and nothing else") {
  const workspace here;
  here.write("u", plain_rows);
  here.write("out", "precious");
  const std::string run = plain_run + "-o out";

  SECTION("on bad input") {
    here.write("u", plain_rows + "0.5,NaN\n");
    here.check_fails(run, 1, "u, line 41, column 2");
  }
  SECTION("on a failed write") {
    const outcome result = here.shell("(ulimit -f 2; filter " + run + ")");
    CHECK(result.status == 1);
    CHECK_THAT(result.messages, ContainsSubstring("cannot write out"));
  }
  SECTION("on a wrong path") {
    here.check_fails(plain_run + "-o missing/out", 1, "cannot write missing/out");
    here.check_fails(plain_run + "-o .", 1, "cannot write .");
    here.check_fails(plain_run + "-o ./u", 1, "would replace an input");
    CHECK(here.read("u") == plain_rows);
  }
  SECTION("when it is ended") {
    // Opening the pipe returns once the program reads it, which is after it has opened its output.
    const outcome result =
        here.shell("rm u; mkfifo u; \"$program\" " + run + " & exec 3>u; kill -TERM $!; wait $!");
    CHECK(result.status == 128 + SIGTERM);
  }
  CHECK(here.read("out") == "precious");
  CHECK(file_count(here) == 2);
}

TEST_CASE("A failed write to standard output is an error") {
  const workspace here;
  here.write("u", plain_rows);
  here.check_fails(plain_run + ">&-", 1, "cannot write standard output");
  const outcome result = here.shell("(ulimit -f 2; filter " + plain_run + ">out)");
  CHECK(result.status == 1);
  CHECK_THAT(result.messages, ContainsSubstring("cannot write standard output"));
}

TEST_CASE("With standard error closed, no message gets into the output") {
  const workspace here;
  here.write("u", "1\n1\n1\n1\n");
  const std::string run = "filter u --basis legendre --domain 0 1";
  const outcome usual = here.shell(run);
  REQUIRE_THAT(usual.messages, ContainsSubstring("note"));
  CHECK(here.shell(run + " -o out 2>&-").status == 0);
  CHECK(here.read("out") == usual.output);
  CHECK(here.shell(run + " 2>&-").output == usual.output);
}
