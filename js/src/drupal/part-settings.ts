import { scope } from '../support/page-scope.ts';
import { noteServerSettings } from './settings.ts';
import { whenLoaded } from './when-loaded.ts';

// Settings that come with a part of a page: from Ajax, BigPipe, htmx, a frame or a stream.

/** These describe the page as a whole, so a part's values do not replace them. */
const pageKeys = ['path', 'user', 'ajaxPageState', 'bigPipePlaceholderIds'];

function isObject(value: unknown): value is DrupalSettings {
  return !!value && typeof value === 'object' && !Array.isArray(value);
}

function merge(target: DrupalSettings, source: DrupalSettings): void {
  for (const [key, value] of Object.entries(source)) {
    const held = Object.hasOwn(target, key) && target[key];
    if (isObject(held) && isObject(value)) merge(held, value);
    else if (key !== '__proto__') target[key] = value;
  }
}

/** Adds the settings of a frame or a stream to the page's. */
export function addSettings(settings: DrupalSettings): void {
  const own = Object.fromEntries(
    Object.entries(settings).filter(([key]) => !(pageKeys.includes(key) && key in drupalSettings)),
  );
  noteServerSettings(own);
  merge(drupalSettings, own);
}

/** Notes the settings that core's Ajax and htmx add, so that they go with the page. */
export function watchAjaxSettings(): void {
  whenLoaded(
    () => Drupal.AjaxCommands?.prototype,
    (commands) => {
      scope.patch(
        commands,
        'settings',
        (apply) =>
          function (this: unknown, ajax, command) {
            noteServerSettings(command.settings);
            return apply.call(this, ajax, command);
          },
      );
    },
  );
  // BigPipe merges through htmx's function too.
  whenLoaded(
    () => Drupal.htmx,
    (htmx) => {
      scope.patch(htmx, 'mergeSettings', (mergeSettings) => (target, ...sources) => {
        if (target === drupalSettings) sources.forEach(noteServerSettings);
        return mergeSettings(target, ...sources);
      });
    },
  );
}
