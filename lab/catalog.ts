import { acq } from '../agents/acq';
import { chaining } from '../agents/chaining';
import { competitiveQueuing } from '../agents/competitive-queuing';
import { reservoir } from '../agents/reservoir';
import { random } from '../agents/random';
import { scp1 } from '../agents/scp1';
import type { Agent } from '../engine/agent';
import { unknownName } from '../engine/errors';
import type { Task } from '../engine/task';
import { matchToSample } from '../tasks/match-to-sample';
import { scp } from '../tasks/scp';
import { scpExpert } from '../tasks/scp-expert';
import { scpPairs } from '../tasks/scp-pairs';
import { spatialSpan } from '../tasks/spatial-span';
import { transitiveInference } from '../tasks/transitive-inference';

export const TASKS: readonly Task[] = [
  scp,
  scpExpert,
  scpPairs,
  transitiveInference,
  matchToSample,
  spatialSpan,
];

export const AGENTS: readonly Agent[] = [scp1, chaining, competitiveQueuing, acq, reservoir, random];

export function findNamed<T extends { readonly name: string }>(
  kind: string,
  name: string,
  among: readonly T[],
): T {
  const found = among.find((candidate) => candidate.name === name);
  if (!found)
    throw unknownName(
      kind,
      name,
      among.map((candidate) => candidate.name),
    );
  return found;
}
