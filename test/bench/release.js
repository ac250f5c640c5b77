// The checkout against the released version. The two take turns at the same work, in processes of their own, and a
// result is the median of the rounds' ratios of CPU time. Both must give the same answers.
import assert from 'node:assert/strict';
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { median, report, ROOT, scratch } from './measure.js';
import { baseline, RELEASE } from './peers/baseline.js';

const folders = [baseline(), ROOT];
if (!folders[0]) {
  report(`Skipped. This clone lacks the commit ${RELEASE}. Run git fetch --unshallow.`);
  process.exit();
}

/** Nothing may be more than a tenth slower than it was. */
const NO_SLOWER = 1 / 1.1;
const whole = (value) => Math.round(value).toLocaleString('en');

function compare(title, rounds, least, describe) {
  const ratios = rounds.map(([then, now]) => then.ms / now.ms);
  const [then, now] = [0, 1].map((version) => describe(rounds.map((round) => round[version])));
  const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  report(
    `${title}: ${median(ratios).toFixed(2)} times as fast (${range}); ${now}, against ${then}`,
    `at least ${Number(least.toFixed(2))}`,
    median(ratios) >= least,
  );
}

const perSecond = (rounds) => `${whole(median(rounds.map(({ count, ms }) => (1000 * count) / ms)))} a second`;
const seconds = (rounds) => `${(median(rounds.map(({ ms }) => ms)) / 1000).toFixed(2)} s`;

/** The first two rounds warm the code up, and do not count. */
async function inLibrary(title, workload, least = NO_SLOWER, describe = perSecond) {
  const file = fileURLToPath(new URL('peers/workloads.js', import.meta.url));
  const versions = folders.map((folder) => fork(file, [folder, workload]));
  const answer = (version) =>
    new Promise((resolve, reject) => {
      const died = () => reject(new Error(`The workload ${workload} failed.`));
      version.once('exit', died).once('message', (message) => (version.off('exit', died), resolve(message)));
    });
  await Promise.all(versions.map(answer));
  const rounds = [];
  for (let seed = 1; seed <= 7; seed++) {
    const round = [];
    for (const version of versions) round.push(await (version.send(seed), answer(version)));
    if (round[1].digest !== round[0].digest)
      report(`${title} differs on seed ${seed}`, 'the same results', false);
    rounds.push(round);
  }
  await Promise.all(versions.map((version) => (version.disconnect(), once(version, 'exit'))));
  compare(title, rounds.slice(2), least, describe);
}

await inLibrary('scp1 on scp', 'scp1', 2.5);
await inLibrary('environment on match-to-sample', 'environment', 4);
await inLibrary('random on scp', 'chain');
await inLibrary('random on serial-recall', 'recall');
await inLibrary('botvinick-plaut on serial-recall', 'recurrent');
await inLibrary('shieh-elman on serial-recall', 'striatal');
await inLibrary('takac-knott, one epoch of episodes', 'episodic', NO_SLOWER, seconds);
await inLibrary('rows of trials.csv', 'csv');

const cwd = scratch();
const SPY =
  `data:text/javascript,import { isMainThread } from 'node:worker_threads'; import { writeSync } from 'node:fs';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`.replace(
    '\n',
    '',
  );

/** Whole processes, with their start-up and all their threads. */
function asCommand(title, argumentsFor, count, least = NO_SLOWER) {
  const rounds = Array.from({ length: count }, () =>
    folders.map((folder) => {
      const { status, output } = spawnSync(process.execPath, ['--import', SPY, ...argumentsFor(folder)], {
        cwd,
        stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      });
      assert.equal(status, 0, String(output[2]));
      const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
      return { ms: (userCPUTime + systemCPUTime) / 1000, megabytes: maxRSS / 1000 };
    }),
  );
  compare(title, rounds, least, seconds);
  return [0, 1].map((version) => median(rounds.map((round) => round[version].megabytes)));
}

const seriatim = (line) => (folder) => [join(folder, 'dist/cli.js'), ...line.split(' ')];
const importing = (folder) => [
  '-e',
  `import(${JSON.stringify(pathToFileURL(join(folder, 'dist/index.js')))})`,
];
asCommand('importing the package', importing, 5);
const run = (task, trials) => (folder) =>
  seriatim(
    `run ${task} --agent random --set task.trials=${trials} --force --out out-${folders.indexOf(folder)}`,
  )(folder);
asCommand('a run of 10 trials', run('match-to-sample', 10), 3);
asCommand('a run of 21,000 lists', run('serial-recall', 3000), 1);

/** One list, recalled in two ways, as in a file that gives only positions. */
const repeating = (i) => `${i % 50},${i % 3},B C D F G H,${i % 7 ? 'B C D F G H' : 'B D C F - H'}`;

let state = 1;
const below = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
/** A new list on every row, with transpositions, omissions and intrusions. */
function varied(i) {
  const pool = [...'BCDFGHJKLMNPQRSTVWXZ'];
  const target = Array.from({ length: 6 }, () => pool.splice(below(pool.length), 1)[0]);
  const [response, at] = [[...target], below(10)];
  if (at < 5) [response[at], response[at + 1]] = [target[at + 1], target[at]];
  if (below(4) === 0) response[below(6)] = '-';
  if (below(6) === 0) response[below(6)] = pool[0];
  return `${i % 50},${i % 3},${target.join(' ')},${response.join(' ')}`;
}

for (const [kind, line, rows, rounds] of [
  ['one list', repeating, 300_000, 3],
  ['one list', repeating, 1_000_000, 1],
  ['varied lists', varied, 300_000, 3],
]) {
  const lines = Array.from({ length: rows }, (_, i) => line(i));
  writeFileSync(join(cwd, 'recall.csv'), `subject,condition,target,response\n${lines.join('\n')}\n`);
  const [then, now] = asCommand(
    `score on ${whole(rows)} rows of ${kind}`,
    seriatim('score recall.csv'),
    rounds,
    3,
  );
  report(`  at its peak it held ${whole(now)} MB, against ${whole(then)} MB`, 'no more', now <= then);
}
