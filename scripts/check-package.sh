#!/usr/bin/env bash
# Installs the package outside the checkout, from a tarball, with Yarn 1 and from a git URL, and uses it as a newcomer would.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
server=
trap '[ -z "$server" ] || { kill "$server" && wait "$server"; } || true; rm -rf "$scratch"' EXIT
unset DATABASE_URL DATABASE_READ_URL REDIS_URL "${!PAYBATCH_@}"

# On Node.js 20 both fail for any package, however deep, that asks for a later one.
with_npm() { npm install --engine-strict --no-audit --no-fund --loglevel=error "$1"; }
# Unlike npm, it takes the newest version of each package, whichever Node.js that asks for.
with_yarn() {
  "$checkout/node_modules/.bin/yarn" add --silent --non-interactive --cache-folder "$scratch/yarn-cache" \
    --registry "$(npm config get registry)" "$1"
}

check() {
  echo "Installing: $1"
  mkdir "$scratch/$1" && cd "$scratch/$1"
  echo '{ "private": true, "type": "module" }' >package.json
  "$2" "$3"

  printf 'Payer,Date,Amount\nAda,2026-03-14,120.50\nBo,2026-03-15,oops\n' >march.csv
  status=0
  npx --no paybatch import payments march.csv --create-missing --currency USD --json >job.json || status=$?
  test "$status" = 3
  npx --no paybatch jobs results "$(node -p 'require("./job.json").id')" --status failed --format csv >failed.csv
  grep -q '^Bo,2026-03-15,oops,3,failed' failed.csv

  cat >use.ts <<'TS'
import { connect, type Payment } from 'paybatch';

const billing = await connect();
const lookup = await billing.getPaymentLookupSession('default');
const payments: Payment[] = await lookup.getPaymentsForPayer('Ada').toArray();
// @ts-expect-error An amount is text. If the types were missing, this line would pass and fail the check.
const wrong: number | undefined = payments[0]?.amount;
await billing.close();
if (String(wrong) !== '120.50') throw new Error('The payment was not found.');
TS
  "$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
  node use.js

  size=$(find node_modules/paybatch/dist/console -type f -exec gzip -c {} + | wc -c)
  echo "The console is $size bytes gzipped"
  test "$size" -le 300000
  PORT=0 PAYBATCH_API_KEY=a-key-for-this-check node node_modules/.bin/paybatch serve >serve.log &
  server=$!
  for _ in $(seq 120); do grep -q '"Ready"' serve.log || sleep 0.5; done
  PAYBATCH_API_KEY=a-key-for-this-check npx --no paybatch console >link.txt
  node --input-type=module <<'JS'
import { readFileSync } from 'node:fs';

const page = await fetch(new URL('/', /http\S+/.exec(readFileSync('link.txt', 'utf8'))[0]));
const script = await fetch(new URL(/ src="(.+?)"/.exec(await page.text())[1], page.url));
if (!(await script.text()).includes('Sign in to paybatch')) throw new Error('The console is not served.');
// These come through the bundled libraries, which tests of the sources do not use.
const headers = { authorization: 'Bearer a-key-for-this-check' };
for (const path of ['/docs', '/docs/static/swagger-ui-bundle.js', '/admin/queues', '/admin/queues/api/queues']) {
  const reply = await fetch(new URL(path, page.url), { headers });
  if (!reply.ok) throw new Error(`${path} answers ${reply.status}: ${await reply.text()}`);
  await reply.arrayBuffer();
}
JS
  kill "$server" && wait "$server"
  server=
}

cd "$checkout"
tarball=$(npm pack --silent --pack-destination "$scratch" | tail -n 1)
check tarball with_npm "$scratch/$tarball"
check yarn with_yarn "$scratch/$tarball"
check git with_npm "git+file://$checkout"
echo 'The package works from all three.'
