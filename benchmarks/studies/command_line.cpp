#include "studies/command_line.hpp"

#include <cstddef>
#include <exception>
#include <iostream>
#include <stdexcept>

namespace studies {

int command_line::run(std::span<char* const> argv,
                      const std::function<void(const arguments&)>& study) const {
  try {
    arguments given;
    for (std::size_t i = 1; i < argv.size(); ++i) {
      const std::string word = argv[i];
      if (word == "-h" || word == "--help") {
        std::cout << usage;
        return 0;
      }
      if (word == "-o") {
        if (++i == argv.size()) throw std::invalid_argument("-o needs a directory");
        given.directory = argv[i];
      } else if (known_words.contains(word)) {
        given.words.insert(word);
      } else {
        throw std::invalid_argument("unknown argument '" + word + "'; see --help");
      }
    }
    if (given.directory) std::filesystem::create_directories(*given.directory);
    study(given);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}

}  // namespace studies
