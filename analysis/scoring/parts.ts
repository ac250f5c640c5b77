// Scores trials as a whole, in parts, and by subject within each. A trial belongs to as many as four of those groups.
// It is added only to the smallest, its cell, and the larger groups merge their cells' counts.
import { entryOf } from '../group';
import { mergeOf, type Measure } from '../measures/measure';
import { placing, Tally, type PlacedTrial, type Pooled } from '../measures/tally';
import type { DataTrial } from '../table/trials';

export interface Scored extends Pooled {
  readonly bySubject: ReadonlyMap<string, Pooled>;
}

/** With more cells than this, a finished group lets its tally go, so that only the groups under way take room. */
const MOST_KEPT = 1000;

/** A finished tally's results, whose measures are worked out when they are first asked for. */
function pooledOnDemand(tally: Tally): Pooled {
  const { trials, correct, aborted } = tally;
  return {
    trials,
    correct,
    aborted,
    get measures() {
      return tally.measures;
    },
  };
}

/** Trials that are scored together. */
class Group {
  readonly subjects = new Map<string, Group>();
  cellsLeft = 0;
  pooled: Pooled = { trials: 0, correct: 0, aborted: 0, measures: [] };
  #tally: Tally | undefined;

  constructor(private readonly measures: readonly Measure[]) {}

  get tally(): Tally {
    return (this.#tally ??= new Tally(this.measures));
  }

  /** Unless it is to save room, the measures are worked out only when they are asked for. Many never are. */
  cellIsIn(saveRoom: boolean): void {
    if (--this.cellsLeft > 0) return;
    this.pooled = saveRoom ? this.tally.pooled : pooledOnDemand(this.tally);
    this.#tally = undefined;
  }

  /** The groups within it that a subject's trials go to. A single subject is the whole group, and has none of its own. */
  groupsOf(subject: string): Group[] {
    return this.subjects.size > 1 ? [this, this.subjects.get(subject) as Group] : [this];
  }

  get scored(): Scored {
    const bySubject = [...this.subjects.keys()].map(
      (name) => [name, (this.groupsOf(name).at(-1) as Group).pooled] as const,
    );
    return { ...this.pooled, bySubject: new Map(bySubject) };
  }
}

/** One subject's trials in one part. */
interface Cell {
  trialsLeft: number;
  /** The groups that it is in, from the whole down. The last has only this cell's trials. */
  groups: readonly Group[];
  queued: boolean;
}

const newCell = (): Cell => ({ trialsLeft: 0, groups: [], queued: false });

/** Gives trials to their cells. It merges the cells in the order of their first scored trials, as `mergeable` promises. */
class Merger {
  readonly #queue: Cell[] = [];
  #merged = 0;
  readonly #allMerge: boolean;

  constructor(
    measures: readonly Measure[],
    private readonly saveRoom: boolean,
  ) {
    this.#allMerge = measures.every(mergeOf);
  }

  add(cell: Cell, placed: PlacedTrial): void {
    const { groups } = cell;
    const last = groups.length - 1;
    groups[last].tally.add(placed);
    if (!this.#allMerge) for (let i = 0; i < last; i++) groups[i].tally.addAhead(placed);
    cell.trialsLeft--;
    if (!cell.queued && (!placed.trial.aborted || cell.trialsLeft === 0)) {
      cell.queued = true;
      this.#queue.push(cell);
    }
    if (cell.trialsLeft === 0) this.#mergeFinished();
  }

  #mergeFinished(): void {
    while (this.#queue[this.#merged]?.trialsLeft === 0) {
      const { groups } = this.#queue[this.#merged++];
      const { tally } = groups[groups.length - 1];
      for (const group of groups.slice(0, -1)) group.tally.merge(tally);
      for (const group of groups) group.cellIsIn(this.saveRoom);
    }
  }
}

/**
 * Scores the trials that pass a test as a whole and in each named part, by subject too. The others only count toward
 * each trial's place in its session.
 */
export function scoreInParts(
  trials: readonly DataTrial[],
  measures: readonly Measure[],
  partOf: (trial: DataTrial) => string,
  counts: (trial: DataTrial) => boolean = () => true,
): { whole: Scored; parts: Map<string, Scored> } {
  const newGroup = (): Group => new Group(measures);
  const newPart = (): { group: Group; cells: Map<string, Cell> } => ({ group: newGroup(), cells: new Map() });
  const [whole, parts] = [newGroup(), new Map<string, ReturnType<typeof newPart>>()];
  const cellOfEach = trials.map((trial) => {
    if (!counts(trial)) return undefined;
    const part = entryOf(parts, partOf(trial), newPart);
    const cell = entryOf(part.cells, trial.subject, newCell);
    if (cell.trialsLeft++ === 0)
      for (const { subjects } of [whole, part.group]) entryOf(subjects, trial.subject, newGroup);
    return cell;
  });
  for (const { group: part, cells } of parts.values())
    for (const [subject, cell] of cells) {
      cell.groups = [...whole.groupsOf(subject), ...(parts.size > 1 ? part.groupsOf(subject) : [])];
      for (const group of cell.groups) group.cellsLeft++;
    }

  const [place, merger] = [placing(), new Merger(measures, whole.cellsLeft > MOST_KEPT)];
  cellOfEach.forEach((cell, at) => {
    const placed = place(trials[at]);
    if (cell) merger.add(cell, placed);
  });
  const all = whole.scored;
  return {
    whole: all,
    parts: new Map([...parts].map(([name, { group }]) => [name, parts.size > 1 ? group.scored : all])),
  };
}
