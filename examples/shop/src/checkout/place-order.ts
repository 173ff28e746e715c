import type { Customer } from '@/domain/customer';
import type { Cents } from '@/domain/money';
import { Order } from '@/domain/order';
import { saveOrder } from '@/storage/orders';

export async function placeOrder(customer: Customer, articles: string[]): Promise<Cents> {
  const order = new Order(customer, articles);
  await saveOrder(order);
  return order.total();
}
