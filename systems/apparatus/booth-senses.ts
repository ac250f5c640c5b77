import { map, merge, type Observable } from 'rxjs';
import type { ApparatusContext } from '../../engine/apparatus';
import { reach, type Body } from './body';
import type { Sight } from './gallery';
import type { Screen } from './screen';

/** The booth as its subject knows it. Cells count from 0 in reading order, and items have no names. */
export interface BoothSenses {
  readonly rows: number;
  readonly columns: number;
  /** What a cell shows, if anything. */
  pictureAt(cell: number): Sight | undefined;
  /** The cells that show a picture. */
  occupiedCells(): number[];
  /** The screen changed. */
  readonly displays$: Observable<{ readonly tick: number; readonly blank: boolean }>;
  /** The subject's own touches. */
  readonly selections$: Observable<{ readonly tick: number; readonly cell: number }>;
  readonly highlights$: Observable<{ readonly tick: number; readonly cell: number }>;
  readonly rewards$: Observable<{ readonly tick: number; readonly pellets: number }>;
  /** The house light went out. */
  readonly timeOuts$: Observable<{ readonly tick: number }>;
  /** Touches a cell after so many ticks, unless the screen changes first. */
  reach(cell: number, ticks: number): void;
  /** Turns the eyes to a cell. Only the viewer notices. */
  look(cell: number): void;
}

export function boothSenses({ lab, bus }: ApparatusContext, screen: Screen, body: Body): BoothSenses {
  const { rows, columns, cells } = screen;
  // Each event is rebuilt from the fields that the subject could know.
  return {
    rows,
    columns,
    pictureAt: (cell) => cells[cell]?.picture.sight,
    occupiedCells: () => cells.flatMap((picture) => (picture ? [picture.cell] : [])),
    displays$: merge(bus.on('display'), bus.on('blank')).pipe(
      map(({ tick, type }) => ({ tick, blank: type === 'blank' })),
    ),
    selections$: bus.on('selection').pipe(map(({ tick, cell }) => ({ tick, cell }))),
    highlights$: bus.on('highlight').pipe(map(({ tick, cell }) => ({ tick, cell }))),
    rewards$: bus.on('reward').pipe(map(({ tick, pellets }) => ({ tick, pellets }))),
    timeOuts$: bus.on('time-out').pipe(map(({ tick }) => ({ tick }))),
    reach: (cell, ticks) => reach(body, cell, lab.clock.tick, ticks),
    look: (cell) => void (body.gaze = cell),
  };
}
