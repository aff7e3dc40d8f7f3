// The least that any body swap must do. It shows how much of a click's time no library can save.

(() => {
  const pages = new Map<string, Promise<Document>>();
  const preloaded = new Set<string>();
  let hover: number | undefined;

  const stylesheets = (page: Document): HTMLLinkElement[] => [
    ...page.querySelectorAll<HTMLLinkElement>('head > link[rel=stylesheet]'),
  ];
  const missingStylesheets = (page: Document): HTMLLinkElement[] =>
    stylesheets(page).filter(({ href }) => !stylesheets(document).some((own) => own.href === href));

  async function download(url: string): Promise<Document> {
    const page = new DOMParser().parseFromString(await (await fetch(url)).text(), 'text/html');
    for (const { href } of missingStylesheets(page)) {
      if (preloaded.has(href)) continue;
      preloaded.add(href);
      document.head.append(
        Object.assign(document.createElement('link'), { rel: 'preload', as: 'style', href }),
      );
    }
    return page;
  }

  function request(url: string): Promise<Document> {
    const page = pages.get(url) ?? download(url);
    pages.set(url, page);
    return page;
  }

  const bodies = new Map<string, HTMLElement>();
  function show(body: HTMLElement): void {
    document.body.replaceWith(body);
    (Reflect.get(window, 'Drupal') as { attachBehaviors: () => void }).attachBehaviors();
  }

  async function visit(url: string): Promise<void> {
    const page = await request(url);
    pages.delete(url);
    await Promise.all(
      missingStylesheets(page).map(
        (link) =>
          new Promise((resolve) => {
            link.onload = link.onerror = resolve;
            document.head.append(link);
          }),
      ),
    );
    bodies.set(location.href, document.body);
    history.pushState(null, '', url);
    // Scrolling first spares the new body a forced layout.
    scrollTo(0, 0);
    show(page.body);
  }

  function destination({ target }: Event): string | undefined {
    const link = target instanceof Element ? target.closest('a') : null;
    const isPage = link?.origin === location.origin && !link.search && !link.hash;
    return isPage ? link.href : undefined;
  }

  function prefetch(event: Event): void {
    const url = destination(event);
    if (url && url !== location.href) void request(url);
  }

  addEventListener('pointerover', (event) => {
    clearTimeout(hover);
    if (event.pointerType === 'mouse') hover = setTimeout(prefetch, 25, event);
  });
  addEventListener('pointerdown', prefetch);
  addEventListener('click', (event) => {
    const url = destination(event);
    if (!url) return;
    event.preventDefault();
    clearTimeout(hover);
    void visit(url);
  });
  addEventListener('popstate', () => {
    const body = bodies.get(location.href);
    if (body) show(body);
  });
})();
