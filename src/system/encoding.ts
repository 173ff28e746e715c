// Decodes a text file that may be in UTF-8, UTF-16 or Windows-1252, and encodes it again in the same way.
import { isAscii, isUtf8 } from 'node:buffer';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface DecodedText {
  readonly text: string;
  readonly encoding: Encoding;
  readonly byteOrderMark: boolean;
}

const BYTE_ORDER_MARK = '\ufeff';
// Bytes 0x80 to 0x9f. Some Node versions decode this code page as Latin-1, which lacks them.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function detect(bytes: Buffer): Encoding {
  if (bytes.length >= 2 && bytes.length % 2 === 0) {
    const [first, second] = bytes;
    if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
    if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  }
  if (isUtf8(bytes)) return 'utf-8';
  return linesIn(bytes).some((line) => !isAscii(line) && isUtf8(line)) ? 'utf-8' : 'windows-1252';
}

/** Splits bytes into lines, and keeps the line ends. */
function linesIn(bytes: Buffer): Buffer[] {
  return bytes
    .toString('latin1')
    .split(/(?<=[\r\n])/)
    .map((line) => Buffer.from(line, 'latin1'));
}

function decodeAs(bytes: Buffer, encoding: Encoding): string {
  if (encoding === 'utf-16le') return bytes.toString('utf16le');
  if (encoding === 'utf-16be') return Buffer.from(bytes).swap16().toString('utf16le');
  if (encoding === 'windows-1252')
    return bytes
      .toString('latin1')
      .replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252.charAt(c.charCodeAt(0) - 0x80));
  if (isUtf8(bytes)) return bytes.toString('utf8');
  // A line that was added in another encoding must not garble the others.
  return linesIn(bytes)
    .map((line) => decodeAs(line, isUtf8(line) ? 'utf-8' : 'windows-1252'))
    .join('');
}

export function decode(bytes: Buffer): DecodedText {
  const encoding = detect(bytes);
  const text = decodeAs(bytes, encoding);
  const byteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  return { text: text.replace(/^\ufeff+/, ''), encoding, byteOrderMark };
}

/** The inverse of `decode`. Text that the code page cannot hold is written as UTF-8, so that none is lost. */
export function encode({ text, encoding, byteOrderMark }: DecodedText): Buffer {
  const marked = byteOrderMark ? BYTE_ORDER_MARK + text : text;
  if (encoding === 'utf-8') return Buffer.from(marked);
  if (encoding === 'utf-16le') return Buffer.from(marked, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(marked, 'utf16le').swap16();
  const codes = [...text].map((c) =>
    WINDOWS_1252.includes(c) ? 0x80 + WINDOWS_1252.indexOf(c) : c.charCodeAt(0),
  );
  return codes.every((code) => code <= 0xff) ? Buffer.from(codes) : Buffer.from(text);
}
