import { fold } from '../text';

/** Column indexes by what they mean. */
export type Columns<Role extends string> = Partial<Record<Role, number>>;

const NAMING =
  'numbers?|nummer|numero|num|no|nr|name|naam|nom|nombre|label|bezeichnung|номер|名称|名稱|番号|번호|编号|編號|号|號|名|명';
const CODING = 'id|code|key|index|idx|ref';
const affix = (words: string): RegExp => {
  const any = words.normalize('NFKD');
  return new RegExp(`^(?:${any})(?:del?|du|di)?(?=.)|(?<=.)(?:${any})$`);
};
/** "Row name" is as good as "row"; "row id" serves only where there is nothing better. */
const AFFIXES: [pattern: RegExp, penalty: number][] = [
  [affix(NAMING), 0.5],
  [affix(CODING), 1000],
];
/** These only look like a known name with an affix. */
const FALSE_FRIENDS = /^(?:firstname|lastname|noshow)$/;
const LONGEST_HEADER = 80;

/** The ways to read a header, each with how much less likely it is: "Reihe / Row no. (old)" may be "row". */
function readingsOf(header: string): [key: string, penalty: number][] {
  if (header === '' || header.length > LONGEST_HEADER || FALSE_FRIENDS.test(fold(header))) return [];
  const bare = header
    .replace(/[([（].*?[)\]）]|^n\.?[°º]\s*(de |di )?/gi, '')
    .replace(/(?<=\S ?)#|^#(?= ?of)/, ' number');
  return [bare, ...(bare.includes('/') ? bare.split('/') : [])]
    .map(fold)
    .flatMap((key, part) => [
      [key, part / 10] as [string, number],
      ...AFFIXES.map(([pattern, penalty]): [string, number] => [key.replace(pattern, ''), penalty]),
    ]);
}

/** Where the column that the user named is, or -1. */
export function placeOf(name: string, header: readonly string[]): number {
  const exact = header.indexOf(name.trim());
  return exact >= 0 ? exact : header.findIndex((cell) => cell !== '' && fold(cell) === fold(name));
}

/** The names that people give to columns. Roles claim columns in the order listed, each by its best name. */
export class Vocabulary<Role extends string> {
  private readonly ranks: [Role, Map<string, number>][];

  /** Each role's names are separated by spaces, best first. */
  constructor(names: Record<Role, string>) {
    this.ranks = Object.entries<string>(names).map(([role, list]) => [
      role as Role,
      new Map(
        list
          .trim()
          .split(/\s+/)
          .map((name, rank) => [fold(name), rank] as const)
          .reverse(),
      ),
    ]);
  }

  /** Whether a header is a name for one of some roles. */
  means(header: string, ...roles: Role[]): boolean {
    const keys = readingsOf(header).map(([key]) => key);
    return this.ranks.some(([role, ranks]) => roles.includes(role) && keys.some((key) => ranks.has(key)));
  }

  knows(word: string): boolean {
    return Object.keys(this.match([word])).length > 0;
  }

  /** `named` holds the user's own choices; an empty one leaves a role without a column. */
  match(header: readonly string[], named: Partial<Record<Role, string>> = {}): Columns<Role> {
    const columns: Columns<Role> = {};
    const readings = header.map(readingsOf);
    const claim = (role: Role, column: number): void => {
      if (column >= 0) [columns[role], readings[column]] = [column, []];
    };
    for (const [role, name] of Object.entries(named) as [Role, string | undefined][]) {
      if (name) claim(role, placeOf(name, header));
    }
    for (const [role, ranks] of this.ranks) {
      if (named[role] !== undefined) continue;
      const scores = readings.map((each) =>
        Math.min(...each.map(([key, penalty]) => (ranks.get(key) ?? Infinity) + penalty)),
      );
      const best = Math.min(...scores);
      if (best < Infinity) claim(role, scores.indexOf(best));
    }
    return columns;
  }
}
