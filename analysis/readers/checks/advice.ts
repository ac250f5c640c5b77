// Guesses at where a file keeps what. Each is only a remedy to be tried, and never changes a reading by itself.
import { greatest, mean } from 'd3-array';
import { distance } from 'fastest-levenshtein';
import { range } from '../../../engine/math';
import { unwrap } from '../items/cell';
import { typedBy } from '../items/keys';
import { areSingleItems } from '../items/lists';
import { quoted } from '../reading-log';
import { columnsName, findColumns, nameKey, type Given } from '../shape/columns';
import { shareOf, wholeNumber, type Sheet } from '../shape/sheet';
import { filledCount, isMissing, type Cells } from '../table/cells';
import type { Table } from '../table/table';
import { Refusal, type Remedy } from './refusal';

const MOST_COLUMNS = 120;

function fullRows(sample: readonly Cells[]): Cells[] {
  const most = Math.max(0, ...sample.map(filledCount));
  const first = sample.findIndex((cells) => filledCount(cells) > most / 2);
  return first < 0 ? [] : sample.slice(first).filter((cells) => filledCount(cells) > Math.min(1, most - 1));
}

export function showColumns(sample: readonly Cells[]): string {
  const row = fullRows(sample)[0] ?? [];
  const cells = row.slice(0, 40).map((cell, i) => `${i + 1}=${JSON.stringify(cell.trim().slice(0, 24))}`);
  return `Its columns are: ${cells.join(' ')}${row.length > 40 ? ' …' : ''}.`;
}

/** The refusal for a table whose layout was not recognised. */
export function unknownLayout({ sample }: Table, given: Given): Refusal {
  const rows = fullRows(sample);
  if (rows.length === 0) return new Refusal('It is empty.');
  const absent = Object.values(given).find((column) => !sample.some((cells) => findColumns(column, cells)));
  const fromJsPsych = ['trialindex', 'timeelapsed'].every((key) => rows[0].map(nameKey).includes(key));
  const cause = absent
    ? `It has no column "${absent}".`
    : Object.keys(given).some((role) => !['subject', 'condition', 'latency'].includes(role))
      ? 'Those roles do not make a layout.'
      : fromJsPsych
        ? 'It is a jsPsych file with no columns "sequence" and "response", as when a run is aborted before its first trial.'
        : 'Its layout was not recognised.';
  const header = rows[0].some((cell) => /^\s*-?[\d.]+\s*$/.test(cell)) ? [] : rows[0];
  const body = rows.slice(header.length > 0 ? 1 : 0);
  return new Refusal(
    `${cause} ${showColumns(sample)}`,
    absent
      ? []
      : [
          ...positionRemedies(body, header),
          ...listRemedies(body, header, given),
          ...flagRemedies(body, header),
        ],
    'Say what is where with --column ROLE=COLUMN, by name, number or a range such as 4-9. ' +
      'Recall needs target and response, or positions, or marks; chains need pressed, due and trial; pairs need pair and choice. ' +
      'Any can add subject, condition and latency, and choose rows with --where condition=0.',
  );
}

const widthOf = (rows: readonly Cells[]): number =>
  Math.min(MOST_COLUMNS, Math.max(0, ...rows.map(({ length }) => length)));

/** The run of columns in which the first is most often 1, the second 2, and so on to the highest value in them. */
function positionRemedies(rows: readonly Cells[], header: Cells): Remedy[] {
  const columns = range(0, widthOf(rows) - 1).map((column) =>
    rows
      .slice(0, 200)
      .map((cells) => (cells[column] ?? '').trim())
      .filter((cell) => !isMissing(cell))
      .map(wholeNumber),
  );
  const runs = columns.flatMap((_, start) =>
    range(3, Math.min(40, columns.length - start)).flatMap((length) => {
      const shareIn = (at: number, test: (code: number) => boolean): number =>
        shareOf(
          columns[start + at].filter((code) => !(code <= 0)),
          test,
        );
      if (shareIn(0, (code) => code === 1) < 0.25 || shareIn(1, (code) => code === 2) < 0.2) return [];
      const places = range(0, length - 1);
      if (!places.every((at) => shareIn(at, (code) => code <= length) > 0.7)) return [];
      const hits = places.map((at) => shareIn(at, (code) => code === at + 1));
      return hits[length - 1] > 0.1 ? [{ start, length, score: hits.reduce((a, b) => a + b) }] : [];
    }),
  );
  const best = greatest(runs, ({ score }) => score);
  if (!best) return [];
  const name = columnsName(range(best.start, best.start + best.length - 1), header);
  return [
    {
      options: { column: [`positions=${name}`] },
      when: `columns ${name} are the input positions of the outputs`,
    },
  ];
}

function flagRemedies(rows: readonly Cells[], header: Cells): Remedy[] {
  const flags = range(0, widthOf(rows) - 1)
    .map((column) =>
      Number(
        rows.every((cells) => /^([01]|NA)?$/.test(cells[column] ?? '')) &&
          rows.some((cells) => cells[column] === '1'),
      ),
    )
    .join('');
  const run = greatest(flags.matchAll(/1{3,}/g), ([ones]) => ones.length);
  if (!run) return [];
  const name = columnsName(range(run.index, run.index + run[0].length - 1), header);
  return [{ options: { column: [`marks=${name}`] }, when: `columns ${name} say which positions were right` }];
}

/** A column's cells as bare letters and digits, for comparing with another's. */
function bare(rows: readonly Cells[], column: number): string[] {
  return rows.map((cells) => {
    const cell = (cells[column] ?? '').trim().slice(0, 300);
    const words = isMissing(cell) ? [] : (unwrap(cell).match(/[\p{L}\p{N}_]+/gu) ?? []);
    return words
      .map((word) => typedBy(word)?.trim() ?? word)
      .join('')
      .slice(0, 32);
  });
}

/** How much more alike two columns are within a row than between rows, from 0 to 1. */
function resemblance(a: readonly string[], b: readonly string[]): number {
  const rows = [...a.keys()].filter((at) => a[at] && b[at]).slice(0, 24);
  const alike = (x: string, y: string): number =>
    1 -
    Math.min(distance(x, y), x.length > 2 ? distance(x, [...y].reverse().join('')) : 99) /
      Math.max(x.length, y.length);
  const other = (i: number): number => rows[(i + Math.ceil(rows.length / 2)) % rows.length];
  return rows.length < 2 ? 0 : (mean(rows, (at, i) => alike(a[at], b[at]) - alike(a[at], b[other(i)])) ?? 0);
}

const LIKE_ENOUGH = 0.25;
/** A column that equals the list in so many rows, with no error, is a copy of it. */
const isCopy = (a: readonly string[], b: readonly string[]): boolean =>
  a.filter(Boolean).length > 5 && a.every((text, at) => text === b[at]);

/** Two columns, or two runs of columns, that resemble each other as lists and responses do. */
function listRemedies(all: readonly Cells[], header: Cells, given: Given): Remedy[] {
  const rows = all.slice(0, 100);
  const texts = range(0, Math.min(60, widthOf(rows)) - 1).map((column) => bare(rows, column));
  const scores = texts.map((a, i) => texts.map((b, j) => (j > i && !isCopy(a, b) ? resemblance(a, b) : 0)));
  const single = texts.map((column) => areSingleItems(column.filter(Boolean)));
  const isAlike = (i: number, j: number, least = LIKE_ENOUGH): boolean => scores[i]?.[j] > least;
  const pairs = scores.flatMap((row, i) =>
    row.flatMap((score, j) => {
      if (!isAlike(i, j)) return [];
      if (!single[i] || !single[j]) return [{ i, j, length: 1, score }];
      if (isAlike(i - 1, j - 1) && single[i - 1]) return [];
      let length = 1;
      while (i + length < j && isAlike(i + length, j + length, 0.1)) length++;
      return length < 3 ? [] : [{ i, j, length, score: score * length }];
    }),
  );
  const gaps = (column: number): number => texts[column].filter((text) => !text).length;
  const isResponse = (column: number): number =>
    Number(
      /resp|recall|typed|keys|text|input|given|entered/i.test(header[column] ?? '') &&
        !/corr|cresp|expect/i.test(header[column]),
    );
  return pairs
    .sort((a, b) => b.score - a.score)
    .slice(0, 3)
    .map(({ i, j, length }) => {
      const swapped = (isResponse(i) - isResponse(j) || gaps(i) - gaps(j)) > 0;
      const [target, response] = (swapped ? [j, i] : [i, j]).map((first) =>
        columnsName(range(first, first + length - 1), header),
      );
      const column = Object.entries({ target, response }).flatMap(([role, name]) =>
        role in given ? [] : [`${role}=${name}`],
      );
      return {
        options: { column },
        when: `${quoted(target)} holds the lists and ${quoted(response)} the responses`,
      };
    })
    .filter(({ options }) => options.column.length > 0);
}

/** Other columns that resemble the lists, or the responses, more than the ones that were read. */
export function otherColumnRemedies(sheet: Sheet): Remedy[] {
  const rows = sheet.rows.slice(0, 100).map((row) => row.cells());
  const others = sheet.otherColumns('accuracy').slice(0, MOST_COLUMNS);
  return [
    ['response', 'target'],
    ['target', 'response'],
  ].flatMap(([role, partner]) => {
    const [column, ...more] = sheet.binding[partner] ?? [];
    if (column === undefined || more.length > 0) return [];
    const known = bare(rows, column);
    return others
      .map(({ column: other, name }) => ({ name, texts: bare(rows, other) }))
      .filter(
        ({ name, texts }) =>
          !isCopy(known, texts) && !(role === 'response' && /corr|cresp|expect/i.test(name)),
      )
      .map(({ name, texts }) => ({ name, score: resemblance(known, texts) }))
      .filter(({ score }) => score > LIKE_ENOUGH)
      .sort((a, b) => b.score - a.score)
      .slice(0, 2)
      .map(({ name }) => ({
        options: { column: [`${role}=${name}`] },
        when: `${quoted(name)} holds the ${role === 'target' ? 'lists' : 'responses'}`,
      }));
  });
}

/** A column that counts up and starts again, or else the one whose values change most often while still coming in runs. */
export function groupingRemedies(sheet: Sheet): Remedy[] {
  const rows = sheet.rows.slice(0, 1000);
  const columns = sheet.otherColumns().map(({ column, name, values }) => {
    const cells = rows.map((row) => row.cell(column));
    const steps = cells
      .slice(1)
      .map((cell, at) => (cell === cells[at] ? 0 : Number(cell) - Number(cells[at])));
    const counts =
      /^[01]$/.test(cells[0]) &&
      values.length < rows.length &&
      steps.every((step, at) => step === 1 || cells[at + 1] === cells[0]);
    return {
      name,
      counts: counts && shareOf(steps, (step) => step === 1) >= 0.5,
      changes: shareOf(steps, (step) => step !== 0),
    };
  });
  const counter = columns.find(({ counts }) => counts);
  if (counter)
    return [
      {
        options: { column: [`position=${counter.name}`] },
        when: `${quoted(counter.name)} is the position in the list`,
      },
    ];
  const runs = greatest(
    columns.filter(({ changes }) => changes > 0.02 && changes <= 0.5),
    ({ changes }) => changes,
  );
  return runs
    ? [
        {
          options: { column: [`trial=${runs.name}`] },
          when: `${quoted(runs.name)} tells one trial from the next`,
        },
      ]
    : [];
}
