import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError, messageOf } from '../engine/errors';
import type { Task } from '../engine/task';
import type { ReadOptions } from '../analysis/readers/options';
import { readData, type DataFile, type Reading } from '../analysis/readers/read';
import { readingLines } from '../analysis/readers/reading-log';
import { noteInput } from './folder/inputs';
import { manifestIn } from './folder/manifest';
import { isCollection, PARTICIPANTS } from './folder/ownership';

/** Reads the user's files and result folders, and says on standard error what became of each. */
export async function readDataFiles(
  paths: readonly string[],
  options: ReadOptions,
  task?: Task,
): Promise<Reading> {
  const named = paths.flatMap(dataIn);
  const distinct = [...new Map(named.map((name) => [identityOf(name), name])).values()];
  if (distinct.length < named.length) process.stderr.write('A file that was named twice is read once.\n');
  const files = distinct.flatMap((name) => [fileAt(name), ...runBeside(name)]);
  const reading = await readData(files, options, async () => {
    const { TASKS } = await import('../api/catalog');
    return task ? [task, ...TASKS] : TASKS;
  });
  process.stderr.write(`${readingLines(reading).join('\n')}\n`);
  return reading;
}

/** A result folder stands for its `trials.csv`, or for its participants' files. */
export function dataIn(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new InputError(`There is no file "${path}".`);
  if (!stats.isDirectory()) return [path];
  if (isCollection(path)) return participantsIn(path);
  if (existsSync(join(path, 'trials.csv'))) return [join(path, 'trials.csv')];
  throw new InputError(
    `"${path}" is a folder with no trials.csv. Name its files, as in "${join(path, '*.csv')}".`,
  );
}

function participantsIn(path: string): string[] {
  const folder = join(path, PARTICIPANTS);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => /^[^.].*\.csv$/.test(name)) : [];
  const files = names.map((name) => join(folder, name)).filter((file) => statSync(file).size > 0);
  if (files.length === 0) throw new InputError(`No participant has finished a trial in "${path}" yet.`);
  return files.sort();
}

/** A pipe has no real path. */
function identityOf(path: string): string {
  return statSync(path).isFile() ? realpathSync(path) : path;
}

function runBeside(name: string): DataFile[] {
  if (basename(name) !== 'trials.csv') return [];
  const beside = name.replace(/trials\.csv$/, 'run.json');
  // The run.json of earlier scores says nothing about a lab's own trials.csv beside it.
  if (existsSync(beside))
    return 'scored' in (manifestIn(dirname(name))?.fields ?? {}) ? [] : [fileAt(beside)];
  // When several studies are replicated at once, each gets its own run.json only as it finishes.
  const above = join(dirname(name), '..');
  const unfinished = ['run.json', 'checkpoints'].every((entry) => existsSync(join(above, entry)));
  return unfinished ? [{ ...fileAt(join(above, 'run.json')), name: beside }] : [];
}

function fileAt(name: string): DataFile {
  noteInput(name);
  // The server may be adding a row at this moment.
  const growing = basename(dirname(name)) === PARTICIPANTS && isCollection(dirname(dirname(name)));
  const bytes = (): ReturnType<DataFile['bytes']> =>
    readFile(name).then(
      async (all) =>
        growing ? all.subarray(0, (await import('./collect/participant-file')).wholeBytes(all)) : all,
      (error: unknown) => Promise.reject(new InputError(messageOf(error))),
    );
  return { name, size: statSync(name).size, bytes };
}
