// Rewrites the tables in docs/ that come from the code or from a replication.
//   npm run docs              the parameters, between <!-- params NAME --> and <!-- end -->
//   npm run docs -- DIR...    also the claims of the studies in those folders, at <!-- claims STUDY -->
//   npm run docs -- --check   changes nothing, and fails if a table of parameters is out of date
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

const root = fileURLToPath(new URL('..', import.meta.url));
const checking = process.argv.includes('--check');
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

const tables = new Map();
const { tasks, agents } = JSON.parse(
  execFileSync(process.execPath, [join(root, 'dist/cli.js'), 'list', '--json']),
);
for (const { name, params } of [...tasks, ...agents]) {
  const rows = params.map((param) => [
    `\`${param.name}\``,
    String(param.default).replaceAll(',', ', '),
    param.source ?? 'chosen',
    param.about,
  ]);
  tables.set(`params ${name}`, table(['Parameter', 'Default', 'Source', 'Meaning'], rows));
}
for (const folder of process.argv.slice(2).filter((argument) => argument !== '--check')) {
  const { study, seed, runs, quick } = readJson(folder, 'run.json');
  if (quick) throw new Error(`${folder} holds a quick version, which is not for the docs.`);
  const claims = readJson(folder, 'claims.json');
  const rows = claims.map(({ section, statement, published, measured, verdict }) => [
    section,
    statement,
    published.text,
    measured.text,
    verdict === 'fails' ? '**fails**' : verdict,
  ]);
  const holding = claims.filter(({ verdict }) => verdict === 'holds').length;
  const method = `\`seriatim replicate ${study} --seed ${seed} --out DIR\` (${runs} runs per arm)`;
  tables.set(
    `claims ${study}`,
    `${holding} of ${claims.length} claims hold in ${method}.\n\n${table(['§', 'Claim', 'Published', 'Ours [95% interval]', 'Verdict'], rows)}`,
  );
}

for (const name of readdirSync(join(root, 'docs'), { recursive: true }).filter((name) =>
  name.endsWith('.md'),
)) {
  const filepath = join(root, 'docs', name);
  const old = readFileSync(filepath, 'utf8');
  const filled = old.replace(/<!-- ((?:params|claims) \S+) -->[^]*?<!-- end -->/g, (whole, key) =>
    tables.has(key) ? `<!-- ${key} -->\n\n${tables.get(key)}\n\n<!-- end -->` : whole,
  );
  const text = await format(filled, { ...(await resolveConfig(filepath)), filepath });
  if (text === old) continue;
  if (!checking) writeFileSync(filepath, text);
  else {
    console.error(`docs/${name} is out of date. Run: npm run docs`);
    process.exitCode = 1;
  }
}
