/** As `name_words` spells them: in lower case, without accents. */
const legalForms = `
  public limited company, limited liability company, limited liability partnership, private limited,
  gesellschaft mit beschrankter haftung, aktiengesellschaft, societe anonyme, sociedad anonima, sociedad limitada,
  limited, incorporated, corporation, company, ltd, ltda, llc, llp, lp, plc, inc, corp, co, pty, pte, pvt, sdn, bhd,
  gmbh, mbh, ag, kg, kgaa, ohg, gbr, ug, haftungsbeschrankt, ev, eg, se, sa, sas, sasu, sarl, eurl, snc, sci, cie,
  srl, srls, spa, sl, slu, lda, de cv, bv, nv, vof, bvba, sprl, ab, oy, oyj, as, asa, aps, ehf, ou, uab, sia,
  spzoo, sro, kft, zrt, doo, ооо, оао, зао, пао, ао, тов, kk, 株式会社, 有限会社, 合同会社, 有限公司,
  the, and, und, et`;

/**
 * Finds a legal form, or a word that stands for "&", in a name whose words each have a space of their own on both
 * sides. Its letters may stand apart, as in "S. A.".
 */
export const legalFormPattern = ` (?:${legalForms
  .split(',')
  .map((form) => form.trim())
  .map((form) => (form.length > 5 ? form.replaceAll(' ', ' +') : [...form.replaceAll(' ', '')].join(' *')))
  .join('|')}) `;
