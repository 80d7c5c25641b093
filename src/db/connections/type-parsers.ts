import pg from 'pg';

// pg's own parsers are one table for the whole process, where a host program may have made `numeric` a float.
// None is used: a type that is not listed here arrives as Postgres's text, amounts and dates among them.

type Parser = (text: string) => unknown;

const asText: Parser = (text) => text;
const asBoolean: Parser = (text) => text === 't';
const asJson: Parser = (text): unknown => JSON.parse(text);
/** Every session has `bytea_output = hex`. */
const asBytes: Parser = (text) => Buffer.from(text.slice(2), 'hex');

const { arrayParser } = pg.types as unknown as {
  arrayParser: { create(text: string, item: Parser): { parse(): unknown[] } };
};

function parsersWith(asBigint: Parser): pg.CustomTypesConfig {
  const { builtins } = pg.types;
  const types: [oid: number, oidOfArray: number, Parser][] = [
    [builtins.BOOL, 1000, asBoolean],
    [builtins.BYTEA, 1001, asBytes],
    [builtins.INT2, 1005, Number],
    [builtins.INT4, 1007, Number],
    [builtins.INT8, 1016, asBigint],
    [builtins.FLOAT4, 1021, Number],
    [builtins.FLOAT8, 1022, Number],
    [builtins.NUMERIC, 1231, asText],
    [builtins.TEXT, 1009, asText],
    [builtins.VARCHAR, 1015, asText],
    [builtins.JSON, 199, asJson],
    [builtins.JSONB, 3807, asJson],
  ];
  const parsers = new Map<number, Parser>();
  for (const [oid, oidOfArray, parse] of types)
    parsers.set(oid, parse).set(oidOfArray, (text) => arrayParser.create(text, parse).parse());
  return { getTypeParser: (oid: number) => parsers.get(oid) ?? asText };
}

/** Our ids and counts stay below 2^53. */
export const ownParsers = parsersWith(Number);
/** BullMQ expects a bigint as text. */
export const queueParsers = parsersWith(asText);
