import { adapt, attempt } from './support/adapt.ts';
import { pageSignal } from './support/lifetime.ts';

// A full load ends the old page's requests. Their callbacks would now act on the next.

function endWithPage(
  options: JQueryAjaxOptions,
  request: { abort(): void; always(callback: () => void): void },
): void {
  const { isInProgress: isCoreAjax, global, dataType = '', xhr: createXhr } = options;
  // These serve the document: a script loads once, and a poller starts once.
  if (!isCoreAjax && (!global || /script|jsonp/.test(dataType))) return;

  let xhr: XMLHttpRequest | undefined;
  const end = (): void => {
    // Only jQuery gives up on it. It may save something, which the page store must hear of.
    if (xhr && !isCoreAjax) xhr.abort = () => undefined;
    request.abort();
  };
  const signal = pageSignal();
  request.always(() => {
    signal.removeEventListener('abort', end);
  });
  signal.addEventListener('abort', end);
  options.xhr = () => (xhr = createXhr.call(options));
}

// A site may have put the slim build, which makes no requests, in jQuery's place.
adapt(
  () => 'ajaxPrefilter' in jQuery,
  () => {
    window.jQuery?.ajaxPrefilter?.((options, _, request) => {
      attempt(() => {
        endWithPage(options, request);
      });
    });
  },
);
