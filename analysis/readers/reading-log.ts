export interface Skipped {
  readonly reason: string;
  rows: number;
  /** The first few, counted from 1. */
  readonly at: number[];
}

/** A trial as it was understood, for the user to check against the file. */
export interface Example {
  readonly subject: string;
  readonly list: string;
  readonly response: string;
  readonly verdict: string;
}

/** What a participant's file from `collect` says of their sitting. */
export interface Sitting {
  /** It is the same for two downloads of one sitting. */
  readonly key: string;
  /** How many of its trials were interrupted or paused. */
  readonly disturbed: number;
}

/** What became of one file. Every row is its header, is used in a trial, or is skipped with a reason. */
export class ReadingLog {
  layout = '';
  rows = 0;
  /** The rows that went into trials. */
  used = 0;
  trials = 0;
  first: readonly Example[] = [];
  readonly skipped: Skipped[] = [];
  readonly assumed: string[] = [];
  readonly warnings: string[] = [];
  /** Why none of it was used. */
  error: string | undefined;
  sitting: Sitting | undefined;

  constructor(readonly file: string) {}

  skip(row: number, reason: string): void {
    let same = this.skipped.find((skipped) => skipped.reason === reason);
    if (!same) this.skipped.push((same = { reason, rows: 0, at: [] }));
    if (same.rows++ < 5) same.at.push(row);
  }

  assume(text: string): void {
    if (this.assumed.length < 40 && !this.assumed.includes(text)) this.assumed.push(text);
  }

  get lines(): string[] {
    const skipped = this.skipped.map(
      ({ reason, rows, at }) =>
        `  Skipped ${counted(rows, 'row')}${at.length > 0 ? ` (${at.join(', ')}${rows > at.length ? ', …' : ''})` : ''}: ${reason}.`,
    );
    const [cause, ...hints] = this.error?.split('\n') ?? [];
    const lines = [
      cause
        ? `${this.file}: NOT USED. ${cause}`
        : `${this.file}: ${counted(this.trials, 'trial')} from ${counted(this.rows, 'row')}, read as ${this.layout}.`,
      ...hints.map((hint) => `  ${hint}`),
      ...exampleLines(this.first),
      ...skipped,
      ...(this.error ? [] : this.assumed).map((text) => `  Assumed: ${text}`),
      ...this.warnings.map((text) => `  Warning: ${text}`),
    ];
    // Text from a file must not be able to move a terminal's cursor.
    return lines.map((line) => line.replace(/\p{Cc}/gu, ' '));
  }
}

function exampleLines(examples: readonly Example[]): string[] {
  if (examples.length === 0) return [];
  const rows = [{ subject: 'Subject', list: 'List', response: 'Response', verdict: 'Verdict' }, ...examples];
  const padded = (row: Example, key: keyof Example): string =>
    row[key].padEnd(Math.max(...rows.map((other) => other[key].length)));
  return [
    `  Its first ${examples.length === 1 ? 'trial was' : 'trials were'} read as:`,
    ...rows.map(
      (row) =>
        `    ${padded(row, 'subject')}  ${padded(row, 'list')}  ${padded(row, 'response')}  ${row.verdict}`,
    ),
  ];
}

/** All that a reading has to tell its user. */
export function readingLines({ logs }: { readonly logs: readonly ReadingLog[] }): string[] {
  // A class has many files, and there is nothing to guess in them, so they share a few lines.
  const people = logs.filter(({ sitting, error }) => sitting && !error);
  const all = new ReadingLog(people.length === 1 ? people[0].file : `${people.length} participants' files`);
  all.layout = "Seriatim's trials of people";
  let disturbed = 0;
  for (const { trials, rows, skipped, warnings, sitting } of people) {
    [all.trials, all.rows] = [all.trials + trials, all.rows + rows];
    disturbed += sitting?.disturbed ?? 0;
    all.warnings.push(...warnings);
    for (const { reason, rows } of skipped) {
      const same = all.skipped.find((other) => other.reason === reason);
      if (same) same.rows += rows;
      else all.skipped.push({ reason, rows, at: [] });
    }
  }
  if (disturbed > 0)
    all.warnings.push(
      `A participant was away during ${counted(disturbed, 'trial')}. To leave such trials out, give --where interrupted=false --where paused=false`,
    );
  const others = logs.filter(({ sitting, error }) => !sitting || error);
  return [...(people.length > 0 ? [all] : []), ...others].flatMap(({ lines }) => lines);
}

/** As in "1 row" and "1,200 rows". */
export function counted(count: number, what: string): string {
  // `toLocaleString` would do this, but its first call loads locale data, which every `score` would wait for.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${what}${count === 1 ? '' : 's'}`;
}

/** Text from a file, in quotation marks and cut to fit a message. */
export function quoted(text: string): string {
  return `"${text.slice(0, 60).replace(/[\r\n]+/g, ' ')}${text.length > 60 ? '…' : ''}"`;
}

/** As in "row 4" and "rows 2, 3, 5, 8, 9, …". */
export function rowNumbers(rows: readonly { readonly number: number }[]): string {
  const numbers = rows.slice(0, 5).map(({ number }) => number);
  return `row${rows.length === 1 ? '' : 's'} ${numbers.join(', ')}${rows.length > 5 ? ', …' : ''}`;
}
