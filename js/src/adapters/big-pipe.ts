import { on } from './support/events.ts';

const idAttribute = 'data-big-pipe-replacement-for-placeholder-with-id';

// Back can show a page as BigPipe streamed it, and core's script has finished.
on('attach', () => {
  const waiting = (drupalSettings.bigPipePlaceholderIds ?? {}) as Record<string, boolean>;
  for (const replacement of document.querySelectorAll(`body > script[${idAttribute}]`)) {
    const id = replacement.getAttribute(idAttribute) ?? '';
    if (!waiting[id]) continue;
    Reflect.deleteProperty(waiting, id);
    void Drupal.bigPipe.commandExecutionQueue(JSON.parse(replacement.textContent) as AjaxCommand[]);
  }
});
