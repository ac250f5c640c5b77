import { parseHTML } from 'linkedom';

/** A blank page in memory, for drawing charts where there is no browser. */
export function createDocument(): Document {
  return parseHTML('<!doctype html><html><body></body></html>').document as unknown as Document;
}
