import { query } from '../storage/db';
import type { Customer } from './customer';
import { type Cents, withTax } from './money';

export class Order {
  constructor(
    readonly customer: Customer,
    readonly articles: readonly string[],
  ) {}

  async total(): Promise<Cents> {
    const [row] = await query('select sum(price) as net from articles where id = any($1)', [this.articles]);
    return withTax(Number(row?.net));
  }
}
