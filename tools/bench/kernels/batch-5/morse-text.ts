import { readLine, timing } from "../harness.ts";

// Spells a short call in Morse code.
const LETTERS = [
  ".-", "-...", "-.-.", "-..", ".", "..-.", "--.", "....", "..", ".---", "-.-", ".-..", "--",
  "-.", "---", ".--.", "--.-", ".-.", "...", "-", "..-", "...-", ".--", "-..-", "-.--", "--..",
];

function spell(character: string): string {
  if (character === " ") return "/";
  const index = character.charCodeAt(0) - "A".charCodeAt(0);
  return index >= 0 && index < LETTERS.length ? LETTERS[index] : "?";
}

for (let line = readLine(); line !== ""; line = readLine()) {
  timing.high();
  const morse = line.slice(0, 20).toUpperCase().split("").map(spell).join(" ");
  timing.low();
  console.log(morse);
}
