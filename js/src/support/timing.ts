/** How the document came: by which kind of navigation, when, and with how many bytes. */
export function documentTiming(): PerformanceNavigationTiming | undefined {
  return performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined;
}
