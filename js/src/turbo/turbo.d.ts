/**
 * The members of Turbo 8.0.23 that we use. Most are undocumented, so only this
 * folder imports them, and tests/browser/turbo.spec.ts checks that they exist.
 */
declare module '@hotwired/turbo' {
  export class FetchResponse {
    constructor(response: Response);
    response: Response;
    readonly location: URL;
    readonly redirected: boolean;
    readonly statusCode: number;
    readonly succeeded: boolean;
    header(name: string): string | null;
  }

  export class FetchRequest {
    constructor(delegate: object, method: string, url: URL, body?: undefined, target?: Element);
    url: URL;
    fetchOptions: RequestInit & { headers: Record<string, string> };
    perform(): Promise<FetchResponse | undefined>;
    cancel(): void;
  }

  interface VisitOptions {
    action?: string | null;
    /** Ours. Turbo passes it through. */
    link?: Element;
  }

  interface Observer {
    start(): void;
    stop(): void;
  }

  interface ClickFilter {
    clickEventIsSignificant: (this: ClickFilter, event: Event) => boolean;
  }

  export const config: { drive: { progressBarDelay: number } };

  export const session: Record<
    | 'cacheObserver'
    | 'formLinkClickObserver'
    | 'formSubmitObserver'
    | 'history'
    | 'linkClickObserver'
    | 'linkPrefetchObserver'
    | 'pageObserver'
    | 'preloader'
    | 'scrollObserver',
    Observer
  > & {
    clearCache(): void;
    enabled: boolean;
    started: boolean;
    adapter: {
      visitProposedToLocation(url: URL, options: VisitOptions): void;
      linkPrefetchingIsEnabledForLocation(): boolean;
    };
    preloader: { preloadOnLoadLinksForView(): void };
    linkClickObserver: ClickFilter;
    frameRedirector: { linkInterceptor: ClickFilter };
    submissionIsNavigatable(form: HTMLFormElement, submitter?: Element | null): boolean;
    elementIsNavigatable(element: Element): boolean;
  };

  export function visit(url: URL, options: VisitOptions): void;
}
