import { readLine, timing } from "../harness.ts";

// Turns an ISO 8601 time with its zone into seconds since 2000 began, or -1.
const BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const SHAPE = "20##-##-##T##:##:##?##:##";

function fits(text: string): boolean {
  if (text.length !== SHAPE.length) return false;
  for (let i = 0; i < SHAPE.length; i++) {
    const c = text[i];
    const ok = SHAPE[i] === "#" ? c >= "0" && c <= "9" : SHAPE[i] === "?" ? c === "+" || c === "-" : c === SHAPE[i];
    if (!ok) return false;
  }
  return true;
}

function toSeconds(text: string): number {
  if (!fits(text)) return -1;
  const field = (at: number): number => Number(text.slice(at, at + 2));
  const [year, month, day] = [field(2), field(5), field(8)];
  if (year > 60 || month < 1 || month > 12) return -1;
  const leapDay = month > 2 && year % 4 === 0 ? 1 : 0;
  const days = year * 365 + Math.ceil(year / 4) + BEFORE_MONTH[month - 1] + leapDay + day - 1;
  const zone = (field(20) * 60 + field(23)) * (text[19] === "-" ? -1 : 1);
  return ((days * 24 + field(11)) * 60 + field(14) - zone) * 60 + field(17);
}

for (let line = readLine(); line !== ""; line = readLine()) {
  timing.high();
  const seconds = toSeconds(line);
  timing.low();
  console.log(seconds);
}
