import type { Comparison } from '../study';
import { OTHERS, type Monkeys, type Other } from './arms';
import { conservedAtOnce, FINDINGS, startsBetter } from './findings';

/** Models by findings, with a note of each rival that does what the paper says it cannot. */
export function rivals(monkeys: Monkeys): Comparison {
  const others = Object.keys(OTHERS) as Other[];
  const models = [
    { name: 'SCP1', runs: monkeys.scp1 },
    ...others.map((arm) => ({ name: OTHERS[arm].name, runs: monkeys[arm] })),
  ];
  const passing = others.filter(
    (arm) => OTHERS[arm].agent.name !== 'scp1' && conservedAtOnce(monkeys[arm]).verdict === 'holds',
  );
  const wildChaining = startsBetter('wildcard', 'simultaneous', 0.01)(monkeys.chaining).verdict === 'holds';
  return {
    title: 'Rivals and lesions',
    columns: Object.keys(FINDINGS),
    rows: models.map(({ name, runs }) => ({
      name,
      cells: Object.values(FINDINGS).map((finding) => finding(runs)),
    })),
    notes: [
      'The first two columns give the share of runs that reached criterion. The rest give the share right in the first 50 trials at four items. ' +
        'Every model met the same lists and displays, and has the same vision, inhibition of return and motor stage.',
      ...passing.map(
        (arm) => `${OTHERS[arm].name} does the conserved list at once, which the paper says that it cannot.`,
      ),
      ...(wildChaining
        ? [
            'Chaining starts better on the wild-card list than on a new one, although the paper says that it cannot explain wild cards.',
          ]
        : []),
    ],
  };
}
