const speeds = [60, 120];

export function pick(index: number): number {
  return speeds[index];
}
