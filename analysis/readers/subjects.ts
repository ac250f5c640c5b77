// Whether one name, in two files or two experiments, is one subject.
import { amended, entryOf } from '../group';
import type { DataTrial } from '../table/trials';
import type { ReadOptions } from './options';
import { quoted, ReadingLog } from './reading-log';
import { labelKey } from './shape/role';

/** A file's trials, with what it says about where each came from. */
export interface Part {
  readonly log: ReadingLog;
  readonly trials: readonly DataTrial[];
  /** For each trial, if the file has such a column. */
  readonly experiments?: readonly string[];
  readonly sessions?: readonly string[];
}

interface Source {
  readonly part: Part;
  readonly experiment: string;
  readonly subject: string;
  readonly sessions: Set<string>;
  name: string;
}

/** Every experiment has a subject 1, or s1, or P01. A name or a long code is the subject's own. */
const SERIAL_NUMBER = /^(\p{L}{1,3}|subj(ect)?|participant)?[\s_#-]*\d{1,4}$/iu;

/** A participant may download their file twice. Each sitting counts once, from its longest copy. */
export function withoutCopies(parts: readonly Part[]): Part[] {
  const longest = new Map<string | undefined, Part>();
  for (const part of parts.toSorted((a, b) => b.trials.length - a.trials.length))
    entryOf(longest, part.log.sitting?.key, () => part);
  return parts.map((part) => {
    const kept = longest.get(part.log.sitting?.key) as Part;
    if (!part.log.sitting || kept === part) return part;
    const log = new ReadingLog(part.log.file);
    log.error = `Its trials are also in ${kept.log.file}.`;
    return { log, trials: [] };
  });
}

/** All the trials, with subjects who only share a number told apart. */
export function withDistinctSubjects(
  parts: readonly Part[],
  { subjects: said }: ReadOptions,
): readonly DataTrial[] {
  if (parts.length === 1 && !parts[0].experiments) return parts[0].trials;
  const byName = new Map<string, Source[]>();
  const sources = parts.map((part) => {
    const own = new Map<string, Source>();
    return part.trials.map(({ subject, model }, at) => {
      const experiment = part.experiments?.[at] ?? '';
      const source = entryOf(own, experiment ? `${experiment}\n${subject}` : subject, () => {
        const made = { part, experiment, subject, sessions: new Set<string>(), name: subject };
        const key = part.log.sitting ? subject : labelKey(subject); // `collect` tells Ann from ann
        if (model === undefined) entryOf(byName, key, () => []).push(made);
        return made;
      });
      if (part.sessions?.[at]) source.sessions.add(part.sessions[at]);
      return source;
    });
  });

  const told = new Set<ReadingLog>();
  for (const same of byName.values()) {
    const [first] = same;
    const files = new Set(same.map(({ part }) => part)).size;
    if (same.length === 1 || (files === 1 && !first.experiment && !same[1].experiment)) continue;
    const sessions = same.flatMap((source) => [...source.sessions]);
    const oneExperiment = same.every(({ experiment }) => experiment === first.experiment);
    const inTurn =
      same.every((source) => source.sessions.size > 0) && new Set(sessions).size === sessions.length;
    const merged = said ? said === 'same' : !SERIAL_NUMBER.test(first.subject) || (oneExperiment && inTurn);
    for (const source of same) {
      const { log } = source.part;
      const place = [files > 1 && log.file, !oneExperiment && source.experiment].filter(Boolean).join(', ');
      source.name = merged ? first.subject : `${source.subject} (${place})`;
      if (said || source === first || told.has(log)) continue;
      told.add(log);
      const other =
        first.part === source.part ? `the experiment ${quoted(first.experiment)}` : first.part.log.file;
      log.warnings.push(
        merged
          ? `The subject ${quoted(source.subject)} is also in ${other}, and is taken for the same subject. If not, give --subjects separate.`
          : `The subject ${quoted(source.subject)} is also in ${other}, and is kept separate. If one number is one subject, give --subjects same.`,
      );
    }
  }
  const named = parts.map(({ trials }, file) =>
    amended(trials, (trial, at) => {
      const { name } = sources[file][at];
      return name === trial.subject ? trial : { ...trial, subject: name };
    }),
  );
  return named.length === 1 ? named[0] : named.flat();
}
