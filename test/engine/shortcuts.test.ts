// Each quick path, against the plain one that it stands in for.
import fc from 'fast-check';
import Papa from 'papaparse';
import {
  addLayer,
  connect,
  defineComponent,
  defineSystem,
  dense,
  Layer,
  Leaky,
  ms,
  oneToOne,
  pooled,
  random,
  range,
  route,
  saturating,
  scp,
  scp1,
  sigmoid,
  simulate,
  wake,
} from 'seriatim';
import { idle } from 'seriatim/testing';
import { afterEach, expect, test, vi } from 'vitest';
import * as z from 'zod';
import { markRecall, RecallScore } from '../../analysis/measures/recall';
import { RowReader, textRows } from '../../analysis/readers/table/delimited';
import { csvLines } from '../../analysis/table/csv';
import { readTrials } from '../../api/analysis/read-trials';
import { generated } from '../../engine/generated';
import { aDuration, checkFrequentOptions, whole } from '../../engine/options';
import { plainLoops, unrolledLoops } from '../../engine/tick-loops';
import { Propagation } from '../../systems/neural/propagation';

afterEach(() => vi.unstubAllGlobals());

test('the unrolled loops make the same calls as the plain ones, as values come and go', () => {
  const value = fc.record({
    wake: fc.constantFrom(0, 1, 2.5, 4, 9, Infinity),
    leaves: fc.nat(8),
    brings: fc.nat(8),
  });
  const system = fc.record({ values: fc.array(value, { maxLength: 4 }), onlyWhenAwake: fc.boolean() });
  fc.assert(
    fc.property(fc.array(system, { maxLength: 4 }), (systems) => {
      const [plain, single, varied] = [
        plainLoops,
        unrolledLoops,
        (all) => unrolledLoops(all, new Set(all)),
      ].map((make) => {
        const calls = [];
        let tick = 0;
        const loops = make(
          structuredClone(systems).map(({ values, onlyWhenAwake }, n) => ({
            ...{ name: `${n}`, scope: {}, values, joined: false, onlyWhenAwake },
            wakeAt: ({ wake }) => wake,
            update(own) {
              calls.push([n, own]);
              if (own.leaves === tick) values.splice(values.indexOf(own), 1);
              if (own.brings === tick) values.push({ wake: own.wake });
            },
          })),
        );
        for (; tick < 6; tick++) calls.push(loops.run(tick), loops.nextTick(tick));
        return calls;
      });
      expect([single, varied]).toEqual([plain, plain]);
    }),
  );
});

test.each(['update', 'wakeAt'])('an error in %s names its system long after the start too', (part) => {
  const sim = simulate({ task: scp, agent: idle() });
  const Thing = defineComponent('Thing');
  const failing = (_, { clock }) => {
    if (clock.tick === 500) throw new Error('Oops.');
    return 0;
  };
  sim.brain.spawn(Thing, {});
  sim.brain.use(defineSystem({ name: 'late', stage: 'learn', over: Thing, update() {}, [part]: failing }));
  expect(() => sim.runToTick(600)).toThrow('At tick 500, in "late": Oops.');
});

test('where new code is forbidden, none is made', () => {
  vi.stubGlobal('Function', function () {
    throw new EvalError('Refused.');
  });
  const made = generated('forbidden', [], 'return 1');
  vi.unstubAllGlobals();
  expect(made).toBeUndefined();
  expect(generated('allowed', [], 'return 1')()).toBe(1);
});

test.each([
  undefined,
  'competition>inhibitor',
  'competition>competition',
  'priority>competition',
  'accumulators',
])('fused layers have the same bits as plain ones, with %s lesioned', (part) => {
  const [fused, plain] = [true, false].map((fusing) => {
    const sim = simulate({ task: scp, agent: scp1, lesions: part ? [{ part, from: 40, until: 300 }] : [] });
    const layers = sim.brain.query(Layer).filter((layer) => sim.brain.get(layer, Leaky));
    const [propagation] = sim.brain.query(Propagation);
    if (!fusing) Object.assign(propagation, { count: propagation.rows.length, last: layers.at(-1) });
    const seen = [];
    sim.ticks$.subscribe(() => {
      for (const { input, potential, activity } of layers)
        seen.push(...input.data, ...potential.data, ...activity.data);
    });
    sim.runToTick(1500);
    expect(Boolean(propagation.fused)).toBe(fusing);
    return Buffer.from(Float32Array.from(seen).buffer);
  });
  expect(fused.equals(plain)).toBe(true);
});

test.each([3, 40])('fused layers of %i units follow a network that is changed as it runs', (size) => {
  const [fused, plain] = [true, false].map((fusing) => {
    const sim = simulate({ task: scp, agent: random });
    const { brain } = sim;
    const leaky = (name, rate) =>
      addLayer(brain, { name, shape: [size], rate, bias: 0.1, timing: 'continuous', timeConstant: ms(50) });
    const [first, second] = [leaky('first', saturating), leaky('second', sigmoid)];
    first.drive.data.set([0.3, -0.2, 2]);
    const forward = connect(brain, first, second, { wiring: oneToOne(0.05), weights: 0.7 });
    connect(brain, first, first, { wiring: oneToOne(), weights: 0.4 });
    [first, second].forEach(wake);
    const changes = [
      () => {},
      () => route(forward, false),
      () => route(forward, true),
      () => connect(brain, second, first, { wiring: pooled, weights: -0.01 }),
      () => connect(brain, second, addLayer(brain, { name: 'watcher', shape: [2] }), { wiring: dense(0.3) }),
      () => wake(leaky('third')),
    ];
    return changes.flatMap((change) => {
      change();
      const [propagation] = brain.query(Propagation);
      const { rows } = propagation;
      if (!fusing) Object.assign(propagation, { count: rows.length, last: rows.at(-1).layer });
      return range(1, 10).flatMap(() => {
        sim.step();
        return brain.query(Layer).flatMap((layer) => [...layer.input.data, ...layer.activity.data]);
      });
    });
  });
  expect(fused).toEqual(plain);
  expect(new Set(fused).size).toBeGreaterThan(100);
});

test('options that are given on every trial are checked again whenever they differ', () => {
  const shape = {
    within: aDuration.optional(),
    count: whole(1).default(1),
    among: z.array(z.string()).optional(),
  };
  const read = checkFrequentOptions('option', shape);
  const given = { within: ms(5), count: 2 };
  expect(read(given)).toBe(read({ ...given }));
  expect(() => read({ ...given, cuont: 1 })).toThrow('Did you mean "count"?');
  expect(read({ within: given.within }).count).toBe(1);
  expect(read(given).count).toBe(2);
  given.count = 0;
  expect(() => read(given)).toThrow('at least 1');
  const among = ['A'];
  read({ among });
  among.push('B');
  expect(read({ among }).among).toEqual(['A', 'B']);
  read(undefined);
  for (const bad of [null, [], 5]) expect(() => read(bad)).toThrow('by name');
});

const textOf = (marks, maxLength) => fc.string({ unit: fc.constantFrom(...marks), maxLength });

test('CSV is written as Papa Parse writes it', () => {
  const formula = /^'*(?!-(?:[\d.]+(?:e[-+]?\d+)?)?(?: -?[\d.]*)*$)[=+\-@\t\r]/;
  const cell = fc.oneof(
    textOf('a1 ,"\'=+-@\t\r\n\ufeff', 4),
    fc.double(),
    fc.constantFrom(true, null, undefined),
  );
  fc.assert(
    fc.property(fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 }), (rows) => {
      expect(csvLines(rows)).toBe(`${Papa.unparse(rows, { escapeFormulae: formula })}\r\n`);
    }),
    { numRuns: 300 },
  );
});

test('text with no quotation marks is split as a plain reader splits it', () => {
  fc.assert(
    fc.property(textOf('ab,, \r\n', 30), (text) => {
      const lines = text.split(/\r{0,2}\n|\r/);
      if (lines.at(-1) === '') lines.pop();
      expect([...textRows(text, { separator: ',' })].map(({ cells }) => cells)).toEqual(
        lines.map((line) => line.split(',').map((cell) => cell.trim())),
      );
    }),
    { numRuns: 500 },
  );
});

test('a line is split in the same way whether or not it takes the short cut', () => {
  const rowsOf = (text, brackets) => {
    const [reader, rows] = [new RowReader(text, { separator: ',', brackets }), []];
    for (let row = reader.next(); row; row = reader.next()) rows.push([row, reader.fault]);
    return rows.map(([row, fault]) => {
      const initials = row.cells().map((_, column) => row.initial(column));
      return [row.number, row.unended, row.filled, row.cells(), initials, row.cell(row.width), fault];
    });
  };
  const piece = fc.constantFrom(...'ab,,, \t"\n\r\u00a0\ufeff', '""', '"a,b"', ',"a",', ','.repeat(200));
  // A dialect with brackets always goes by the general rules, and these texts have none.
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), (pieces) => {
      expect(rowsOf(pieces.join(''), false)).toEqual(rowsOf(pieces.join(''), true));
    }),
    { numRuns: 500 },
  );
});

test.each([' ', ','])(
  'single characters with "%s" between are read as by the general rules',
  async (mark) => {
    const lists = fc.sample(fc.shuffledSubarray([...'bcDFGH0123'], { minLength: 4 }), 60);
    const slips = fc.sample(fc.tuple(fc.nat(3), fc.constantFrom('-', 'Z', 'q', 'D', '0', '-')), 60);
    // Two spaces are not the common form, so they go by the general rules.
    const [quick, general] = await Promise.all(
      [mark, `${mark} `].map((between) => {
        const rows = lists.map(
          (list, i) => `"${list.join(between)}","${list.with(...slips[i]).join(between)}"`,
        );
        return readTrials(`target,response\n${rows.join('\n')}\n`);
      }),
    );
    expect(quick.trials).toHaveLength(60);
    expect(quick).toEqual(general);
  },
);

test('the counts of a recall are those that follow from its marks', () => {
  const items = (marks, size) => fc.array(fc.constantFrom(...marks), size);
  const trial = fc.oneof(
    fc.record({
      target: items('ABCD', { minLength: 1, maxLength: 6 }),
      response: items('ABCDE-', { maxLength: 7 }),
    }),
    fc.record({
      target: items('ABCDEFGHIJKLMNOP', { minLength: 33 }),
      response: items('ABCDEFGHIJKLMNOPQ-', { minLength: 30 }),
    }),
  );
  fc.assert(
    fc.property(trial, ({ target, response }) => {
      const marks = markRecall({ target, response });
      const firstError = [...marks, 'end'].findIndex((mark) => mark !== 'right');
      const origins = response.map(
        (item, place) =>
          [...target.keys()]
            .filter((at) => target[at] === item)
            .sort((a, b) => Math.abs(a - place) - Math.abs(b - place))[0],
      );
      const moves = [];
      origins.forEach((from, to) => from !== undefined && ((moves[from] ??= [])[to] = 1));
      const places = (test) => [...marks.keys()].filter(test);
      const pairs = places((at) => marks[at] === 'transposition' && marks[at + 1] === 'transposition');
      const times = (list, item) => list.filter((other) => other === item).length;
      const total = (values) => values.reduce((sum, value) => sum + value, 0);
      const score = new RecallScore().add({ target, response });
      for (const [mark, count] of Object.entries(score.marks)) expect(count).toBe(times(marks, mark));
      expect(score.moves).toEqual(moves);
      expect(score).toMatchObject({
        wholeRight: Number(firstError === marks.length),
        wrongLength: Number(response.length - times(response, '-') !== target.length),
        itemsGiven: total(
          [...new Set(target)].map((item) => Math.min(times(target, item), times(response, item))),
        ),
        right: target.map((_, at) => Number(marks[at] === 'right')),
        reached: target.map((_, at) => Number(at <= firstError)),
        rightOnceReached: target.map((_, at) => Number(at < firstError)),
        adjacentTranspositions: pairs.length,
        relativeErrors: pairs.filter((at) => origins[at + 1] === origins[at] + 1).length,
        repetitionDistance: total(
          places((at) => marks[at] === 'repetition').map(
            (at) => at - response.lastIndexOf(response[at], at - 1),
          ),
        ),
      });
    }),
    { numRuns: 500 },
  );
});

test('outside the kernels, an array is the whole of its buffer, as programs written for 0.1.0 may assume', () => {
  const layers = simulate({ task: scp, agent: scp1 }).brain.query(Layer);
  const arrays = layers.flatMap(({ activity, potential, incoming }) =>
    [activity, potential, ...incoming.map(({ weights }) => weights)].map(({ data }) => data),
  );
  expect(arrays.length).toBeGreaterThan(30);
  expect(arrays.filter((data) => data.buffer.byteLength !== data.byteLength)).toEqual([]);
});
