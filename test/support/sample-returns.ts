/** The manifest lists no reversals for BAI2, where only the type code shows one. This file has a 557. */
export const unlistedReturns = { 'bai2/moov-goldman-no-slashes.bai': { count: 1, sums: { USD: '2000.00' } } };

/** Nor does it list the holder's own transfers that came back, with the codes 159 and ICDT/RRTN. */
export const ownMoney = {
  'mt940/german-sepa-reversal-excerpt.sta': { count: 4, sums: { EUR: '930946.88' } },
  'camt/postfinance-053-v04.xml': { count: 3, sums: { CHF: '110.00' } },
};
