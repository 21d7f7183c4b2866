export const MAX_SOURCE_BYTES = 32 * 2 ** 20;

const REPLACEMENT = "\ufffd";
const CHUNK = 8192;

/** Fixed-width units of 2 or 4 bytes. A cut-off or impossible unit becomes U+FFFD. */
function decodeUnits(bytes: Uint8Array, width: 2 | 4, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const units = Array.from({ length: Math.floor(bytes.length / width) }, (_, i) => {
    const unit = width === 2 ? view.getUint16(i * 2, littleEndian) : view.getUint32(i * 4, littleEndian);
    return unit > 0x10ffff ? 0xfffd : unit;
  });
  let text = "";
  for (let i = 0; i < units.length; i += CHUNK) text += String.fromCodePoint(...units.slice(i, i + CHUNK));
  return bytes.length % width === 0 ? text : text + REPLACEMENT;
}

/** Every platform has this class, but the language's own declarations do not. */
declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };

/** Single-byte text that is not UTF-8. Its no-break space is the one byte that the usual code pages share. */
function decodeLegacy(bytes: Uint8Array): string {
  const utf8 = new TextDecoder().decode(bytes);
  if (!utf8.includes(REPLACEMENT) || /[^\p{ASCII}\ufffd]/u.test(utf8)) return utf8;
  const spaced = bytes.map((byte) => (byte === 0xa0 ? 0x20 : byte));
  return new TextDecoder().decode(spaced);
}

/**
 * The text of a file in UTF-8, UTF-16 or UTF-32. Without a byte-order mark, zero bytes in the first character
 * tell the last two. Bytes of no such encoding become U+FFFD, which the reader allows only in comments: to
 * guess their code page could misread a name.
 */
export function decodeText(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  const decoded = ((): string => {
    if (a === 0 && b === 0 && d !== undefined) return decodeUnits(bytes, 4, false);
    if (c === 0 && d === 0) return decodeUnits(bytes, 4, true);
    if ((a === 0xff && b === 0xfe) || b === 0 || (a === 0xbb && b === 3)) return decodeUnits(bytes, 2, true);
    if ((a === 0xfe && b === 0xff) || a === 0 || (a === 3 && b === 0xbb)) return decodeUnits(bytes, 2, false);
    return decodeLegacy(bytes);
  })();
  return decoded.startsWith("\ufeff") ? decoded.slice(1) : decoded;
}
