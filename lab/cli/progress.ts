import cliProgress from 'cli-progress';
import type { Simulation } from '../../engine/simulation';
import { formatPercent } from '../analysis/format';

/** A bar on standard error that counts runs. Where that is not a terminal, it prints a line now and then. */
export class Progress {
  readonly #bar = new cliProgress.SingleBar({
    stream: process.stderr,
    format: '{bar} {value}/{total} runs · {status}',
    barsize: 24,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    linewrap: true,
  });
  #trials = 0;
  #printedAt = Date.now();

  constructor(private readonly runs: number) {
    this.#bar.start(runs, 0, { status: 'starting' });
  }

  follow(sim: Simulation): void {
    sim.trials$.subscribe(({ list }) => {
      if (++this.#trials % 20 === 0)
        this.#bar.update({ status: `${sim.agent.name}, list ${list} · ${this.#trials} trials` });
    });
    sim.on('assessment').subscribe(({ trials, lists }) => {
      const status = `${sim.agent.name}, ${trials} training trials · ${formatPercent(lists)} of test lists right`;
      this.#bar.update({ status });
      this.#print(status, false);
    });
    sim.on('run-end').subscribe(() => this.#endRun());
  }

  stop(): void {
    this.#bar.update({ status: `${this.#trials} trials` });
    this.#bar.stop();
  }

  #finished = 0;

  #endRun(): void {
    this.#bar.update(++this.#finished);
    this.#print(`${this.#trials} trials`, this.#finished === this.runs);
  }

  #print(status: string, always: boolean): void {
    if (process.stderr.isTTY || (!always && Date.now() - this.#printedAt < 10_000)) return;
    this.#printedAt = Date.now();
    process.stderr.write(`${this.#finished}/${this.runs} runs · ${status}\n`);
  }
}
