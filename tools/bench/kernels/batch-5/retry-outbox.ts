import { sample, timing } from "../harness.ts";

// A radio's outbox: a packet that is not acknowledged goes to the back, three tries at most.
interface Packet {
  sequence: number;
  size: number;
  tries: number;
}

for (let burst = 0; burst < 4; burst++) {
  const outbox: Packet[] = Array.from({ length: 12 }, (_, sequence) => ({ sequence, size: 4 + (sample() >> 5), tries: 0 }));
  const acknowledged = Array.from({ length: 36 }, () => sample() > 500);
  timing.high();
  let delivered = 0;
  let lost = 0;
  let airtime = 0;
  for (const ack of acknowledged) {
    const packet = outbox.shift();
    if (!packet) break;
    airtime += packet.size + (8 << packet.tries);
    if (ack) delivered += packet.size;
    else if (packet.tries < 2) outbox.push({ ...packet, tries: packet.tries + 1 });
    else lost |= 1 << packet.sequence;
  }
  timing.low();
  console.log(`${delivered} ${lost} ${airtime}`);
}
