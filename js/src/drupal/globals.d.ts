/** The parts of core's JavaScript API that we use. */

type DrupalSettings = Record<string, unknown>;

/** A script or stylesheet, as Ajax describes it. */
type AssetAttributes = Record<string, string>;

interface AjaxCommand {
  command?: string;
  selector?: string;
  /** The assets to add, or the HTML to insert. */
  data?: AssetAttributes[] | string;
  settings?: DrupalSettings;
}

interface DrupalAjax {
  $form?: ArrayLike<Element>;
  wrapper?: string;
  method?: string;
  settings?: DrupalSettings;
  commandExecutionQueue: (
    this: DrupalAjax,
    commands: AjaxCommand[] | null,
    status: string,
  ) => Promise<unknown>;
}

interface JQueryAjaxOptions {
  type: string;
  dataType?: string;
  global: boolean;
  xhr: () => XMLHttpRequest;
  /** Only core's Ajax has this option. */
  isInProgress?: unknown;
}

interface RefreshLessVisitOptions {
  action?: 'advance' | 'replace';
}

interface DrupalGlobal {
  behaviors: Record<string, unknown>;
  url(path: string): string;
  t(text: string, placeholders?: Record<string, string>): string;
  checkPlain(text: string): string;
  announce(html: string): void;
  theme: ((name: string) => Element | string) &
    Record<string, (() => Element | string) | undefined>;
  Message: new () => {
    add(html: string, options: { type: string; id: string }): string;
    select(id: string): Element | null;
  };
  attachBehaviors: (context: Document | Element | undefined, settings: DrupalSettings) => void;
  throwError: (error: unknown) => void;
  detachBehaviors(context: Document | Element, settings: DrupalSettings, trigger: string): void;
  Ajax?: { prototype: DrupalAjax };
  AjaxCommands?: {
    new (): object;
    prototype: Record<string, (ajax: DrupalAjax, command: AjaxCommand) => unknown>;
  };
  bigPipe?: { commandExecutionQueue?: (commands: AjaxCommand[]) => Promise<unknown> };
  htmx?: {
    addAssets: (assets: AssetAttributes[]) => Promise<unknown>;
    mergeSettings: (target: DrupalSettings, ...sources: DrupalSettings[]) => unknown;
  };
  RefreshLess?: {
    preload: (link: Element) => Promise<boolean>;
    visit(location: string | URL, options?: RefreshLessVisitOptions): void;
  };
}

declare const Drupal: DrupalGlobal;
declare const drupalSettings: DrupalSettings;

interface Window {
  Turbo?: {
    session?: object;
    visit?: (location: string | URL, options?: RefreshLessVisitOptions) => void;
  };
  jQuery?: {
    (selector: string | undefined): ArrayLike<Element>;
    ajaxPrefilter?(
      filter: (
        options: JQueryAjaxOptions,
        original: unknown,
        request: { abort(): void; always(callback: () => void): void },
      ) => void,
    ): void;
  };
  loadjs?: { reset(): void };
}
