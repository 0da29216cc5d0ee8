/** Whether the UTF-8 bytes of a character are also a common Chinese character in GBK. */
function couldBeGbk(character: string): boolean {
  const [lead = 0, trail = 0] = Buffer.from(character);
  return lead < 0xe0 && trail > 0xa0;
}

/** Real words that are written with such characters. Each uses one alphabet. */
const PLAUSIBLE_WORDS = [
  /^[a-z\u00a1-\u00ff]+$/i,
  /^[\u00c0-\u017f]+$/,
  // ASCII letters may be mixed with accents, phonetic signs and units such as kΩ.
  /^(?=.*[a-z])[a-z\u00a1-\u03ce]+$/i,
  /^[\u00a1-\u00bf\u0386-\u03ce]+$/,
  /^[a-z\u00a1-\u00bf\u0400-\u045f]+$/i,
  /^[\u0531-\u0587]+$/,
  /^[\u05d0-\u05ea]+$/,
  /^[\u0621-\u06f9]+$/,
];

/**
 * A short Chinese text in GBK can be valid UTF-8: 目录 reads as Ŀ¼, and 系统 as ϵͳ. The text counts as
 * GBK if every character beyond ASCII could be GBK, and some word belongs to no language.
 */
export function isMisreadGbk(text: string): boolean {
  for (const [character] of text.matchAll(/\P{ASCII}/gu)) {
    if (!couldBeGbk(character)) return false;
  }
  const words = text.match(/[A-Za-z]?(?:\P{ASCII}[A-Za-z]?)+/gu) ?? [];
  return words.some((word) => !PLAUSIBLE_WORDS.some((pattern) => pattern.test(word)));
}
