// A Better Auth site. Its arguments are a Postgres URL, a secret and a port.

import { createServer } from "node:http";
import process from "node:process";

import { betterAuth } from "better-auth";
import { getMigrations } from "better-auth/db/migration";
import { toNodeHandler } from "better-auth/node";
import { admin, organization, twoFactor } from "better-auth/plugins";
import pg from "pg";

const [connectionString, secret, port] = process.argv.slice(2);
const options = {
  baseURL: `http://127.0.0.1:${port}`,
  secret,
  database: new pg.Pool({ connectionString }),
  emailAndPassword: { enabled: true },
  plugins: [admin(), organization(), twoFactor()],
  telemetry: { enabled: false },
};
await (await getMigrations(options)).runMigrations();
createServer(toNodeHandler(betterAuth(options))).listen(Number(port), "127.0.0.1");
