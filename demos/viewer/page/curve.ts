import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { seriesColour } from '../../../lab/reports/palette';
import type { Subject } from '../run/subject';
import { make } from './dom';

/** The curve is the share right in the last so many trials. */
export const WINDOW = 20;
const FONT = '12px system-ui, sans-serif';

interface Band {
  readonly list: number;
  readonly condition: string;
  /** The trial before its first. */
  readonly from: number;
}

/** The learning curve across lists, with the criterion. */
export class Curve {
  readonly #plot: uPlot;
  #data: [trial: number[], right: number[], criterion: (number | null)[]] = [[], [], []];
  #bands: Band[] = [];
  /** The trials on which training to a criterion ended. */
  #milestones: number[] = [];
  #drawn = '';

  constructor(
    private readonly host: HTMLElement,
    private readonly legend: HTMLElement,
  ) {
    const axis = { stroke: '#525c68', font: FONT, labelFont: FONT, labelSize: 16, ticks: { show: false } };
    this.#plot = new uPlot(
      {
        width: 300,
        height: 200,
        padding: [24, 22, 0, 0],
        legend: { show: false },
        cursor: { show: false },
        scales: {
          x: { time: false, range: () => [0, Math.max(WINDOW, this.#data[0].length)] },
          y: { range: [-0.02, 1.02] },
        },
        axes: [
          {
            ...axis,
            label: 'Trial',
            size: 24,
            gap: 3,
            grid: { show: false },
            incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 2e3, 5e3, 1e4, 2e4, 5e4],
          },
          {
            ...axis,
            label: 'Right',
            size: 46,
            gap: 3,
            splits: [0, 0.5, 1],
            values: ['0%', '50%', '100%'],
            grid: { stroke: '#00000012', width: 1 },
          },
        ],
        series: [
          {},
          {
            stroke: seriesColour(0),
            width: 2,
            points: { show: (plot) => plot.data[0].length < 40, size: 6, fill: seriesColour(0) },
          },
          { stroke: '#1d232b', width: 1, dash: [5, 4], points: { show: false } },
        ],
        hooks: { drawClear: [(plot) => this.#drawBands(plot)] },
      },
      this.#data,
      host,
    );
  }

  open(subject: Subject): void {
    const [trials, shares, criteria] = (this.#data = [[], [], []] as [number[], number[], (number | null)[]]);
    const bands: Band[] = (this.#bands = []);
    const recent: number[] = [];
    const seen = new Set<string>();
    this.#drawn = '';
    const milestones: number[] = (this.#milestones = []);
    subject.sim.on('criterion').subscribe(() => milestones.push(trials.length));
    subject.sim.trials$.subscribe(({ trial, list, condition, outcome }) => {
      // Conditions that are mixed within a list would make too many stripes, so only a first appearance starts one.
      const key = `${list} ${condition}`;
      if (!seen.has(key)) bands.push({ list, condition, from: trial - 1 });
      seen.add(key);
      if (recent.push(Number(outcome === 'correct')) > WINDOW) recent.shift();
      trials.push(trial);
      shares.push(recent.reduce((sum, right) => sum + right) / recent.length);
      criteria.push(subject.phase?.criterion ?? null);
    });
  }

  draw(): void {
    const { clientWidth: width, clientHeight: height } = this.host;
    const [trials, shares] = this.#data;
    const state = `${trials.length} ${width} ${height}`;
    if (state === this.#drawn || width === 0) return;
    this.#drawn = state;
    this.#plot.batch(() => {
      this.#plot.setSize({ width, height });
      this.#plot.setData(this.#data);
    });
    this.legend.replaceChildren(
      ...this.#conditions().map((condition) => {
        const chip = make('span', {}, condition);
        chip.style.background = this.#tint(condition);
        return chip;
      }),
    );
    const latest = shares.at(-1);
    this.host.ariaLabel =
      latest === undefined
        ? 'No trials yet.'
        : `After ${trials.length} trials, ${Math.round(100 * latest)}% of the latest were right.`;
  }

  #conditions(): string[] {
    return [...new Set(this.#bands.map(({ condition }) => condition))];
  }

  #tint(condition: string): string {
    return `${seriesColour(this.#conditions().indexOf(condition))}33`;
  }

  /** A stripe for each list, in its condition's colour, cut wherever a criterion was met. */
  #drawBands(plot: uPlot): void {
    const { ctx, bbox } = plot;
    const ratio = uPlot.pxRatio;
    ctx.save();
    ctx.font = `${12 * ratio}px system-ui, sans-serif`;
    ctx.textAlign = 'left';
    ctx.textBaseline = 'bottom';
    this.#bands.forEach(({ list, condition, from }, i) => {
      const left = plot.valToPos(from, 'x', true);
      const width = plot.valToPos(this.#bands[i + 1]?.from ?? this.#data[0].length, 'x', true) - left;
      ctx.fillStyle = this.#tint(condition);
      ctx.fillRect(left, bbox.top, Math.max(1, width - 2 * ratio), bbox.height);
      const names = [`List ${list}`, `${list}`];
      ctx.fillStyle = '#1d232b';
      ctx.fillText(
        names.find((name) => ctx.measureText(name).width < width - 3 * ratio) ?? '',
        left,
        bbox.top - 4 * ratio,
      );
    });
    ctx.fillStyle = '#ffffff';
    for (const trial of this.#milestones)
      ctx.fillRect(plot.valToPos(trial, 'x', true) - ratio, bbox.top, ratio, bbox.height);
    ctx.restore();
  }
}
