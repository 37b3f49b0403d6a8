#pragma once

#include <cstddef>
#include <functional>

/// The bytes that the action asks of operator new, freed since or not.
std::size_t bytes_allocated_by(const std::function<void()>& action);
