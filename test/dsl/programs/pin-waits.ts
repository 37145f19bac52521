import { digitalIn, digitalOut, serial, setting, sleep, waitUntil } from "tsino";

const OTHER_TASKS = setting("OTHER_TASKS", 0);

const first = digitalIn(setting("FIRST", 4));
const second = digitalIn(setting("SECOND", 2));
const seen = digitalOut(13);

function either(): boolean {
  return first.read() || second.read();
}

async function other() {
  while (true) {
    await sleep(1000);
    seen.write(seen.read());
  }
}

for (let i = 0; i < OTHER_TASKS; i++) void other();
while (true) {
  await waitUntil(() => first.read());
  seen.toggle();
  await waitUntil(() => !either());
  await waitUntil(either);
  seen.toggle();
  await waitUntil(() => !either());
  console.log(await waitUntil(() => second.read() || serial.available() > 0, 100), either(), serial.readByte());
}
