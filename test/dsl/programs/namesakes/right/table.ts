const speeds = [5, 10];

export function pick(index: number): number {
  return speeds[index];
}
