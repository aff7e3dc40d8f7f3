import { caller } from '../judging/caller.ts';
import { type Owner, redoAll, type Undo } from '../judging/owners.ts';
import { onCall } from '../judging/replay.ts';
import { adopt } from './leftover-styles.ts';

// The stylesheets and fonts that scripts give the document with no element.

const sheets = new WeakMap<object, Owner>();
const fonts = new Map<FontFace, Owner>();

onCall('CSSStyleSheet', (call) => {
  const sheet = call() as object;
  sheets.set(sheet, caller());
  return sheet;
});

onCall('add', (call, [font]) => {
  const [owner, result] = [caller(), call()];
  if (!owner.lasts) fonts.set(font as FontFace, owner);
  return result;
});

export const undoConstructedStyles: Undo = () => {
  const adopted = document.adoptedStyleSheets;
  const pages = adopted.filter((sheet) => sheets.get(sheet)?.lasts === false);
  for (const sheet of pages) {
    adopted.splice(adopted.indexOf(sheet), 1);
    adopt(sheet);
  }
  const taken = [...fonts].filter(([font, { lasts }]) => !lasts && document.fonts.delete(font));
  fonts.clear();
  return redoAll([
    () => document.adoptedStyleSheets.push(...pages),
    ...taken.map(([font, owner]) => () => {
      document.fonts.add(font);
      fonts.set(font, owner);
    }),
  ]);
};
