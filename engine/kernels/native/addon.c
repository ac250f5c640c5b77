// Offers the kernels to Node. Each function takes an ArrayBuffer, and then the arguments that ../kernels.ts gives it.
// Nothing is kept between calls, and no kernel runs until every array that it will touch is known to lie in the buffer.
#include <stdbool.h>
#include <stdio.h>

#include "arithmetic.h"
#include "node-api.h"

// Those up to SOFTMAX_BACK can be called by a program, and have the numbers that OPERATIONS gives them.
enum { CLEAR = 1, COPY, CARRY, CARRY_SPARSE, CARRY_BACK, UPDATE, UPDATE_SPARSE, LOGISTIC, SOFTMAX, LOGISTIC_BACK,
       SOFTMAX_BACK, ADD_PRODUCTS, RESCALE, PULL, RUN, RUN_DOWN, OPERATIONS };
enum { CALL_WORDS = 13, MOST_ARGUMENTS = 7, MOST_COUNT = 1 << 28, LINE_BYTES = 64 };

static const struct { const char *name; size_t arguments; } SIGNATURES[OPERATIONS] = {
    {"", 0},       {"clear", 2},        {"copy", 3},        {"carry", 5},   {"carrySparse", 5}, {"carryBack", 5},
    {"update", 6}, {"updateSparse", 6}, {"logistic", 3},    {"softmax", 3}, {"logisticBack", 3},
    {"softmaxBack", 5}, {"addProducts", 4}, {"rescale", 5}, {"pull", 7},    {"run", 2},         {"runDown", 2}};

typedef int32_t Word __attribute__((may_alias));

// One call from JavaScript.
typedef struct {
  const Arithmetic *kernels;
  char *start;
  size_t bytes;
  // The two arguments of `rescale` that are not whole numbers.
  float gain, offset;
  float result;
  bool refused;
} Call;

// Counts are limited so that no product of two of them can overflow.
static inline uint64_t count(Call *call, int64_t value, int64_t least) {
  if (value >= least && value <= MOST_COUNT) return (uint64_t)value;
  call->refused = true;
  return 1;
}

static inline float *array(Call *call, int64_t address, uint64_t size) {
  if (address >= 0 && address % 4 == 0 && (uint64_t)address + 4 * size <= call->bytes)
    return (float *)(call->start + address);
  call->refused = true;
  return NULL;
}

static inline float *paddedArray(Call *call, int64_t address, uint64_t size) { return array(call, address, padded(size)); }

// A vector that starts in the last row may end beyond it.
static inline float *matrix(Call *call, int64_t address, uint64_t rows, uint64_t width, uint64_t used) {
  return array(call, address, (rows - 1) * width + padded(used));
}

// Each of its two callers gets a copy, so that a program's arguments stay in registers.
static inline __attribute__((always_inline)) void perform(Call *call, int32_t operation, const int64_t *a) {
  const Arithmetic *kernels = call->kernels;
  switch (operation) {
  case CLEAR: {
    uint64_t size = count(call, a[1], 0);
    float *target = paddedArray(call, a[0], size);
    if (!call->refused) kernels->clear(target, size);
    return;
  }
  case COPY: case LOGISTIC: case SOFTMAX: case LOGISTIC_BACK: {
    uint64_t size = count(call, a[1], operation == SOFTMAX);
    float *from = paddedArray(call, a[0], size), *to = paddedArray(call, a[2], size);
    if (call->refused) return;
    if (operation == COPY) kernels->copy(from, size, to);
    else if (operation == LOGISTIC_BACK) kernels->logisticBack(from, size, to);
    else call->result = (operation == LOGISTIC ? kernels->logistic : kernels->softmax)(from, size, to);
    return;
  }
  case CARRY: case CARRY_SPARSE: case CARRY_BACK: {
    uint64_t rows = count(call, a[1], 1), width = count(call, a[3], 1);
    bool back = operation == CARRY_BACK;
    float *from = paddedArray(call, a[0], back ? width : rows), *to = paddedArray(call, a[4], back ? rows : width);
    float *weights = matrix(call, a[2], rows, width, width);
    if (call->refused) return;
    (back ? kernels->carryBack : operation == CARRY ? kernels->carry : kernels->carrySparse)(from, rows, weights, width, to);
    return;
  }
  case UPDATE: case UPDATE_SPARSE: {
    uint64_t rows = count(call, a[1], 1), width = count(call, a[3], 1), steps = count(call, a[4], 1);
    float *sent = array(call, a[0], steps * padded(rows)), *delta = array(call, a[2], steps * padded(width));
    float *weights = matrix(call, a[5], rows, width, width);
    if (call->refused) return;
    (operation == UPDATE ? kernels->update : kernels->updateSparse)(sent, rows, delta, width, steps, weights);
    return;
  }
  case SOFTMAX_BACK: {
    uint64_t size = count(call, a[2], 0);
    float *activity = paddedArray(call, a[0], size), *target = paddedArray(call, a[1], size);
    float *rate = array(call, a[3], 1), *delta = paddedArray(call, a[4], size);
    if (!call->refused) kernels->softmaxBack(activity, target, size, *rate, delta);
    return;
  }
  case ADD_PRODUCTS: {
    uint64_t size = count(call, a[2], 0);
    float *x = array(call, a[0], size), *y = array(call, a[1], size), *target = array(call, a[3], size);
    if (!call->refused) kernels->addProducts(x, y, size, target);
    return;
  }
  case RESCALE: {
    uint64_t size = count(call, a[1], 0);
    float *source = paddedArray(call, a[0], size), *target = paddedArray(call, a[4], size);
    if (!call->refused) kernels->rescale(source, size, call->gain, call->offset, target);
    return;
  }
  case PULL: {
    uint64_t rows = count(call, a[1], 1), width = count(call, a[3], 1), used = count(call, a[5], 0);
    float *source = array(call, a[0], rows), *weights = matrix(call, a[2], rows, width, used);
    float *rates = paddedArray(call, a[4], used), *norms = paddedArray(call, a[6], used);
    if (!call->refused) kernels->pull(source, rows, weights, width, rates, used, norms);
    return;
  }
  }
}

// A kernel can write over the program that calls it, so each call is read and checked only when its turn comes.
static void run(Call *outer, int64_t program, int64_t step) {
  Call call = *outer;
  for (; !call.refused; program += 4 * CALL_WORDS) {
    const Word *words = (const Word *)array(&call, program, 1);
    if (!words || words[0] == 0 || !array(&call, program, CALL_WORDS)) break;
#define ARGUMENT(i) (words[1 + i] + step * words[7 + i])
    const int64_t arguments[] = {ARGUMENT(0), ARGUMENT(1), ARGUMENT(2), ARGUMENT(3), ARGUMENT(4), ARGUMENT(5), 0};
    if (words[0] < CLEAR || words[0] > SOFTMAX_BACK) call.refused = true;
    else perform(&call, words[0], arguments);
    outer->result += 0 * call.result;
  }
  outer->refused = call.refused;
}

static const Arithmetic *const SETS[] = {
    &portable,
#ifdef __x86_64__
    &avx2,
#endif
};

static bool supported(size_t set) {
#ifdef __x86_64__
  if (SETS[set] == &avx2) return __builtin_cpu_supports("avx2");
#endif
  return SETS[set] == &portable;
}

static napi_value number(napi_env env, double value) {
  napi_value result;
  return napi_create_double(env, value, &result) == 0 ? result : NULL;
}

static napi_value refuse(napi_env env, const char *name) {
  char message[160];
  snprintf(message, sizeof message, "The kernel %s was given an address, a size or an operation that is out of range.", name);
  napi_throw_range_error(env, NULL, message);
  return NULL;
}

static inline void readBuffer(napi_env env, napi_value value, Call *call) {
  void *start = NULL;
  call->refused = napi_get_arraybuffer_info(env, value, &start, &call->bytes) != 0 || !start;
  call->start = start;
}

static inline double readNumber(napi_env env, napi_value value, Call *call) {
  double given = 0;
  if (napi_get_value_double(env, value, &given) != 0) call->refused = true;
  return given;
}

static inline int64_t readWhole(napi_env env, napi_value value, Call *call) {
  double given = readNumber(env, value, call);
  if (given >= 0 && given <= INT32_MAX && (double)(int64_t)given == given) return (int64_t)given;
  call->refused = true;
  return 0;
}

// Every kernel but `run` comes through here. The function's data says which it is, and of which set.
static napi_value enter(napi_env env, napi_callback_info info) {
  napi_value values[1 + MOST_ARGUMENTS];
  size_t given = 1 + MOST_ARGUMENTS;
  void *data;
  if (napi_get_cb_info(env, info, &given, values, NULL, &data) != 0) return NULL;
  int32_t operation = (int32_t)((uintptr_t)data % OPERATIONS);
  Call call = {.kernels = SETS[(uintptr_t)data / OPERATIONS]};
  readBuffer(env, values[0], &call);

  int64_t a[MOST_ARGUMENTS] = {0};
  for (size_t i = 0; i < SIGNATURES[operation].arguments; i++) {
    if (operation == RESCALE && i == 2) call.gain = (float)readNumber(env, values[1 + i], &call);
    else if (operation == RESCALE && i == 3) call.offset = (float)readNumber(env, values[1 + i], &call);
    else a[i] = readWhole(env, values[1 + i], &call);
  }

  if (operation != RUN_DOWN) perform(&call, operation, a);
  else while (a[1] > 0 && !call.refused) run(&call, a[0], --a[1]);
  if (call.refused) return refuse(env, SIGNATURES[operation].name);
  return operation == LOGISTIC || operation == SOFTMAX ? number(env, call.result) : NULL;
}

// `run` is called several times on every tick, so it asks as little of Node as it can. In place of 0 it
// returns nothing.
static napi_value enterRun(napi_env env, napi_callback_info info) {
  napi_value values[3];
  size_t given = 3;
  void *data;
  if (napi_get_cb_info(env, info, &given, values, NULL, &data) != 0) return NULL;
  Call call = {.kernels = SETS[(uintptr_t)data / OPERATIONS]};
  readBuffer(env, values[0], &call);
  int64_t program = readWhole(env, values[1], &call), step = readWhole(env, values[2], &call);
  run(&call, program, step);
  if (call.refused) return refuse(env, SIGNATURES[RUN].name);
  return call.result == 0 ? NULL : number(env, call.result);
}

typedef struct {
  float *start;
  size_t length;
} Floats;

static bool readFloats(napi_env env, napi_value value, Floats *floats) {
  int type;
  void *start;
  if (napi_get_typedarray_info(env, value, &type, &floats->length, &start, NULL, NULL) != 0) return false;
  floats->start = start;
  return type == NAPI_FLOAT32_ARRAY && start && floats->length <= MOST_COUNT;
}

static bool overlap(Floats a, Floats b) {
  return (uintptr_t)a.start < (uintptr_t)(b.start + b.length) && (uintptr_t)b.start < (uintptr_t)(a.start + a.length);
}

// This one takes three Float32Arrays, which may be in any buffers, and a gain. It returns nothing if it has added the
// rows, and 1 if the arrays are not ones that it can take.
static napi_value enterAddRows(napi_env env, napi_callback_info info) {
  napi_value values[4];
  size_t given = 4;
  void *data;
  Floats source, weights, target;
  double gain;
  if (napi_get_cb_info(env, info, &given, values, NULL, &data) != 0) return NULL;
  if (!readFloats(env, values[0], &source) || !readFloats(env, values[1], &weights) ||
      !readFloats(env, values[2], &target) || napi_get_value_double(env, values[3], &gain) != 0 ||
      (uint64_t)source.length * target.length > weights.length || overlap(weights, target))
    return number(env, 1);
  SETS[(uintptr_t)data]->addRows(source.start, source.length, gain, weights.start, target.length, target.start);
  return NULL;
}

// How many bytes into a buffer its first whole cache line begins. JavaScript cannot see where a buffer lies.
static napi_value firstLine(napi_env env, napi_callback_info info) {
  napi_value buffer;
  size_t given = 1, bytes;
  void *start;
  if (napi_get_cb_info(env, info, &given, &buffer, NULL, NULL) != 0) return NULL;
  if (napi_get_arraybuffer_info(env, buffer, &start, &bytes) != 0) return refuse(env, "firstLine");
  return number(env, (double)(-(uintptr_t)start % LINE_BYTES));
}

static bool offer(napi_env env, napi_value object, const char *name, napi_callback callback, uintptr_t data) {
  napi_value function;
  return napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, (void *)data, &function) == 0 &&
         napi_set_named_property(env, object, name, function) == 0;
}

// Node calls this in each thread that loads the addon. It exports the sets of kernels that this processor can run.
__attribute__((visibility("default"))) napi_value napi_register_module_v1(napi_env env, napi_value exports) {
  for (size_t set = 0; set < sizeof SETS / sizeof *SETS; set++) {
    napi_value kernels;
    if (!supported(set)) continue;
    if (napi_create_object(env, &kernels) != 0) return NULL;
    for (size_t operation = CLEAR; operation < OPERATIONS; operation++) {
      napi_callback callback = operation == RUN ? enterRun : enter;
      if (!offer(env, kernels, SIGNATURES[operation].name, callback, set * OPERATIONS + operation)) return NULL;
    }
    if (!offer(env, kernels, "addRows", enterAddRows, set)) return NULL;
    if (napi_set_named_property(env, exports, SETS[set]->name, kernels) != 0) return NULL;
  }
  return offer(env, exports, "firstLine", firstLine, 0) ? exports : NULL;
}
