/** "her duck" is a determiner and a noun three times in five, so both words are doubtful, and one decides the other. */
export const DUCKS: string =
  'they/P saw/V her/D duck/N\n'.repeat(3) + 'they/P saw/V her/P duck/V\n'.repeat(2) + 'the/D owl/N hoots/V\n'.repeat(4);
