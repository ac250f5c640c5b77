// The kernels of ../kernels.ts, on arrays that addon.c has already checked.
#include <stddef.h>

typedef struct {
  const char *name;
  void (*clear)(float *target, size_t size);
  void (*copy)(const float *source, size_t size, float *target);
  void (*carry)(const float *source, size_t rows, const float *weights, size_t width, float *target);
  void (*carrySparse)(const float *source, size_t rows, const float *weights, size_t width, float *target);
  void (*carryBack)(const float *delta, size_t rows, const float *weights, size_t width, float *target);
  void (*update)(const float *sent, size_t rows, const float *delta, size_t width, size_t steps, float *weights);
  void (*updateSparse)(const float *sent, size_t rows, const float *delta, size_t width, size_t steps, float *weights);
  float (*logistic)(const float *potential, size_t size, float *activity);
  float (*softmax)(const float *potential, size_t size, float *activity);
  void (*logisticBack)(const float *activity, size_t size, float *delta);
  void (*softmaxBack)(const float *activity, const float *target, size_t size, float rate, float *delta);
  void (*addProducts)(const float *a, const float *b, size_t size, float *target);
  void (*rescale)(const float *source, size_t size, float gain, float offset, float *target);
  void (*pull)(const float *source, size_t rows, float *weights, size_t width, const float *rates, size_t count,
               float *norms);
  void (*addRows)(const float *source, size_t rows, double gain, const float *weights, size_t width, float *target);
} Arithmetic;

// arithmetic.c is compiled once for any processor and, on x86-64, once more with AVX2.
extern const Arithmetic portable, avx2;

static inline size_t padded(size_t size) { return (size + 3) & ~(size_t)3; }
