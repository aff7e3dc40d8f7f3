/** The server marks the files that name `Turbo`. */
export const scriptThatNamesTurbo = 'script[data-refreshless-turbo]';

/** What does not work without Turbo, whoever handles the page's links. */
export const turboContent = `turbo-frame,turbo-stream,turbo-stream-source,${scriptThatNamesTurbo}`;
