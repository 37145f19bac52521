import { readLine, timing } from "../harness.ts";

// Matches MQTT topics against subscriptions with the wildcards + and #.
const SUBSCRIPTIONS = ["home/+/temp", "home/kitchen/#", "+/+/set", "sys/uptime", "garden/+/valve/+"];

function matches(filter: string, topic: string): boolean {
  let at = 0;
  for (const symbol of filter) {
    if (symbol === "#") return true;
    if (symbol === "+") {
      const slash = topic.indexOf("/", at);
      at = slash < 0 ? topic.length : slash;
    } else if (topic.charAt(at++) !== symbol) {
      return false;
    }
  }
  return at === topic.length;
}

for (let topic = readLine(); topic !== ""; topic = readLine()) {
  timing.high();
  let mask = 0;
  SUBSCRIPTIONS.forEach((filter, index) => {
    if (matches(filter, topic)) mask |= 1 << index;
  });
  timing.low();
  console.log(mask);
}
