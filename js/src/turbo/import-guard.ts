// Turbo starts as it is imported. This file runs first, and holds back what that
// start would do to the page.

const historyState: unknown = history.state;

// Turbo would request every link marked data-turbo-preload, safe or not.
const holdRequest = (event: Event): void => {
  event.preventDefault();
  event.stopImmediatePropagation();
};
addEventListener('turbo:before-fetch-request', holdRequest, true);

// Turbo would add a style element, which a Content Security Policy may forbid.
document.head.insertBefore = (node) => node;

export function endImportGuard(): void {
  removeEventListener('turbo:before-fetch-request', holdRequest, true);
  Reflect.deleteProperty(document.head, 'insertBefore');
  // Turbo has written its own history state over the page's.
  history.replaceState(historyState, '');
}
