/** The fields of `refreshless:reload` are fixed, so its detail has the culprit under a symbol. */
export const culpritKey = Symbol.for('refreshless.culprit');

/**
 * The file that has forced a full load, or an empty string for an inline script. Where only its
 * aggregate is known, this lists that aggregate's files, with spaces between them.
 */
export function culpritOf(reloadDetail: object): string | undefined {
  return (reloadDetail as { [culpritKey]?: string })[culpritKey];
}
