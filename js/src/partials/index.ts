import type { Visit } from '../navigation/visit.ts';
import type { Page } from '../page/page.ts';
import type { FetchRequest } from '../turbo/index.ts';
import type { FrameCause } from '../turbo/request.ts';
import { borrow } from './borrowed.ts';
import { sendForFrame, watchFrames } from './frames.ts';
import { morphPage } from './morph-page.ts';
import { renderStream } from './streams.ts';
import type { Toolkit } from './toolkit.ts';
import type { StreamRender } from './watch.ts';

export interface Partials {
  sendForFrame(request: FetchRequest, cause: FrameCause): Promise<unknown>;
  renderStream(stream: Element, render: StreamRender): Promise<void>;
  /** Resolves to false, having changed nothing, if the page cannot be morphed. */
  morphPage(page: Page, visit: Visit): Promise<boolean>;
}

Reflect.set(Drupal, Symbol.for('refreshless.partials'), (toolkit: Toolkit): Partials => {
  borrow(toolkit);
  watchFrames();
  return { sendForFrame, renderStream, morphPage };
});
