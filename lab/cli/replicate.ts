import { join } from 'node:path';
import { findNamed } from '../catalog';
import { csvLines } from '../results/csv';
import { describeSetup, manifestJson } from '../results/manifest';
import { trialHeader, trialRow } from '../results/trials-csv';
import { studyReport } from '../reports/study-report';
import { STUDIES } from '../studies';
import { conduct, runsPerArm, startRun, type Findings, type StudySize } from '../studies/conduct';
import type { Study } from '../studies/study';
import { createDocument } from './document';
import { Progress } from './progress';
import { ResultsFolder } from './results-folder';
import { textTable } from './text-table';

export interface ReplicateOptions {
  readonly out: string;
  readonly seed: number;
  readonly quick?: boolean;
  readonly force?: boolean;
}

/** `all` gives each study a folder of its own. A claim that fails is a result, so the exit code is still 0. */
export function replicate(name: string, { out, seed, quick = false, force = false }: ReplicateOptions): void {
  const { studies } = findNamed('study', name, [
    ...STUDIES.map((study) => ({ name: study.name, studies: [study] })),
    { name: 'all', studies: STUDIES },
  ]);
  const folders = studies.map(
    (study) => new ResultsFolder(name === 'all' ? join(out, study.name) : out, force),
  );
  studies.forEach((study, i) =>
    print(study, quick, replicateInto(folders[i], study, { seed, quick }), folders[i].path),
  );
}

function replicateInto(folder: ResultsFolder, study: Study, size: StudySize): Findings {
  const arms = Object.entries(study.arms(size));
  const runs = runsPerArm(study, size);
  const manifest = {
    study: study.name,
    ...size,
    runs,
    arms: Object.fromEntries(arms.map(([name, arm]) => [name, describeSetup(startRun(arm, size.seed, 1))])),
  };
  const columns = [...new Set(arms.flatMap(([, { task }]) => task.columns))];
  folder.append('trials.csv', csvLines([[...trialHeader(columns), 'arm', 'subject']]));
  folder.write('run.json', manifestJson(manifest, false));

  const progress = new Progress(arms.length * runs);
  let count = 0;
  try {
    const findings = conduct(study, size, (sim, arm, followUp) => {
      // Runs are numbered through the whole study, so that grouping by run never merges two arms.
      const run = { runNumber: ++count, agent: sim.agent, task: { name: sim.task.name, columns } };
      sim.trials$.subscribe((trial) =>
        folder.append(
          'trials.csv',
          csvLines([[...trialRow(run, trial), followUp ? `${arm}/${followUp}` : arm, sim.runNumber]]),
        ),
      );
      if (!followUp) progress.follow(sim);
    });
    folder.close();
    folder.write('claims.json', `${JSON.stringify(findings.claims, null, 2)}\n`);
    folder.write('report.html', studyReport(study, size, findings, createDocument()));
    folder.write('run.json', manifestJson(manifest, true));
    return findings;
  } finally {
    folder.close();
    progress.stop();
  }
}

function print(study: Study, quick: boolean, { claims }: Findings, path: string): void {
  const holding = claims.filter(({ verdict }) => verdict === 'holds').length;
  const rows = claims.map(({ verdict, id, published, measured }) => [
    verdict,
    id,
    published.text,
    measured.text,
  ]);
  const size = quick ? ' in the quick version, whose tests are weak' : '';
  process.stdout.write(`${textTable([['verdict', 'claim', 'published', 'ours [95% interval]'], ...rows])}\n`);
  process.stdout.write(
    `${study.name}: ${holding} of ${claims.length} claims hold${size}. Open ${join(path, 'report.html')}.\n`,
  );
}
