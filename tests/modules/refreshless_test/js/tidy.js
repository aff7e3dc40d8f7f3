Drupal.behaviors.testTidy = {
  attach() {
    this.page ??= new AbortController();
    addEventListener('resize', () => {}, { signal: this.page.signal });
  },
  detach() {
    this.page?.abort();
    this.page = undefined;
  },
};
