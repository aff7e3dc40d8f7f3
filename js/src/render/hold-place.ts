import { carryOverFields } from '../forms/fields.ts';
import { all } from '../support/dom.ts';
import { carryOverPreview } from './preview-use.ts';

/** Notes what the visitor has of a page that is to be shown anew. The result carries it over. */
export function holdPlace(isPreview: boolean): () => void {
  const carryOvers = [...(isPreview ? [carryOverPreview()] : []), carryOverFields()];
  const images = new Map(all('img').map((image) => [image.outerHTML, image]));
  return () => {
    // The old images are reused, since a new element would be blank for a frame.
    for (const image of all('img')) {
      const shown = images.get(image.outerHTML);
      if (shown && !shown.isConnected) image.replaceWith(shown);
    }
    for (const carryOver of carryOvers) carryOver();
  };
}
