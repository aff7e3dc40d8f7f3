type Context = Document | Element;

/** `around` may give `attach` another context than the one that it is told of. */
export function aroundAttach(
  name: string,
  around: (attach: (context?: Context) => void, context: Context) => void,
): void {
  const behavior = Drupal.behaviors[name] as { attach: (...args: unknown[]) => void } | undefined;
  if (!behavior) return;
  const { attach } = behavior;
  behavior.attach = (given, ...rest) => {
    around((context) => {
      attach.call(behavior, context ?? given, ...rest);
    }, given as Context);
  };
}
