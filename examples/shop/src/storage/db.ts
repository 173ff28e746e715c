import pg from 'pg';

const pool = new pg.Pool();

export async function query(sql: string, values: unknown[] = []): Promise<Record<string, unknown>[]> {
  return (await pool.query(sql, values)).rows;
}
