import { autoDetectRenderer, Container, type Renderer } from 'pixi.js';

/** Graphics cards refuse a canvas with a longer side. */
const MOST_PIXELS = 4096;

/** A pixi.js canvas that fills an element. Browsers allow few WebGL contexts, so a surface outlives its scenes. */
export class Surface {
  readonly stage = new Container();

  private constructor(
    readonly renderer: Renderer,
    readonly host: HTMLElement,
    onStale: () => void,
  ) {
    renderer.canvas.ariaHidden = 'true';
    renderer.canvas.style.touchAction = 'auto';
    host.prepend(renderer.canvas);
    new ResizeObserver(onStale).observe(host);
    renderer.canvas.addEventListener('webglcontextrestored', onStale);
  }

  /** `onStale` is called when the picture must be drawn again. Without WebGL it draws on a plain canvas. */
  static async create(host: HTMLElement, onStale: () => void): Promise<Surface> {
    const renderer = await autoDetectRenderer({
      preference: ['webgl', 'canvas'],
      backgroundAlpha: 0,
      antialias: true,
      width: 1,
      height: 1,
    });
    renderer.events.setTargetElement(null as unknown as HTMLElement); // the page's own elements take all input
    return new Surface(renderer, host, onStale);
  }

  /** Calls `paint` with the size in CSS pixels, and shows the result. A hidden surface is passed over. */
  draw(paint: (width: number, height: number) => void): void {
    const { clientWidth: width, clientHeight: height } = this.host;
    if (width === 0 || height === 0) return;
    const resolution = Math.min(devicePixelRatio, MOST_PIXELS / Math.max(width, height));
    const { screen } = this.renderer;
    if (
      Math.abs(screen.width - width) + Math.abs(screen.height - height) >= 1 ||
      this.renderer.resolution !== resolution
    )
      this.renderer.resize(width, height, resolution);
    paint(width, height);
    this.renderer.render(this.stage);
  }
}
