import { whenIdle } from '../../../../js/src/support/idle.ts';
import { withoutFragment } from '../../../../js/src/support/url.ts';

const atOnce = 2;

/** Preloads one page's links that are in view, a few at a time. */
export class Queue {
  readonly #inView = new Set<Element>();
  readonly #asked = new Set<string | null>();
  readonly #observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries)
      this.#inView[isIntersecting ? 'add' : 'delete'](target);
    this.#schedule();
  });
  readonly #budget: number;
  #running = 0;

  constructor(budget: number) {
    this.#budget = budget;
  }

  watch(links: Element[]): void {
    for (const link of links) this.#observer.observe(link);
  }

  stop(): void {
    this.#observer.disconnect();
    this.#inView.clear();
  }

  #schedule(): void {
    whenIdle(() => {
      for (const link of this.#inView) {
        if (this.#running === atOnce || this.#asked.size >= this.#budget) return;
        this.#inView.delete(link);
        this.#observer.unobserve(link);
        void this.#preload(link);
      }
    });
  }

  async #preload(link: Element): Promise<void> {
    const href = link.getAttribute('href');
    if (this.#asked.has(href)) return;
    // A link for which no request is made costs nothing.
    const request = { wasMade: false };
    const note = ({
      detail,
    }: GlobalEventHandlersEventMap['refreshless:before-fetch-request']): void => {
      request.wasMade ||=
        detail.isPreload && detail.url.href === withoutFragment((link as HTMLAnchorElement).href);
    };
    addEventListener('refreshless:before-fetch-request', note);
    this.#asked.add(href);
    this.#running++;
    await Drupal.RefreshLess.preload(link);
    this.#running--;
    removeEventListener('refreshless:before-fetch-request', note);
    if (!request.wasMade) this.#asked.delete(href);
    this.#schedule();
  }
}
