// An OpenID Connect provider on loopback, whose ID tokens get the claims in the file that the first
// argument names. It prints its issuer, and ends when its standard input does.
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import process from "node:process";
import { OAuth2Server } from "oauth2-mock-server";

const server = new OAuth2Server();
const claims = () => JSON.parse(readFileSync(process.argv[2], "utf8"));
await server.issuer.keys.generate("RS256");
server.service.on("beforeTokenSigning", (token) => Object.assign(token.payload, claims().token));
server.service.on("beforeUserinfo", (response) => Object.assign(response.body, claims().userinfo));
server.service.on("beforeResponse", ({ body }) => {
  const [header, payload, signature] = body.id_token.split(".");
  const unsigned = Buffer.from('{"alg":"none"}').toString("base64url");
  const forgeries = {
    unsigned: `${unsigned}.${payload}.`,
    missigned: `${header}.${payload}.${signature.slice(4, 8)}${signature.slice(4)}`,
  };
  body.id_token = forgeries[claims().forgery] ?? body.id_token;
});
await server.start(0, "127.0.0.1");
server.issuer.url = `http://127.0.0.1:${server.address().port}`;

process.stdout.write(`${server.issuer.url}\n`);
process.stdin.on("end", () => process.exit()).resume();
