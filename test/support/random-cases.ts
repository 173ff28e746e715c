/**
 * How many random cases a slow test tries. `npm test` tries few, to stay quick, and `npm run coverage` three times as many.
 * After a change in the code under test, try more still, as with CASES=30.
 */
export const cases = (few) => few * Number(process.env.CASES ?? 1);
