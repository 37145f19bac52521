#include "../harness.h"

static const char LETTERS[26][5] PROGMEM = {
  ".-", "-...", "-.-.", "-..", ".", "..-.", "--.", "....", "..", ".---", "-.-", ".-..", "--",
  "-.", "---", ".--.", "--.-", ".-.", "...", "-", "..-", "...-", ".--", "-..-", "-.--", "--.."};
static char line[65], morse[100];

static void run() {
  while (readLine(line)) {
    startTiming();
    line[20] = 0;
    char* out = morse;
    for (const char* in = line; char c = *in++;) {
      uint8_t index = (c | 0x20) - 'a';
      if (index < 26) { for (const char* p = LETTERS[index]; char mark = pgm_read_byte(p++);) *out++ = mark; }
      else *out++ = c == ' ' ? '/' : '?';
      *out++ = ' ';
    }
    out[-1] = 0;
    stopTiming();
    putText(morse); put('\n');
  }
}
