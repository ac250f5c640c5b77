import { refuseUnknownKeys, requireWhole } from '../errors';
import { requireProtocol, type PlannedTrial, type Protocol } from './protocol';

interface CorrectionProgress<Plan> {
  readonly inner: unknown;
  last: PlannedTrial<Plan> | null;
  failed: boolean;
  corrections: number;
}

/** Gives a failed trial again, with the same display, until it is right or `max` corrections were given. */
export function withCorrection<Plan>(
  protocol: Protocol<Plan>,
  options: { readonly max?: number } = {},
): Protocol<Plan> {
  requireProtocol(protocol);
  refuseUnknownKeys('option of withCorrection', options, ['max']);
  const { max = 10 } = options;
  requireWhole('The most correction trials in a row', max, 1);

  const correcting: Protocol<Plan, CorrectionProgress<Plan>> = {
    start: (place) => ({ inner: protocol.start(place), last: null, failed: false, corrections: 0 }),
    next(progress) {
      if (progress.last && progress.failed && progress.corrections < max) {
        progress.corrections++;
        return { ...progress.last, kind: 'correction' };
      }
      progress.corrections = 0;
      progress.last = protocol.next(progress.inner) ?? null;
      return progress.last ?? undefined;
    },
    record(progress, result, emit) {
      if (progress.corrections === 0) protocol.record(progress.inner, result, emit);
      progress.failed = result.outcome !== 'correct' && result.kind !== 'probe';
    },
  };
  return correcting;
}
