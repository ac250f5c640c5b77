import { Observable, Subject } from 'rxjs';
import { sendNow } from '../../engine/bus';
import { ASLEEP } from '../../engine/clock';
import { unknownName } from '../../engine/errors';
import type { EventType } from '../../engine/events';
import { defineSystem } from '../../engine/schedule';
import type { Simulation } from '../../engine/simulation';
import { defineComponent, type Scope } from '../../engine/world';
import { Layer } from './layer';
import { Projection } from './projection';

/** A copy of a layer's activity, or of a projection's weights, at the end of a tick. */
export interface Sample {
  readonly tick: number;
  readonly shape: readonly number[];
  readonly values: Float32Array;
}

interface Probe {
  readonly source: Layer | Projection;
  readonly samples: Subject<Sample>;
  readonly onChange: boolean;
  /** The source's version at the last sample. */
  version: number;
  triggered: boolean;
}

const Probe = defineComponent<Probe>('Probe');

export function findSource(brain: Scope, name: string): Layer | Projection {
  const sources = [...brain.query(Layer), ...brain.query(Projection)];
  const found = sources.find((source) => source.name === name);
  if (!found)
    throw unknownName(
      'layer or projection',
      name,
      sources.map((source) => source.name),
    );
  return found;
}

/**
 * Samples any layer or projection of any model: on each tick that writes to it, or on each tick that
 * brings an event of the type `at`. Between writes its values stand still. A probe changes nothing.
 */
export function probe(
  sim: Simulation,
  name: string,
  { at }: { readonly at?: EventType } = {},
): Observable<Sample> {
  const source = findSource(sim.brain, name);
  const triggers$ = at && sim.on(at);
  return new Observable<Sample>((subscriber) => {
    const state = sim.lab.spawn(Probe, {
      source,
      samples: new Subject<Sample>(),
      onChange: !at,
      version: source.version,
      triggered: false,
    });
    sim.lab.use(readProbes);
    subscriber.add(state.samples.subscribe(subscriber));
    subscriber.add(triggers$?.subscribe(() => (state.triggered = true)));
    subscriber.add(sim.events$.subscribe({ complete: () => subscriber.complete() }));
    return () => sim.lab.despawn(state);
  });
}

const readProbes = defineSystem({
  name: 'read probes',
  stage: 'record',
  over: Probe,
  update(state, { clock }) {
    const { source } = state;
    if (!(state.onChange ? source.version !== state.version : state.triggered)) return;
    state.version = source.version;
    state.triggered = false;
    const { shape, data } = 'activity' in source ? source.activity : source.weights;
    sendNow(state.samples, { tick: clock.tick, shape, values: data.slice() });
  },
  wakeAt: () => ASLEEP,
});
