import { adapt, attempt } from './support/adapt.ts';
import { aroundAttach } from './support/behaviors.ts';
import { on, onLeave, onNewBody } from './support/events.ts';

const isActive = (): boolean => Object.keys(Drupal.behaviors).includes('editor');

const hasEditorScript = (): boolean =>
  !!document.querySelector('script[data-refreshless-behaviors~=editor]');

adapt(
  () => Drupal.behaviors.editor,
  () => {
    const behavior = Drupal.behaviors.editor as {
      detach(context: Node, settings: DrupalSettings, trigger: string): void;
    };

    const edited = (): HTMLTextAreaElement[] => [
      ...document.querySelectorAll<HTMLTextAreaElement>('textarea[data-editor-active-text-format]'),
    ];
    /** The text that each field had before saveEditors() first changed it. */
    const defaults = new WeakMap<Element, string>();

    // Back restores the text areas, so an editor's text is written to its text area first.
    const saveEditors = (): void => {
      if (!isActive()) return;
      for (const field of edited()) defaults.set(field, defaults.get(field) ?? field.defaultValue);
      behavior.detach(document, drupalSettings, 'serialize');
      // CKEditor makes its text the default too, as if nothing had been typed.
      for (const field of edited()) {
        if (field.dataset.editorValueIsChanged === 'false') continue;
        const { value } = field;
        Object.assign(field, { defaultValue: `${value} `, value });
      }
    };
    on('before-stylesheets-merge', saveEditors);
    on('reload', saveEditors);
    addEventListener('pagehide', () => attempt(saveEditors));
    onLeave(() => () => {
      for (const field of edited()) field.defaultValue = defaults.get(field) ?? field.defaultValue;
    });

    // Unless a text counts as changed, core submits the original in its place.
    const markChanged = (): void => {
      for (const field of document.querySelectorAll<HTMLTextAreaElement>(
        'textarea[data-editor-value-is-changed]',
      )) {
        // A field of a page that has woken knows whether it was changed.
        if (field.value !== field.defaultValue && !defaults.has(field))
          field.dataset.editorValueIsChanged = 'true';
      }
    };
    // A field gets its value back before behaviours attach to it, or else before the first page is ready.
    aroundAttach('editor', (attach) => {
      markChanged();
      attach();
    });
    on('load', markChanged);
  },
);

// Core's `detach` leaves its handler on the choice of a format. Two would ask twice.
aroundAttach('editor', (attach, context) => {
  for (const choice of context.querySelectorAll('[data-editor-for]:not([data-once~=editor])'))
    jQuery.event.remove(choice, 'change.editorAttach');
  attach();
});

// Scripts ask for `Drupal.editors` to learn whether their page has an editor.
adapt(
  () => Drupal.editors && hasEditorScript(),
  () => {
    let registry = Drupal.editors;
    /** What a page without the library has put in the registry's place. */
    let substitute: object | undefined;
    /** Until a page's behaviours attach, the active ones are those of the page before. */
    let isArriving = false;
    onNewBody(() => {
      substitute = undefined;
      isArriving = true;
    });
    on('attach', () => (isArriving = false));

    const isInUse = (): boolean => (!isArriving && isActive()) || hasEditorScript();
    Object.defineProperty(Drupal, 'editors', {
      get: () => (isInUse() ? registry : substitute),
      set(value: object | undefined) {
        if (isInUse()) registry = value;
        else substitute = value;
      },
    });
  },
);
