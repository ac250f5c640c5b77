import fc from 'fast-check';
import { timelineMatchers } from 'seriatim/testing';
import { expect } from 'vitest';

expect.extend(timelineMatchers);
fc.configureGlobal({ seed: 20_171, numRuns: 100 });
