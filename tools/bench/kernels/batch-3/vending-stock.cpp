#include "../harness.h"

struct Product { uint8_t code, price; char name[10]; };
static const Product PRODUCTS[6] PROGMEM = {
  {11, 85, "water"}, {12, 140, "cola"}, {14, 95, "crisps"}, {15, 175, "nuts"}, {17, 120, "chocolate"}, {18, 45, "gum"}};
static const uint8_t COINS[] PROGMEM = {100, 50, 20, 10, 5};
static uint8_t stock[6] = {3, 4, 2, 5, 3, 6};
static volatile uint8_t codeIn, coinsOut;
static volatile uint16_t creditIn;
static const char* volatile message;

static const char* sell(uint8_t code, uint16_t credit, uint8_t& coins) {
  const Product* product = PRODUCTS;
  uint8_t i = 0;
  for (; pgm_read_byte(&product->code) != code; product++) if (++i == 6) return PSTR("unknown");
  if (!stock[i]) return PSTR("sold out");
  uint8_t price = pgm_read_byte(&product->price);
  if (credit < price) return PSTR("add coins");
  stock[i]--;
  credit -= price;
  for (const uint8_t& c : COINS)
    for (uint8_t coin = pgm_read_byte(&c); credit >= coin; credit -= coin) coins++;
  return product->name;
}

static void run() {
  for (uint8_t n = 0; n < 40; n++) {
    codeIn = 11 + (sample() >> 7);
    creditIn = (sample() >> 4) * 5;
    startTiming();
    uint8_t coins = 0;
    message = sell(codeIn, creditIn, coins);
    coinsOut = coins;
    stopTiming();
    putFlash(message); put(' '); print(coinsOut);
  }
}
