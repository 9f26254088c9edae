// All that depends on the compiler, the processor or the system. The rest is standard C++20.
//
// Inner loops are written once, over `Lanes`. GCC and Clang compile them to SSE2 or to NEON, and on
// x86-64 also to AVX2 and AVX-512, which are chosen when the program runs. Any other compiler gets
// each name here in standard C++, as those two do with -DPEGWISE_STANDARD=ON.
#pragma once

#include <algorithm>
#include <atomic>
#include <compare>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

static_assert(sizeof(std::size_t) == 8, "pegwise needs a 64-bit Python");

#if defined(__GNUC__) && !defined(PEGWISE_STANDARD)
#define PEGWISE_GNU
#define PEGWISE_NOINLINE [[gnu::noinline]]
#define PEGWISE_COLD [[gnu::cold, gnu::noinline]]
#define PEGWISE_RESTRICT __restrict
// Before a short loop which, if it were unrolled first, would not be vectorised.
#define PEGWISE_KEEP_ROLLED _Pragma("GCC unroll 1")
#else
#define PEGWISE_NOINLINE
#define PEGWISE_COLD
#define PEGWISE_RESTRICT
#define PEGWISE_KEEP_ROLLED
#endif

#if defined(PEGWISE_GNU) && defined(__x86_64__)
#include <immintrin.h>
#define PEGWISE_X86
#endif

#ifdef _WIN32
// Declared here, since <windows.h> makes macros of such words as `near` and `far`.
extern "C" __declspec(dllimport) void* VirtualAlloc(void*, std::size_t, unsigned long,
                                                    unsigned long);
extern "C" __declspec(dllimport) int VirtualFree(void*, std::size_t, unsigned long);
#else
#include <sys/mman.h>
#endif

namespace pegwise {

// ---- Invariants

#ifdef PEGWISE_CHECKED
constexpr bool kChecked = true;
#else
constexpr bool kChecked = false;
#endif

[[noreturn]] PEGWISE_COLD inline void broken(const char* invariant, const char* file, int line) {
  std::fprintf(stderr, "pegwise: %s:%d: broken invariant: %s\n", file, line, invariant);
  std::abort();
}

// PEGWISE_ASSERT states an invariant. A checked build (-DPEGWISE_CHECKED=ON) aborts where one is
// broken, so that no handler can hide it. Any other build compiles the condition and never runs it.
#define PEGWISE_ASSERT(...) \
  (pegwise::kChecked && !(__VA_ARGS__) ? pegwise::broken(#__VA_ARGS__, __FILE__, __LINE__) : void())

// ---- Words

#ifdef PEGWISE_GNU
__extension__ using DoubleWord = unsigned __int128;

inline std::uint64_t swap_bytes(std::uint64_t word) { return __builtin_bswap64(word); }
#else
// An unsigned number of 128 bits.
class DoubleWord {
 public:
  constexpr DoubleWord(std::uint64_t low = 0) : high_(0), low_(low) {}
  explicit constexpr operator std::uint64_t() const { return low_; }
  explicit constexpr operator bool() const { return high_ | low_; }
  friend auto operator<=>(const DoubleWord&, const DoubleWord&) = default;

  using D = DoubleWord;
  friend D operator~(D a) { return {~a.high_, ~a.low_}; }
  friend D operator&(D a, D b) { return {a.high_ & b.high_, a.low_ & b.low_}; }
  friend D operator|(D a, D b) { return {a.high_ | b.high_, a.low_ | b.low_}; }
  friend D operator^(D a, D b) { return {a.high_ ^ b.high_, a.low_ ^ b.low_}; }
  friend D operator<<(D a, int n) {
    if (n >= 64) return {a.low_ << (n - 64), 0};
    return {a.high_ << n | a.low_ >> 1 >> (63 - n), a.low_ << n};
  }
  friend D operator>>(D a, int n) {
    if (n >= 64) return {0, a.high_ >> (n - 64)};
    return {a.high_ >> n, a.low_ >> n | a.high_ << 1 << (63 - n)};
  }
  friend D operator+(D a, D b) {
    return {a.high_ + b.high_ + (a.low_ + b.low_ < a.low_), a.low_ + b.low_};
  }
  friend D operator-(D a) { return ~a + 1; }
  friend D operator-(D a, D b) { return a + -b; }
  friend D operator*(D a, D b) {
    const std::uint64_t a0 = std::uint32_t(a.low_), a1 = a.low_ >> 32;
    const std::uint64_t b0 = std::uint32_t(b.low_), b1 = b.low_ >> 32;
    return D{a.high_ * b.low_ + a.low_ * b.high_ + a1 * b1, a0 * b0} + (D{a0 * b1} << 32) +
           (D{a1 * b0} << 32);
  }
  friend D operator/(D a, std::uint64_t divisor) {
    D quotient;
    for (int bit = 128; bit--;)
      if ((a >> bit) >= divisor) a -= D{divisor} << bit, quotient |= D{1} << bit;
    return quotient;
  }
  D& operator&=(D other) { return *this = *this & other; }
  D& operator|=(D other) { return *this = *this | other; }
  D& operator^=(D other) { return *this = *this ^ other; }
  D& operator+=(D other) { return *this = *this + other; }
  D& operator-=(D other) { return *this = *this - other; }
  D& operator<<=(int n) { return *this = *this << n; }
  D& operator>>=(int n) { return *this = *this >> n; }

 private:
  constexpr DoubleWord(std::uint64_t high, std::uint64_t low) : high_(high), low_(low) {}
  std::uint64_t high_, low_;
};

inline std::uint64_t swap_bytes(std::uint64_t word) {
  std::uint64_t swapped = 0;
  for (int byte = 0; byte < 8; ++byte, word >>= 8) swapped = swapped << 8 | (word & 255);
  return swapped;
}
#endif

// ---- Memory

#ifdef __SANITIZE_ADDRESS__
constexpr bool kMapsMemory = false;  // AddressSanitizer guards only what comes from the heap
#else
constexpr bool kMapsMemory = true;
#endif

// Zeroed pages straight from the system, or null. They take no room until they are touched.
inline void* map_pages(std::size_t bytes) {
#ifdef _WIN32
  constexpr unsigned long kReserveAndCommit = 0x3000, kReadWrite = 4;
  return VirtualAlloc(nullptr, bytes, kReserveAndCommit, kReadWrite);
#else
  void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  if (block == MAP_FAILED) return nullptr;
#ifdef MADV_HUGEPAGE
  madvise(block, bytes, MADV_HUGEPAGE);
#endif
  return block;
#endif
}

inline void unmap_pages(void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef _WIN32
  constexpr unsigned long kRelease = 0x8000;
  VirtualFree(block, 0, kRelease);
#else
  munmap(block, bytes);
#endif
}

// Into the second-level cache. The empty assembly keeps GCC from dropping a loop that does nothing
// else.
inline void prefetch([[maybe_unused]] const void* address) {
#ifdef PEGWISE_GNU
  __builtin_prefetch(address, 0, 2);
  __asm__ volatile("");
#endif
}

// Into the first-level cache, for what is read a few steps on.
inline void prefetch_near([[maybe_unused]] const void* address) {
#ifdef PEGWISE_GNU
  __builtin_prefetch(address);
#endif
}

// Also takes the line from any other core's cache. Processors without the instruction skip it.
inline void prefetch_to_write([[maybe_unused]] const void* address) {
#ifdef PEGWISE_X86
  __asm__ volatile("prefetchw (%0)" : : "r"(address));
#elif defined(PEGWISE_GNU)
  __builtin_prefetch(address, 1);
#endif
}

// ---- Choosing the instructions

// The plain set is what every processor of a kind has: SSE2 on x86-64, and NEON on ARM.
enum Simd { kPlain, kAvx2, kAvx512 };

inline Simd best_simd() {
#ifdef PEGWISE_X86
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2")) return kPlain;
  const bool wide = __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") &&
                    __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vpopcntdq");
  return wide ? kAvx512 : kAvx2;
#else
  return kPlain;
#endif
}

inline std::atomic<int> simd_in_use{best_simd()};

// Uses no wider instructions than `most` from now on, and returns the set now in use.
inline int limit_simd(int most) { return simd_in_use = std::clamp<int>(most, kPlain, best_simd()); }

#ifdef PEGWISE_X86
// `flatten` inlines the whole loop into the function, where the wider instructions are allowed.
template <class Loop>
[[gnu::flatten, gnu::target("popcnt,bmi,bmi2,avx2")]] void run_avx2(Loop&& loop) {
  loop();
}

template <class Loop>
[[gnu::flatten,
  gnu::target("popcnt,bmi,bmi2,avx2,avx512f,avx512vl,avx512bw,avx512dq,avx512vpopcntdq")]] void
run_avx512(Loop&& loop) {
  loop();
}
#endif

// Calls loop<L>(), where L is the number of words in the widest vector at hand.
template <class Loop>
void with_lanes(Loop&& loop) {
#ifdef PEGWISE_X86
  if (simd_in_use == kAvx512) return run_avx512([&] { loop.template operator()<8>(); });
  if (simd_in_use == kAvx2) return run_avx2([&] { loop.template operator()<4>(); });
#endif
  loop.template operator()<2>();
}

template <class Loop>
void vectorised(Loop&& loop) {
  with_lanes([&]<int>() { loop(); });
}

// ---- Vectors
//
// They have the arithmetic and bitwise operators, lane by lane, with a number standing for a vector
// full of it. Functions take them by reference, since by value each instruction set has its own
// way.

#ifdef PEGWISE_GNU
template <int L>
struct Lanes {
  typedef std::uint64_t Vector __attribute__((vector_size(8 * L), may_alias));
  typedef float Floats __attribute__((vector_size(8 * L), may_alias, aligned(4)));
  typedef std::int32_t Ints __attribute__((vector_size(8 * L), may_alias));

  static void keep_greater(Ints& held, const Ints& other) { held = held > other ? held : other; }
  static void clamp(Floats& held, float least, float most) {
    held = held < least ? least : held;
    held = held > most ? most : held;
  }
};
#else
template <class T, int N>
struct LaneArray {
  T lanes[N];

  T& operator[](int i) { return lanes[i]; }
  T operator[](int i) const { return lanes[i]; }
  friend LaneArray operator~(const LaneArray& a) { return a ^ ~T{}; }

#define PEGWISE_BY_LANE(op, assign)                                                    \
  LaneArray& operator assign(const LaneArray& b) {                                     \
    for (int i = 0; i < N; ++i) lanes[i] assign b[i];                                  \
    return *this;                                                                      \
  }                                                                                    \
  LaneArray& operator assign(T b) { return *this assign full_of(b); }                  \
  friend LaneArray operator op(LaneArray a, const LaneArray& b) { return a assign b; } \
  friend LaneArray operator op(LaneArray a, T b) { return a assign b; }                \
  friend LaneArray operator op(T a, const LaneArray& b) { return full_of(a) op b; }
  PEGWISE_BY_LANE(+, +=)
  PEGWISE_BY_LANE(-, -=)
  PEGWISE_BY_LANE(*, *=)
  PEGWISE_BY_LANE(&, &=)
  PEGWISE_BY_LANE(|, |=)
  PEGWISE_BY_LANE(^, ^=)
  PEGWISE_BY_LANE(<<, <<=)
  PEGWISE_BY_LANE(>>, >>=)
#undef PEGWISE_BY_LANE

  static LaneArray full_of(T value) {
    LaneArray all;
    std::fill_n(all.lanes, N, value);
    return all;
  }
};

template <int L>
struct Lanes {
  using Vector = LaneArray<std::uint64_t, L>;
  using Floats = LaneArray<float, 2 * L>;
  using Ints = LaneArray<std::int32_t, 2 * L>;

  static void keep_greater(Ints& held, const Ints& other) {
    for (int i = 0; i < 2 * L; ++i) held[i] = std::max(held[i], other[i]);
  }
  static void clamp(Floats& held, float least, float most) {
    for (float& lane : held.lanes) lane = std::clamp(lane, least, most);
  }
};
#endif

// Lane i of the result is word (first + i) ^ change of four aligned words.
inline void load_shuffled(const std::uint64_t* words, int first, int change,
                          Lanes<2>::Vector& result) {
  result = Lanes<2>::Vector{words[first ^ change], words[first ^ change ^ 1]};
}
#ifdef PEGWISE_X86
[[gnu::target("avx2")]] inline void load_shuffled(const std::uint64_t* words, int, int change,
                                                  Lanes<4>::Vector& result) {
  const __m256i halves = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7) ^ _mm256_set1_epi32(2 * change);
  result = Lanes<4>::Vector(
      _mm256_permutevar8x32_epi32(*reinterpret_cast<const __m256i*>(words), halves));
}
#endif

inline bool any_bit(const Lanes<2>::Vector& bits) { return bits[0] | bits[1]; }
#ifdef PEGWISE_X86
[[gnu::target("avx2")]] inline bool any_bit(const Lanes<4>::Vector& bits) {
  return !_mm256_testz_si256(__m256i(bits), __m256i(bits));
}
[[gnu::target("avx512f")]] inline bool any_bit(const Lanes<8>::Vector& bits) {
  return _mm512_test_epi64_mask(__m512i(bits), __m512i(bits));
}
#endif

}  // namespace pegwise
