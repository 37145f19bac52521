// The compiler sees nothing wrong here, since it does not know how near the two readings are.
for (const [before, after] of [
  [1013.251, 1013.254],
  [0, 0],
]) {
  console.log(((after - before) * 1000).toFixed(3));
}
