/**
 * An expression that waits, in a page that has loaded, until the engine and whatever else that page
 * loads of ours has come, or has failed to.
 */
export const engineHasCome = `(async () => {
  await document[Symbol.for('refreshless.start')]?.engineOrNone;
  for (let tag; (tag = document.querySelector('html>script[data-refreshless-bundle]')); )
    await new Promise((resolve) => ['load', 'error'].map((type) => tag.addEventListener(type, resolve)));
})()`;

export const engineFile = /dist\/refreshless\.js/;
export const partialsFile = /dist\/partials\.js/;
