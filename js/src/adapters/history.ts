import { adapt, attempt } from './support/adapt.ts';
import { on } from './support/events.ts';

adapt(
  () => Drupal.history.markAsRead,
  () => {
    // Behaviours ask when content was last read, and on `load` it is marked as read.
    // After a navigation the two would race, and no comment would be new.
    const delayed = new WeakSet<object>();

    on('render', () => {
      // history.js runs on each page, and makes `Drupal.history` anew.
      const { history } = Drupal;
      if (delayed.has(history)) return;
      delayed.add(history);
      const { markAsRead } = history;
      history.markAsRead = (id) => {
        const mark = (): void => {
          markAsRead.call(history, id);
        };
        const waits = attempt(() => jQuery.active && jQuery(document).one('ajaxStop', mark));
        if (!waits) mark();
      };
    });
  },
);
