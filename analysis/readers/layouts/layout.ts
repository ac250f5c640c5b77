import type { DataTrial } from '../../table/trials';
import { LONGEST_SCORED } from '../options';
import { quoted, type Example } from '../reading-log';
import type { Sequence } from '../sequence';
import type { Given } from '../shape/columns';
import type { Sheet } from '../shape/sheet';
import type { Row } from '../table/row';

/** A trial, with the rows that it was read from. */
export interface Found {
  readonly trial: DataTrial;
  readonly rows: readonly Row[];
}

/** One way in which trials are written down. */
export interface Layout {
  /** Each role, with the names under which its column is recognised. A name that ends in # stands for a numbered series. */
  readonly roles: Readonly<Record<string, readonly string[]>>;
  /** The roles without which nothing can be scored. */
  readonly needs: readonly string[];
  /** A further condition on the header, whose names are given as keys. */
  admits?(keys: readonly string[], given: Given): boolean;
  /** Whether the program that writes it is known to keep every label exactly, and every row whole. */
  readonly exact?: boolean;
  /** Each row goes into one trial, or is skipped in the log. It also names the layout there. */
  read(sheet: Sheet): Sequence<Found>;
}

export const names = (text: string): string[] => text.split(' ');

/** The roles that any lab's file may have. */
export const COMMON_ROLES = {
  subject: names(
    'subject sub subj participant monkey subject_id participant_id subject_nr subject_number subject_num subject_no ' +
      'subject_code subject_name subj_id subj_idx subj_num subj_no sub_id sub_num sub_no participant_number ' +
      'participant_nr participant_no participant_code participant_private_id participant_public_id prolific_pid ' +
      'prolific_id worker_id pid sid ppt ppid pp ppn vp vpn animal user_id observer id run_id',
  ),
  condition: names('condition cond'),
  experiment: names('experiment exp exp_name experiment_name exp_id experiment_id expt study'),
  session: names('session session_id session_number session_nr day visit'),
  block: names('block block_number block_num block_nr block_no block_id'),
  trial: names('trial trial_number trial_num trial_nr trial_no trial_id'),
  accuracy: names('correct accuracy acc is_correct corr correct_or_incorrect outcome'),
  ran: ['ran'],
  latency: [],
};

/** Gives a function that says whose trial a row is, and in which condition. */
export function doersIn(sheet: Sheet): (row: Row) => Pick<DataTrial, 'subject' | 'condition'> {
  const [subjects, conditions] = [sheet.role('subject'), sheet.role('condition')];
  return (row) => {
    const subject = subjects.label(row);
    if (subject === '') sheet.log.assume('Rows that name no subject are all by one, named after the file.');
    return { subject: subject || sheet.context.file, condition: conditions.label(row) || 'all' };
  };
}

export function requireScorable(
  sheet: Sheet,
  row: Row,
  list: readonly string[],
  response: readonly string[] = [],
): void {
  if (list.length > LONGEST_SCORED || response.length > LONGEST_SCORED)
    sheet.refuse(row, `it has a list of more than ${LONGEST_SCORED} items, the limit`);
}

/** The first three trials, as they were understood. A list is given as it was shown. */
export function examplesOf(found: Sequence<Found>): Example[] {
  const cut = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most)}…` : text);
  const written = (items: readonly string[]): string =>
    cut(items.map((item) => (/\s/.test(item) ? quoted(item) : item)).join(' '), 90) || '(none)';
  return found.slice(0, 3).map(({ trial: { paradigm, subject, target, response, right, aborted } }) => {
    const order = /^(backward|free)-/.exec(paradigm)?.[1];
    return {
      subject: subject.length > 30 ? `…${subject.slice(-30)}` : subject,
      list: written(order === 'backward' ? target.toReversed() : target),
      response: written(response),
      verdict: `${aborted ? 'aborted' : right ? 'right' : 'wrong'}${order ? ` (${order} recall)` : ''}`,
    };
  });
}
