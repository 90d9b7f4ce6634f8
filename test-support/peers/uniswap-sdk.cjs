// Asks Uniswap's SDK about each rebalance in the JSON on stdin, and for its own sample calls.
const core = require("@uniswap/sdk-core");
const { NonfungiblePositionManager: Manager, Multicall, Pool, Position, TickMath } = require("@uniswap/v3-sdk");
const JSBI = require("jsbi");

const { wallet, deadline, positions } = JSON.parse(require("fs").readFileSync(0, "utf8"));
const usdc = new core.Token(1, "0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48", 6);
const weth = core.WETH9[1];
const ether = core.Ether.onChain(1);

const pair = ({ amount0, amount1 }) => [amount0, amount1].map((amount) => (amount.quotient ?? amount).toString());
const steps = ({ calldata }) =>
  calldata.startsWith("0xac9650d8") ? Multicall.decodeMulticall(calldata) : [calldata];
const collecting = (second) => ({
  expectedCurrencyOwed0: core.CurrencyAmount.fromRawAmount(usdc, 7),
  expectedCurrencyOwed1: core.CurrencyAmount.fromRawAmount(second, 9),
  recipient: wallet,
});

function poolAt(sqrtPrice, fee) {
  return new Pool(usdc, weth, fee, sqrtPrice, 0, TickMath.getTickAtSqrtRatio(JSBI.BigInt(sqrtPrice)));
}

function rebalance(asked) {
  const pool = poolAt(asked.sqrtPrice, asked.fee);
  const options = { slippageTolerance: new core.Percent(asked.bps, 10000), deadline };
  const old = new Position({ pool, liquidity: asked.liquidity, tickLower: asked.old[0], tickUpper: asked.old[1] });
  const [amount0, amount1] = pair(old);
  const range = { pool, tickLower: asked.next[0], tickUpper: asked.next[1], useFullPrecision: false };
  const next = Position.fromAmounts({ ...range, amount0, amount1 });
  const minted = Position.fromAmounts({ ...range, ...next.mintAmounts });
  const answer = {
    tick: pool.tickCurrent,
    sqrtPricesOfOld: asked.old.map((tick) => TickMath.getSqrtRatioAtTick(tick).toString()),
    withdrawn: [amount0, amount1],
    withdrawnMinimum: pair(old.burnAmountsWithSlippage(options.slippageTolerance)),
    depositMaximum: pair(next.mintAmounts),
    depositMinimum: pair(next.mintAmountsWithSlippage(options.slippageTolerance)),
    deposited: pair(minted.mintAmounts),
    liquidity: minted.liquidity.toString(),
  };
  if (answer.liquidity !== "0") {
    const close = Manager.removeCallParameters(old, {
      ...options,
      tokenId: asked.tokenId,
      liquidityPercentage: new core.Percent(1),
      burnToken: asked.burn,
      collectOptions: collecting(weth),
    });
    const open = Manager.addCallParameters(next, { ...options, recipient: wallet });
    answer.data = Multicall.encodeMulticall([...steps(close), ...steps(open)]);
  }
  return answer;
}

function samples() {
  const pool = poolAt(TickMath.getSqrtRatioAtTick(200000).toString(), 3000);
  const position = new Position({ pool, liquidity: 1e15, tickLower: 199020, tickUpper: 201000 });
  const options = { slippageTolerance: new core.Percent(50, 10000), deadline };
  const mint = (more) => Manager.addCallParameters(position, { ...options, recipient: wallet, ...more });
  const remove = (second) =>
    Manager.removeCallParameters(position, {
      ...options,
      tokenId: 42,
      liquidityPercentage: new core.Percent(1),
      burnToken: true,
      collectOptions: collecting(second),
    });
  const permit = { v: 27, r: "0x" + "11".repeat(32), s: "0x" + "22".repeat(32), amount: 1, deadline };
  return {
    mintMaximum: pair(position.mintAmounts),
    mintMinimum: pair(position.mintAmountsWithSlippage(options.slippageTolerance)),
    decreaseMinimum: pair(position.burnAmountsWithSlippage(options.slippageTolerance)),
    mint: mint({}),
    mintWithEther: mint({ useNative: ether }),
    mintInNewPool: mint({ createPool: true }),
    mintWithPermit: mint({ token0Permit: permit }),
    increase: Manager.addCallParameters(position, { ...options, tokenId: 42 }),
    collect: Manager.collectCallParameters({ tokenId: 42, ...collecting(weth) }),
    remove: remove(weth),
    removeAsEther: remove(ether),
  };
}

const deployments = [1, 10, 137, 8453, 42161].map((chainId) => ({
  chainId,
  manager: core.NONFUNGIBLE_POSITION_MANAGER_ADDRESSES[chainId],
  factory: core.V3_CORE_FACTORY_ADDRESSES[chainId],
  wrappedCoin: core.WETH9[chainId].address,
}));
console.log(JSON.stringify({ rebalances: positions.map(rebalance), samples: samples(), deployments }));
