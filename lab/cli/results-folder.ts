import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../../engine/errors';

/** Every file that any command writes. With `--force` all of them go, so old and new results never mix. */
const RESULTS = [
  'run.json',
  'trials.csv',
  'criteria.csv',
  'events.jsonl',
  'claims.json',
  'report.html',
] as const;
type ResultFile = (typeof RESULTS)[number];

const BUFFER_LENGTH = 1 << 16;

export class ResultsFolder {
  readonly #open = new Map<ResultFile, { readonly descriptor: number; pending: string }>();

  /** Refuses a folder that holds results, unless `force` says to replace them. */
  constructor(
    readonly path: string,
    force: boolean,
  ) {
    if (path.trim() === '') throw new InputError('--out needs the name of a folder.');
    try {
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory() === false) throw new Error('it is a file');
      mkdirSync(path, { recursive: true });
    } catch (error) {
      throw new InputError(`Cannot use "${path}" as a folder (${messageOf(error)}). Choose another --out.`);
    }
    const earlier = RESULTS.filter((name) => existsSync(join(path, name)));
    if (earlier.length > 0 && !force) {
      throw new InputError(
        `"${path}" already holds results (${earlier.join(', ')}). Choose another --out, or add --force to replace them.`,
      );
    }
    for (const name of earlier) rmSync(join(path, name));
  }

  /** Writes a file whole, or not at all. */
  write(name: ResultFile, text: string): void {
    const draft = join(this.path, `${name}.${process.pid}.part`);
    writeFileSync(draft, text);
    renameSync(draft, join(this.path, name));
  }

  /** Adds whole lines to a file. They reach the disk in batches. */
  append(name: ResultFile, lines: string): void {
    let file = this.#open.get(name);
    // "wx" fails if another process has started on the same folder meanwhile.
    if (!file)
      this.#open.set(name, (file = { descriptor: openSync(join(this.path, name), 'wx'), pending: '' }));
    file.pending += lines;
    if (file.pending.length < BUFFER_LENGTH) return;
    writeFileSync(file.descriptor, file.pending);
    file.pending = '';
  }

  close(): void {
    for (const { descriptor, pending } of this.#open.values()) {
      writeFileSync(descriptor, pending);
      closeSync(descriptor);
    }
    this.#open.clear();
  }
}
