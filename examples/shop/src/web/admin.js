import pg from 'pg';
import { recentOrders } from '../storage/orders';

export async function dashboard() {
  const { rows } = await new pg.Pool().query('select count(*) from customers');
  return Response.json({ customers: rows[0].count, orders: await recentOrders() });
}
