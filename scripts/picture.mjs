// Draws the README's picture: the example, with one new violation.
import { copyShop, ownFile } from './shop-copy.mjs';

const shop = copyShop();
shop.addViolation();
shop.run(['report', '--format', 'svg', '--output', ownFile('docs/shop.svg')], 0);
