import { millis, seconds, setting, sleep } from "tsino";
import { mirf, RadioStatus } from "tsino/drivers";

const SERVER = setting("SERVER_ADDRESS", "serv1");

const radio = mirf({
  address: setting("CLIENT_ADDRESS", "clie1"),
  channel: setting("RADIO_CHANNEL", 1),
  kilobits: 250,
  payload: { clock: "u32" },
});
const ping = { clock: 0 };

while (true) {
  ping.clock = millis();
  // A packet whose acknowledgement was lost may have arrived, so the echo has the last word.
  await radio.sendTo(SERVER, ping);
  const status = await radio.receive(ping, seconds(1));

  // The echo is just a number, so `>>> 0` is what keeps its age right across the clock's rollover.
  if (status === RadioStatus.Ok) console.log(`Ping: ${(millis() - ping.clock) >>> 0} ms`);
  else if (status === RadioStatus.TimedOut) console.log("Timeout");
  else console.log("No radio");
  await sleep(seconds(1));
}
