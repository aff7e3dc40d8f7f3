import { culpritOf } from '../../../../js/src/support/culprit.ts';
import { findStart } from '../../../../js/src/support/start.ts';
import { isSent, record, recordCause } from './beacon.ts';
import { noteDeparture } from './full-loads.ts';

// Only clicks on links are measured. Forms and Back take other times, and a mix could not be
// compared with the control group's.

interface Click {
  timeStamp: number;
  from: string;
  /** Set if RefreshLess has taken the click. */
  to?: URL;
  tried?: boolean;
  /** When RefreshLess gave the click back to the browser. */
  handedOverAt?: number;
}

/** The last click on a link, until a page has been shown or something else has been done. */
let click: Click | undefined;

const visits = (): PerformanceMeasure[] =>
  performance.getEntriesByName('refreshless:visit', 'measure') as PerformanceMeasure[];

function recordKept({ duration }: PerformanceMeasure): void {
  record(({ kept }) => kept.push(Math.round(duration)));
}

function noteClick(event: Event): void {
  if (!event.composedPath().some((node) => (node as Partial<URL>).href)) return;
  // Each click of the control group is counted by the next document, so none need be left out.
  const isMeasured = !isSent || findStart()?.isControl;
  click = isMeasured ? { timeStamp: event.timeStamp, from: location.pathname } : undefined;
}

function watchOutcomes(): void {
  addEventListener('refreshless:load', () => {
    const visit = visits().at(-1);
    if (visit && visit.startTime === click?.timeStamp) recordKept(visit);
    click = undefined;
  });
  // The reason is counted here, since the next page may be one without RefreshLess.
  addEventListener('refreshless:reload', ({ detail }) => {
    if (!click?.to || click.handedOverAt) return;
    click.handedOverAt = performance.now();
    const { from, to, tried } = click;
    recordCause({ reason: detail.reason, from, to: to.pathname, script: culpritOf(detail), tried });
  });
  addEventListener('pagehide', () => {
    noteDeparture(click);
  });
}

function watchRequests(): void {
  for (const type of ['refreshless:prefetch', 'refreshless:preload'] as const)
    addEventListener(type, ({ detail }) => {
      if (detail.fetchResponse.statusCode === 200) record((figures) => figures.prefetched++);
    });
  addEventListener('refreshless:prefetch-used', () => {
    record((figures) => figures.used++);
    if (click) click.tried = true;
  });
  addEventListener('refreshless:before-fetch-request', ({ detail }) => {
    if (click && !detail.isPrefetch && !detail.isPreload) click.tried = true;
  });
}

export function watchClicks(): void {
  // The engine can come before the load event, and so before this script.
  for (const visit of visits())
    if ((visit.detail as { source: string }).source !== 'back_forward') recordKept(visit);

  addEventListener('click', noteClick, true);
  addEventListener('refreshless:click', ({ detail }) => {
    if (click) click.to = detail.url;
  });
  // A click may have come to nothing, as with a download. What follows is then not its doing.
  for (const type of ['submit', 'pageshow'])
    addEventListener(type, () => (click = undefined), true);
  addEventListener('turbo:visit', (event) => {
    if ((event as CustomEvent<{ url: string }>).detail.url !== click?.to?.href) click = undefined;
  });
  watchOutcomes();
  watchRequests();
}
