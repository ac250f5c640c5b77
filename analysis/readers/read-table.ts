// Reads one table by each plan that might fit it, and accepts only a reading that passes its tests.
import { mean } from 'd3-array';
import { InputError } from '../../engine/errors';
import { checkCopies } from './checks/accuracy';
import { unknownLayout } from './checks/advice';
import { explain, Refusal } from './checks/refusal';
import { examplesOf, type Found } from './layouts/layout';
import { inPlace } from './layouts/order';
import { isCollected, own } from './layouts/own';
import { formatReadOptions, type ReadOptions } from './options';
import { counted, quoted, ReadingLog } from './reading-log';
import type { Sequence } from './sequence';
import { columnsName, readRoles } from './shape/columns';
import { Filter } from './shape/filter';
import { recognise, ROLES, withGiven } from './shape/recognise';
import { sheetOf, type Plan } from './shape/rows';
import type { RunFacts, Sheet } from './shape/sheet';
import type { Part } from './subjects';
import type { Table } from './table/table';

export interface TableContext {
  /** Its name in the log. */
  readonly name: string;
  /** Stands in for the subject where the file names none. */
  readonly file: string;
  readonly run: RunFacts;
  /** Whether a lab's files are being read too. The user's columns and filters are then not meant for a model's. */
  readonly besideData: boolean;
  readonly filters: readonly Filter[];
}

/** A table that is refused has no trials, and its log says why. */
export function readTable(table: Table, options: ReadOptions, context: TableContext): Part {
  const logs: ReadingLog[] = [];
  try {
    return partOf(bestReading(table, options, context, logs));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const log = logs[0] ?? new ReadingLog(context.name);
    const again = (other: ReadOptions): Part['trials'] => {
      const filters = (other.where ?? []).map((text) => new Filter(text));
      return bestReading(table, other, { ...context, filters }, []).found.map(({ trial }) => trial);
    };
    // Each remedy costs another reading, so fewer are tried on a large file.
    const tries = Math.max(2, Math.min(40, Math.floor(3e5 / (log.rows + 1))));
    log.error = error instanceof Refusal ? explain(error, options, again, tries) : error.message;
    return { log, trials: [] };
  }
}

interface Attempt {
  readonly plan: Plan;
  readonly sheet: Sheet;
  readonly found: Sequence<Found>;
}

/** Each plan's log is added to `logs`. If none passes, the first one's error is thrown. */
function bestReading(table: Table, options: ReadOptions, context: TableContext, logs: ReadingLog[]): Attempt {
  const given = readRoles(options.column ?? [], ROLES);
  const plans = recognise(table, given);
  if (plans.length === 0) throw unknownLayout(table, given);
  const errors: InputError[] = [];
  const passed = plans.flatMap((found): Attempt[] => {
    const log = new ReadingLog(context.name);
    logs.push(log);
    const ours = found.layout === own;
    const ofModel = ours && !isCollected(found.header);
    const ignores = ofModel && context.besideData;
    const filters = context.filters.filter(({ forModel }) => (forModel ? ofModel : !ignores));
    try {
      const plan = ours && !ignores ? withGiven(found, given) : found;
      const sheet = sheetOf(
        table,
        plan,
        { options, given, log, file: context.file, run: context.run },
        filters,
      );
      const trials = plan.layout.read(sheet);
      if (trials.length === 0) throw new InputError('It has no trials to score.');
      if (!ours) checkCopies(sheet, trials);
      return [{ plan, sheet, found: trials }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(error);
      return [];
    }
  });
  if (passed.length === 0) throw errors[0];
  return passed.length === 1 ? passed[0] : chooseAmong(passed);
}

/** Readings that pass and yet give other verdicts are ambiguous, unless one makes far more sense than the rest. */
function chooseAmong(passed: readonly Attempt[]): Attempt {
  const verdicts = ({ found }: Attempt): string =>
    found.map(({ trial: { target, response } }) => `${inPlace(target, response)}/${target.length}`).join();
  const sense = ({ found }: Attempt): number =>
    mean(found, ({ trial: { target, response } }) => inPlace(target, response) / target.length) ?? 0;
  const [best, ...others] = passed.toSorted((a, b) => sense(b) - sense(a));
  const agreed = verdicts(best);
  const rivals = others.filter((other) => sense(other) > sense(best) - 0.3 && verdicts(other) !== agreed);
  if (rivals.length === 0) return best;
  const columnsOf = ({ plan: { layout, binding } }: Attempt): string[] =>
    layout.needs.map((role) => `${role}=${columnsName(binding[role] ?? [], best.plan.header)}`);
  throw new Refusal(
    'It has more than one column that might hold the same thing, and they give different scores.',
    [best, ...rivals].map((attempt) => ({
      options: { column: columnsOf(attempt) },
      when: 'these are the columns',
    })),
    'Choose with --column.',
  );
}

function partOf({ plan, sheet, found }: Attempt): Part {
  const { log } = sheet;
  [log.trials, log.used, log.first] = [found.length, 0, examplesOf(found)];
  const trials = found.map(({ rows, trial }) => {
    log.used += rows.length;
    return trial;
  });
  if (plan.layout !== own) describeColumns(sheet, plan, found);
  const labels = (role: string): string[] | undefined =>
    sheet.has(role) ? found.map(({ rows }) => sheet.label(rows[0], role)) : undefined;
  return {
    log,
    trials,
    experiments: labels('experiment'),
    sessions: labels('session'),
  };
}

/** Says which columns were chosen, and points to practice trials, which are scored unless they are filtered out. */
function describeColumns(sheet: Sheet, { layout }: Plan, found: Sequence<Found>): void {
  const chosen = ['subject', 'condition', ...layout.needs].filter(
    (role) => sheet.has(role) && !(role in sheet.given),
  );
  const renamed = chosen.filter((role) => sheet.name(role).toLowerCase() !== role);
  if (renamed.length > 0)
    sheet.log.assume(`The columns are ${renamed.map((role) => `${role}=${sheet.name(role)}`).join(', ')}.`);
  for (const { column, name, values } of sheet.otherColumns('condition', 'block', 'event')) {
    const practice = values.find(
      (value) =>
        /^practi[cs]e$/i.test(value) || (/^(is_?)?practi[cs]e$/i.test(name) && /^(1|true|yes)$/i.test(value)),
    );
    const count = practice && found.filter(({ rows }) => rows[0].cell(column).trim() === practice).length;
    if (count)
      sheet.log.warnings.push(
        `The column ${quoted(name)} marks ${counted(count, 'trial')} as practice. To leave practice out, give ${formatReadOptions({ where: [`${name}!=${practice}`] })}`,
      );
  }
}
