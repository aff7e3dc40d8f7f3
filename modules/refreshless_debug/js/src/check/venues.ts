import { create } from '../../../../../js/src/support/dom.ts';

/** Where pages are shown while they are checked. */
export interface Venue {
  isFrame: boolean;
  window: Window | null;
  /** Loads a page in full. */
  load(url: string): void;
  /** Whether the browser shows something that this page cannot read, such as its error page. */
  isUnreadable(): boolean;
  close(): void;
}

/** A laptop's viewport. css/check.css shows the frame scaled down. */
const [width, height] = [1280, 800];

/** A frame in a corner of the screen, where lazy loaders find it in view. */
export function frameVenue(): Venue {
  // `inert` keeps the pointer out of the pages, and the focus in the report.
  const box = create('div', { class: 'refreshless-check-stage', inert: '' });
  document.body.append(box);
  let frame: HTMLIFrameElement | undefined;
  return {
    isFrame: true,
    get window() {
      return frame?.contentWindow ?? null;
    },
    load(src) {
      // A new frame ends whatever the last one was stuck in. Its sandbox allows no forms,
      // downloads or pop-ups, and no navigation of this page.
      frame = create('iframe', {
        src,
        sandbox: 'allow-same-origin allow-scripts',
        title: Drupal.t('The page that is being checked'),
        width: String(width),
        height: String(height),
      });
      box.replaceChildren(frame);
    },
    isUnreadable: () => !frame?.contentDocument,
    close() {
      box.remove();
    },
  };
}

/** A window, for a site that forbids framing. Browsers open one only during a click. */
export function windowVenue(): Venue | undefined {
  const opened = open('', '_blank', `width=${width},height=${height}`);
  if (!opened) return undefined;
  return {
    isFrame: false,
    window: opened,
    load(url) {
      opened.location.replace(url);
    },
    // An error page stays until the next page has come, so it says nothing about that one.
    isUnreadable: () => false,
    close() {
      opened.close();
    },
  };
}
