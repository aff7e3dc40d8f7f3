/**
 * The members of Turbo 8.0.23 that we use. Most are undocumented, so only this
 * folder imports them, and tests/browser/turbo/turbo.spec.ts checks that they exist.
 */
declare module '@hotwired/turbo' {
  export class FetchResponse {
    constructor(response: Response);
    response: Response;
    readonly location: URL;
    readonly redirected: boolean;
    readonly statusCode: number;
    readonly succeeded: boolean;
    readonly responseText: Promise<string>;
    header(name: string): string | null;
  }

  export class FetchRequest {
    constructor(delegate: object, method: string, url: URL, body?: undefined, target?: Element);
    url: URL;
    fetchOptions: Omit<RequestInit, 'headers'> & { headers: Record<string, string> };
    delegate: {
      formElement?: HTMLFormElement;
      submitter?: HTMLElement;
      enctype?: string;
      sourceURL?: string;
    };
    perform: (this: FetchRequest) => Promise<FetchResponse | undefined>;
    cancel(): void;
  }

  /** The attributes of a stream's refresh action. */
  export interface RefreshWish {
    method?: string | null;
    scroll?: string | null;
  }

  interface VisitOptions {
    action?: string | null;
    /** An option of ours, which Turbo passes through. */
    link?: Element;
    refresh?: RefreshWish;
  }

  interface Observer {
    start(): void;
    stop(): void;
  }

  interface ClickFilter {
    clickEventIsSignificant: (
      this: ClickFilter,
      event: Pick<Event, 'target' | 'composed'>,
    ) => boolean;
  }

  export interface FrameElement extends HTMLElement {
    delegate: FrameController;
    reload(): Promise<void>;
  }

  interface SubmitFilter {
    willSubmitForm: (this: SubmitFilter, form: HTMLFormElement, submitter?: HTMLElement) => boolean;
  }

  export interface FrameController extends SubmitFilter {
    elementAppearedInViewport: (this: FrameController, frame: FrameElement) => void;
    linkClickIntercepted: (this: FrameController, link: Element, url: string) => void;
    element: FrameElement;
    action: string | null;
    sourceURL: string | undefined;
    loadResponse: (this: FrameController, response: FetchResponse) => Promise<void>;
    extractForeignFrameElement: (
      this: FrameController,
      container: HTMLElement,
    ) => Promise<Element | null>;
    proposeVisitIfNavigatedWithAction: (
      this: FrameController,
      frame: FrameElement,
      action: string | null,
    ) => void;
    changeHistory: (this: FrameController) => void;
  }

  export class FrameRenderer {
    currentElement: FrameElement;
    newElement: FrameElement;
    renderElement(current: FrameElement, next: FrameElement): unknown;
    render(): Promise<void>;
    preservingPermanentElements(callback: () => unknown): Promise<void>;
    scrollFrameIntoView(): void;
    focusFirstAutofocusableElement(): void;
  }

  export interface StreamElement extends HTMLElement {
    action: string;
    targetElements: Element[];
    duplicateChildren: Element[];
    duplicateSiblings: Element[];
  }

  export function morphBodyElements(current: HTMLElement, next: HTMLElement): void;

  /** Sends `X-Turbo-Request-Id`, by which a refresh knows the tab that caused it. */
  export function fetch(url: URL, options: RequestInit): Promise<Response>;

  export const config: {
    drive: { enabled: boolean; progressBarDelay: number };
    forms: {
      mode: string;
      confirm?: (question: string, form: HTMLFormElement, submitter: HTMLElement | null) => unknown;
    };
  };

  export const session: Record<
    'formLinkClickObserver' | 'formSubmitObserver' | 'history' | 'linkClickObserver',
    Observer
  > & {
    clearCache(): void;
    enabled: boolean;
    started: boolean;
    adapter: {
      visitProposedToLocation(url: URL, options: VisitOptions): void;
      linkPrefetchingIsEnabledForLocation(): boolean;
    };
    linkClickObserver: ClickFilter;
    frameRedirector: SubmitFilter & { linkInterceptor: ClickFilter };
    submissionIsNavigatable(form: HTMLFormElement, submitter?: Element | null): boolean;
    elementIsNavigatable: (element: Element) => boolean;
  };

  export function visit(url: URL, options: VisitOptions): void;
}
