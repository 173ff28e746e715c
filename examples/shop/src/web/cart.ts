import { placeOrder } from '@/checkout/place-order';
import type { Customer } from '@/domain/customer';
import { query } from '@/storage/db';

export async function submitCart(customer: Customer): Promise<Response> {
  const rows = await query('select article from carts where customer = $1', [customer.id]);
  const total = await placeOrder(
    customer,
    rows.map((row) => String(row.article)),
  );
  return Response.json({ total });
}
