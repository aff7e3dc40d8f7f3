/** Fires an event that a listener may cancel, and waits for its `resume()`. */
export function pausable(fire: (resume: () => void) => boolean): Promise<void> {
  return new Promise((resolve) => {
    const resume = (): void => {
      resolve();
    };
    if (fire(resume)) resolve();
  });
}
