import type { FetchRequest } from './fetch-request.ts';
import type { FetchResponse } from './fetch-response.ts';

/** Where a render's content comes from. */
export interface RenderFlags {
  /** A stored copy, as a preview or as the final content. */
  isCachedSnapshot: boolean;
  /** A stored copy that a fresh one will replace. */
  isPreview: boolean;
  /** The render before this one was a preview. */
  previousPreview: boolean;
  /** Fresh content, in place of a preview. */
  isFreshReplacingPreview: boolean;
}

export type RenderMethod = 'replace' | 'morph';

export type RenderFunction = (currentBody: HTMLElement, newBody: HTMLElement) => unknown;

export type DelayExecutor = (
  resolve: (value?: unknown) => void,
  reject: (reason?: unknown) => void,
) => unknown;

export type DetachTrigger = 'unload' | 'refreshless:before-cache' | 'refreshless:cached-snapshot';

export type FetchOptions = Omit<RequestInit, 'headers'> & { headers: Record<string, string> };

export interface ScriptsDetail {
  context: 'head' | 'body';
  /** The scripts that the page being left had there. */
  old: HTMLScriptElement[];
  /** The scripts to run. */
  new: HTMLScriptElement[];
}

/** Each event's `detail`, by its name without the `refreshless:` prefix. */
export interface EventDetails {
  /** A page is ready: the first one, or the end of a navigation. */
  load: { initial: boolean };
  /** A link that we will handle was clicked. Cancel to leave it alone. */
  click: { url: URL; originalEvent: MouseEvent };
  /** A form is about to be read and sent. */
  'form-submit-start': { url: URL; method: 'GET' | 'POST'; submitter: HTMLElement | null };
  /** Its response arrived, at the end of any redirects. */
  'form-submit-response': { url: URL; fetchResponse: FetchResponse };
  /** A request is about to be sent. Cancel to pause it until `resume()`. */
  'before-fetch-request': {
    url: URL;
    fetchOptions: FetchOptions;
    isFormSubmit: boolean;
    isPrefetch: boolean;
    isPreload: boolean;
    resume: () => void;
  };
  /** A request could not be completed. */
  'fetch-request-error': { fetchRequest: FetchRequest; error: unknown };
  /** A navigation's response arrived, without a redirect. */
  'navigation-response': { url: URL; fetchResponse: FetchResponse };
  /** A navigation's response arrived through a redirect. */
  redirect: { from: URL; to: URL; fetchResponse: FetchResponse };
  /** A prefetch is about to be sent. Cancel to send none. */
  'before-prefetch': { url: URL };
  /** A prefetch's response arrived. */
  prefetch: { url: URL; fetchResponse: FetchResponse };
  /** A preload's response arrived. */
  preload: { url: URL; fetchResponse: FetchResponse };
  /** A click was answered from a prefetch or a preload. */
  'prefetch-used': {
    url: URL;
    fetchOptions: FetchOptions;
    fetchRequest: FetchRequest;
    backendNotified: boolean;
    /** Repeats the request as a real page view: once, unless `resend` is true. */
    notifyBackend: (resend?: boolean, fetchOptions?: RequestInit) => Promise<Response>;
  };
  /** The page being left is about to be stored. */
  'before-cache': object;
  /** A full page load is about to replace the navigation. */
  reload: { reason: string };
  /** A page is about to be shown. The old one is still whole. */
  'before-render': RenderFlags & {
    newBody: HTMLElement;
    /** Assign your own to change how the bodies are exchanged. */
    render: RenderFunction;
    renderMethod: RenderMethod;
    /** Holds the render until the promise settles, for a limited time. */
    delay: (executor: DelayExecutor) => Promise<unknown>;
  };
  /** A page has been shown. */
  render: RenderFlags & { renderMethod: RenderMethod };
  /** Behaviours have been detached. */
  detach: { trigger: DetachTrigger };
  /** Behaviours have been attached after a navigation. */
  attach: object;
  /** `drupalSettings` has been updated. */
  'drupal-settings-update': {
    new: Record<string, unknown>;
    previous: Record<string, unknown>;
    merged: Record<string, unknown>;
  };
  /** Scripts are about to run. `new` is editable. */
  'before-scripts-merge': ScriptsDetail;
  /** They are in the document. */
  'scripts-merged': ScriptsDetail;
  /** Every new script has loaded or failed. */
  'scripts-loaded': { loaded: HTMLScriptElement[] };
  /** Stylesheets are about to be added. `newStylesheets` is editable. */
  'before-stylesheets-merge': { oldStylesheets: HTMLElement[]; newStylesheets: HTMLElement[] };
  /** They are in the head, not yet in effect. */
  'stylesheets-merged': {
    mergedStylesheets: HTMLElement[];
    loadingElements: Promise<HTMLElement>[];
  };
  /** Each of them has loaded or failed. */
  'stylesheets-loaded': { loadingElements: Promise<HTMLElement>[] };
  /** Stylesheets that the new page lacks are about to go. Editable. */
  'before-stylesheets-remove': { stylesheets: HTMLElement[] };
  /** They are gone. */
  'stylesheets-removed': { stylesheets: HTMLElement[] };
  /** The progress bar is about to appear. Cancel to keep it hidden. */
  'progress-bar-before-show': object;
  /** It has its active class. */
  'progress-bar-active': object;
  /** It is visible. */
  'progress-bar-shown': object;
  /** Its value, from 0 to 1, changed. */
  'progress-bar-value-changed': { value: number; oldValue: number };
  /** It is about to fade. Cancel to keep it visible and trickling. */
  'progress-bar-before-hide': object;
  /** It starts to fade. */
  'progress-bar-inactive': object;
  /** It is gone. */
  'progress-bar-hidden': object;
  /** With refreshless_transitions: the page starts to leave view. */
  'page-hiding': object;
  /** It has left. */
  'page-hidden': object;
  /** The page starts to come into view. */
  'page-revealing': object;
  /** It has come. */
  'page-revealed': object;
  /** A hidden page was not revealed in time, and is now revealed regardless. */
  'page-transition-failsafe': object;
  /** A page was shown while the transition was in another state than expected. */
  'page-transition-state-error': { expected: string; actual: string };
}
