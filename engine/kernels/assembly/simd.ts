// The kernels in AssemblyScript, compiled to WebAssembly SIMD by scripts/generate.js. ../kernels.ts says what each does.
// Arguments are byte addresses and counts of 32-bit numbers. Relaxed SIMD is not used, so every machine gives the same bits.
// Tiles are as large as V8 keeps in registers: larger ones spill, and run at half the speed.

/** The start of the memory is scratch space, with one vector for each of so many rows. */
const SCRATCH_ROWS: usize = 256;

/** How many rows of weights `carry` takes in one go, and how many at a time when there are more. */
const CACHED_ROWS: usize = 256;
const BAND: usize = 8;

class Inline {
  @inline static addProduct(sum: v128, a: v128, b: v128): v128 {
    return f32x4.add(sum, f32x4.mul(a, b));
  }

  @inline static addTo(address: usize, value: v128): void {
    v128.store(address, f32x4.add(v128.load(address), value));
  }

  /** `one` is 1, but not as a constant. V8 would build each constant vector afresh on every pass of a loop. */
  @inline static bounded(x: v128, one: f32): v128 {
    return f32x4.pmin(f32x4.pmax(x, f32x4.splat(one * -115)), f32x4.splat(one * 115));
  }

  /** 2 to a bounded power, with a relative error under 3e-7: 2ⁿ times a polynomial in the rest. */
  @inline static power(bounded: v128, one: f32): v128 {
    // Adding 1.5 × 2²³ rounds to a whole number, and leaves it in the low bits.
    const shift = f32x4.splat(one * 12582912);
    const shifted = f32x4.add(bounded, shift);
    const rest = f32x4.sub(bounded, f32x4.sub(shifted, shift));
    let sum = Inline.addProduct(f32x4.splat(one * 0.00967151281), rest, f32x4.splat(one * 0.00132647272));
    sum = Inline.addProduct(f32x4.splat(one * 0.0555073374), rest, sum);
    sum = Inline.addProduct(f32x4.splat(one * 0.240222421), rest, sum);
    sum = Inline.addProduct(f32x4.splat(one * 0.693146978), rest, sum);
    return i32x4.add(Inline.addProduct(f32x4.splat(one), rest, sum), i32x4.shl(shifted, 23));
  }

  /** The offset goes into the instruction, which a sum in the address would not. */
  @inline static addToRow(wide: bool, address: usize, left: v128, right: v128): void {
    Inline.addTo(address, left);
    if (wide) v128.store(address, f32x4.add(v128.load(address, 16), right), 16);
  }

  @inline static total(v: v128): f32 {
    return (
      f32x4.extract_lane(v, 0) +
      f32x4.extract_lane(v, 1) +
      f32x4.extract_lane(v, 2) +
      f32x4.extract_lane(v, 3)
    );
  }

  /** Moves four weights toward a goal. One that has all but vanished becomes 0, since denormal numbers are slow. */
  @inline static pulled(address: usize, goal: v128, rate: v128, tiny: v128): v128 {
    const old = v128.load(address);
    const moved = Inline.addProduct(old, rate, f32x4.sub(goal, old));
    const kept = v128.andnot(moved, f32x4.lt(f32x4.abs(moved), tiny));
    v128.store(address, kept);
    return kept;
  }

  /** All ones in the lanes below `count`. */
  @inline static lanes(count: usize): v128 {
    return i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(<i32>count));
  }

  /** A strip of the target, `n` vectors wide, held in registers while every row goes by. */
  @inline static strip(
    n: i32,
    source: usize,
    rows: usize,
    weights: usize,
    stride: usize,
    target: usize,
  ): void {
    const zero = f32x4.splat(0);
    let a = zero,
      b = zero,
      c = zero,
      d = zero,
      e = zero,
      f = zero,
      g = zero;
    const end = source + rows * 4;
    do {
      const x = v128.load32_splat(source);
      a = Inline.addProduct(a, x, v128.load(weights));
      if (n > 1) b = Inline.addProduct(b, x, v128.load(weights, 16));
      if (n > 2) c = Inline.addProduct(c, x, v128.load(weights, 32));
      if (n > 3) d = Inline.addProduct(d, x, v128.load(weights, 48));
      if (n > 4) e = Inline.addProduct(e, x, v128.load(weights, 64));
      if (n > 5) f = Inline.addProduct(f, x, v128.load(weights, 80));
      if (n > 6) g = Inline.addProduct(g, x, v128.load(weights, 96));
      weights += stride;
      source += 4;
    } while (source < end);
    Inline.addTo(target, a);
    if (n > 1) Inline.addTo(target + 16, b);
    if (n > 2) Inline.addTo(target + 32, c);
    if (n > 3) Inline.addTo(target + 48, d);
    if (n > 4) Inline.addTo(target + 64, e);
    if (n > 5) Inline.addTo(target + 80, f);
    if (n > 6) Inline.addTo(target + 96, g);
  }

  /**
   * Strips of ten vectors, which start from the target. No row is at address 0, 1 or 2: those tests only keep V8 from
   * making all ten loads at once, which would spill the sums.
   */
  @inline static wideStrips(source: usize, rows: usize, weights: usize, stride: usize, target: usize): void {
    const end = source + rows * 4;
    for (const last = target + stride; target < last; target += 160, weights += 160) {
      let a = v128.load(target),
        b = v128.load(target, 16),
        c = v128.load(target, 32),
        d = v128.load(target, 48),
        e = v128.load(target, 64),
        f = v128.load(target, 80),
        g = v128.load(target, 96),
        h = v128.load(target, 112),
        i = v128.load(target, 128),
        j = v128.load(target, 144);
      let at = source,
        row = weights;
      do {
        const x = v128.load32_splat(at);
        a = Inline.addProduct(a, x, v128.load(row));
        b = Inline.addProduct(b, x, v128.load(row, 16));
        c = Inline.addProduct(c, x, v128.load(row, 32));
        if (row === 0) break;
        d = Inline.addProduct(d, x, v128.load(row, 48));
        e = Inline.addProduct(e, x, v128.load(row, 64));
        f = Inline.addProduct(f, x, v128.load(row, 80));
        if (row === 1) break;
        g = Inline.addProduct(g, x, v128.load(row, 96));
        h = Inline.addProduct(h, x, v128.load(row, 112));
        i = Inline.addProduct(i, x, v128.load(row, 128));
        if (row === 2) break;
        j = Inline.addProduct(j, x, v128.load(row, 144));
        row += stride;
        at += 4;
      } while (at < end);
      v128.store(target, a);
      v128.store(target, b, 16);
      v128.store(target, c, 32);
      v128.store(target, d, 48);
      v128.store(target, e, 64);
      v128.store(target, f, 80);
      v128.store(target, g, 96);
      v128.store(target, h, 112);
      v128.store(target, i, 128);
      v128.store(target, j, 144);
    }
  }

  /** Adds to each row's partial sums its products with `n` vectors of delta, which stay in registers. */
  @inline static dots(n: i32, delta: usize, rows: usize, weights: usize, stride: usize, first: bool): void {
    const zero = f32x4.splat(0);
    const a = v128.load(delta);
    const b = n > 1 ? v128.load(delta, 16) : zero;
    const c = n > 2 ? v128.load(delta, 32) : zero;
    const d = n > 3 ? v128.load(delta, 48) : zero;
    const e = n > 4 ? v128.load(delta, 64) : zero;
    const f = n > 5 ? v128.load(delta, 80) : zero;
    const g = n > 6 ? v128.load(delta, 96) : zero;
    const h = n > 7 ? v128.load(delta, 112) : zero;
    const i = n > 8 ? v128.load(delta, 128) : zero;
    const j = n > 9 ? v128.load(delta, 144) : zero;
    for (let at: usize = 0; at < rows * 16; at += 16, weights += stride) {
      let sum = f32x4.mul(a, v128.load(weights));
      if (n > 1) sum = Inline.addProduct(sum, b, v128.load(weights, 16));
      if (n > 2) sum = Inline.addProduct(sum, c, v128.load(weights, 32));
      if (n > 3) sum = Inline.addProduct(sum, d, v128.load(weights, 48));
      if (n > 4) sum = Inline.addProduct(sum, e, v128.load(weights, 64));
      if (n > 5) sum = Inline.addProduct(sum, f, v128.load(weights, 80));
      if (n > 6) sum = Inline.addProduct(sum, g, v128.load(weights, 96));
      if (n > 7) sum = Inline.addProduct(sum, h, v128.load(weights, 112));
      if (n > 8) sum = Inline.addProduct(sum, i, v128.load(weights, 128));
      if (n > 9) sum = Inline.addProduct(sum, j, v128.load(weights, 144));
      v128.store(at, first ? sum : f32x4.add(sum, v128.load(at)));
    }
  }

  /** The sums of lanes 0 and 2, and of 1 and 3, of two vectors, interleaved. */
  @inline static fold(a: v128, b: v128): v128 {
    return f32x4.add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
  }

  /** Four rows of weights by one or two vectors, summed over the steps in registers. */
  @inline static tile(
    wide: bool,
    sent: usize,
    end: usize,
    sentStride: usize,
    delta: usize,
    deltaStride: usize,
    weights: usize,
    stride: usize,
  ): void {
    let left = v128.load(delta),
      right = v128.load(delta, 16);
    let x = v128.load32_splat(sent);
    let a = f32x4.mul(x, left),
      b = f32x4.mul(x, right);
    x = v128.load32_splat(sent, 4);
    let c = f32x4.mul(x, left),
      d = f32x4.mul(x, right);
    x = v128.load32_splat(sent, 8);
    let e = f32x4.mul(x, left),
      f = f32x4.mul(x, right);
    x = v128.load32_splat(sent, 12);
    let g = f32x4.mul(x, left),
      h = f32x4.mul(x, right);
    for (sent += sentStride; sent < end; sent += sentStride) {
      delta += deltaStride;
      left = v128.load(delta);
      if (wide) right = v128.load(delta, 16);
      x = v128.load32_splat(sent);
      a = Inline.addProduct(a, x, left);
      if (wide) b = Inline.addProduct(b, x, right);
      x = v128.load32_splat(sent, 4);
      c = Inline.addProduct(c, x, left);
      if (wide) d = Inline.addProduct(d, x, right);
      x = v128.load32_splat(sent, 8);
      e = Inline.addProduct(e, x, left);
      if (wide) f = Inline.addProduct(f, x, right);
      x = v128.load32_splat(sent, 12);
      g = Inline.addProduct(g, x, left);
      if (wide) h = Inline.addProduct(h, x, right);
    }
    Inline.addToRow(wide, weights, a, b);
    Inline.addToRow(wide, weights + stride, c, d);
    Inline.addToRow(wide, weights + 2 * stride, e, f);
    Inline.addToRow(wide, weights + 3 * stride, g, h);
  }

  @inline static addScaled(factor: f32, source: usize, width: usize, target: usize): void {
    const x = f32x4.splat(factor);
    for (let at: usize = 0; at < width * 4; at += 16)
      Inline.addTo(target + at, f32x4.mul(x, v128.load(source + at)));
  }

  /** The base that follows this word of a program, plus its stride for each step. */
  @inline static argument(word: usize, step: usize): usize {
    return load<usize>(word, 4) + step * load<usize>(word, 28);
  }

  /** A bit for each of four numbers that is not zero, leaving out those past the end. */
  @inline static active(source: usize, left: usize): i32 {
    return i32x4.bitmask(v128.and(f32x4.ne(v128.load(source), f32x4.splat(0)), Inline.lanes(left)));
  }
}

export function copy(source: usize, size: usize, target: usize): void {
  for (let at: usize = 0; at < size * 4; at += 16) v128.store(target + at, v128.load(source + at));
}

export function carry(source: usize, rows: usize, weights: usize, width: usize, target: usize): void {
  const stride: usize = width * 4;
  if (width % 40 === 0) {
    // Weights too large for the cache are read a few rows at a time, so that memory is swept once and not once a strip.
    for (; rows > CACHED_ROWS; rows -= BAND, source += BAND * 4, weights += BAND * stride)
      Inline.wideStrips(source, BAND, weights, stride, target);
    return Inline.wideStrips(source, rows, weights, stride, target);
  }
  let vectors = (width + 3) >> 2;
  for (; vectors >= 5 && vectors !== 7; vectors -= 5, weights += 80, target += 80)
    Inline.strip(5, source, rows, weights, stride, target);
  if (vectors === 7) Inline.strip(7, source, rows, weights, stride, target);
  else if (vectors === 4) Inline.strip(4, source, rows, weights, stride, target);
  else if (vectors === 3) Inline.strip(3, source, rows, weights, stride, target);
  else if (vectors === 2) Inline.strip(2, source, rows, weights, stride, target);
  else if (vectors === 1) Inline.strip(1, source, rows, weights, stride, target);
}

export function carrySparse(source: usize, rows: usize, weights: usize, width: usize, target: usize): void {
  for (let first: usize = 0; first < rows; first += 4) {
    for (let bits = Inline.active(source + 4 * first, rows - first); bits; bits &= bits - 1) {
      const row = first + ctz(bits);
      Inline.addScaled(load<f32>(source + 4 * row), weights + 4 * row * width, width, target);
    }
  }
}

export function carryBack(delta: usize, rows: usize, weights: usize, width: usize, target: usize): void {
  const stride: usize = width * 4;
  const vectors = (width + 3) >> 2;
  for (let left = rows; left > 0;) {
    const count = min(left, SCRATCH_ROWS);
    let done: usize = vectors >= 10 ? 10 : vectors >= 7 ? 7 : 1;
    if (done === 10) Inline.dots(10, delta, count, weights, stride, true);
    else if (done === 7) Inline.dots(7, delta, count, weights, stride, true);
    else Inline.dots(1, delta, count, weights, stride, true);
    for (; done + 10 <= vectors; done += 10)
      Inline.dots(10, delta + done * 16, count, weights + done * 16, stride, false);
    for (; done + 3 <= vectors; done += 3)
      Inline.dots(3, delta + done * 16, count, weights + done * 16, stride, false);
    for (; done < vectors; done++)
      Inline.dots(1, delta + done * 16, count, weights + done * 16, stride, false);

    for (let row = count; row % 4 !== 0; row++) v128.store(row * 16, f32x4.splat(0));
    for (let at: usize = 0; at < count * 16; at += 64, target += 16)
      Inline.addTo(
        target,
        Inline.fold(
          Inline.fold(v128.load(at), v128.load(at, 32)),
          Inline.fold(v128.load(at, 16), v128.load(at, 48)),
        ),
      );
    weights += count * stride;
    left -= count;
  }
}

export function update(
  sent: usize,
  rows: usize,
  delta: usize,
  width: usize,
  steps: usize,
  weights: usize,
): void {
  const stride: usize = width * 4;
  const sentStride: usize = (rows * 4 + 15) & ~15;
  const deltaStride: usize = (stride + 15) & ~15;
  const end = sent + steps * sentStride;
  let row: usize = 0;
  for (; row + 4 <= rows; row += 4) {
    const w = weights + row * stride;
    let at: usize = 0;
    for (; at + 16 < stride; at += 32)
      Inline.tile(true, sent + 4 * row, end, sentStride, delta + at, deltaStride, w + at, stride);
    if (at < stride)
      Inline.tile(false, sent + 4 * row, end, sentStride, delta + at, deltaStride, w + at, stride);
  }
  for (; row < rows; row++) {
    for (let step: usize = 0; step < steps; step++)
      Inline.addScaled(
        load<f32>(sent + step * sentStride + 4 * row),
        delta + step * deltaStride,
        width,
        weights + row * stride,
      );
  }
}

export function updateSparse(
  sent: usize,
  rows: usize,
  delta: usize,
  width: usize,
  steps: usize,
  weights: usize,
): void {
  for (; steps > 0; steps--, sent += (rows * 4 + 15) & ~15, delta += (width * 4 + 15) & ~15) {
    for (let first: usize = 0; first < rows; first += 4) {
      for (let bits = Inline.active(sent + 4 * first, rows - first); bits; bits &= bits - 1) {
        const row = first + ctz(bits);
        Inline.addScaled(load<f32>(sent + 4 * row), delta, width, weights + 4 * row * width);
      }
    }
  }
}

export function logistic(potential: usize, size: usize, activity: usize): f32 {
  const one = <f32>(size > 0);
  const ones = f32x4.splat(one);
  let sum = f32x4.splat(0);
  // Three short loops overlap better in the processor than one long one.
  for (let at: usize = 0; at < size * 4; at += 16) {
    const net = v128.load(potential + at);
    sum = f32x4.add(sum, net);
    v128.store(activity + at, Inline.bounded(f32x4.mul(net, f32x4.splat(one * -Mathf.LOG2E)), one));
  }
  for (let at = activity; at < activity + size * 4; at += 16)
    v128.store(at, Inline.power(v128.load(at), one));
  for (let at = activity; at < activity + size * 4; at += 16)
    v128.store(at, f32x4.div(ones, f32x4.add(ones, v128.load(at))));
  return Inline.total(sum);
}

export function logisticBack(activity: usize, size: usize, delta: usize): void {
  const ones = f32x4.splat(<f32>(size > 0));
  for (let at: usize = 0; at < size * 4; at += 16) {
    const a = v128.load(activity + at);
    v128.store(delta + at, f32x4.mul(v128.load(delta + at), f32x4.mul(a, f32x4.sub(ones, a))));
  }
}

export function softmax(potential: usize, size: usize, activity: usize): f32 {
  let most = v128.load32_splat(potential);
  let sum = f32x4.splat(0),
    total = sum;
  for (let i: usize = 0; i < size; i += 4) {
    const net = v128.load(potential + 4 * i);
    sum = f32x4.add(sum, net);
    most = f32x4.pmax(most, v128.bitselect(net, most, Inline.lanes(size - i)));
  }
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 2, 3, 0, 1));
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 1, 0, 3, 2));
  for (let i: usize = 0; i < size; i += 4) {
    const share = v128.and(
      Inline.power(
        Inline.bounded(
          f32x4.mul(f32x4.sub(v128.load(potential + 4 * i), most), f32x4.splat(Mathf.LOG2E)),
          <f32>(size > 0),
        ),
        <f32>(size > 0),
      ),
      Inline.lanes(size - i),
    );
    total = f32x4.add(total, share);
    v128.store(activity + 4 * i, share);
  }
  const scale = f32x4.splat(1 / Inline.total(total));
  for (let at: usize = 0; at < size * 4; at += 16)
    v128.store(activity + at, f32x4.mul(v128.load(activity + at), scale));
  return Inline.total(sum);
}

export function softmaxBack(activity: usize, target: usize, size: usize, rate: usize, delta: usize): void {
  let total = f32x4.splat(0);
  for (let at: usize = 0; at < size * 4; at += 16) total = f32x4.add(total, v128.load(target + at));
  const weight = f32x4.splat(-Inline.total(total));
  for (let at: usize = 0; at < size * 4; at += 16)
    v128.store(
      delta + at,
      f32x4.mul(
        v128.load32_splat(rate),
        Inline.addProduct(v128.load(target + at), weight, v128.load(activity + at)),
      ),
    );
}

export function clear(target: usize, size: usize): void {
  for (let at: usize = 0; at < size * 4; at += 16) v128.store(target + at, f32x4.splat(0));
}

export function run(program: usize, step: usize): f32 {
  let result: f32 = 0;
  for (; load<u32>(program) !== 0; program += 52) {
    const a = Inline.argument(program, step),
      b = Inline.argument(program + 4, step),
      c = Inline.argument(program + 8, step);
    const d = Inline.argument(program + 12, step),
      e = Inline.argument(program + 16, step),
      f = Inline.argument(program + 20, step);
    switch (load<u32>(program)) {
      case 1:
        clear(a, b);
        break;
      case 2:
        copy(a, b, c);
        break;
      case 3:
        carry(a, b, c, d, e);
        break;
      case 4:
        carrySparse(a, b, c, d, e);
        break;
      case 5:
        carryBack(a, b, c, d, e);
        break;
      case 6:
        update(a, b, c, d, e, f);
        break;
      case 7:
        updateSparse(a, b, c, d, e, f);
        break;
      case 8:
        result += 0 * logistic(a, b, c);
        break;
      case 9:
        result += 0 * softmax(a, b, c);
        break;
      case 10:
        logisticBack(a, b, c);
        break;
      case 11:
        softmaxBack(a, b, c, d, e);
        break;
    }
  }
  return result;
}

export function runDown(program: usize, steps: usize): void {
  while (steps > 0) run(program, --steps);
}

export function addProducts(a: usize, b: usize, size: usize, target: usize): void {
  let at: usize = 0;
  for (; at + 16 <= size * 4; at += 16)
    Inline.addTo(target + at, f32x4.mul(v128.load(a + at), v128.load(b + at)));
  for (; at < size * 4; at += 4)
    store<f32>(target + at, load<f32>(target + at) + load<f32>(a + at) * load<f32>(b + at));
}

export function rescale(source: usize, size: usize, gain: f32, offset: f32, target: usize): void {
  const gains = f32x4.splat(gain),
    offsets = f32x4.splat(offset);
  for (let at: usize = 0; at < size * 4; at += 16)
    v128.store(target + at, Inline.addProduct(offsets, gains, v128.load(source + at)));
}

export function pull(
  source: usize,
  rows: usize,
  weights: usize,
  width: usize,
  rates: usize,
  count: usize,
  norms: usize,
): void {
  const tiny = f32x4.splat(<f32>(rows > 0) * 1e-15);
  for (let at: usize = 0; at < count * 4; at += 16) v128.store(norms + at, f32x4.splat(0));
  // Two rows at a time, to halve the traffic in rates and norms.
  for (; rows >= 2; rows -= 2, source += 8, weights += 8 * width) {
    const x = v128.load32_splat(source),
      y = v128.load32_splat(source, 4);
    for (let at: usize = 0; at < count * 4; at += 16) {
      const rate = v128.load(rates + at);
      const a = Inline.pulled(weights + at, x, rate, tiny);
      const b = Inline.pulled(weights + 4 * width + at, y, rate, tiny);
      Inline.addTo(norms + at, Inline.addProduct(f32x4.mul(a, a), b, b));
    }
  }
  for (let at: usize = 0; rows > 0 && at < count * 4; at += 16) {
    const a = Inline.pulled(weights + at, v128.load32_splat(source), v128.load(rates + at), tiny);
    Inline.addTo(norms + at, f32x4.mul(a, a));
  }
}
