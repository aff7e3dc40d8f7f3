import { documentStamp } from './page/stamp.ts';
import { maySpeculate, pause } from './prefetch/restraint.ts';
import { aggregateName } from './support/aggregates.ts';
import { all, words } from './support/dom.ts';
import { whenIdle } from './support/idle.ts';

// Once for each document, this puts in the browser's cache what the next pages
// are likely to need, and would otherwise ask for in a second round trip.

const atOnce = 2;

async function get(url: string): Promise<Response> {
  const response = await fetch(url, { priority: 'low', mode: 'no-cors' });
  // This bundle has its own copy of that state, and does not hear of a prefetch's pause.
  if ([429, 503].includes(response.status)) pause(response.headers.get('Retry-After'));
  return response;
}

async function fetchAll(urls: string[]): Promise<void> {
  const lane = async (): Promise<void> => {
    for (let url; (url = urls.shift()) && maySpeculate();) await (await get(url)).blob();
  };
  await Promise.all(Array.from({ length: atOnce }, lane));
}

async function warmUp(list: string): Promise<void> {
  const likely = (await (
    await get(Drupal.url(`refreshless/stylesheets/${list}`))
  ).json()) as string[];
  const present = all<HTMLLinkElement>('link').map(({ href }) => aggregateName(href));
  // Each page runs these again, from outside their aggregate.
  const rerun = all('script').flatMap((script) =>
    words(script, 'data-refreshless-files').length ? words(script, 'data-refreshless-rerun') : [],
  );
  await fetchAll([...likely.filter((url) => !present.includes(aggregateName(url))), ...rerun]);
}

function start(): void {
  whenIdle(() => {
    const list = documentStamp.stylesheetList;
    // A failure costs only what would have been gained.
    if (list && maySpeculate()) warmUp(list).catch(() => undefined);
  });
}

if (document.readyState === 'complete') start();
else addEventListener('load', start);
