import { isFitToStore } from '../cache/streamed.ts';
import type { Rest } from '../network/stream.ts';
import { adapt } from './support/adapt.ts';
import { on, onLeave } from './support/events.ts';

// Core's script only fills placeholders while a document is being parsed.

const idAttribute = 'data-big-pipe-replacement-for-placeholder-with-id';

let started: AjaxCommand[] = [];

function fillPlaceholders(): void {
  const waiting = (drupalSettings.bigPipePlaceholderIds ?? {}) as Record<string, boolean>;
  for (const replacement of document.querySelectorAll(`body > script[${idAttribute}]`)) {
    const id = replacement.getAttribute(idAttribute) ?? '';
    if (!waiting[id]) continue;
    Reflect.deleteProperty(waiting, id);
    const commands = JSON.parse(replacement.textContent) as AjaxCommand[];
    started.push(...commands);
    void Drupal.bigPipe.commandExecutionQueue(commands).then(findAnchor);
  }
}

/** The anchor may have been in a placeholder. */
function findAnchor(): void {
  if (location.hash && !document.scrollingElement?.scrollTop && !document.querySelector(':target'))
    location.replace(location.href);
}

// A queue that is waiting for its assets would go on in the next page.
onLeave(() => {
  for (const command of started) delete command.command;
  started = [];
});

/** Takes in the rest of a page. Gives its text if it is complete, and fit to store. */
async function readRest({ text, reader }: Rest, page: AbortSignal): Promise<string | undefined> {
  for (let taken = 0; !page.aborted;) {
    // The JSON in a script has no `<` of its own.
    const end = text.lastIndexOf('</script>') + '</script>'.length;
    if (end > taken && text.includes('</script>')) {
      document.body.insertAdjacentHTML('beforeend', text.slice(taken, end));
      taken = end;
      fillPlaceholders();
    }
    const { value } = await reader.read();
    if (value === undefined) return isFitToStore(text) ? text : undefined;
    text += value;
  }
  return undefined;
}

adapt(
  () => 'commandExecutionQueue' in Drupal.bigPipe,
  () => {
    // A stored page has them all.
    on('attach', fillPlaceholders);
    Reflect.set(Drupal, Symbol.for('refreshless.stream'), readRest);
  },
);
