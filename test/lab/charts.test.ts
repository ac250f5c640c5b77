import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { createDocument } from '../../lab/cli/document';
import { lines } from '../../lab/reports/charts';
import { drawFigure } from '../../lab/reports/figure';

test("each series' band and line join its own points and no others", () => {
  const points = ['a', 'b'].flatMap((series, i) =>
    [1, 2, 3].map((x) => ({ x, series, mean: i + 1, low: i, high: i + 2 })),
  );
  const figure = { title: '', legend: ['a', 'b'], panels: [lines(points, { x: 'x', y: 'y' })] };
  const { document } = parseHTML(drawFigure(figure, createDocument()));
  const corners = (selector) =>
    [...document.querySelectorAll(selector)].map((path) => path.getAttribute('d').split('L').length);
  expect(corners('path[fill^="#"]')).toEqual([6, 6]);
  expect(corners('path[stroke^="#"]')).toEqual([3, 3]);
});
