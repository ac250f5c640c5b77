// Vectors in the notation that GCC and Clang share, which becomes NEON on Arm, and SSE2 or AVX2 on x86-64.
#include <float.h>
#include <stdint.h>

#if defined __FAST_MATH__ || FLT_EVAL_METHOD != 0
#error "The kernels need every operation to be rounded to 32 bits, in the order in which it is written."
#endif

#ifdef __AVX2__
#include <immintrin.h>
#define LANES 8
#else
#define LANES 4
#endif

// A quad is WebAssembly's vector. A wide vector is the processor's own, and holds one or two quads.
typedef float quad __attribute__((vector_size(16), aligned(4), may_alias));
typedef float wide __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
typedef uint32_t bits __attribute__((vector_size(4 * LANES)));
enum { QUADS = LANES / 4 };

#define QUAD(address) (*(quad *)(address))
#define WIDE(address) (*(wide *)(address))
#define INLINE static inline __attribute__((always_inline))

// A loop whose count is known to the compiler, so that the arrays that it indexes stay in registers.
#define EACH(i, count) _Pragma("GCC unroll 16") for (int i = 0; i < (count); i++)

// These make no instructions. They stop the compiler from working out every address, or every product, ahead of its
// use, for which there are too few registers.
#define KEEP_ADDRESS(address) __asm__("" : "+r"(address))
#ifdef __x86_64__
#define KEEP_VECTOR(vector) __asm__ volatile("" : "+x"(vector))
#else
#define KEEP_VECTOR(vector) (void)(vector)
#endif

// Runs the statements for each vector of an array, where `j` is its place and `V` its type. The end of the array is
// taken in quads, so that exactly the same padding is written as in WebAssembly.
#define ACROSS(size, ...)                                                      \
  do {                                                                         \
    size_t j = 0;                                                              \
    for (; j + LANES <= (size); j += LANES) { typedef wide V; __VA_ARGS__; }   \
    for (; j < (size); j += 4) { typedef quad V; __VA_ARGS__; }                \
  } while (0)
#define AT(array) (*(V *)((array) + j))

#ifdef __AVX2__
INLINE wide pair(const float *low, const float *high) { return _mm256_loadu2_m128(high, low); }
// The first or the second quad of each of two vectors, side by side.
INLINE wide paired(int which, wide a, wide b) {
  return which ? _mm256_permute2f128_ps(a, b, 0x31) : _mm256_insertf128_ps(a, _mm256_castps256_ps128(b), 1);
}
INLINE wide repeated(const float *at) { return _mm256_broadcast_ps((const __m128 *)at); }
INLINE wide atLeast(wide x, float least) { return _mm256_max_ps(_mm256_set1_ps(least), x); }
INLINE wide atMost(wide x, float most) { return _mm256_min_ps(_mm256_set1_ps(most), x); }
// Within each quad, the sums of lanes 0 and 2, and of 1 and 3, of two vectors, interleaved.
INLINE wide fold(wide a, wide b) { return _mm256_unpacklo_ps(a, b) + _mm256_unpackhi_ps(a, b); }
INLINE quad firstQuad(wide x) { return _mm256_castps256_ps128(x); }
// A bit for each of four numbers that is not zero.
INLINE unsigned active(const float *at) { return _mm_movemask_ps(_mm_cmpneq_ps(QUAD(at), _mm_setzero_ps())); }
// A quad plus a multiple of another, worked out in 64 bits and then rounded, as JavaScript does with Float32Arrays.
INLINE quad plusTimes(quad sum, double factor, quad x) {
  return _mm256_cvtpd_ps(_mm256_cvtps_pd(sum) + factor * _mm256_cvtps_pd(x));
}
#else
INLINE quad plusTimes(quad sum, double factor, quad x) {
  EACH(i, 4) sum[i] = (float)(sum[i] + factor * x[i]);
  return sum;
}
INLINE wide pair(const float *low, const float *high) { return (void)high, QUAD(low); }
INLINE wide paired(int which, wide a, wide b) { return (void)which, (void)b, a; }
INLINE wide repeated(const float *at) { return QUAD(at); }
INLINE wide unless(bits mask, wide x, float y) { return (wide)(((bits)x & ~mask) | ((bits)(wide){y, y, y, y} & mask)); }
INLINE wide atLeast(wide x, float least) { return unless((bits)(x < least), x, least); }
INLINE wide atMost(wide x, float most) { return unless((bits)(x > most), x, most); }
INLINE wide fold(wide a, wide b) { return (wide){a[0], b[0], a[1], b[1]} + (wide){a[2], b[2], a[3], b[3]}; }
INLINE quad firstQuad(wide x) { return x; }
INLINE unsigned active(const float *at) { return (at[0] != 0) | (at[1] != 0) << 1 | (at[2] != 0) << 2 | (at[3] != 0) << 3; }
#endif
