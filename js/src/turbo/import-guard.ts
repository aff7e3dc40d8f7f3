// Turbo starts as it is imported. This runs first, and holds back what that
// start would do to the page.

const historyState: unknown = history.state;

// It would request every link marked data-turbo-preload, safe or not.
const holdRequest = (event: Event): void => {
  event.preventDefault();
  event.stopImmediatePropagation();
};
addEventListener('turbo:before-fetch-request', holdRequest, true);

// It would add a style element, which a Content Security Policy may forbid.
document.head.insertBefore = (node) => node;

export function endImportGuard(): void {
  removeEventListener('turbo:before-fetch-request', holdRequest, true);
  Reflect.deleteProperty(document.head, 'insertBefore');
  // It has written its own state over the page's.
  history.replaceState(historyState, '');
}
