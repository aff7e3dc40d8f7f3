import { on } from './support/events.ts';

const behavior = Drupal.behaviors.editor as {
  detach(context: Node, settings: DrupalSettings, trigger: string): void;
};

// What was typed is in the editor, and is restored on Back from the text area.
on('before-stylesheets-merge', () => {
  if (Object.keys(Drupal.behaviors).includes('editor'))
    behavior.detach(document, drupalSettings, 'serialize');
});

// Unless a text counts as changed, core submits the original in its place.
on('render', () => {
  for (const field of document.querySelectorAll<HTMLTextAreaElement>(
    'textarea[data-editor-value-is-changed]',
  )) {
    if (field.value !== field.defaultValue) field.dataset.editorValueIsChanged = 'true';
  }
});
