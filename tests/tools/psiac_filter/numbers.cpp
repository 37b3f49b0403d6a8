#include "psiac_filter/reader/numbers.hpp"

#include <limits>

#include "support/catch.hpp"

using psiac_filter::parse_number;
using psiac_filter::why_not_a_number;

TEST_CASE("Numbers read the same in every spelling") {
  for (const char* text :
       {"-0.00125", "-.00125", "-0,00125", "-1.25e-3", "-1.25E-003", "-1,25E-03", "-1.25D-03",
        "-0.125d-2", "-1.25Q-03", "-125e-5", "-125.e-5", "\u22120.00125"}) {
    CAPTURE(text);
    CHECK(parse_number(text).value().value == -0.00125);
  }
  CHECK(parse_number("+007").value().value == 7);
}

TEST_CASE("Fortran's exponent without a letter has exactly three digits") {
  CHECK(parse_number("1.0-100").value().value == 1e-100);
  CHECK(parse_number("-0.25+101").value().value == -0.25e101);
  for (const char* text : {"1.0-10", "1.0-010", "1.0-1000", "1-100", "1.0-100.5"}) {
    CAPTURE(text);
    CHECK_FALSE(parse_number(text));
  }
}

TEST_CASE("Numbers keep all their digits, and round correctly at the ends of the range") {
  CHECK(parse_number("+0,1234567890123456789012345678901234D+01").value().text ==
        "0.1234567890123456789012345678901234e01");
  CHECK(parse_number("4.9406564584124654e-324").value().value ==
        std::numeric_limits<double>::denorm_min());
  CHECK(parse_number("1.7976931348623157e308").value().value == std::numeric_limits<double>::max());
  CHECK(parse_number("1e-400").value().value == 0);
  CHECK(parse_number("0e99999999999999999999").value().value == 0);
}

TEST_CASE("Damaged numbers are refused with their cause") {
  for (const char* text :
       {"",    ".",    "-",     "1e",   "1e+", "e5", "1.2.3", "1,234.5", "1,",  ",5",
        "--1", "0x10", "1_000", "1.5f", "5%",  "5-", "2*0.5", "1 2",     "nan", "inf"}) {
    CAPTURE(text);
    CHECK_FALSE(parse_number(text));
  }
  CHECK_FALSE(parse_number("1e309"));
  CHECK_FALSE(parse_number("0." + std::string(999, '1')));
  CHECK_THAT(why_not_a_number("1e309"), ContainsSubstring("limit of 1.79e308"));
  CHECK_THAT(why_not_a_number("0." + std::string(999, '1')), ContainsSubstring("1000 characters"));
  CHECK_THAT(why_not_a_number("-Infinity"), ContainsSubstring("not a finite number"));
  CHECK_THAT(why_not_a_number("*****"), ContainsSubstring("Fortran format"));
  CHECK_THAT(why_not_a_number("1.5-2.5"), ContainsSubstring("Fortran format"));
  CHECK_THAT(why_not_a_number("(1+2j)"), ContainsSubstring("imaginary"));
  CHECK_THAT(why_not_a_number("1\x1B"), ContainsSubstring("\"1\\x1B\""));
}
