import { MARKS } from '../../../lab/analysis/recall';
import { Presenter } from '../../../systems/recall/presenter';
import { element, make, setText } from '../page/dom';
import type { Role, Stage } from '../page/stage';
import type { Subject } from '../run/subject';
import { addKeypad } from './keypad';
import { drawBoard, SIGNS } from './recall-board';
import { RecallCharts } from './recall-charts';

/** Serial recall. It is all text, so it is made of the page's own elements. */
export class RecallStage implements Stage {
  #charts: RecallCharts | undefined;

  constructor(private readonly root: HTMLElement) {
    element(root, '.marks').replaceChildren(
      ...MARKS.map((mark) => make('span', { className: mark }, `${SIGNS[mark]} ${mark}`)),
    );
  }

  open(subject: Subject, role: Role): ReturnType<Stage['open']> {
    this.#charts?.destroy();
    const charts = (this.#charts = new RecallCharts(element(this.root, '.charts.in-recall'), subject));
    const board = element(this.root, '.board');
    return (_moment, status) => {
      const { phase, sim } = subject;
      const drilling = subject.drilling;
      setText(
        element(this.root, '.phase'),
        drilling ? 'training' : phase ? `${phase.condition} · trial ${phase.trial}` : '',
      );
      setText(
        element(this.root, '.tests'),
        drilling
          ? 'The weights change once after each list.'
          : phase?.about === sim.task.about
            ? ''
            : (phase?.about ?? ''),
      );
      setText(element(this.root, '.status'), sim.done ? 'The run is over' : (status ?? ''));
      drawBoard(board, subject, role);
      charts.draw();
    };
  }

  listen({ sim }: Subject, onTouch: (cell: number, time: number) => void): () => void {
    return addKeypad(element(this.root, '.keypad'), sim.lab.query(Presenter)[0], onTouch);
  }
}
