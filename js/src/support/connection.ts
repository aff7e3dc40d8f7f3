/** Whether the visitor saves data, or has a connection too slow to spare any. */
export function isConnectionCostly(): boolean {
  const { connection } = navigator as {
    connection?: { saveData?: boolean; effectiveType?: string };
  };
  return !!connection?.saveData || !!connection?.effectiveType?.includes('2g');
}
