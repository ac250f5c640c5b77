import { eventsJsonl } from '../../../lab/results/events-jsonl';
import { trialsCsv } from '../../../lab/results/trials-csv';
import { BoothView, type Moment } from '../booth/booth-view';
import { BrainView } from '../brain/brain-view';
import type { Box } from '../drawing/painter';
import { Surface, type RendererChoice } from '../drawing/surface';
import type { Subject } from '../run/subject';
import { Captions } from './captions';
import { Curve, WINDOW } from './curve';
import { download, element, fromTemplate, setText } from './dom';
import { Feed } from './feed';

/** A monkey shows everything, a person only their booth and curve, and the model beside a person only its curve. */
export type Role = 'monkey' | 'person' | 'shadow';

/** The part of the page that shows one subject. It is made once, and opened on each new run. */
export class Seat {
  readonly #booth: BoothView;
  readonly #brain: BrainView;
  readonly #captions: Captions;
  readonly #curve: Curve;
  readonly #feed: Feed;
  #occupant: { readonly subject: Subject; readonly role: Role } | undefined;

  private constructor(
    readonly root: HTMLElement,
    readonly surfaces: readonly Surface[],
    onStale: () => void,
  ) {
    this.#booth = new BoothView(surfaces[0]);
    this.#brain = new BrainView(element(root, '.brain'), surfaces[1], onStale);
    this.#captions = new Captions(element(root, '.booth'));
    this.#curve = new Curve(element(root, '.plot'), element(root, '.conditions'));
    this.#feed = new Feed(element(root, '.feed ol'));
    setText(element(root, '.window'), String(WINDOW));
  }

  static async create(parent: HTMLElement, renderer: RendererChoice, onStale: () => void): Promise<Seat> {
    const root = parent.appendChild(fromTemplate('seat'));
    const surfaces: Surface[] = [];
    for (const host of ['.scene', '.cortex'])
      surfaces.push(await Surface.create(element(root, host), renderer, onStale));
    return new Seat(root, surfaces, onStale);
  }

  /** Returns where the screen's cells are, as shares of the booth's width and height. */
  open(subject: Subject, role: Role, onLesion: () => void): Box[] {
    const { sim } = subject;
    this.#occupant = { subject, role };
    this.root.hidden = false;
    this.root.dataset.role = role;
    for (const name of this.root.querySelectorAll<HTMLElement>('.name'))
      setText(name, role === 'person' ? 'You' : sim.agent.name);
    setText(element(this.root, '.model'), sim.agent.about);
    element(this.root, '.download-trials').onclick = () => download('trials.csv', trialsCsv(sim));
    element(this.root, '.download-events').onclick = () =>
      download('events.jsonl', eventsJsonl(sim.runNumber, sim.log));
    this.#brain.open(subject, onLesion);
    this.#captions.open();
    this.#curve.open(subject);
    this.#feed.open();
    return this.#booth.open(subject, role === 'person' ? 'person' : 'monkey');
  }

  close(): void {
    this.#occupant = undefined;
    this.root.hidden = true;
  }

  /** Has the key painted again, once an image in it has loaded. */
  refreshKey(): void {
    this.#captions.open();
  }

  draw(moment: Moment, status?: string): void {
    if (!this.#occupant) return;
    const { subject, role } = this.#occupant;
    this.#captions.draw(subject, status, role === 'monkey');
    this.#feed.draw(subject.sim);
    this.#brain.draw(subject);
    this.#booth.draw(subject, moment);
    this.#curve.draw();
  }
}
