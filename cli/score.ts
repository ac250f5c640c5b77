import { ownMeasures } from '../analysis/measures/catalog';
import type { ReadOptions } from '../analysis/readers/options';
import { scoreSections } from '../analysis/reports/score-sections';
import { hasRecall, measuresCsv, psifrCsv, scoreJson } from '../analysis/scoring/exports';
import { scoreReading } from '../analysis/scoring/misfit';
import { readDataFiles } from './data-files';
import { writeResults, type OutOptions } from './folder/results-folder';
import { textTable } from './text-table';

export interface ScoreOptions extends ReadOptions {
  /** A task whose paradigm and own measures apply. */
  readonly task?: string;
  readonly json?: boolean;
  readonly out?: string;
  readonly force?: boolean;
}

export async function score(paths: readonly string[], options: ScoreOptions): Promise<void> {
  // Loading a user's task brings in the whole package, so that waits until it is needed.
  const task =
    options.task === undefined
      ? undefined
      : (await (await import('./load')).loadTask(options.task)).definition;
  const scoring = scoreReading(await readDataFiles(paths, options, task), ownMeasures(task?.measures ?? []));
  if (options.out !== undefined) {
    const { scoreReport } = await import('../analysis/reports/score-report');
    const { createDocument } = await import('./document');
    await writeResults(
      options as OutOptions,
      {
        'score.json': scoreJson(scoring),
        'measures.csv': measuresCsv(scoring),
        ...(hasRecall(scoring) && { 'psifr.csv': psifrCsv(scoring) }),
        'report.html': scoreReport(scoring, createDocument()),
      },
      { scored: paths },
    );
    process.stderr.write(`Results are in ${options.out}. Open report.html there for the plots.\n`);
  }
  if (options.json) return void process.stdout.write(scoreJson(scoring));
  for (const { title, tables } of scoreSections(scoring)) {
    const texts = tables.map(
      ({ title, header, rows, note }) =>
        `${title}\n${textTable([header, ...rows], '  ')}${note && `  ${note}\n`}`,
    );
    process.stdout.write(`\n${title}\n\n${texts.join('\n')}`);
  }
}
