import { constants } from 'node:zlib';

/** The fastest level; it saves Postgres more time than it takes. */
export const quickBrotli = { [constants.BROTLI_PARAM_QUALITY]: 0, [constants.BROTLI_PARAM_LGWIN]: 18 };
