// The tables that `seriatim score` and the viewer show of some data. They need no library for drawing, which is slow to load.
import {
  formatEstimate,
  formatNumber,
  formatPercent,
  formatValue,
  type Table,
  type TitledTable,
} from '../format';
import { groupBy } from '../group';
import { worthShowing } from '../measures/charts';
import { isCount, isShare, type Measurement } from '../measures/measurement';
import type { Pooled } from '../measures/tally';
import type { Overlay, Scoring } from '../scoring/misfit';
import { noticesOf, rightByAnotherRule } from '../scoring/notices';
import { acrossSubjects, type Source } from '../scoring/score';

const MOST_POINTS = 12;
const MOST_GROUPS = 200;

function shown({ measures }: Pooled): Measurement[] {
  const byName = groupBy(
    measures.filter((each) => !isCount(each)),
    ({ name }) => name,
  );
  return [...byName.values()].flatMap((series) => worthShowing(series, true));
}

/** The points of a measurement that its chart would show. */
function pointsShown({ definitions }: Source, { name, at }: Measurement): number[] {
  const [low, high] = (definitions.find((each) => each.name === name)?.chart || {}).range ?? [
    -Infinity,
    Infinity,
  ];
  return [...at.keys()].filter((i) => !(Number(at[i]) < low || Number(at[i]) > high)).slice(0, MOST_POINTS);
}

function measuresTable(source: Source): Table {
  const rows = shown(source).flatMap((measure) => {
    const { title, by, at, values } = measure;
    const points = pointsShown(source, measure);
    const across = acrossSubjects(source, { ...measure, at: points.map((i) => at[i]) });
    const lines = points.map((i, line) => [
      line === 0 ? title : '',
      typeof at[i] === 'number'
        ? `${by.split(/ (?:of|in|since|between) /)[0].toLowerCase()} ${at[i]}`.trim()
        : at[i],
      formatValue(values[i], isShare(measure)),
      across[line].n > 1 ? formatEstimate(across[line], isShare(measure)) : '',
    ]);
    const more = at.length - points.length;
    return more > 0 ? [...lines, ['', `${more} more in the files`, '', '']] : lines;
  });
  return { header: ['measure', 'at', 'pooled', 'across subjects [95% interval]'], rows };
}

/** A row for each subject or condition, with the headline numbers or, if there are none, the main curve. */
function groupsTable(what: string, groups: ReadonlyMap<string, Pooled>, source: Source): TitledTable {
  const headlines = source.definitions.filter(({ headline }) => headline).map(({ name }) => name);
  const short = source.measures.filter(({ name, at }) => headlines.includes(name) && at.length <= 5);
  const curve = ['byDistance', 'byPosition'].flatMap((id) =>
    source.measures.filter((each) => each.id === id),
  );
  const columns = [...short, ...curve.slice(0, 1).filter(({ at }) => at.length > 1)];
  const cell = ({ measures }: Pooled, { id }: Measurement): string => {
    const { values = [NaN], unit = '' } = measures.find((each) => each.id === id) ?? {};
    const format = (value: number): string =>
      isShare({ unit }) && value >= 0 ? value.toFixed(2) : formatNumber(value);
    return values.slice(0, 30).map(format).join(' ');
  };
  return {
    title: `By ${what}`,
    note: groups.size > MOST_GROUPS ? `The other ${groups.size - MOST_GROUPS} are in measures.csv.` : '',
    header: [
      what,
      'trials',
      'right',
      ...columns.map(({ title }) => title.replace(/^\p{Lu}/u, (first) => first.toLowerCase())),
    ],
    rows: [...groups]
      .slice(0, MOST_GROUPS)
      .map(([name, group]) => [
        name,
        String(group.trials),
        formatPercent(group.correct / group.trials),
        ...columns.map((column) => cell(group, column)),
      ]),
  };
}

function misfitTable({ data, model, rule, misfit }: Overlay): TitledTable {
  return {
    title: `Misfit of ${model}`,
    note: `${rule} Misfit is between pooled values, over the points that both have.`,
    header: ['measure', 'root mean square difference'],
    rows: shown(data)
      .filter(({ id }) => id in misfit)
      .map(({ id, title, unit }) => [
        `${title} (${unit.toLowerCase().replace(/ \((.*)\)/, ', $1')})`,
        formatNumber(misfit[id]),
      ]),
  };
}

export interface ScoreSection {
  readonly title: string;
  readonly tables: readonly TitledTable[];
  /** What the tables are of, and the models that are set beside it. */
  readonly source: Source;
  readonly beside: readonly Overlay[];
}

/** One for each source that is not just there to be compared. */
export function scoreSections({ sources, overlays }: Scoring): ScoreSection[] {
  return sources
    .filter(({ name }) => name === sources[0].name)
    .map((source) => {
      const { name, paradigm, trials, correct, bySubject, byCondition, definitions } = source;
      const beside = overlays.filter(({ data }) => data === source);
      const given = new Set(shown(source).map((each) => each.name));
      const rules = definitions.filter((each) => given.has(each.name) && each.rule);
      const subjects = `${bySubject.size} ${bySubject.size === 1 ? 'subject' : 'subjects'}`;
      const lenient = rightByAnotherRule(source);
      const right = lenient > 0 ? 'marked correct by the task' : 'wholly right';
      const how =
        'Pooled values are over all trials. Intervals are Student’s t over the subjects’ own values.';
      return {
        title: `${name === 'data' ? 'Data' : name}, ${paradigm}: ${trials} trials by ${subjects}, ${correct} ${right} (${formatPercent(correct / trials)})`,
        tables: [
          ...beside.map(misfitTable),
          {
            title: 'Measures',
            note: [...noticesOf(source, lenient), how].join(' '),
            ...measuresTable(source),
          },
          ...(byCondition.size > 1 ? [groupsTable('condition', byCondition, source)] : []),
          ...(bySubject.size > 1 ? [groupsTable('subject', bySubject, source)] : []),
          {
            title: 'Scoring rules',
            note: '',
            header: ['measure', 'rule'],
            rows: rules.map(({ title, rule }) => [title, rule]),
          },
        ],
        source,
        beside,
      };
    });
}
