import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli';

const eslint = new ESLint({ cwd: ROOT });

test.each([
  ['engine/x.ts', "import '../systems/api';"],
  ['systems/neural/x.ts', "import '../../agents/scp1';"],
  ['tasks/x.ts', "import '../agents/scp1';"],
  ['tasks/x.ts', "import '../systems/apparatus/screen';"],
  ['agents/a/x.ts', "import '../../tasks/scp';"],
  ['agents/a/x.ts', "import '../../lab/catalog';"],
  ['lab/cli/x.ts', "import '../../demos/viewer/main';"],
  ['lab/analysis/x.ts', "import 'node:fs';"],
  ['lab/analysis/x.ts', 'export const title = document.title;'],
  ['engine/x.ts', "import 'fs';"],
  ['engine/x.ts', "import 'pixi.js';"],
  ['engine/x.ts', 'export const id = process.pid;'],
  ['systems/x.ts', 'export const e = Math.exp(1);'],
  ['tasks/x.ts', 'export const now = Date.now();'],
  ['agents/x.ts', 'export const chance = Math.random();'],
])('in %s the linter refuses: %s', async (filePath, code) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual([expect.stringMatching(/^no-restricted-/)]);
});
