// drupal.js keeps the object that it finds. Locale writes a new file whenever it
// meets a new script, so later files must go into that same object.
const translations = (Reflect.get(window, 'drupalTranslations') as object | undefined) ?? {};

Object.defineProperty(window, 'drupalTranslations', {
  configurable: true,
  get: () => translations,
  set(newer: object) {
    Object.assign(translations, newer);
  },
});

export {};
