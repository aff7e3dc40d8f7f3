export function whenIdle(callback: () => void): void {
  // Without a time limit, Chromium sometimes waits for a frame that never comes.
  if ('requestIdleCallback' in window) requestIdleCallback(callback, { timeout: 1000 });
  else setTimeout(callback, 200);
}
