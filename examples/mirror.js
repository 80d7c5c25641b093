// Keeps a copy of a business's objects in a JSON file: node examples/mirror.js [--follow] [file] [business]
// It needs a running server and PAYBATCH_API_KEY; PAYBATCH_URL names the server. Stop it and start it at any moment.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({
  options: { follow: { type: 'boolean' } },
  allowPositionals: true,
});
const [file = 'mirror.json', business = 'default'] = positionals;
const { PAYBATCH_URL = 'http://127.0.0.1:3000', PAYBATCH_API_KEY } = process.env;

let mirror = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : { objects: {} };

for (let hasMore = true; hasMore || values.follow;) {
  const url = new URL(
    `${PAYBATCH_URL}/v1/businesses/${business}/changes?limit=1000&wait=${hasMore ? 0 : 30}`,
  );
  if (mirror.cursor) url.searchParams.set('cursor', mirror.cursor);
  const response = await globalThis.fetch(url, { headers: { authorization: `Bearer ${PAYBATCH_API_KEY}` } });
  const page = await response.json();
  if (response.status === 410) {
    // The cursor is too old, so the copy starts afresh.
    [mirror, hasMore] = [{ objects: {} }, true];
    continue;
  }
  if (!response.ok) throw new Error(page.detail);

  for (const { id, object } of page.data) {
    if (object) mirror.objects[id] = object;
    else delete mirror.objects[id];
  }
  mirror.cursor = page.nextCursor;
  hasMore = page.hasMore;
  if (hasMore) continue;

  // The objects and the cursor are saved together. With a database, use one transaction for each page.
  writeFileSync(`${file}.new`, JSON.stringify(mirror));
  renameSync(`${file}.new`, file);
  console.log(`${Object.keys(mirror.objects).length} objects in ${file}`);
}
