#include <numeric>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "tables.hpp"

namespace {

using psiac_filter::content;
using psiac_filter::separator;
using psiac_filter::table_format;
using values = std::vector<double>;

const std::string sample_csv = "0.5,-1.25,3.0\n2.0,0.001,-4.5\n-7.0,8.5,0.0\n";
const std::string sample_spaces = replaced(sample_csv, ",", " ");

void check_gives_sample(const std::string& text, const table_format& format = {}) {
  CAPTURE(text.substr(0, 300));
  const auto data = read_text(text, format);
  CHECK(data.columns == 3);
  CHECK(data.values == values{0.5, -1.25, 3, 2, 0.001, -4.5, -7, 8.5, 0});
}

std::string with_decimal_commas(std::string_view between) {
  return replaced(replaced(sample_csv, ",", between), ".", ",");
}

values read_list(const std::string& text) {
  return read_text(text, {.holds = content::list}).values;
}

}  // namespace

TEST_CASE("MATLAB's and Octave's tables are read") {
  check_gives_sample(
      "   5.0000000e-01\t  -1.2500000e+00\t   3.0000000e+00\t\r\n"
      "   2.0000000e+00\t   1.0000000e-03\t  -4.5000000e+00\t\r\n"
      "  -7.0000000e+00\t   8.5000000e+00\t   0.0000000e+00\t\r\n");
  check_gives_sample("u_1,u_2,u_3\n0.5,-1.25,3\n2,0.001,-4.5\n-7,8.5,0\n");
  check_gives_sample(
      "# Created by Octave 7.3.0, Mon Jan 01 12:00:00 2024 UTC <me@here>\n# name: u\n"
      "# type: matrix\n# rows: 3\n# columns: 3\n 0.5 -1.25 3\n 2 0.001 -4.5\n -7 8.5 0\n\n\n");
  check_gives_sample("# name: run 1\n# type: advection\n" + sample_csv);
}

TEST_CASE("Fortran's tables are read") {
  check_gives_sample(
      "  0.5000D+00 -0.1250D+01  0.3000D+01\n  0.2000D+01  0.1000D-02 -0.4500D+01\n"
      " -0.7000D+01  0.8500D+01  0.0000D+00\n");
  check_gives_sample(with_decimal_commas("   "));
}

TEST_CASE("Spreadsheets' tables are read") {
  for (const char* between : {";", "\t", " ; "}) check_gives_sample(with_decimal_commas(between));
  for (const char* between : {";", "\t", ", ", " , ", ",\t", " \t "}) {
    check_gives_sample(replaced(sample_csv, ",", between));
  }
  check_gives_sample("\"" + replaced(with_decimal_commas("\",\""), "\n", "\"\n\"") + "\",\"\"");
  check_gives_sample("\"0,5\",\"-1,25\",3\n2,\"0,001\",\"-4,5\"\n-7,\"8,5\",0\n");
  check_gives_sample("sep=;\n" + with_decimal_commas(";"));
  check_gives_sample("Results,,,,\n,,,,\na,b,c,,\n" + replaced(sample_csv, "\n", ",,\n") +
                     ",,,,\n");
  check_gives_sample("0.5\t-1.25 3\n2 0.001 -4.5\n-7 8.5\t0\n");
}

TEST_CASE("Every line end and encoding is read") {
  for (const char* end : {"\r\n", "\r", "\r\r\n", "\n \n"}) {
    check_gives_sample(replaced(sample_csv, "\n", end));
  }
  check_gives_sample(sample_csv.substr(0, sample_csv.size() - 1));
  check_gives_sample(sample_csv + "\x1A");
  check_gives_sample("\xEF\xBB\xBF" + sample_csv);
  check_gives_sample("L\xF6sung\n" + sample_csv);
  for (const auto order : {std::endian::little, std::endian::big}) {
    check_gives_sample(as_utf16(sample_csv, order));
    check_gives_sample(as_utf16(sample_csv, order).substr(2));
    check_gives_sample(as_utf16("L\xF6sung\r\n" + with_decimal_commas("\t"), order));
  }
}

TEST_CASE("Lines and their numbers survive the edges of the read buffer") {
  for (std::size_t padding = 65500; padding < 65540; ++padding) {
    const std::string text =
        "# " + std::string(padding, 'x') + replaced("\n" + sample_csv, "\n", "\r\n");
    check_gives_sample(text);
    CHECK(read_text(text).lines == std::vector<std::size_t>{2, 3, 4});
    CHECK(read_text(as_utf16(text, std::endian::little)).lines.back() == 4);
  }
}

TEST_CASE("Comments, titles and headers are left out") {
  for (const char* above :
       {"# 1 2 3", "% 1.5 2.5 3.5", "! 1 2 3", "#####", "#u0 u1 u2", "Solution", "N = 40",
        "t = 0.123456789", "time: 1.5", "Exported 2024-03-01 12:30", "2024-03-01", "1D advection",
        "DG solution\n\nCells: 3", "\"a, b\",\"c\nd\",e", "-----", "a,b,c\nm,m/s,kg"}) {
    check_gives_sample(above + ("\n" + sample_csv));
    check_gives_sample(above + ("\n" + sample_spaces));
  }
  check_gives_sample("DG solution, degree 2\nu0 u1 u2\n" + sample_spaces);
  check_gives_sample("of degree 2\n" + sample_spaces);
  check_gives_sample("0th,1st,2nd\n" + sample_csv);
  check_gives_sample("mode 0\tmode 1\tmode 2\n" + with_decimal_commas("\t"));
  check_gives_sample("0.5 -1.25 3 # 1 2\n# between\n2 0.001 -4.5 % second\n-7 8.5 0 ! last\n");
}

TEST_CASE("Closing lines are left out") {
  for (const char* below :
       {"$EndValues", "END", "end of file", "];", "-----", "&", "</DataArray>\n</Piece>",
        "Elapsed: 12.5 s", "\xE7\xB5\x82\xE4\xBA\x86"}) {
    check_gives_sample(sample_csv + below);
    check_gives_sample(sample_spaces + below + "\n");
  }
  CHECK(read_list("$Values\n0.5\n1.5\n$EndValues\n") == values{0.5, 1.5});
}

TEST_CASE("pandas' header of column numbers is left out, with a note") {
  check_gives_sample("0,1,2\n" + sample_csv);
  check_gives_sample("0;1;2\n" + with_decimal_commas(";"));
  check_gives_sample(",0,1,2\n0,0.5,-1.25,3.0\n1,2.0,0.001,-4.5\n2,-7.0,8.5,0.0\n",
                     {.first_column = 2});
  const auto data = read_text("0,1\n0.5,1e-05\n", {.keep_text = true});
  CHECK(data.text == std::string{"0.5"} + '\0' + "1e-05" + '\0');
  CHECK_THAT(data.notes.at(0), ContainsSubstring("line 1: read as a header"));
}

TEST_CASE("A row of bare separators is left out, with a note") {
  const auto data = read_text("0.5,1.5\n,\n2.5,3.5\n");
  CHECK(data.values == values{0.5, 1.5, 2.5, 3.5});
  CHECK_THAT(data.notes.at(0), ContainsSubstring("line 2: skipped as an empty row"));
  CHECK(read_text("0.5,1.5\n,\n").notes.empty());
}

TEST_CASE("Data that only resembles numbering is kept") {
  CHECK(read_text("0 1\n1 2\n2 3\n3 4\n").rows() == 4);  // u = x
  CHECK(read_text("0,1,2\n2,3,4\n4,5,6\n").rows() == 3);
  CHECK(read_text("1 2 3\n4 5 6\n7 8 9\n").rows() == 3);
  CHECK(read_text("1.0,2.0,3.0\n" + sample_csv).rows() == 4);
  CHECK(read_text("a,b,c\n0,1,2\n" + sample_csv).rows() == 4);
  CHECK(read_text("0\n1\n2\n3\n").rows() == 4);
  CHECK(read_text("1,0,0,0\n1,0,0,0\n").values.size() == 8);
  CHECK(read_text("mean,slope\n1,5\n1,5\n").values == values{1, 5, 1, 5});
}

TEST_CASE("Options settle what a file leaves open") {
  check_gives_sample("3 3\n" + sample_spaces, {.first_line = 2});
  check_gives_sample("a 0.5 -1.25 3\nb 2 0.001 -4.5\nc -7 8.5 0\n", {.first_column = 2});
  check_gives_sample(replaced(sample_csv, ",", "\t\t"), {.between = separator::space});
  CHECK(read_text("0,1,2\n" + sample_csv, {.first_line = 1}).rows() == 4);
  CHECK(read_text("0 0.5\n1 0.5\n2 0.5\n", {.first_column = 1}).columns == 2);
  CHECK(read_text("1,5\n2,5\n", {.between = separator::comma}).values == values{1, 5, 2, 5});
  CHECK(read_text("1,5\n2,5\n", {.between = separator::semicolon}).values == values{1.5, 2.5});
}

TEST_CASE("A list is a row or a column") {
  for (const char* text :
       {"0\n0.25\n1\n", "0 0.25 1", "0,0.25,1", "0\n0,25\n1\n", "0;0,25;1", "0,00\n0,25\n1,00\n",
        "x\n0\n0.25\n1\n", "0\n0.0\n0.25\n1.0\n", "0,1,2\n0.0,0.25,1.0\n"}) {
    CAPTURE(text);
    CHECK(read_list(text) == values{0, 0.25, 1});
  }
  CHECK(read_list("0\n0.25\n0.5\n") == values{0, 0.25, 0.5});
  CHECK(read_list("0,1,2,3\n") == values{0, 1, 2, 3});
}

TEST_CASE("Ten million numbers are read, in short rows or in long ones", "[.large]") {
  constexpr std::size_t cells = 2'500'000;
  const auto by_rows = read_text(repeated("0.5 1.5 2.5 3.5\n", cells));
  const auto by_columns = read_text(repeated(repeated("0.5,3.5,", cells / 2) + "\n", 4),
                                    {.holds = content::cells_in_columns});
  for (const auto* data : {&by_rows, &by_columns}) {
    CHECK(data->plain_layout().cells == cells);
    CHECK(std::accumulate(data->values.begin(), data->values.end(), 0.0) == 2e7);
  }
}
