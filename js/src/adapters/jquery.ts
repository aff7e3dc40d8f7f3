import { pageSignal } from './support/lifetime.ts';

// A full load ends the old page's requests. Their callbacks would now act on the next.

// A site may have put the slim build, which makes no requests, in jQuery's place.
window.jQuery?.ajaxPrefilter?.((options, _, request) => {
  const { isInProgress: isCoreAjax, global, dataType = '', xhr: createXhr } = options;
  // These serve the document: a script loads once, and a poller starts once.
  if (!isCoreAjax && (!global || /script|jsonp/.test(dataType))) return;

  let xhr: XMLHttpRequest | undefined;
  options.xhr = () => (xhr = createXhr.call(options));
  const end = (): void => {
    // Only jQuery gives up on it. It may save something, which the page store must hear of.
    if (xhr && !isCoreAjax) xhr.abort = () => undefined;
    request.abort();
  };
  const signal = pageSignal();
  signal.addEventListener('abort', end);
  request.always(() => {
    signal.removeEventListener('abort', end);
  });
});
