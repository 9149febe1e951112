const LONGEST_ID = 64;

/** Cyrillic and Greek letters, once their accents are gone, and Latin ones that are no plain letter with an accent. */
const SPELLINGS = new Map(
  `аa бb вv гg ґg дd ђdj еe єye жzh зz иi іi јj кk лl љlj мm нn њnj оo пp рr сs тt ћc уu фf хkh цts чch џdz шsh щshch
   ъ ыy ь эe юyu яya αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υy φf χch ψps ωo
   ßss æae œoe øo łl đd ðd þth ıi`
    .split(/\s+/)
    .map((pair) => [pair[0], pair.slice(1)]),
);

function checksumOf(text: string): string {
  let sum = 0;
  for (const letter of text) sum = (31 * sum + letter.codePointAt(0)!) % 36 ** 5;
  return sum.toString(36);
}

/** An event's id from its name. Letters that have no Latin spelling here leave a checksum, which tells such names apart. */
export function idFrom(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().trim();
  const latin = Array.from(plain, (letter) => SPELLINGS.get(letter) ?? letter).join('');
  const words = (latin.match(/[a-z0-9]+/g) ?? []).join('-');
  const isSpelt = !/\p{L}/u.test(latin.replace(/[a-z]/g, ''));
  if (isSpelt && (words || !plain)) return words.slice(0, LONGEST_ID);
  const ending = `-${checksumOf(plain)}`;
  return (words || 'event').slice(0, LONGEST_ID - ending.length) + ending;
}
