// Reads a wallet on each line: rate, amount, input vbytes, recipient's script bytes, then the coins.
// Prints coinselect's choice on each line: number of inputs, their sum, and 1 if there is change.
const coinselect = require("coinselect");

// coinselect adds these to the length of an input's script.
const BARE_INPUT = 41;

for (const line of require("fs").readFileSync(0, "utf8").trim().split("\n")) {
  const [rate, amount, inputSize, scriptSize, ...values] = line.split(" ").map(Number);
  const coins = values.map((value) => ({ value, script: { length: inputSize - BARE_INPUT } }));
  const { inputs, outputs } = coinselect(coins, [{ value: amount, script: { length: scriptSize } }], rate);
  console.log([inputs.length, inputs.reduce((sum, coin) => sum + coin.value, 0), outputs.length - 1].join(" "));
}
