import type {
  FetchResponse,
  FrameController,
  FrameElement,
  FrameRenderer,
  StreamElement,
} from '@hotwired/turbo';

// Part of the partials bundle, which has no Turbo of its own.

export type { FrameElement, StreamElement };

const turbo = (): typeof import('@hotwired/turbo') =>
  window.Turbo as unknown as typeof import('@hotwired/turbo');

export interface FrameHooks {
  /** Gets a response ready. Gives the body that holds the frame, or nothing to stop. */
  prepare(frame: FrameElement, response: FetchResponse): Promise<HTMLElement | undefined>;
  /** Surrounds the exchange of a frame's content. */
  render(frame: FrameElement, exchange: () => Promise<void>, morphs: boolean): Promise<void>;
  /** The address is to follow the frame. */
  follow(frame: FrameElement, action: string): void;
}

export function takeOverFrames(hooks: FrameHooks): void {
  const controller = Object.getPrototypeOf(
    (document.createElement('turbo-frame') as FrameElement).delegate,
  ) as FrameController;
  const { loadResponse, extractForeignFrameElement } = controller;
  const bodies = new WeakMap<FrameController, HTMLElement>();

  controller.loadResponse = async function (response) {
    const body = await hooks.prepare(this.element, response);
    if (!body) return;
    bodies.set(this, body);
    // A first navigation starts before we take over, so Turbo has planned a visit.
    this.fetchResponseLoaded = () => undefined;
    // Turbo would parse the page again, without our care for nonces and noscript.
    await loadResponse.call(
      this,
      Object.create(response, { responseHTML: { value: '<p>' } }) as FetchResponse,
    );
  };
  controller.extractForeignFrameElement = function (container) {
    const body = bodies.get(this) ?? container;
    bodies.delete(this);
    return extractForeignFrameElement.call(this, body);
  };
  // Turbo would clone the whole page for a cache that we do not use.
  controller.proposeVisitIfNavigatedWithAction = function (_, action) {
    this.action = action;
  };
  controller.changeHistory = function () {
    if (this.action) hooks.follow(this.element, this.action);
    this.action = null;
  };

  // Turbo's own waits for three frames, and for no script.
  turbo().FrameRenderer.prototype.render = async function (this: FrameRenderer) {
    await hooks.render(
      this.currentElement,
      () =>
        this.preservingPermanentElements(() =>
          this.renderElement(this.currentElement, this.newElement),
        ),
      this.constructor !== turbo().FrameRenderer,
    );
    this.scrollFrameIntoView();
    this.focusFirstAutofocusableElement();
  };
}

export function morphBodies(current: HTMLElement, next: HTMLElement): void {
  turbo().morphBodyElements(current, next);
}

/** The elements that a stream's action morphs. */
export function morphedBy(stream: StreamElement): Element[] {
  const morphs =
    stream.getAttribute('method') === 'morph' && /^(?:replace|update)$/.test(stream.action);
  return morphs ? stream.targetElements : [];
}

/** The elements that a stream's action takes out of the page. */
export function removedBy(stream: StreamElement): Element[] {
  if (stream.getAttribute('method') === 'morph') return [];
  if (/^(?:append|prepend)$/.test(stream.action)) return stream.duplicateChildren;
  if (/^(?:before|after)$/.test(stream.action)) return stream.duplicateSiblings;
  return /^(?:remove|replace|update)$/.test(stream.action) ? stream.targetElements : [];
}
