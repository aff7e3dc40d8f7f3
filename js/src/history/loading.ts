import { navigation } from '../support/platform.ts';

// Where a script leaves a page that is still loading, a browser puts the next page in
// its place in the history. Otherwise Back would lead to the first, and be sent on again.

let loading: object | undefined;

/** Whether the page shown is still running its scripts, untouched by the visitor. */
export function isLoading(): boolean {
  return !!loading;
}

export function endLoading(): void {
  loading = undefined;
}

/** Notes that a page begins to load. Call the result when the page has had its last event. */
export function beginLoading(): () => void {
  const page = (loading = {});
  // Loading ends after the timers that the page's scripts have set: jQuery's
  // ready handlers run in one.
  return () =>
    setTimeout(() => {
      if (loading === page) endLoading();
    });
}

export function watchEarlyRedirects(): void {
  for (const type of ['pointerdown', 'keydown']) addEventListener(type, endLoading, true);

  navigation?.addEventListener('navigate', (event) => {
    const { navigationType, destination, hashChange, sourceElement, formData } = event;
    // A link always adds an entry, and so does pushState(). For forms, see forms/scripted.ts.
    const setsLocation = !sourceElement && !formData && (hashChange || !destination.sameDocument);
    const isScriptsRedirect = setsLocation && navigationType === 'push' && !event.userInitiated;
    if (!loading || !isScriptsRedirect) return;
    event.preventDefault();
    location.replace(destination.url);
  });
}
