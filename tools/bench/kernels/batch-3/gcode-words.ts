import { readLine, timing } from "../harness.ts";

// Reads the words of a G-code line; values are kept in hundredths.
const machine = { x: 0, y: 0, feed: 0 };
const isDigit = (c: string): boolean => c >= "0" && c <= "9";

function execute(line: string): void {
  let at = 0;
  while (at < line.length && line[at] !== ";") {
    const letter = line[at++].toUpperCase();
    if (letter < "A" || letter > "Z") continue;
    const negative = line.charAt(at) === "-";
    if (negative) at++;
    let value = 0;
    for (let n = 0; n < 5 && isDigit(line.charAt(at)); n++) value = value * 10 + Number(line[at++]);
    value *= 100;
    if (line.charAt(at) === ".") {
      at++;
      if (isDigit(line.charAt(at))) value += 10 * Number(line[at++]);
      if (isDigit(line.charAt(at))) value += Number(line[at++]);
    }
    if (negative) value = 0 - value;
    if (letter === "X") machine.x = value;
    else if (letter === "Y") machine.y = value;
    else if (letter === "F") machine.feed = value;
  }
}

for (let line = readLine(); line !== ""; line = readLine()) {
  timing.high();
  execute(line);
  timing.low();
  console.log(`${machine.x} ${machine.y} ${machine.feed}`);
}
