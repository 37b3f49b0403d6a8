#include <streambuf>
#include <string>

#include "support/catch.hpp"
#include "tables.hpp"

namespace {

using psiac_filter::content;
using psiac_filter::table_format;

const std::string good_rows = "0.5,1.5,2.5\n3.5,4.5,5.5\n";

void check_refused(const std::string& text, const std::string& place, const std::string& cause,
                   const table_format& format = {}) {
  CAPTURE(text.substr(0, 300));
  CHECK_THROWS_WITH(read_text(text, format),
                    ContainsSubstring("u.txt" + place + ": ") && ContainsSubstring(cause));
}

/// Gives the same text again and again, and fails after a megabyte.
class failing_source : public std::streambuf {
 public:
  explicit failing_source(std::string_view text) : text_(repeated(text, 1000 / text.size())) {}

 private:
  int_type underflow() override {
    if (++refills_ > 1000) throw std::runtime_error("input/output error");
    setg(text_.data(), text_.data(), text_.data() + text_.size());
    return traits_type::to_int_type(text_[0]);
  }

  std::string text_;
  int refills_ = 0;
};

void read_endless(std::string_view text, const table_format& format = {}) {
  failing_source source(text);
  std::istream input(&source);
  psiac_filter::read_table(input, "u.txt", format);
}

}  // namespace

TEST_CASE("A damaged number is refused in every place, the first row included") {
  const std::string damage =
      GENERATE("0.5x", "x0.5", "O.5", "0.5.1", "abc", "NaN", "-inf", "n/a", "#N/A", "#DIV/0!",
               "#WERT!", "######", "********", "1e999", "0.5e", "\"0.5", "01.02.2024", "-1.#IND");
  const std::string between = GENERATE(",", ";", "\t", " ");
  for (std::size_t row = 0; row < 2; ++row) {
    for (std::size_t column = 0; column < 3; ++column) {
      const std::string intact = std::to_string(3 * row + column) + ".5";
      const std::string text = replaced(replaced(good_rows, intact, damage), ",", between);
      const std::string place = ", column " + std::to_string(column + 1);
      check_refused(text, ", line " + std::to_string(row + 1) + place, damage);
      check_refused("a b c\n" + text, ", line " + std::to_string(row + 2) + place, damage);
    }
  }
}

TEST_CASE("A first row that is damaged throughout does not pass for a header") {
  for (const char* row : {"nan,nan,nan", "1x,2x,3x", "abc,def,0.5", "0.5D-01-0.5D-01-0.5D-01",
                          "***,***,***", "#N/A,#N/A,#N/A", "[0.5,1.5,2.5]", "ca. 0.5,1.5,2.5"}) {
    check_refused(row + ("\n" + good_rows), ", line 1, column 1", "--first-line 2");
  }
  check_refused("abc def 0.123456\n0.5 1.5 2.5\n", ", line 1, column 1", "\"abc\"");
  check_refused("0.1x\n0.2\n", ", line 1, column 1", "\"0.1x\"", {.holds = content::list});
  check_refused("01.02.2024\n0.2\n", ", line 1, column 1", "\"01.02.2024\"");
  check_refused("0.5,NaN\n1.5,NaN\n", ", line 1, column 2", "not a finite number");
  check_refused("0,5;1,5x;2,5\n", ", line 1, column 2", "\"1,5x\"");
}

TEST_CASE("A damaged last row does not pass for a closing line") {
  for (const char* row : {"-", ".", "1.5e", "O.5", "NaN", "-inf", "#N/A", "****", "\xE2\x88\x9E",
                          "\xEF\xBC\x91\xEF\xBC\x92"}) {
    check_refused(good_rows + row, ", line 3, column 1", "");
    check_refused(std::string("0.5\n1.5\n") + row, ", line 3, column 1", "");
  }
  check_refused(good_rows + "abc,def,ghi", ", line 3, column 1", "\"abc\"");
  check_refused(good_rows + "$EndValues\n" + good_rows, ", line 3, column 1", "goes on below");
}

TEST_CASE("Ragged rows and empty cells are refused") {
  check_refused(good_rows + "1.5,2.5\n", ", line 3", "has 2 numbers, but line 1 has 3");
  check_refused(good_rows + "1.5,2.5,1,1\n", ", line 3", "has 4 numbers");
  check_refused("2,3\n" + good_rows, ", line 2", "--first-line 2");
  check_refused(good_rows + "1.5,,2.5\n", ", line 3, column 2", "empty");
  check_refused(good_rows + "1.5,2.5,\n", ", line 3, column 3", "empty");
  check_refused(",1.5,2.5\n" + good_rows, ", line 1, column 1", "empty");
  check_refused("0.5\t\t1.5\n2.5\t\t3.5\n", ", line 1, column 2", "--separator space");
  check_refused("a,b,c\n0.5,1.5,\n2.5,3.5,\n", ", line 2, column 3", "names its column");
  check_refused("0.5\n\"\"\n1.5\n", ", line 2, column 1", "empty");
  check_refused(good_rows + "Total,1,2\n", ", line 3, column 1", "start it with #");
}

TEST_CASE("Commas and points that could mean two things are refused") {
  check_refused("0,5;1,5\n1.234;2,5\n", ", line 2, column 1", "another decimal mark");
  check_refused("\"1,234\",0.5\n", ", line 1, column 2", "thousands");
  check_refused("1 234,5\t0,5\n1 235,5\t0,5\n", ", line 1, column 1", "\"1 234,5\"");
  check_refused("0,5\n0,25\n", ", line 1", "--separator semicolon");
  check_refused("0,5\n1\n", ", line 2", "--separator semicolon");
  check_refused("0,500,-1,250\n0,125,2,000\n", ", line 1", "decimal commas");
  check_refused("0,5\n", ", line 1", "decimal commas", {.holds = content::list});
  check_refused("0,5\n1,7\n2,9\n", ", line 1", "decimal commas", {.holds = content::list});
  check_refused("0.5 1.5\n2.5 5 %\n", ", line 2, column 3", "\"%\"");
}

TEST_CASE("Row numbers are refused") {
  for (const char* text : {",0,1\n0,0.5,1.5\n1,2.5,3.5\n", "0,0.5\n1,2.5\n2,0.5\n",
                           "1.0e+00 0.5\n2.0e+00 2.5\n3.0e+00 0.5\n", "20 0.5\n21 2.5\n"}) {
    check_refused(text, ", line 1, column 1", "--first-column 2");
  }
  check_refused(",a,b\n7,0.5,1.5\n3,2.5,3.5\n", ", line 2, column 1", "row numbers");
  check_refused("\"a\" \"b\"\n\"1\" 0.5 1.5\n\"2\" 2.5 3.5\n", ", line 2, column 1", "row numbers");
  check_refused("left,0.5,1.5\nright,2.5,3.5\n", ", line 1, column 1", "--first-column 2");
  check_refused("0,0.5\n1,0.7\n", ", line 1, column 1", "index=False", {.holds = content::list});
}

TEST_CASE("A first row that may be column numbers is refused") {
  for (const char* text : {"0,1,2\n0.5,1,2.5\n", "1,2,3\n0.5,1.5,2.5\n", "0 1 2\n0.5 1.5 2.5\n",
                           "0\n0.5\n1.5\n", "0.0,1.0,2.0\n0.5,1.5,2.5\n"}) {
    check_refused(text, ", line 1", "--first-line 2; if it is data, give --first-line 1");
  }
  check_refused("1.0 2.0 3.0 4.0\n0.5 0.5 0.5 0.5\n", ", line 1", "column numbers",
                {.holds = content::cells_in_columns});
}

TEST_CASE("A table of the wrong shape is refused") {
  check_refused(repeated(repeated("0.5 ", 40) + "\n", 4), ", line 1", "give --cells-in-columns");
  check_refused(repeated(good_rows, 9), ", line 18", "leave out --cells-in-columns",
                {.holds = content::cells_in_columns});
  check_refused(good_rows, ", line 2", "one row or one column", {.holds = content::list});
  for (const char* text : {"", "\n\n", "# a comment\n", "a,b,c\n", "\xFF\xFE"}) {
    check_refused(text, "", "no row of numbers");
  }
}

TEST_CASE("Octave's files are refused unless they hold one whole matrix") {
  const std::string matrix = "# name: u\n# type: matrix\n# rows: 2\n# columns: 2\n 0.5 1.5\n";
  check_refused(matrix, "", "announces 2 rows of 2 numbers, but there are 1 of 2");
  check_refused(matrix + " 2.5 3.5\n\n" + matrix, ", line 9", "second Octave variable");
  check_refused("# name: x\n# type: double_range\n# base, limit, increment\n0 1 0.25\n", ", line 2",
                "double_range", {.holds = content::list});
  check_refused("# name: u\n# type: diagonal matrix\n1.5\n2.5\n", ", line 2", "not a plain table");
  check_refused("# name: u\n# type: matrix\n# ndims: 3\n 1 1 2\n", ", line 3", "flat list");
}

TEST_CASE("Binary files are refused by name") {
  check_refused("PK\x03\x04", "", "save the table as CSV");
  check_refused("\x93NUMPY", "", "savetxt");
  check_refused("MATLAB 5.0 MAT-file", "", "save -ascii");
  check_refused(good_rows + '\0', ", line 3", "zero byte");
  check_refused(as_utf16(good_rows, std::endian::little) + "1", "", "ends inside a character");
}

TEST_CASE("Input past a limit is refused without reading on, and a failed read is an error") {
  CHECK_THROWS_WITH(read_endless(repeated("0.5 ", 18) + "\n"), ContainsSubstring("at most 17"));
  CHECK_THROWS_WITH(read_endless("0.5 1.5\n", {.holds = content::cells_in_columns}),
                    ContainsSubstring("at most 17"));
  CHECK_THROWS_WITH(read_endless("y\n"), ContainsSubstring("limit of 1000 lines"));
  CHECK_THROWS_WITH(read_endless(std::string(1, '\0')), ContainsSubstring("zero byte"));
  CHECK_THROWS_WITH(read_endless("0.5 1.5\n"), ContainsSubstring("reading failed"));
}

TEST_CASE("a bad line below the header is blamed, and not the column's name") {
  table_format format;
  format.column_name = "u";
  check_refused("x,u\n0,NaN\n0.5,1.5\n1,2.5\n", ", line 2", "give --column 2", format);
}
