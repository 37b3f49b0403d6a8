// The vector registers that the compiler's flags allow.
//
// Code that depends on them lives in `inline namespace PSIAC_INSTRUCTION_SET`, so that files built
// with different flags never share its symbols. Public classes hold such code only behind an
// abstract engine, and so have one layout for all flags.
#pragma once

#if !defined(__GNUC__)
#define PSIAC_INSTRUCTION_SET one_lane
#elif defined(__AVX512F__)
#define PSIAC_INSTRUCTION_SET avx512
#elif defined(__AVX__) && defined(__FMA__)
#define PSIAC_INSTRUCTION_SET avx_fma
#elif defined(__AVX__)
#define PSIAC_INSTRUCTION_SET avx
#else
#define PSIAC_INSTRUCTION_SET baseline
#endif

// Unrolls a short loop fully, so that arrays of packets stay in registers. nvcc hands the pragma on
// to the host compiler, but would warn of it.
#if defined(__NVCC__) && defined(__GNUC__)
#define PSIAC_UNROLL                                                                      \
  _Pragma("nv_diagnostic push") _Pragma("nv_diag_suppress 1675") _Pragma("GCC unroll 16") \
      _Pragma("nv_diagnostic pop")
#elif defined(__GNUC__)
#define PSIAC_UNROLL _Pragma("GCC unroll 16")
#else
#define PSIAC_UNROLL
#endif

namespace psiac::detail {
inline namespace PSIAC_INSTRUCTION_SET {

#if defined(__AVX512F__)
inline constexpr int register_bytes = 64;
#elif defined(__AVX__)
inline constexpr int register_bytes = 32;
#else
inline constexpr int register_bytes = 16;
#endif

inline constexpr bool has_32_registers = register_bytes == 64;

inline constexpr int cache_line_bytes = 64;

}  // namespace PSIAC_INSTRUCTION_SET
}  // namespace psiac::detail
