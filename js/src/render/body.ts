import type { RenderFunction } from '../events/map.ts';

export const replaceBody: RenderFunction = (currentBody, newBody) => {
  currentBody.replaceWith(newBody);
};

export async function exchangeBodies(
  exchange: RenderFunction,
  newBody: HTMLElement,
): Promise<void> {
  // Core makes its live region once per document.
  const liveRegion = document.getElementById('drupal-live-announce');
  liveRegion?.replaceChildren();
  try {
    await exchange(document.body, newBody);
  } catch (error) {
    // A listener's function must not stop the navigation.
    reportError(error);
    if (document.body !== newBody) replaceBody(document.body, newBody);
  }
  if (liveRegion) document.body.append(liveRegion);
}
