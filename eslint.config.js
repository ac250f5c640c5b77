import { builtinModules } from 'node:module';
import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

const LAYERS = ['engine', 'systems', 'tasks', 'agents', 'lab', 'demos'];
const SIMULATION = ['engine', 'systems', 'tasks', 'agents'].map((folder) => `${folder}/**/*.ts`);

const NODE = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'This code also runs in a browser.',
};
const DRAWING = { regex: '^(pixi\\.js|uplot)', message: 'Only the viewer draws.' };
const PACKAGE = { regex: '^seriatim', message: 'Only demos import the package by name.' };

/** Forbids imports from every layer but these. */
function only(...allowed) {
  const others = [...LAYERS, 'test'].filter((layer) => !allowed.includes(layer));
  return {
    regex: `^(\\.\\./)+(${others.join('|')})(/|$)`,
    message: 'Imports point one way: engine ← systems ← tasks, agents ← lab ← demos.',
  };
}

function imports(files, ...patterns) {
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

function hostGlobals(...hosts) {
  const shared = [
    'console',
    'TextDecoder',
    'TextEncoder',
    'URL',
    'URLSearchParams',
    'structuredClone',
    'atob',
    'btoa',
    'WebAssembly',
  ];
  const names = new Set(hosts.flatMap((host) => Object.keys(host)));
  return [...names].filter((name) => !shared.includes(name));
}

const BELOW_DEMOS = ['engine', 'systems', 'tasks', 'agents', 'lab'];
const UNPORTABLE = 'random exp expm1 log log2 log10 log1p pow sin cos tan tanh atan2 hypot cbrt'.split(' ');

export default ts.config(
  { ignores: ['dist', 'out', '**/*.generated.ts'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
    },
  },
  {
    files: LAYERS.map((folder) => `${folder}/**/*.ts`),
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },

  imports(['engine/**'], only('engine'), NODE, DRAWING, PACKAGE),
  imports(['systems/**'], only('engine', 'systems'), NODE, DRAWING, PACKAGE),
  imports(['agents/**'], only('engine', 'systems', 'agents'), NODE, DRAWING, PACKAGE),
  imports(['tasks/**'], only('systems', 'tasks'), NODE, DRAWING, PACKAGE, {
    regex: '/systems/(?!api$)',
    message: 'Built-in tasks use only the public API.',
  }),
  imports(['lab/**'], only(...BELOW_DEMOS), NODE, DRAWING, PACKAGE, {
    regex: '/cli/',
    message: 'Only the command line uses Node.',
  }),
  imports(['lab/cli/**'], only(...BELOW_DEMOS), DRAWING, PACKAGE),
  imports(['demos/viewer/**'], only(...LAYERS), NODE, { regex: '/cli/', message: NODE.message }),

  {
    files: ['lab/**/*.ts'],
    // The checks replace the host's clocks and random numbers, so they must name them.
    ignores: ['lab/cli/**', 'lab/checks/trap-globals.ts'],
    rules: { 'no-restricted-globals': ['error', ...hostGlobals(globals.node, globals.browser)] },
  },
  {
    files: SIMULATION,
    rules: {
      'no-restricted-globals': ['error', 'Date', ...hostGlobals(globals.node, globals.browser)],
      'no-restricted-properties': [
        'error',
        ...UNPORTABLE.map((property) => ({
          object: 'Math',
          property,
          message: 'It differs from run to run, or between Node and browsers. See engine/math.ts.',
        })),
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'BinaryExpression[operator="**"]', message: 'It differs between Node and browsers.' },
      ],
    },
  },
);
