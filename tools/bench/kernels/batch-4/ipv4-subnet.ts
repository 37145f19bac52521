import { readLine, timing } from "../harness.ts";

// Parses a dotted IPv4 address and tells which kind of network it is in.
function parse(text: string): number | undefined {
  const parts = text.split(".");
  if (parts.length !== 4) return undefined;
  let address = 0;
  for (const part of parts) {
    if (part.length < 1 || part.length > 3) return undefined;
    if (![...part].every((c) => c >= "0" && c <= "9")) return undefined;
    const octet = parseInt(part, 10);
    if (octet > 255) return undefined;
    address = ((address << 8) | octet) >>> 0;
  }
  return address;
}

function kind(address: number): string {
  if (address >>> 24 === 127) return "loopback";
  const local = address >>> 24 === 10 || address >>> 20 === 0xac1 || address >>> 16 === 0xc0a8;
  return local ? "private" : "public";
}

for (let line = readLine(); line !== ""; line = readLine()) {
  timing.high();
  const address = parse(line.trim());
  const label = address === undefined ? "invalid" : kind(address);
  timing.low();
  console.log(`${label} ${address ?? 0}`);
}
