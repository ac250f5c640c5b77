// A large file has millions of trials. An object that is kept for each of them costs more time, in collecting garbage,
// than making it several times over. So the stages of reading pass on sequences whose members are made on demand.

/** What the readers ask of a list. An array is one. */
export interface Sequence<T> extends Iterable<T> {
  readonly length: number;
  at(place: number): T | undefined;
  forEach(visit: (member: T, place: number) => unknown): void;
  every(test: (member: T) => unknown): boolean;
  find(test: (member: T) => unknown): T | undefined;
  filter(test: (member: T) => unknown): T[];
  map<U>(change: (member: T, place: number) => U): U[];
  slice(start: number, end: number): T[];
}

/** The member at a place that is known to be in a sequence. */
export function memberAt<T>(sequence: Sequence<T>, place: number): T {
  return sequence.at(place) as T;
}

/** A sequence that makes a member each time that it is asked for one. */
export class OnDemand<T> implements Sequence<T> {
  constructor(
    readonly length: number,
    readonly at: (place: number) => T,
  ) {}

  *[Symbol.iterator](): Iterator<T> {
    for (let place = 0; place < this.length; place++) yield this.at(place);
  }

  forEach(visit: (member: T, place: number) => unknown): void {
    for (let place = 0; place < this.length; place++) visit(this.at(place), place);
  }

  every(test: (member: T) => unknown): boolean {
    for (let place = 0; place < this.length; place++) if (!test(this.at(place))) return false;
    return true;
  }

  find(test: (member: T) => unknown): T | undefined {
    for (let place = 0; place < this.length; place++) {
      const member = this.at(place);
      if (test(member)) return member;
    }
    return undefined;
  }

  filter(test: (member: T) => unknown): T[] {
    const kept: T[] = [];
    this.forEach((member) => test(member) && kept.push(member));
    return kept;
  }

  map<U>(change: (member: T, place: number) => U): U[] {
    const changed = new Array<U>(this.length);
    for (let place = 0; place < this.length; place++) changed[place] = change(this.at(place), place);
    return changed;
  }

  slice(start: number, end: number): T[] {
    return Array.from({ length: Math.min(end, this.length) - start }, (_, i) => this.at(start + i));
  }
}
