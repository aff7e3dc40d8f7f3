import { holdFocus, readFields, writeFields } from '../cache/fields.ts';
import { all } from '../support/dom.ts';

/** Notes what the visitor has of a preview. The result carries it over. */
export function carryOverFromPreview(): () => void {
  const typed = readFields(true);
  const refocus = holdFocus();
  const images = new Map(all('img').map((image) => [image.outerHTML, image]));
  return () => {
    // A new element would be blank for a frame.
    for (const image of all('img')) {
      const { outerHTML } = image;
      const shown = images.get(outerHTML);
      if (shown && !shown.isConnected) image.replaceWith(shown);
    }
    writeFields(typed);
    refocus();
  };
}
