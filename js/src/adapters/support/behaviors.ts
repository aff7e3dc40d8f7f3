export function aroundAttach(name: string, around: (attach: () => void) => void): void {
  const behavior = Drupal.behaviors[name] as { attach: (...args: unknown[]) => void } | undefined;
  if (!behavior) return;
  const { attach } = behavior;
  behavior.attach = (...args) => {
    around(() => {
      attach.apply(behavior, args);
    });
  };
}
