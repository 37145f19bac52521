import { readLine, timing } from "../harness.ts";

// Picks the settings of a lamp out of an HTTP query string.
let level = 0;
let fade = 0;
let on = false;

for (let line = readLine(); line !== ""; line = readLine()) {
  timing.high();
  let unknown = 0;
  for (const pair of line.slice(line.indexOf("?") + 1).split("&")) {
    const [key, value = ""] = pair.split("=");
    let amount = 0;
    for (const digit of value) {
      if (digit < "0" || digit > "9") break;
      amount = Math.min(5000, amount * 10 + Number(digit));
    }
    if (key === "level") level = Math.min(amount, 255);
    else if (key === "fade") fade = amount;
    else if (key === "on") on = amount !== 0;
    else unknown++;
  }
  timing.low();
  console.log(`${level} ${fade} ${on ? 1 : 0} ${unknown}`);
}
