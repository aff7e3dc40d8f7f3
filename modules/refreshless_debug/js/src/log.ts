export function log(level: 'info' | 'warn' | 'groupCollapsed', text: string): void {
  // The text goes through %s, since a URL may hold what the console takes for a format.
  console[level]('%s', `RefreshLess: ${text}`);
}
