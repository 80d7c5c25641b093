import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { describeApi } from '../../src/api/openapi.js';
import { routeTable } from '../../src/api/route-table.js';
import { buildProgram } from '../../src/cli/program.js';
import { settingNames } from '../../src/host/settings.js';
import { breaks } from './breaks.js';

// A program written against a release must keep working. Wording is left out, so that it can be improved freely.

/** The folders of snapshots that were released, and never change. The first release's is `snapshots` itself. */
const released = ['snapshots'];
const current = 'snapshots/0.2.0';

/** What a release spelt one way and we spell another, with the same meaning to a program. */
const respelt = [
  // Streams are still served. As types of one reply, they made generated clients read JSON as text.
  [',"application/x-ndjson":{"schema":{"type":"string"}},"text/csv":{"schema":{"type":"string"}}', ''],
  // UndoOptions has dryRun and atomic.
  [
    'options?: Pick<BatchOptions, "dryRun" | "atomic" | "idempotencyKey">',
    'options?: UndoOptions & Pick<BatchOptions, "idempotencyKey">',
  ],
];

function readReleased(path) {
  const text = readFileSync(new URL(path, import.meta.url), 'utf8');
  return respelt.reduce((each, [before, now]) => each.replaceAll(before, now), text);
}

async function expectKept(name, lines) {
  const text = [...lines, ''].join('\n');
  for (const folder of released) expect(breaks(readReleased(`${folder}/${name}`), text)).toEqual([]);
  await expect(text).toMatchFileSnapshot(`${current}/${name}`);
}

const withoutWording = (value) =>
  JSON.stringify(value, (key, item) =>
    key === 'example' || (key === 'description' && typeof item === 'string') ? undefined : item,
  );

it('keeps the HTTP API', async () => {
  const { paths, components } = describeApi(routeTable);
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { operationId, parameters, requestBody, responses }]) => [
      `${method.toUpperCase()} ${path} ${operationId}`,
      ...parameters
        .filter((each) => each.in !== 'path')
        .map((each) => `  ${each.in} ${each.name} ${withoutWording(each.schema)}`),
      ...Object.entries(requestBody?.content ?? {}).map(
        ([type, { schema }]) => `  body ${type} ${withoutWording(schema)}`,
      ),
      ...Object.entries(responses)
        .filter(([status]) => status !== 'default')
        .map(([status, { content = {} }]) => `  ${status} ${withoutWording(content)}`),
    ]),
  );
  const schemas = Object.entries(components.schemas).flatMap(([name, { properties, required = [] }]) => [
    name,
    ...Object.entries(properties).map(
      ([field, schema]) => `  ${field}${required.includes(field) ? '' : '?'} ${withoutWording(schema)}`,
    ),
  ]);
  await expectKept('openapi.txt', [...operations, ...schemas]);
});

it('keeps the exported types', async () => {
  const entry = fileURLToPath(new URL('../../dist/index.d.ts', import.meta.url));
  const program = ts.createProgram([entry], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const spell = (type, flags = 0) =>
    checker.typeToString(
      type,
      undefined,
      ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope | flags,
    );
  const lines = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
    .flatMap((exported) => {
      const symbol = checker.getAliasedSymbol(exported);
      if (symbol.flags & ts.SymbolFlags.Function)
        return `${symbol.name}: ${spell(checker.getTypeOfSymbol(symbol))}`;
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      const members = type.isUnion()
        ? []
        : type.getProperties().filter(({ name }) => !name.startsWith('__@'));
      if (members.length === 0) return `${symbol.name} = ${spell(type, ts.TypeFormatFlags.InTypeAlias)}`;
      return [
        symbol.name,
        ...members.map((member) => `  ${member.name}: ${spell(checker.getTypeOfSymbol(member))}`).sort(),
      ];
    });
  await expectKept('types.txt', lines);
});

it('keeps the commands, flags and settings', async () => {
  const describeCommand = (command, above) => {
    const name = `${above}${command.name()}`;
    const choices = ({ argChoices }) => (argChoices ? ` ${argChoices.join('|')}` : '');
    return [
      [
        name,
        ...command.registeredArguments.map((argument) => `<${argument.name()}${choices(argument)}>`),
      ].join(' '),
      ...command.options.map(
        (option) =>
          `  ${option.flags}${choices(option)}${option.defaultValue === undefined ? '' : ` = ${option.defaultValue}`}`,
      ),
      ...command.commands.flatMap((child) => describeCommand(child, `${name} `)),
    ];
  };
  await expectKept('command-line.txt', [...describeCommand(buildProgram(), ''), ...settingNames]);
});

it.each([
  ['a flag that is gone', 'import\n  --force\n', 'import\nretry\n  --force\n'],
  ['a choice that is gone', 'import\n  --format csv|tsv\n', 'import\n  --format csv|ofx\n'],
  ['another type', 'Job\n  total: number\n', 'Job\n  total: string\n'],
  ['a higher minimum', 'GET /a\n  query n {"minimum":1}\n', 'GET /a\n  query n {"minimum":2}\n'],
])('takes %s for a break', (_, before, after) => {
  expect([breaks(before, after).length, breaks(before, before)]).toEqual([1, []]);
});
