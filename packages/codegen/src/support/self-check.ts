/** Tests and fuzzing set this. The compiler then verifies its IR, and the logic tier asserts what the analysis proved. */
export function checksItself(): boolean {
  return process.env.TSINO_SELF_CHECK === "1";
}
