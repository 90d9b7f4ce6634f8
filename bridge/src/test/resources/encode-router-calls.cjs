// Prints the call data that ethers makes, by the router's published ABI, for each [function, ...arguments] of a JSON list.
const { Interface } = require('ethers/abi');
const { abi } = require('@uniswap/v2-periphery/build/IUniswapV2Router02.json');

const router = new Interface(abi);
for (const [name, ...values] of JSON.parse(process.argv[2])) {
  console.log(router.encodeFunctionData(name, values).slice(2));
}
