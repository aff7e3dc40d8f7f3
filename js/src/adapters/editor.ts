import { adapt } from './support/adapt.ts';
import { on } from './support/events.ts';

adapt(
  () => Drupal.behaviors.editor,
  () => {
    const behavior = Drupal.behaviors.editor as {
      detach(context: Node, settings: DrupalSettings, trigger: string): void;
    };

    // Back restores the text areas, so an editor's text is written to its text area first.
    const saveEditors = (): void => {
      if (!Object.keys(Drupal.behaviors).includes('editor')) return;
      behavior.detach(document, drupalSettings, 'serialize');
      // CKEditor makes its text the default too, as if nothing had been typed.
      for (const field of document.querySelectorAll<HTMLTextAreaElement>(
        'textarea[data-editor-active-text-format]:not([data-editor-value-is-changed=false])',
      )) {
        const { value } = field;
        Object.assign(field, { defaultValue: `${value} `, value });
      }
    };
    on('before-stylesheets-merge', saveEditors);
    on('reload', saveEditors);

    // Unless a text counts as changed, core submits the original in its place.
    const markChanged = (): void => {
      for (const field of document.querySelectorAll<HTMLTextAreaElement>(
        'textarea[data-editor-value-is-changed]',
      )) {
        if (field.value !== field.defaultValue) field.dataset.editorValueIsChanged = 'true';
      }
    };
    on('render', markChanged);
    // A document's first page may have been given what was typed before a reload.
    on('load', markChanged);
  },
);
