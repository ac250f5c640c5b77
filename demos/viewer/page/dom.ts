import type { GalleryPicture } from '../../../systems/apparatus/gallery';
import { paintPicture } from '../drawing/pictures';

export function element<T extends HTMLElement = HTMLElement>(within: ParentNode, selector: string): T {
  const found = within.querySelector<T>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

export function fromTemplate(name: string): HTMLElement {
  const { content } = element<HTMLTemplateElement>(document, `#${name}-template`);
  return document.importNode(element(content, '*'), true);
}

/** Makes an element. Strings among its children stay text. */
export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Leaves equal text alone, so that a selection survives and a screen reader stays quiet. */
export function setText(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

export function thumbnail(picture: GalleryPicture, seed: number): HTMLCanvasElement {
  const canvas = make('canvas', { width: 72, height: 72, className: 'thumbnail', ariaHidden: 'true' });
  paintPicture(canvas, picture, seed);
  return canvas;
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  make('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
