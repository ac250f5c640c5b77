// The kernels in C. Each rounds and adds in the order of its twin in ../assembly/simd.ts, so that the two give the same
// bits: a wide vector only ever takes side by side what WebAssembly takes one after the other. A test compares them.
#include "arithmetic.h"
#include "vectors.h"

static const float LOG2E = 1.44269504088896340736f;

static void clear(float *target, size_t size) { ACROSS(size, AT(target) = (V){0}); }

static void copy(const float *source, size_t size, float *target) { ACROSS(size, AT(target) = AT(source)); }

INLINE void addScaled(float factor, const float *source, size_t width, float *target) {
  ACROSS(width, AT(target) += factor * AT(source));
}

// Adds `count` rows to the target, one after the other. Memory is swept once, from start to end.
INLINE void band(int count, const float *source, const float *weights, size_t width, float *target) {
  float sent[4];
  EACH(i, count) sent[i] = source[i];
  for (size_t j = 0; j < width; j += 5 * LANES) {
    wide sums[5];
    EACH(v, 5) sums[v] = WIDE(target + j + v * LANES);
    EACH(i, count) EACH(v, 5) sums[v] += sent[i] * WIDE(weights + i * width + j + v * LANES);
    EACH(v, 5) WIDE(target + j + v * LANES) = sums[v];
  }
}

// A strip of the target, so many wide vectors and then so many quads across, held in registers while every row goes by.
INLINE void strip(int wides, int quads, const float *source, size_t rows, const float *weights, size_t width,
                  float *target) {
  wide sums[7];
  quad last = {0};
  EACH(v, wides) sums[v] = (wide){0};
  for (size_t i = 0; i < rows; i++, weights += width) {
    EACH(v, wides) sums[v] += source[i] * WIDE(weights + v * LANES);
    if (quads) last += source[i] * QUAD(weights + wides * LANES);
  }
  EACH(v, wides) WIDE(target + v * LANES) += sums[v];
  if (quads) QUAD(target + wides * LANES) += last;
}

// These count numbers. Weights beyond 8 MB are unlikely to be in any cache, and 256 kB fits in the second level.
enum { CACHED = 1 << 21, BLOCK = 1 << 16, LINE = 16, STREAMS = 8 };

// Brings numbers into the cache. A core reads main memory nearly twice as fast at several places at once as at one.
static void fetch(const volatile float *values, size_t size) {
  size_t apart = size / STREAMS;
  for (size_t j = 0; j < apart; j += LINE) EACH(stream, STREAMS) (void)values[stream * apart + j];
}

static void bands(const float *source, size_t rows, const float *weights, size_t width, float *target) {
  size_t i = 0;
  for (; i + 4 <= rows; i += 4) band(4, source + i, weights + i * width, width, target);
  for (; i < rows; i++) band(1, source + i, weights + i * width, width, target);
}

static void carry(const float *source, size_t rows, const float *weights, size_t width, float *target) {
  if (width % 40 == 0) {
    if (rows * width <= CACHED) return bands(source, rows, weights, width, target);
    for (size_t first = 0, most = 4 + BLOCK / width / 4 * 4; first < rows; first += most) {
      size_t count = rows - first < most ? rows - first : most;
      fetch(weights + first * width, count * width);
      bands(source + first, count, weights + first * width, width, target);
    }
    return;
  }
  for (size_t j = 0, end = padded(width); j < end;) {
#define STRIP(wides, quads) \
  strip(wides, quads, source, rows, weights + j, width, target + j), j += wides * LANES + quads * 4
    if (end - j >= 7 * LANES) STRIP(7, 0);
    else if (end - j >= 4 * LANES) STRIP(4, 0);
    else if (end - j > 3 * LANES) STRIP(3, 1);
    else if (end - j >= 2 * LANES) STRIP(2, 0);
    else if (end - j >= LANES) STRIP(1, 0);
    else STRIP(0, 1);
  }
}

// Runs the statement for each of so many senders that is not silent.
#define EACH_ACTIVE(row, source, rows, ...)                                            \
  for (size_t first = 0; first < (rows); first += 4)                                   \
    for (unsigned on = active((source) + first); on; on &= on - 1) {                   \
      size_t row = first + (size_t)__builtin_ctz(on);                                  \
      if (row < (rows)) __VA_ARGS__;                                                   \
    }

// It takes the active rows four at a time, which saves passes over the target and reads memory at four places at once.
static void carrySparse(const float *source, size_t rows, const float *weights, size_t width, float *target) {
  size_t held[4], count = 0;
  EACH_ACTIVE(i, source, rows, {
    held[count++] = i;
    if (count < 4) continue;
    count = 0;
    float sent[4];
    const float *row[4];
    EACH(n, 4) sent[n] = source[held[n]], row[n] = weights + held[n] * width;
    ACROSS(width, V sum = AT(target); EACH(n, 4) sum += sent[n] * AT(row[n]); AT(target) = sum);
  })
  for (size_t n = 0; n < count; n++) addScaled(source[held[n]], weights + held[n] * width, width, target);
}

// Adds to the sums of `count` rows their products with so many quads of delta, and moves along the rows. In a wide
// vector, each of those rows has beside it the row that is four further down.
INLINE void dots(int quads, int first, int count, const float *delta, const float **row, wide *sums) {
  wide part[4];
  EACH(i, LANES) KEEP_ADDRESS(row[i]);
  EACH(v, quads / QUADS) {
    wide deltas = WIDE(delta + v * LANES);
    KEEP_VECTOR(deltas);
    EACH(i, count) {
      wide upper = deltas * WIDE(row[i] + v * LANES), lower = deltas * WIDE(row[i + LANES - 4] + v * LANES);
      EACH(q, QUADS) {
        if (v + q == 0) part[i] = paired(q, upper, lower);
        else part[i] += paired(q, upper, lower);
      }
      KEEP_VECTOR(part[i]);
    }
  }
  if (quads % QUADS) EACH(i, count) {
    int last = 4 * (quads - 1);
    wide product = repeated(delta + last) * pair(row[i] + last, row[i + LANES - 4] + last);
    if (quads == 1) part[i] = product;
    else part[i] += product;
  }
  if (!first) EACH(i, count) part[i] += sums[i];
  EACH(i, count) sums[i] = part[i];
  EACH(i, LANES) row[i] += 4 * quads;
}

// The products of whole rows with delta, in the stretches of 10, 7, 3 and 1 quads that WebAssembly sums separately.
INLINE wide rowDots(int count, const float *delta, const float *weights, size_t width, size_t apart) {
  wide sums[4] = {0};
  const float *row[LANES], *end = delta + padded(width);
  EACH(i, LANES) row[i] = weights + i * apart;
#define DOTS(quads, first) dots(quads, first, count, delta, row, sums), delta += 4 * quads
  if (end - delta >= 40) DOTS(10, 1);
  else if (end - delta >= 28) DOTS(7, 1);
  else DOTS(1, 1);
  while (end - delta >= 40) DOTS(10, 0);
  while (end - delta >= 12) DOTS(3, 0);
  while (delta < end) DOTS(1, 0);
  return fold(fold(sums[0], sums[2]), fold(sums[1], sums[3]));
}

static void carryBack(const float *delta, size_t rows, const float *weights, size_t width, float *target) {
  size_t i = 0;
  for (; i + LANES <= rows; i += LANES) WIDE(target + i) += rowDots(4, delta, weights + i * width, width, width);
  for (; i < rows; i++) target[i] += rowDots(1, delta, weights + i * width, width, 0)[0];
  for (; i < padded(rows); i++) target[i] += 0.0f;
}

// One or two rows of weights, so many wide vectors and then so many quads across, summed over the steps in registers.
INLINE void tile(int count, int wides, int quads, const float *sent, const float *end, size_t sentRow,
                 const float *delta, size_t width, float *weights) {
  wide sums[2][13];
  quad last[2];
  EACH(r, count) EACH(v, wides) sums[r][v] = sent[r] * WIDE(delta + v * LANES);
  if (quads) EACH(r, count) last[r] = sent[r] * QUAD(delta + wides * LANES);
  for (sent += sentRow; sent < end; sent += sentRow) {
    delta += padded(width);
    KEEP_ADDRESS(delta);
    EACH(v, wides) EACH(r, count) {
      sums[r][v] += sent[r] * WIDE(delta + v * LANES);
      KEEP_VECTOR(sums[r][v]);
    }
    if (quads) EACH(r, count) last[r] += sent[r] * QUAD(delta + wides * LANES);
  }
  EACH(r, count) {
    KEEP_ADDRESS(weights);
    EACH(v, wides) WIDE(weights + v * LANES) += sums[r][v];
    if (quads) QUAD(weights + wides * LANES) += last[r];
    weights += width;
  }
}

static void update(const float *sent, size_t rows, const float *delta, size_t width, size_t steps, float *weights) {
  size_t sentRow = padded(rows), deltaRow = padded(width), i = 0;
  const float *end = sent + steps * sentRow;
  for (; i < rows - rows % 4; i += 2) {
    for (size_t j = 0; j < deltaRow;) {
#define TILES(count, wides, quads)                                                                    \
  do {                                                                                                \
    for (size_t r = i; r < i + 2; r += count)                                                         \
      tile(count, wides, quads, sent + r, end, sentRow, delta + j, width, weights + r * width + j);   \
    j += wides * LANES + quads * 4;                                                                   \
  } while (0)
      if (deltaRow - j >= 13 * LANES) TILES(1, 13, 0);
      else if (deltaRow - j >= 12 * LANES) TILES(1, 12, 0);
      else if (deltaRow - j >= 5 * LANES) TILES(2, 5, 0);
      else if (deltaRow - j > 3 * LANES) TILES(2, 3, 1);
      else if (deltaRow - j >= 2 * LANES) TILES(2, 2, 0);
      else if (deltaRow - j >= LANES) TILES(2, 1, 0);
      else TILES(2, 0, 1);
    }
  }
  // WebAssembly adds the last few rows step by step.
  for (; i < rows; i++)
    for (size_t step = 0; step < steps; step++)
      addScaled(sent[step * sentRow + i], delta + step * deltaRow, width, weights + i * width);
}

static void updateSparse(const float *sent, size_t rows, const float *delta, size_t width, size_t steps, float *weights) {
  for (; steps > 0; steps--, sent += padded(rows), delta += padded(width))
    EACH_ACTIVE(i, sent, rows, addScaled(sent[i], delta, width, weights + i * width))
}

// The sum of an array and its padding, kept in four lanes until the end.
INLINE float total(const float *values, size_t size) {
  quad sum = {0};
  for (size_t j = 0; j < size; j += 4) sum += QUAD(values + j);
  return sum[0] + sum[1] + sum[2] + sum[3];
}

// 2 to a power, which is first bounded: 2ⁿ times a polynomial in the rest.
INLINE wide power(wide exponent) {
  wide bounded = atMost(atLeast(exponent, -115), 115);
  // Adding 1.5 × 2²³ rounds to a whole number, and leaves it in the low bits.
  wide shifted = bounded + 12582912.0f, rest = bounded - (shifted - 12582912.0f);
  wide sum = 0.00967151281f + rest * 0.00132647272f;
  sum = 0.0555073374f + rest * sum;
  sum = 0.240222421f + rest * sum;
  sum = 0.693146978f + rest * sum;
  return (wide)((bits)(1.0f + rest * sum) + ((bits)shifted << 23));
}

// Writes a function of each vector `x` of an array. A last quad is worked out as a wide vector too.
#define MAP(source, size, target, value)                                                     \
  do {                                                                                       \
    size_t j = 0;                                                                            \
    for (; j + LANES <= padded(size); j += LANES) { wide x = WIDE(source + j); WIDE(target + j) = value; } \
    if (j < size) { wide x = repeated(source + j); QUAD(target + j) = firstQuad(value); }    \
  } while (0)

static float logistic(const float *potential, size_t size, float *activity) {
  float sum = total(potential, size);
  // Two short loops overlap better in the processor than one long one.
  MAP(potential, size, activity, power(x * -LOG2E));
  ACROSS(size, AT(activity) = 1.0f / (1.0f + AT(activity)));
  return sum;
}

static float softmax(const float *potential, size_t size, float *activity) {
  float sum = total(potential, size), most = potential[0];
  for (size_t j = 1; j < size; j++) most = most < potential[j] ? potential[j] : most;
  MAP(potential, size, activity, power((x - most) * LOG2E));
  for (size_t j = size; j < padded(size); j++) activity[j] = 0;
  float scale = 1.0f / total(activity, size);
  ACROSS(size, AT(activity) *= scale);
  return sum;
}

static void logisticBack(const float *activity, size_t size, float *delta) {
  ACROSS(size, AT(delta) *= AT(activity) * (1.0f - AT(activity)));
}

static void softmaxBack(const float *activity, const float *target, size_t size, float rate, float *delta) {
  float weight = -total(target, size);
  ACROSS(size, AT(delta) = rate * (AT(target) + weight * AT(activity)));
}

static void addProducts(const float *a, const float *b, size_t size, float *target) {
  size_t j = 0;
  for (; j + LANES <= size; j += LANES) WIDE(target + j) += WIDE(a + j) * WIDE(b + j);
  for (; j < size; j++) target[j] += a[j] * b[j];
}

static void rescale(const float *source, size_t size, float gain, float offset, float *target) {
  ACROSS(size, AT(target) = offset + gain * AT(source));
}

// Moves a vector of weights toward a goal. One that has all but vanished becomes 0, since denormal numbers are slow.
#define PULLED(name, row, goal)                                                          \
  V name = AT(row) + AT(rates) * (goal - AT(row));                                       \
  AT(row) = name = (V)((__typeof__(name < name))name & ~((name < 1e-15f) & (name > -1e-15f)))

static void pull(const float *source, size_t rows, float *weights, size_t width, const float *rates, size_t count,
                 float *norms) {
  clear(norms, count);
  for (; rows >= 2; rows -= 2, source += 2, weights += 2 * width) {
    float x = source[0], y = source[1];
    ACROSS(count, PULLED(a, weights, x); PULLED(b, weights + width, y); AT(norms) += a * a + b * b);
  }
  if (rows > 0) ACROSS(count, PULLED(a, weights, source[0]); AT(norms) += a * a);
}

// The twin of this one is `dense` in systems/neural/wiring.ts. Its arrays have no padding.
static void addRows(const float *source, size_t rows, double gain, const float *weights, size_t width, float *target) {
  for (size_t i = 0; i < rows; i++, weights += width) {
    if (source[i] == 0) continue;
    double sent = gain * source[i];
    size_t j = 0;
    for (; j + 4 <= width; j += 4) QUAD(target + j) = plusTimes(QUAD(target + j), sent, QUAD(weights + j));
    for (; j < width; j++) target[j] = (float)(target[j] + sent * weights[j]);
  }
}

#ifdef __AVX2__
const Arithmetic avx2 = {"avx2",
#else
const Arithmetic portable = {"portable",
#endif
  clear, copy, carry, carrySparse, carryBack, update, updateSparse, logistic, softmax, logisticBack, softmaxBack,
  addProducts, rescale, pull, addRows};
