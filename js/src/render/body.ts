import type { RenderFunction } from '../events/map.ts';
import { liftKeptElements } from './kept-elements.ts';

export const replaceBody: RenderFunction = (currentBody, newBody) => {
  currentBody.replaceWith(newBody);
};

export async function exchangeBodies(
  exchange: RenderFunction,
  newBody: HTMLElement,
  kept: Element[],
): Promise<void> {
  const putBack = liftKeptElements(kept, newBody);
  try {
    await exchange(document.body, newBody);
  } catch (error) {
    // A listener's function must not stop the navigation.
    reportError(error);
    if (document.body !== newBody) replaceBody(document.body, newBody);
  }
  putBack();
}
