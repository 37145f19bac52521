import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { fixture, folderWith, follow, soon, startTestBench } from "./fixtures/harness.ts";
import { startBench } from "./index.ts";

const open = async (targets, options) => follow(await startTestBench(targets, options));
const summaries = (page) => page.traffic.map(({ protocol, summary }) => `${protocol} ${summary}`);

test("fits a part for each claim, and works it in its own unit", async () => {
  const page = await open(fixture("every-part.ts"));
  expect(page.bench.boards[0].parts.map(({ name, kind, pins }) => `${name} ${kind} ${pins}`).sort()).toEqual([
    "air thermometer A0",
    "arm servo 9",
    "bell button 2",
    "blueLamp led 13",
    "damp hygrometer A1",
    "dimmer led 5",
    "door switch 7",
  ]);
  await page.set("air", "celsius", -15);
  await page.send({ type: "serial", board: 0, text: "é\n" });
  await soon(() => page.serial[0]).toMatch(/^é: -1(4\.[5-9]|5\.[0-5])\n$/);
  await page.set("damp", "percent", 80);
  await soon(() => page.part("dimmer").text).toBe("160 / 255");
  await page.set("door", "high", 1);
  await soon(() => page.part("arm").text).toBe("180°, 2400 µs");
  await page.set("bell", "pressed", 1);
  await soon(() => page.part("blueLamp").level).toBe(1);

  await page.send({ type: "restart" });
  await soon(() => page.bench.run).toBe(2);
  await soon(() => page.part("dimmer")?.text).toBe("160 / 255");
  expect(page.part("bell").text).toBe("released");

  const refusal = async (command) => (await (await page.post(command)).json()).message;
  const control = { type: "control", board: 0, part: "TMP36 A0", control: "celsius" };
  expect(await refusal({ ...control, value: 500 })).toBe("Temperature goes from -40 to 125 in steps of 0.5.");
  expect(await refusal({ ...control, control: "constructor", value: 1 })).toBe("every-part has no such control.");
  expect(await refusal({ type: "reset", board: 3 })).toBe("That board is not running.");
  expect(await refusal({ type: "request", board: 0, path: "/" })).toBe("every-part has no network.");
  await soon(() => page.bench.devices[0].noFirmware).toMatch(/^No toolchain/);
  expect(await refusal({ type: "tier", tier: "firmware" })).toMatch(/^No toolchain/);
});

test("an analog input that is named after a sensor is that sensor", async () => {
  const source = `import { A0, analogIn, every } from "tsino";
const roofLm35 = analogIn(A0);
await every(10, () => console.log(roofLm35.read()));`;
  const page = await open(folderWith({ "main.ts": source }).folder);
  await page.set("roofLm35", "celsius", 50);
  await soon(() => page.serial[0]).toMatch(/\n102\n$/);
});

test("wires digits in the program's order", async () => {
  const page = await open(fixture("segments.ts"));
  await soon(() => page.frame.boards[0].parts[0].segments).toEqual(["bcfg", "abdeg"]);
});

test("steps by exactly what is asked, and exports the pins' changes at their times", async () => {
  const bench = await startTestBench("blink");
  const page = await follow(bench);
  await page.send({ type: "pause" });
  await page.send({ type: "restart" });
  await page.send({ type: "step", ms: 2500 });
  await soon(() => page.bench.run === 2 && page.frame?.now).toBe(2500);
  expect(page.frame.isPaused).toBe(true);

  const vcd = await (await fetch(`${bench.url}api/pins.vcd`, { headers: page.headers })).text();
  expect(vcd).toMatch(/\$scope module blink \$end\n\$var wire 1 s0 \w+_13 \$end/);
  const changes = [...vcd.matchAll(/^#(\d+)\n(\d)s0$/gm)].map(
    ([, nanos, level]) => `${Math.round(nanos / 1e6)} ${level}`,
  );
  expect(changes).toEqual(["0 0", "0 1", "1000 0", "2000 1"]);
  expect(vcd).toMatch(/#2500000000\n$/);
});

test("takes the page's longest step, and a pause cuts a step short", async () => {
  const page = await open("blink");
  await page.send({ type: "pause" });
  await page.send({ type: "restart" });
  await page.send({ type: "step", ms: 100_000 });
  await soon(() => page.bench.run === 2 && page.frame?.now).toBe(100_000);

  await page.send({ type: "step", ms: 3_600_000 });
  await soon(() => page.frame.isPaused).toBe(false);
  await page.send({ type: "pause" });
  await soon(() => page.frame.isPaused).toBe(true);
  expect(page.frame.now).toBeLessThan(3_700_000);
});

test("starts refused, and follows saves of imports and settings", async () => {
  const { folder, save } = folderWith({
    "main.ts":
      'import { setting } from "tsino";\nimport { word } from "./word.ts";\nconsole.log(word, setting("N", 1));',
  });
  const page = await open(folder);
  expect(page.bench.boards).toEqual([]);
  expect(page.bench.devices[0].problems[0].place.line).toBe(2);
  save("word.ts", 'export const word = "one";');
  await soon(() => page.serial[0]).toBe("one 1\n");
  save("word.ts", 'export const word = "two";');
  await soon(() => page.serial[0]).toBe("two 1\n");
  save("device.json", '{ "bord": "uno" }');
  await soon(() => page.bench.devices[0].problems[0]?.message).toContain("bord");
  expect(page.serial[0]).toBe("two 1\n");
  save("device.json", '{ "settings": { "N": 7 } }');
  await soon(() => page.serial[0]).toBe("two 7\n");
});

test("stops at a fault, names its line, and goes on when asked", async () => {
  const source = `import { serial } from "tsino";
const table = [1, 2, 3];
console.log("Up");
while (true) console.log(table[(await serial.readLine()).length]);`;
  const page = await open(folderWith({ "main.ts": source }).folder);
  await page.send({ type: "serial", board: 0, text: "too long\n" });
  await soon(() => page.bench.halt).toMatchObject({
    code: "Fault",
    message: expect.stringContaining("index out of bounds"),
    place: { line: 4 },
  });
  await page.send({ type: "resume" });
  await soon(() => page.serial[0]).toBe("Up\n\nfault at main.ts:4\nUp\n");
  expect(page.bench.halt).toBeUndefined();
});

test("shows the compiler's warnings and those of the run, and stops for neither", async () => {
  const [chaos, longLiteral] = ["chaos", "long-literal"].map((name) =>
    fixture(`../../../../test/warnings/programs/${name}.ts`),
  );
  const page = await open([chaos, longLiteral]);
  await soon(() => page.bench.devices).toMatchObject([
    { problems: [], warnings: [{ code: "TSINO601", place: { line: 6 } }] },
    { problems: [], warnings: [{ code: "TSINO601", place: { line: 3 } }] },
  ]);
  await soon(() => page.serial[1]).toBe("true\n");
  expect(page.bench.halt).toBeUndefined();
});

test("puts two radio boards in one air", async () => {
  const page = await open(["ping-client", "ping-server"]);
  await page.send({ type: "speed", speed: 10 });
  await soon(() => page.serial[0]).toMatch(/Ping: \d+ ms/);
  expect(page.traffic).toContainEqual(expect.objectContaining({ protocol: "RADIO", peer: "serv1", lost: false }));
  await page.set("radio", "loss", 100);
  await soon(() => page.traffic.at(-1).lost && page.serial[0]).toMatch(/Timeout\n$/);
});

test("makes up the broker that a device calls on its own subnet", async () => {
  const page = await open("mqtt-sensor");
  await page.send({ type: "speed", speed: 10 });
  await soon(() => summaries(page)).toContain("MQTT PUBLISH Arduino/motion  0");
  await page.send({ type: "publish", board: 0, topic: "inTopic", text: "hello" });
  await soon(() => page.serial[0]).toContain("inTopic: hello");
});

const SECRET = "k3y-of-the-house";
const TELLS_ITS_SECRET = {
  ".env": `KEY=${SECRET}`,
  "main.ts": `import { secret, serial } from "tsino";
import { ethernet, httpClient } from "tsino/drivers";
const key = secret("KEY");
const network = ethernet({ mac: "02:00:00:00:00:09" });
const client = httpClient(network, { host: "service.test", port: 80, token: key });
await network.ready();
await serial.readLine();
for (let i = 0; i < key.length; i++) serial.writeByte(key.charCodeAt(i));
console.log("", (await client.get("/x")).text);`,
};

test("gives a program asterisks for its secrets", async () => {
  const page = await open(folderWith(TELLS_ITS_SECRET).folder);
  await page.send({ type: "reply", board: 0, text: "fine" });
  await page.send({ type: "serial", board: 0, text: "\n" });
  await soon(() => page.serial[0]).toBe(`${"*".repeat(SECRET.length)} fine\n`);
  expect(page.traffic.find(({ summary }) => summary === "GET /x").detail).toContain("Bearer ****");
  expect(page.heard).not.toContain(SECRET);
});

test("sends real secrets along a route when asked, and still keeps them from the page", async () => {
  let request = "";
  const service = createServer((socket) =>
    socket.on("data", (data) => {
      request += data;
      if (request.endsWith("\r\n\r\n")) socket.end("HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\nreal");
    }),
  ).listen(0, "127.0.0.1");
  onTestFinished(() => service.close());
  await soon(() => service.listening).toBe(true);
  const connect = async (lan) => lan.route("service.test:80", service.address().port);
  const page = await open(folderWith(TELLS_ITS_SECRET).folder, { realSecrets: true, connect });
  // The device's patience is in simulated time.
  await page.send({ type: "speed", speed: 0.2 });
  await page.send({ type: "serial", board: 0, text: "\n" });
  await soon(() => page.serial[0]).toBe("******** real\n");
  expect(request).toContain(`Bearer ${SECRET}`);
  expect(page.heard).not.toContain(SECRET);

  await expect(startBench([fixture("segments.ts")], { port: service.address().port })).rejects.toThrow(/is in use/);
});
