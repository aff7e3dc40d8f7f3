import { loseWork } from '../scope/index.ts';
import { pageSignal } from '../support/page-lifetime.ts';
import { patch } from '../support/page-scope.ts';
import { whenLoaded } from '../support/when-loaded.ts';

// A full load ends the requests of the page that it replaces, and so must we.

/** A queue of Ajax commands may be waiting for assets, and would go on in the next page. */
export function endCommandsWithPage<Running>(
  commands: AjaxCommand[] | null,
  run: () => Running,
): Running {
  const done = new AbortController();
  const end = (): void => {
    for (const command of Object.values(commands ?? {})) delete command.command;
    loseWork();
  };
  pageSignal().addEventListener('abort', end, { signal: done.signal });
  const running = run();
  void Promise.allSettled([running]).then(() => {
    done.abort();
  });
  return running;
}

/** The request itself is ended by adapters/jquery.ts. */
function endAjaxWithPage(prototype: DrupalAjax, onUnsafeRequest: () => void): void {
  window.jQuery?.ajaxPrefilter?.(({ isInProgress: isCoreAjax, type }) => {
    if (isCoreAjax && type !== 'GET') onUnsafeRequest();
  });

  patch(
    prototype,
    'commandExecutionQueue',
    (execute) =>
      function (commands, status) {
        return endCommandsWithPage(commands, () => execute.call(this, commands, status));
      },
  );
}

function endHtmxWithPage(onUnsafeRequest: () => void): void {
  addEventListener('htmx:beforeSend', (event) => {
    const { xhr, requestConfig } = (
      event as CustomEvent<{ xhr: XMLHttpRequest; requestConfig: { verb: string } }>
    ).detail;
    if (requestConfig.verb !== 'get') onUnsafeRequest();
    pageSignal().addEventListener('abort', () => {
      if (xhr.readyState % xhr.DONE) loseWork();
      // htmx's handler would log an error.
      xhr.onabort = null;
      xhr.abort();
    });
  });
}

/**
 * Ends Ajax and htmx requests with their page. The answer to an unsafe one may thus never
 * come, so the callback hears of such a request as it is sent.
 */
export function endRequestsWithPage(onUnsafeRequest: () => void): void {
  whenLoaded(
    () => Drupal.Ajax?.prototype,
    (prototype) => {
      endAjaxWithPage(prototype, onUnsafeRequest);
    },
  );
  endHtmxWithPage(onUnsafeRequest);
}
