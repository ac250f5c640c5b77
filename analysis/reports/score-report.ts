// The figures of some scored data, and the page that `seriatim score` writes.
import { chartsOf, MOST_SERIES, type Groups } from '../measures/charts';
import { readingLines } from '../readers/reading-log';
import type { Scoring } from '../scoring/misfit';
import type { Scored } from '../scoring/parts';
import { subjectsOf } from '../scoring/score';
import { chartFigures } from './chart-figures';
import type { Figure } from './figure';
import { html } from './html';
import { gallery, page, tableSection } from './page';
import { scoreSections, type ScoreSection } from './score-sections';

/** Every measure over all trials, beside any models, and then the first few by condition and by subject. */
export function scoreFigures({ source, beside }: ScoreSection): Figure[] {
  const { name, paradigm, definitions, byCondition, bySubject } = source;
  const models = beside.flatMap(({ model, scored }) => (scored ? [[model, scored] as const] : []));
  const groupsOf = (parts: Iterable<readonly [string, Scored]>): Groups =>
    Array.from(parts, ([part, scored]) => [part, subjectsOf(scored)]);
  const split = (what: string, groups: Groups): Figure[] => {
    const charts = groups.length > 1 && groups.length <= MOST_SERIES ? chartsOf(definitions, groups) : [];
    // A measure that only the groups together can give, such as the Hebb effect, has been drawn already.
    const parts = charts.filter(({ series }) => new Set(series.map(({ group }) => group)).size > 1);
    return chartFigures(
      parts.map((chart) => ({ ...chart, title: `${chart.title}, by ${what}` })),
      'subjects',
      `${paradigm}-${what}s-`,
    );
  };
  return [
    ...chartFigures(chartsOf(definitions, groupsOf([[name, source], ...models])), 'subjects', `${paradigm}-`),
    ...split('condition', groupsOf(byCondition)),
    ...split(
      'subject',
      [...bySubject].map(([subject, { measures }]) => [subject, [measures]]),
    ),
  ];
}

export function scoreReport(scoring: Scoring, document: Document): string {
  const sections = scoreSections(scoring).map(
    (section) =>
      html`<h2>${section.title}</h2>
        ${gallery(scoreFigures(section), document)}${section.tables.map(tableSection)}`,
  );
  const lines = readingLines(scoring);
  const unused = scoring.logs.filter(({ error }) => error).length;
  return page(
    'Scores',
    html`${unused > 0 && html`<p class="notice">${unused} of the files could not be used. <a href="#read">See why.</a></p>`}${sections}
      <h2 id="read">What was read</h2>
      <pre>${lines.join('\n')}</pre>`,
  );
}
