export interface Customer {
  readonly id: string;
  readonly email: string;
}
