import { sample, timing } from "../harness.ts";

// A vending machine looks up a product, sells it and counts out the change.
const products = [
  { code: 11, name: "water", price: 85, stock: 3 },
  { code: 12, name: "cola", price: 140, stock: 4 },
  { code: 14, name: "crisps", price: 95, stock: 2 },
  { code: 15, name: "nuts", price: 175, stock: 5 },
  { code: 17, name: "chocolate", price: 120, stock: 3 },
  { code: 18, name: "gum", price: 45, stock: 6 },
];
const COINS = [100, 50, 20, 10, 5];

function sell(code: number, credit: number): { message: string; coins: number } {
  const product = products.find((candidate) => candidate.code === code);
  if (!product) return { message: "unknown", coins: 0 };
  if (product.stock === 0) return { message: "sold out", coins: 0 };
  if (credit < product.price) return { message: "add coins", coins: 0 };
  product.stock--;
  let change = credit - product.price;
  let coins = 0;
  for (const coin of COINS) {
    for (; change >= coin; change -= coin) coins++;
  }
  return { message: product.name, coins };
}

for (let n = 0; n < 40; n++) {
  const code = 11 + (sample() >> 7);
  const credit = (sample() >> 4) * 5;
  timing.high();
  const { message, coins } = sell(code, credit);
  timing.low();
  console.log(`${message} ${coins}`);
}
