import type { EventDetails } from '../../../../js/dist/refreshless.d.ts';
import { log } from './log.ts';

const steps: (keyof EventDetails)[] = [
  'prefetch-used',
  'before-fetch-request',
  'fetch-request-error',
  'form-submit-response',
  'navigation-response',
  'redirect',
  'before-render',
  'stylesheets-loaded',
  'before-cache',
  'detach',
  'drupal-settings-update',
  'scripts-loaded',
  'render',
  'attach',
  'load',
  'reload',
];

/** Logs each navigation's events, with their time from its start. */
export function logNavigations(): void {
  let current: { url: string; start: number; events: [string, number, unknown][] } | undefined;

  addEventListener('turbo:visit', (event) => {
    current = {
      url: (event as CustomEvent<{ url: string }>).detail.url,
      start: performance.now(),
      events: [],
    };
  });
  for (const name of steps) {
    addEventListener(`refreshless:${name}`, ({ detail }) => {
      if (!current) return;
      const time = Math.round(performance.now() - current.start);
      current.events.push([name, time, detail]);
      if (name !== 'load' && name !== 'reload') return;

      log('groupCollapsed', Drupal.t('!url took !time ms', { '!url': current.url, '!time': time }));
      for (const [step, elapsed, stepDetail] of current.events)
        console.info(`${elapsed} ms refreshless:${step}`, stepDetail);
      console.groupEnd();
      current = undefined;
    });
  }
}
