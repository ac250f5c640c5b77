import { isDuration, formatDuration } from '../../engine/duration';
import { InputError } from '../../engine/errors';
import { parseLesion } from '../../engine/lesions';
import { simulate, type Simulation } from '../../engine/simulation';
import { readAssignments } from '../assignments';
import { requireMatch } from '../catalog';
import { summaryFor } from '../reports/summaries';
import { CRITERION_COLUMNS, criterionRow } from '../results/criteria-csv';
import { csvLines } from '../results/csv';
import { eventsJsonl } from '../results/events-jsonl';
import { describeSetup, manifestJson } from '../results/manifest';
import { trialHeader, trialRow } from '../results/trials-csv';
import { blamingScripts, loadAgent, loadTask } from './load';
import { Progress } from './progress';
import { ResultsFolder } from './results-folder';
import { digest, prepareAgentFile, readAgentFile } from './saved-agent';
import { textTable } from './text-table';

export interface RunOptions {
  readonly agent: string;
  readonly out: string;
  readonly seed: number;
  readonly runs: number;
  readonly set?: readonly string[];
  readonly lesion?: readonly string[];
  readonly events?: boolean;
  readonly save?: string;
  readonly load?: string;
  readonly force?: boolean;
}

export async function run(taskName: string, options: RunOptions): Promise<void> {
  const loaded = [await loadTask(taskName), await loadAgent(options.agent)] as const;
  const [{ definition: task }, { definition: agent }] = loaded;
  const { seed, runs } = options;
  requireMatch(task, agent);
  if (options.save !== undefined && runs > 1)
    throw new InputError('--save keeps one agent, so it cannot go with --runs above 1.');
  const load = options.load === undefined ? undefined : readAgentFile(options.load, agent);
  const params = readAssignments(options.set ?? [], { task, agent });
  const lesions = (options.lesion ?? []).map(parseLesion);
  const start = (number: number): Simulation =>
    simulate({ task, agent, seed, run: number, params, lesions, load, keep: false });

  // The first simulation is made before the folder is touched, so that bad input costs no results.
  const first = blamingScripts(loaded, () => start(1));
  const setup = describeSetup(first);
  const scripts = loaded.flatMap(({ bundle }) =>
    bundle ? [{ file: bundle.file, sha256: bundle.sha256 }] : [],
  );
  const manifest = {
    ...setup,
    seed,
    runs,
    scripts,
    ...(load && { load: { file: options.load, sha256: digest(load) } }),
  };
  warnOfRounding(first);

  const save =
    options.save === undefined ? undefined : prepareAgentFile(options.save, options.force ?? false);
  const folder = new ResultsFolder(options.out, options.force ?? false);
  folder.append('trials.csv', csvLines([trialHeader(task.columns)]));
  folder.append('criteria.csv', csvLines([CRITERION_COLUMNS]));
  folder.write('run.json', manifestJson(manifest, false));
  const progress = new Progress(runs);
  const summary = summaryFor(task);
  try {
    blamingScripts(loaded, () => {
      for (let number = 1; number <= runs; number++) {
        const sim = number === 1 ? first : start(number);
        record(sim, folder, options.events ?? false);
        summary.follow(sim);
        progress.follow(sim);
        sim.run();
      }
    });
  } finally {
    folder.close();
    progress.stop();
  }

  save?.(first.save());
  const { runReport } = await import('../reports/run-report');
  const { createDocument } = await import('./document');
  folder.write('report.html', await runReport({ setup, seed, runs, summary }, createDocument()));
  folder.write('run.json', manifestJson(manifest, true));
  const { header, rows } = summary.table();
  process.stdout.write(
    `${textTable([header, ...rows])}\n${summary.note()}\nResults are in ${options.out}. Open report.html there for the plots.\n`,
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
