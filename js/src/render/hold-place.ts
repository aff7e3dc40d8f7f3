import { all } from '../support/dom.ts';
import { describeFocus, restoreFocus } from '../support/focus.ts';

/** Only a refresh has input to carry over, and partials.js gives the means for that. */
let noteInput = (): (() => void) => restoreFocus.bind(undefined, describeFocus());

export function offerCarryingOver(given: typeof noteInput): void {
  noteInput = given;
}

/** Notes what the visitor has of a page that is to be shown anew. The result carries it over. */
export function holdPlace(isPreview: boolean): () => void {
  const carryOver = isPreview ? undefined : noteInput();
  const images = new Map(all('img').map((image) => [image.outerHTML, image]));
  return () => {
    // The old images are reused, since a new element would be blank for a frame.
    for (const image of all('img')) {
      const shown = images.get(image.outerHTML);
      if (shown && !shown.isConnected) image.replaceWith(shown);
    }
    carryOver?.();
  };
}
