import { culpritOf } from '../../../../js/src/support/culprit.ts';
import { addCause, updateFigures } from './beacon.ts';
import { noteDeparture } from './full-loads.ts';

// Only clicks on links are measured. Forms and Back take other times, and a mix could not be
// compared with the control group's.

/** The last click on a link, until a page has been shown or something else has been done. */
let click: { timeStamp: number; from: string; to?: string; hasReason?: boolean } | undefined;

function noteKeptClick(): void {
  const measure = performance.getEntriesByName('refreshless:visit', 'measure').at(-1);
  // A script's visit may have overtaken the click's.
  if (measure && measure.startTime === click?.timeStamp)
    updateFigures(({ kept }) => kept.push(Math.round(measure.duration)));
  click = undefined;
}

export function watchClicks(): void {
  addEventListener(
    'click',
    (event) => {
      const isOnLink = event.composedPath().some((node) => (node as Partial<URL>).href);
      if (isOnLink) click = { timeStamp: event.timeStamp, from: location.pathname };
    },
    true,
  );
  addEventListener('refreshless:click', ({ detail }) => {
    if (click) click.to = detail.url.pathname;
  });
  for (const type of ['submit', 'popstate', 'pageshow'])
    addEventListener(type, () => (click = undefined), true);

  addEventListener('refreshless:load', noteKeptClick);
  // The reason is counted here, since the next page may be one without RefreshLess.
  addEventListener('refreshless:reload', ({ detail }) => {
    if (!click?.to || click.hasReason) return;
    click.hasReason = true;
    addCause({ reason: detail.reason, from: click.from, to: click.to, script: culpritOf(detail) });
  });
  addEventListener('pagehide', () => {
    noteDeparture(click);
  });

  for (const type of ['refreshless:prefetch', 'refreshless:preload'])
    addEventListener(type, () => {
      updateFigures((figures) => figures.prefetched++);
    });
  addEventListener('refreshless:prefetch-used', () => {
    updateFigures((figures) => figures.used++);
  });
}
