import { invalidate } from '../cache/invalidation.ts';
import { pageSignal } from '../page/lifetime.ts';

// A full load ends the requests of the page that it replaces. The answer to an
// unsafe one may thus never come, so the store is emptied as it is sent.

export function endAjaxWithPage(prototype: DrupalAjax): void {
  // The request itself is ended by adapters/jquery.ts.
  window.jQuery?.ajaxPrefilter?.(({ isInProgress, type }) => {
    if (isInProgress && type !== 'GET') invalidate();
  });

  const { commandExecutionQueue } = prototype;
  prototype.commandExecutionQueue = function (commands, status) {
    // The queue may be waiting for assets when the page is left.
    pageSignal().addEventListener('abort', () => {
      for (const command of Object.values(commands ?? {})) delete command.command;
    });
    return commandExecutionQueue.call(this, commands, status);
  };
}

export function endHtmxWithPage(): void {
  addEventListener('htmx:beforeSend', (event) => {
    const { xhr, requestConfig } = (
      event as CustomEvent<{ xhr: XMLHttpRequest; requestConfig: { verb: string } }>
    ).detail;
    if (requestConfig.verb !== 'get') invalidate();
    pageSignal().addEventListener('abort', () => {
      // htmx would log an error.
      xhr.onabort = null;
      xhr.abort();
    });
  });
}
