import { maySpeculate, pauseIfOverloaded } from '../network/may-speculate.ts';
import { documentStamp } from '../page/stamp.ts';
import { aggregateName } from '../support/aggregates.ts';
import { all } from '../support/dom.ts';
import { whenIdle } from '../support/idle.ts';
import { isAggregate, rerunFilesOf } from '../support/script-tag.ts';

// Once for each document, this puts in the browser's cache what the next pages
// are likely to need, and would otherwise ask for in a second round trip.

const atOnce = 2;

async function get(url: string): Promise<Response> {
  const response = await fetch(url, { priority: 'low', mode: 'no-cors' });
  pauseIfOverloaded(response);
  return response;
}

async function fetchAll(urls: string[]): Promise<void> {
  const lane = async (): Promise<void> => {
    for (let url; (url = urls.shift()) && maySpeculate();) await (await get(url)).blob();
  };
  await Promise.all(Array.from({ length: atOnce }, lane));
}

async function warmUp(list: string): Promise<void> {
  const response = await get(Drupal.url(`refreshless/stylesheets/${list}`));
  const likely = (await response.json()) as string[];
  const present = all<HTMLLinkElement>('link').map(({ href }) => aggregateName(href));
  // Each page runs these files again, from outside their aggregate.
  const rerun = all('script').filter(isAggregate).flatMap(rerunFilesOf);
  await fetchAll([...likely.filter((url) => !present.includes(aggregateName(url))), ...rerun]);
}

export function warmUpWhenIdle(): void {
  const list = documentStamp.stylesheetList;
  if (!list) return;
  const start = (): void => {
    whenIdle(() => {
      // A failure costs only what would have been gained.
      if (maySpeculate()) warmUp(list).catch(() => undefined);
    });
  };
  if (document.readyState === 'complete') start();
  else addEventListener('load', start);
}
