/** A comment, a regular expression with the sign before it, or a string. */
export const commentOrLiteral =
  /\/\/.*|\/\*[^]*?\*\/|[=(,:;!&|?{]\s*\/(?![*/])(?:\\.|\[.*?\]|[^/\\[\n])+\/|(["'])(?:\\.|(?!\1)[^\\\n])*\1|`(?:\\[^]|[^\\`])*`/g;
