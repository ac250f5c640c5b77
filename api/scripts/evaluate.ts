import * as rxjs from 'rxjs';
import type { Agent } from '../../engine/agent';
import { InputError, messageOf } from '../../engine/errors';
import { isMachineFault } from '../../engine/machine-fault';
import type { Task } from '../../engine/task';
import type { Benchmark } from '../../studies/benchmarks';
import type { Study } from '../../studies/study';
import * as seriatim from '..';
import type { Lesson } from '../lessons';
import { locate, stackName, type Bundle } from './bundle';

/** Modules that a script gets from its host, so that it runs in a folder where nothing is installed. */
export const PROVIDED: Readonly<Record<string, unknown>> = {
  seriatim,
  // The main entry has all that these have.
  'seriatim/analysis': seriatim,
  'seriatim/circuits': seriatim,
  'seriatim/studies': seriatim,
  rxjs,
  'rxjs/operators': rxjs,
};

export type Definition = Task | Agent;

/** Whatever a file may export. */
export type Exported = Definition | Study | Lesson | Benchmark;

/** Runs a bundle afresh and returns its default export. `requireOther` supplies Node's own modules. */
export function evaluate<K extends Exported['defines']>(
  bundle: Bundle,
  wanted: readonly K[],
  requireOther?: (name: string) => unknown,
): Extract<Exported, { defines: K }> {
  const module = { exports: {} as { default?: Exported } };
  const require = (name: string): unknown => {
    if (Object.hasOwn(PROVIDED, name)) return PROVIDED[name];
    if (requireOther) return requireOther(name);
    throw new InputError(`"${name}" is part of Node, so this script cannot run in a browser.`);
  };
  try {
    const run = (0, eval)(
      `(function (module, exports, require) {'use strict';\n${bundle.code}\n})\n//# sourceURL=${stackName(bundle)}`,
    );
    run(module, module.exports, require);
  } catch (error) {
    if (isMachineFault(error)) throw error;
    throw new InputError(`${locate(error, [bundle]) ?? bundle.file}: ${messageOf(error)}`);
  }
  const definition = module.exports.default;
  if (wanted.includes(definition?.defines as K)) return definition as Extract<Exported, { defines: K }>;
  const needed = wanted
    .map((kind) => `export default define${kind[0].toUpperCase()}${kind.slice(1)}({ … })`)
    .join(' or ');
  throw new InputError(
    `${bundle.file} ${definition?.defines ? `defines the ${definition.defines} "${definition.defines === 'benchmark' ? definition.id : definition.name}", but here it ` : ''}must have: ${needed}`,
  );
}
