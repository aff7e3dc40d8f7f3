import { emit, emitTurbo } from '../events/emit.ts';
import { submissionIsPlanned } from '../forms/scripted.ts';
import { listenLast } from '../support/listen-last.ts';
import { start } from '../support/start.ts';
import { proposeVisit } from '../visit/navigate.ts';
import { asksForAnotherTab, destinationOf, linkOf } from './link-rules.ts';

/** Whether a click would have the browser follow its link, in this tab. */
function followsLink(event: Event): boolean {
  // A script's click that is no mouse event follows no link, and one that cannot be
  // cancelled is followed by the browser whatever we do.
  return (
    event instanceof MouseEvent &&
    event.cancelable &&
    !event.defaultPrevented &&
    !event.altKey &&
    !asksForAnotherTab(event) &&
    !submissionIsPlanned()
  );
}

export function watchLinks(): void {
  listenLast('click', (event) => {
    const link = followsLink(event) && linkOf(event);
    const url = link && destinationOf(link);
    if (!url) return;

    const options = { target: link, cancelable: true };
    if (
      emitTurbo('click', { url: url.href, originalEvent: event }, options) &&
      // A frame takes its links in that event, so they work in the control group too.
      !start.isControl &&
      emit('click', { url: new URL(url), originalEvent: event }, options)
    ) {
      event.preventDefault();
      proposeVisit(url, { action: link.getAttribute('data-turbo-action'), link });
    }
  });
}
