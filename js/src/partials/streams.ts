import { all } from '../support/dom.ts';
import { removedBy, type StreamElement } from '../turbo/frames.ts';
import { addLibraries, addSettings, addStylesheets } from './assets.ts';
import { main } from './borrowed.ts';
import { guardMorphs, markChanged } from './morph-guard.ts';
import type { StreamRender } from './watch.ts';

/** Actions wait for the assets before them, and keep their order. */
let queue: Promise<unknown> = Promise.resolve();

/** See src/EventSubscriber/StreamResponseSubscriber.php. */
async function addAssets(stream: Element): Promise<void> {
  const content = stream.querySelector('template')?.content;
  if (!content) return;
  for (const { textContent } of all('script[data-drupal-selector=drupal-settings-json]', content)) {
    addSettings(JSON.parse(textContent) as DrupalSettings);
  }
  await Promise.all([addStylesheets(content), addLibraries(content)]);
}

async function act(stream: StreamElement, render: StreamRender): Promise<void> {
  for (const element of removedBy(stream))
    Drupal.detachBehaviors(element, drupalSettings, 'unload');

  const changed = new Set<Element>();
  const note = (records: MutationRecord[]): void => {
    for (const { target } of records) changed.add(target as Element);
  };
  const observer = new MutationObserver(note);
  observer.observe(document.body, { childList: true, subtree: true });
  try {
    await guardMorphs(document.body, () => render(stream));
  } finally {
    note(observer.takeRecords());
    observer.disconnect();
  }

  // The parent is the context, since once() only looks inside one.
  for (const parent of changed) {
    markChanged(parent);
    const isOutermost = ![...changed].some((other) => other !== parent && other.contains(parent));
    if (parent.isConnected && isOutermost) Drupal.attachBehaviors(parent, drupalSettings);
  }
}

export function renderStream(stream: Element, render: StreamRender): Promise<void> {
  const page = main.pageSignal();
  const turn = queue.then(async () => {
    if (page.aborted) return;
    await (stream.getAttribute('action') === 'refreshless-assets'
      ? addAssets(stream)
      : act(stream as StreamElement, render));
  });
  queue = turn.catch(() => undefined);
  return turn;
}
