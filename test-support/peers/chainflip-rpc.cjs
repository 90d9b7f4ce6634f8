// Reads [{method, result}] from stdin, and prints what @chainflip/rpc's parsers make of each:
// "ok", "no parser" or their complaint.
const { rpcResult } = require('@chainflip/rpc/common');

const replies = JSON.parse(require('node:fs').readFileSync(0, 'utf8'));
const verdicts = replies.map(({ method, result }) => {
  const parsed = rpcResult[method]?.safeParse(result);
  return `${method}: ${parsed ? (parsed.error?.message ?? 'ok') : 'no parser'}`;
});
console.log(JSON.stringify(verdicts));
