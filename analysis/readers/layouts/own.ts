// The `trials.csv` of a model or a person. Every label is read back exactly as it was written.
import { OUTCOMES, TRIAL_COLUMNS, type ExtraValue, type Outcome } from '../../../engine/trial';
import { entryOf, groupBy } from '../../group';
import { COLLECT_FORMAT } from '../../table/participant-csv';
import { dataTrial, isScored } from '../../table/trials';
import type { Order } from '../options';
import { quoted } from '../reading-log';
import { nameKey } from '../shape/columns';
import type { Sheet } from '../shape/sheet';
import { isMissing } from '../table/cells';
import type { Row } from '../table/row';
import { examplesOf, requireScorable, type Layout } from './layout';
import { isWhole, PARADIGMS } from './order';

type Stored = Parameters<typeof dataTrial>[0];

const COLUMNS = TRIAL_COLUMNS.map(nameKey);

/** Whether a header is that of a participant's file from `collect`. */
export function isCollected(header: readonly string[]): boolean {
  return header.includes('collect_format');
}

export const own: Layout = {
  roles: {
    ...Object.fromEntries(TRIAL_COLUMNS.map((name) => [name, [name]])),
    subject: ['participant'],
    latency: ['latencies_ms'],
    arm: ['arm'],
  },
  needs: ['target', 'response', 'outcome'],
  // Any lab may call its columns target, response and outcome.
  admits: (keys) =>
    ['starttick', 'latenciesms', 'cells'].some((key) => keys.includes(key)) ||
    (keys.includes('agent') && !keys.includes('subject')),
  exact: true,
  read(sheet) {
    const keys = sheet.header.map(nameKey);
    const whole = COLUMNS.every((key) => keys.includes(key));
    sheet.log.layout = whole ? "Seriatim's trials.csv" : 'a table with some of the columns of trials.csv';
    const extras = [...keys.keys()].filter((at) => keys[at] !== '' && !COLUMNS.includes(keys[at]));
    const collected = isCollected(sheet.header);
    const stored = sheet.rows.flatMap((row) => {
      const record = recordOf(sheet, row, extras);
      if (collected && (record.extra.collect_format !== COLLECT_FORMAT || !record.extra.paradigm))
        sheet.refuse(row, 'it was cut short, or is from a newer Seriatim');
      const kind = sheet.text(row, 'kind').toLowerCase() === 'correction' ? 'correction' : 'regular';
      if (isScored({ kind, extra: record.extra })) return [{ row, record }];
      sheet.log.skip(row.number, kind === 'correction' ? 'correction trials' : "a partner's trials");
      return [];
    });

    const taskOf = (row: Row): string => `${sheet.text(row, 'arm')}\n${sheet.text(row, 'task')}`;
    const paradigms = new Map(
      [...groupBy(collected ? [] : stored, ({ row }) => taskOf(row))].map(([key, same]) => [
        key,
        paradigmOf(
          sheet,
          same[0].row,
          same.map(({ record }) => record),
        ),
      ]),
    );
    const subjects = new Map<string, string>();
    const found = stored.map(({ row, record }) => {
      const agent = labelOf(sheet, row, 'agent') || 'human';
      const model = agent.toLowerCase() === 'human' ? undefined : labelOf(sheet, row, 'arm') || agent;
      const run = sheet.label(row, 'run') || '1';
      const subject =
        labelOf(sheet, row, 'subject') || entryOf(subjects, run, () => `${sheet.context.file} run ${run}`);
      const paradigm = String(collected ? record.extra.paradigm : paradigms.get(taskOf(row)));
      return { rows: [row], trial: dataTrial(record, { model, subject, paradigm }) };
    });
    sheet.log.first = examplesOf(found);
    if (collected && found.length > 0) {
      const { subject, extra } = found[0].trial;
      const disturbed = found.filter(({ trial }) => trial.extra.interrupted || trial.extra.paused).length;
      sheet.log.sitting = { key: JSON.stringify([subject, extra.task_hash, extra.date]), disturbed };
    }
    return found;
  },
};

function labelOf(sheet: Sheet, row: Row, role: string): string {
  const columns = sheet.binding[role] ?? [];
  return columns.length === 1 ? row.cell(columns[0]) : sheet.text(row, role);
}

function recordOf(sheet: Sheet, row: Row, extras: readonly number[]): Stored {
  const words = (role: string): string[] => sheet.text(row, role).split(/\s+/).filter(Boolean);
  const count = (role: string): number | undefined => Number(sheet.text(row, role)) || undefined;
  const outcome = sheet.text(row, 'outcome').toLowerCase() as Outcome;
  if (!OUTCOMES.includes(outcome))
    sheet.refuse(row, `its outcome is ${quoted(outcome)}, not one of ${OUTCOMES.join(', ')}`);
  const [target, response, times] = [words('target'), words('response'), words('latency')];
  requireScorable(sheet, row, target);
  const plain = times.every((text) => /^\d+(\.\d+)?$/.test(text));
  return {
    condition: sheet.has('condition') ? labelOf(sheet, row, 'condition') : 'all',
    list: sheet.text(row, 'list'),
    block: count('block'),
    trial: count('trial'),
    target,
    response,
    outcome,
    latenciesMs: plain ? times.map(Number) : times.map((text) => latencyOf(sheet, row, text)),
    cells: words('cells').map((text) => (/^-?\d{1,4}$/.test(text) ? Number(text) : -1)),
    extra: Object.fromEntries(
      extras.filter((at) => row.cell(at) !== '').map((at) => [sheet.header[at], valueOf(row.cell(at))]),
    ),
  };
}

/** For a time that a spreadsheet has rewritten. */
function latencyOf(sheet: Sheet, row: Row, text: string): number {
  const value = Number(text.replace(/[,.'](?=\d{3}$)/, '').replace(',', '.'));
  if (!(value >= 0) && !isMissing(text))
    sheet.log.assume(`The latency ${quoted(text)} in row ${row.number} is a missing one.`);
  return value >= 0 ? value : NaN;
}

function valueOf(text: string): ExtraValue {
  if (/^(true|false|TRUE|FALSE|True|False)$/.test(text)) return /^t/i.test(text);
  const number = Number(text);
  return Number.isFinite(number) && [String(number), `${number}.0`].includes(text) ? number : text;
}

/** What the run declared. Failing that, what the user says, what the task usually is, or what the trials show. */
function paradigmOf(sheet: Sheet, row: Row, records: readonly Stored[]): string {
  const { run } = sheet.context;
  const known = run.paradigmOf(sheet.text(row, 'task'), labelOf(sheet, row, 'arm'));
  if (known && run.declared) return known;
  const usual = known ?? byColumns(sheet, records);
  if (usual !== PARADIGMS.forward) return usual;
  const outOfOrder = ({ outcome, target, response }: Stored): boolean =>
    outcome === 'correct' && String(target) !== String(response) && isWhole(target, response);
  const order = sheet.options.order as Order | undefined;
  if (records.some(outOfOrder)) return PARADIGMS.free;
  if (!order)
    sheet.log.assume(
      'No run.json gives the order of recall, so it is taken as forward. If it was not, give --order.',
    );
  return PARADIGMS[order ?? 'forward'];
}

/** Format version 1 stored no paradigm. A task's own columns may have any name, so its trials have the last word. */
function byColumns(sheet: Sheet, records: readonly Stored[]): string {
  // A chain ends at its first wrong touch, and is right only when every item has been touched.
  const stepsOf = ({ response }: Stored): string[] =>
    response.filter((item, at) => item !== response[at - 1]);
  const goesOn = (record: Stored): boolean =>
    stepsOf(record)
      .slice(0, -1)
      .some((item, at) => item !== record.target[at]);
  const isChain = (record: Stored): boolean =>
    record.target.length > 1 &&
    !goesOn(record) &&
    (record.outcome !== 'correct' || stepsOf(record).length === record.target.length);

  const apart = records.filter(({ extra }) => typeof extra.distance === 'number');
  if (apart.every(({ target }) => target.length <= 2) && !apart.every(isChain)) return 'pairs';
  // A file that has lost its column of cells still shows pictures by their names: A1, B1 and so on.
  const touched = records.some(({ cells, target }) =>
    sheet.has('cells') ? cells.length > 0 : target.every((item) => /^[A-Z]\d+$/.test(item)),
  );
  const isSpan = records.some((record) => record.extra.span === record.target.length && goesOn(record));
  return touched && !isSpan ? 'chains' : PARADIGMS.forward;
}
