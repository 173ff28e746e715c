import type { Order } from '@/domain/order';
import { query } from './db';

export async function saveOrder(order: Order): Promise<void> {
  await query('insert into orders (customer, articles) values ($1, $2)', [order.customer.id, order.articles]);
}

export function recentOrders(): Promise<unknown[]> {
  return query('select * from orders order by id desc limit 50');
}
