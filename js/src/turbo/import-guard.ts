// Turbo starts as it is imported. This file runs first, and holds back what that
// start would do to the page.

// Turbo would replace the history's state. That also turns the entry of a POST into that of a GET.
const sitesOwn = Object.getOwnPropertyDescriptor(history, 'replaceState');
Reflect.defineProperty(history, 'replaceState', { value: () => undefined, configurable: true });

// Frames would load before we have taken their requests over.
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
  if (sitesOwn) Reflect.defineProperty(history, 'replaceState', sitesOwn);
  else Reflect.deleteProperty(history, 'replaceState');
}
