// Works the official TypeScript MCP client for McpClient.java. The arguments are the server's
// command. Each line of input is one action, and each line of output is an event of an action.
const { createInterface } = require('node:readline');
const { Client } = require('@modelcontextprotocol/sdk/client/index.js');
const { StdioClientTransport } = require('@modelcontextprotocol/sdk/client/stdio.js');

const [command, ...args] = process.argv.slice(1);
const client = new Client({ name: 'signbridge-tests', version: '1' });
const aborts = new Map();
const emit = (event) => console.log(JSON.stringify(event));

const actions = {
  // Listing makes the client hold every later result to its tool's output schema.
  async connect() {
    await client.connect(new StdioClientTransport({ command, args, env: process.env }));
    const { tools } = await client.listTools();
    return { tools, server: client.getServerVersion(), instructions: client.getInstructions() };
  },
  call(id, params) {
    aborts.set(id, new AbortController());
    return client.callTool(params, undefined, {
      signal: aborts.get(id).signal,
      onprogress: (progress) => emit({ id, progress }),
      resetTimeoutOnProgress: true,
    });
  },
  async cancel(id, { call }) {
    aborts.get(call).abort();
    return {};
  },
  ping: () => client.ping(),
};

createInterface({ input: process.stdin })
  .on('line', (line) => {
    const { id, action, params } = JSON.parse(line);
    actions[action](id, params).then(
      (result) => emit({ id, result }),
      (error) => emit({ id, thrown: String(error) }),
    );
  })
  .on('close', () => client.close());
