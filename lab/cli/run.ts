import { isDuration, formatDuration } from '../../engine/duration';
import { parseLesion } from '../../engine/lesions';
import { simulate, type Simulation } from '../../engine/simulation';
import { RunTally, summaryNote, summaryTable } from '../analysis/tally';
import { readAssignments } from '../assignments';
import { CRITERION_COLUMNS, criterionRow } from '../results/criteria-csv';
import { csvLines } from '../results/csv';
import { eventsJsonl } from '../results/events-jsonl';
import { describeSetup, manifestJson } from '../results/manifest';
import { trialHeader, trialRow } from '../results/trials-csv';
import { blamingScripts, loadAgent, loadTask } from './load';
import { Progress } from './progress';
import { ResultsFolder } from './results-folder';
import { textTable } from './text-table';

export interface RunOptions {
  readonly agent: string;
  readonly out: string;
  readonly seed: number;
  readonly runs: number;
  readonly set?: readonly string[];
  readonly lesion?: readonly string[];
  readonly events?: boolean;
  readonly force?: boolean;
}

export async function run(taskName: string, options: RunOptions): Promise<void> {
  const loaded = [await loadTask(taskName), await loadAgent(options.agent)] as const;
  const [{ definition: task }, { definition: agent }] = loaded;
  const { seed, runs } = options;
  const params = readAssignments(options.set ?? [], { task, agent });
  const lesions = (options.lesion ?? []).map(parseLesion);
  const start = (number: number): Simulation =>
    simulate({ task, agent, seed, run: number, params, lesions, keep: false });

  // The first simulation is made before the folder is touched, so that bad input costs no results.
  const first = blamingScripts(loaded, () => start(1));
  const setup = describeSetup(first);
  const scripts = loaded.flatMap(({ bundle }) =>
    bundle ? [{ file: bundle.file, sha256: bundle.sha256 }] : [],
  );
  const manifest = { ...setup, seed, runs, scripts };
  warnOfRounding(first);

  const folder = new ResultsFolder(options.out, options.force ?? false);
  folder.append('trials.csv', csvLines([trialHeader(task.columns)]));
  folder.append('criteria.csv', csvLines([CRITERION_COLUMNS]));
  folder.write('run.json', manifestJson(manifest, false));
  const progress = new Progress(runs);
  const tallies: RunTally[] = [];
  try {
    blamingScripts(loaded, () => {
      for (let number = 1; number <= runs; number++) {
        const sim = number === 1 ? first : start(number);
        record(sim, folder, options.events ?? false);
        tallies.push(new RunTally(sim));
        progress.follow(sim);
        sim.run();
      }
    });
  } finally {
    folder.close();
    progress.stop();
  }

  const { runReport } = await import('../reports/run-report');
  const { createDocument } = await import('./document');
  folder.write('report.html', runReport({ setup, seed, tallies }, createDocument()));
  folder.write('run.json', manifestJson(manifest, true));
  const { header, rows } = summaryTable(tallies);
  process.stdout.write(
    `${textTable([header, ...rows])}\n${summaryNote(tallies)}\nResults are in ${options.out}. Open report.html there for the plots.\n`,
  );
}

function record(sim: Simulation, folder: ResultsFolder, events: boolean): void {
  sim.trials$.subscribe((trial) => folder.append('trials.csv', csvLines([trialRow(sim, trial)])));
  sim
    .on('criterion')
    .subscribe((event) => folder.append('criteria.csv', csvLines([criterionRow(sim.runNumber, event)])));
  if (events)
    sim.events$.subscribe((event) => folder.append('events.jsonl', eventsJsonl(sim.runNumber, [event])));
}

function warnOfRounding(sim: Simulation): void {
  for (const [owner, values] of Object.entries(sim.params)) {
    for (const [name, value] of Object.entries(values)) {
      if (!isDuration(value) || value.spread !== 'fixed' || value.ms % sim.tickMs === 0) continue;
      const rounded = sim.lab.ticks(value) * sim.tickMs;
      process.stderr.write(
        `Note: ${owner}.${name} is ${formatDuration(value)}, which on a ${sim.tickMs} ms tick runs as ${rounded}ms.\n`,
      );
    }
  }
}
