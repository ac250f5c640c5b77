import { groupBy } from '../../analysis/group';
import type { TitledTable } from '../../analysis/format';
import { parseReadOptions } from '../../analysis/readers/options';
import { readData } from '../../analysis/readers/read';
import { readingLines, type ReadingLog } from '../../analysis/readers/reading-log';
import { replayOf } from './replay';
import { drawFigure, type Figure } from '../../analysis/reports/figure';
import { scoreFigures } from '../../analysis/reports/score-report';
import { scoreSections } from '../../analysis/reports/score-sections';
import { hasRecall, measuresCsv, psifrCsv, scoreJson } from '../../analysis/scoring/exports';
import { scoreReading, type Scoring } from '../../analysis/scoring/misfit';
import { TASKS } from '../../api/catalog';
import { download, make } from '../page/dom';
import type { Scripts } from '../run/address';
import type { Subject } from '../run/subject';

/** The scores of some files, as parts of the page. `subject` is a run to set beside them. */
export async function showScores(
  files: readonly File[],
  flags: string,
  subject: Subject | undefined,
  onReplay: (scripts: Scripts) => void,
): Promise<HTMLElement[]> {
  const options = parseReadOptions(flags);
  const run = subject?.counts.trials ? filesOf(subject) : [];
  const reading = await readData(
    [...files, ...run].map((file) => ({
      name: file.name,
      size: file.size,
      bytes: async () => new Uint8Array(await file.arrayBuffer()),
    })),
    options,
    TASKS,
  );
  const scoring = scoreReading(reading);
  const saves: [string, () => string][] = [
    ['score.json', () => scoreJson(scoring)],
    ['measures.csv', () => measuresCsv(scoring)],
  ];
  if (hasRecall(scoring)) saves.push(['psifr.csv', () => [...psifrCsv(scoring)].join('')]);

  return [
    ...howItWasRead(scoring.logs),
    make(
      'p',
      { className: 'tools' },
      ...replayControls(scoring, onReplay),
      ...saves.map(([name, text]) => make('button', { onclick: () => download(name, text()) }, `↓ ${name}`)),
    ),
    ...scoreSections(scoring).flatMap((section) => [
      make('h3', {}, section.title),
      make('div', { className: 'figures' }, ...scoreFigures(section).map(picture)),
      ...section.tables.map(tableOf),
    ]),
  ];
}

/** The run on the page, as a result folder would hold it. */
function filesOf(subject: Subject): File[] {
  const run = JSON.stringify({ task: subject.sim.task.name, paradigm: subject.sim.paradigm });
  return [new File([subject.trialsCsv()], 'this page/trials.csv'), new File([run], 'this page/run.json')];
}

/** The first trials of so many files are in view. Those of the rest are in the log. */
const FILES_IN_VIEW = 4;

function howItWasRead(logs: readonly ReadingLog[]): HTMLElement[] {
  const read = logs.filter(({ error }) => !error).slice(0, FILES_IN_VIEW);
  const several = logs.length > 1;
  const warnings = logs.flatMap(({ file, error, warnings }) =>
    (error ? ['It was not used. The log below says why.'] : warnings).map((text) => `${file}: ${text}`),
  );
  return [
    make('h3', {}, 'How it was read'),
    tableOf({
      title: 'The first trials, as they were read',
      note: 'Check these against your file before you use the scores.',
      header: [...(several ? ['File'] : []), 'Subject', 'List', 'Response', 'Verdict'],
      rows: read.flatMap(({ file, first }) =>
        first.map(({ subject, list, response, verdict }) => [
          ...(several ? [file] : []),
          subject,
          list,
          response,
          verdict,
        ]),
      ),
    }),
    ...warnings.slice(0, 5).map((text) => make('p', { className: 'warning' }, text)),
    make(
      'details',
      { open: warnings.length > 5 || logs.some(({ error }) => error) },
      make('summary', {}, 'What was read, skipped and assumed'),
      make('pre', {}, readingLines({ logs }).join('\n')),
    ),
  ];
}

function replayControls({ sources }: Scoring, onReplay: (scripts: Scripts) => void): HTMLElement[] {
  const subjects = groupBy(
    sources.find(({ kind, model }) => kind === 'chains' && !model)?.all ?? [],
    ({ subject }) => subject,
  );
  if (subjects.size === 0) return [];
  const choice = make(
    'select',
    { ariaLabel: 'The subject to replay' },
    ...[...subjects.keys()].map((name) => new Option(name, name)),
  );
  const replay = (): void => onReplay(replayOf(subjects.get(choice.value) ?? []));
  return [choice, make('button', { className: 'primary replay', onclick: replay }, 'Replay in the booth')];
}

/** As an image, a figure keeps its own styles and can run nothing. */
function picture(figure: Figure): HTMLElement {
  const svg = drawFigure(figure, document.implementation.createHTMLDocument()).replaceAll('&nbsp;', ' ');
  const src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg.toWellFormed())}`;
  return make(
    'figure',
    {},
    make('h4', {}, figure.title),
    make('img', { src, alt: `${figure.title}. The tables below give the values.` }),
    make('figcaption', { className: 'hint' }, figure.caption),
  );
}

function tableOf({ title, note, header, rows }: TitledTable): HTMLElement {
  const line = (tag: 'th' | 'td', cells: readonly string[]): HTMLElement =>
    make('tr', {}, ...cells.map((cell) => make(tag, {}, cell)));
  return make(
    'div',
    { className: 'table', tabIndex: 0 },
    make('h4', {}, title),
    make('table', {}, line('th', header), ...rows.map((cells) => line('td', cells))),
    make('p', { className: 'hint' }, note),
  );
}
