// Telling the user when their files are no longer those that a stored run was made with.
import { basename } from 'node:path';
import * as z from 'zod';
import type { Bundle } from '../api/scripts/bundle';
import { readJsonFile } from './json-file';

const Hashed = z.object({ file: z.string(), sha256: z.string() });
const Script = Hashed.extend({
  conditions: z.array(Hashed).readonly().optional(),
  reaches: z.enum(['kept', 'interrupted']).optional(),
});

/** What `run.json` says of a user's file: the hash of all its code, and of each CSV file that it imports. */
export type Script = z.infer<typeof Script>;

/** The files that differ. A CSV file is named if it is one of them, and otherwise the script stands for all that it imports. */
export function changedFiles(then: Script, now: Script): string[] {
  if (then.sha256 === now.sha256) return [];
  const tables = (now.conditions ?? []).filter(
    ({ sha256 }) => !then.conditions?.some((old) => old.sha256 === sha256),
  );
  return tables.length > 0 ? tables.map(({ file }) => file) : [`${now.file}, or something that it imports,`];
}

const StoredRun = z.object({ task: z.string(), scripts: z.array(Script) });

/** Undefined unless the file given to `--params` is a `run.json`. */
function storedRun(path: string | undefined): z.infer<typeof StoredRun> | undefined {
  return path === undefined
    ? undefined
    : StoredRun.safeParse(readJsonFile(path, 'a file of parameters', 10)).data;
}

/** The rule for reaches under which a user's task repeats the run in this file. */
export function reachesToRepeat(path: string | undefined, task: string): Script['reaches'] {
  const stored = storedRun(path);
  if (
    stored?.task !== task ||
    stored.scripts.length === 0 ||
    stored.scripts.some(({ reaches }) => reaches === 'kept')
  )
    return 'kept';
  process.stderr.write(
    `Note: to repeat ${path}, every change of the screen stops a reach, as it did in release 0.1.0. Leave out --params for today's rule.\n`,
  );
  return 'interrupted';
}

/** `--params run.json` repeats a run only if the scripts are as they were. */
export function warnIfChanged(path: string | undefined, bundles: readonly (Bundle | undefined)[]): void {
  const scripts = storedRun(path)?.scripts ?? [];
  for (const bundle of bundles) {
    const namesakes = scripts.filter(({ file }) => bundle && basename(file) === basename(bundle.file));
    const changes = namesakes.map((then) => changedFiles(then, bundle as Bundle));
    if (changes.some(({ length }) => length === 0)) continue;
    for (const file of changes[0] ?? [])
      process.stderr.write(
        `Warning: ${file} has changed since the run in ${path}, so the trials may differ.\n`,
      );
  }
}
