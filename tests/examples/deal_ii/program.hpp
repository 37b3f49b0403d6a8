#pragma once

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string>

inline std::string contents(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

/// What the program prints goes to printed.txt.
inline int run(const std::string& program, const std::string& arguments) {
  return std::system(("'" + program + "' " + arguments + " >printed.txt 2>&1").c_str());
}
