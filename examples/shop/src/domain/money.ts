export type Cents = number;

export function withTax(net: Cents): Cents {
  return Math.round(net * 1.2);
}
