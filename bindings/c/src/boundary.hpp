// What every call does at the border with C: check the arguments, and let no exception out.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <new>
#include <span>
#include <stdexcept>

#include "objects.hpp"

namespace psiac::c {

/// Of a fixed size, so that reporting cannot fail.
inline thread_local std::array<char, 1024> last_message{};

inline int report(psiac_status status, const char* message) noexcept {
  std::snprintf(last_message.data(), last_message.size(), "%s", message);
  return status;
}

template <std::invocable Work>
int guarded(const Work& work) noexcept {
  try {
    work();
    return PSIAC_OK;
  } catch (const cancellation&) {
    return report(PSIAC_CANCELLED, "the call was cancelled");
  } catch (const std::bad_alloc&) {
    return report(PSIAC_OUT_OF_MEMORY, "there is not enough memory");
  } catch (const std::domain_error& error) {
    return report(PSIAC_OUTSIDE_DOMAIN, error.what());
  } catch (const std::out_of_range& error) {
    return report(PSIAC_OUT_OF_RANGE, error.what());
  } catch (const std::logic_error& error) {
    return report(PSIAC_INVALID_ARGUMENT, error.what());
  } catch (const std::exception& error) {
    return report(PSIAC_FAILURE, error.what());
  } catch (...) {
    return report(PSIAC_FAILURE, "an unknown exception was thrown");
  }
}

template <class T>
T& required(const char* name, T* pointer) {
  if (!pointer) fail(name, " is NULL");
  return *pointer;
}

/// Hands the caller what `make` returns, or NULL if it fails.
template <class Handle, std::invocable Make>
int make_handle(Handle** result, const Make& make) noexcept {
  return guarded([&] {
    required("the place for the result", result) = nullptr;
    *result = make().release();
  });
}

/// `count` entries of `width` numbers each. An empty array may be NULL.
template <class T>
std::span<T> array_of(const char* name, std::int64_t count, T* data, std::int64_t width = 1) {
  if (count < 0) fail(name, " has ", count, " entries, but a count must not be negative");
  const auto size = static_cast<std::size_t>(detail::checked_product(count, width));
  return {size > 0 ? &required(name, data) : data, size};
}

template <class T>
void give(T* wanted, std::size_t value) {
  if (wanted) *wanted = static_cast<T>(value);
}

/// An older caller's options are shorter, and a newer caller's are longer. `oldest_size` is that of
/// the first release.
template <class Options>
Options complete(const Options* given, std::size_t oldest_size) {
  Options options{};
  if (!given) return options;
  constexpr std::size_t implausible_size = 4096;
  if (given->size < oldest_size || given->size > implausible_size) {
    fail("the options' size is ", given->size, ", but must be set to their sizeof");
  }
  const std::span bytes(reinterpret_cast<const char*>(given), given->size);
  const std::size_t known = std::min(bytes.size(), sizeof options);
  if (std::ranges::any_of(bytes.subspan(known), [](char byte) { return byte != 0; })) {
    fail("an option is set that psiac ", psiac_version(), " does not know");
  }
  std::memcpy(&options, given, known);
  return options;
}

}  // namespace psiac::c
